import { isInvariant } from '../afp/code-pages';
import {
  CMR_NAME_LENGTH,
  RENDERED_KINDS,
  type Intent,
  type Rendering,
} from '../afp/modca/color-management';
import { decodeText, encodeUtf16 } from '../afp/text-encodings';
import { fromHex, toHex } from '../base/bytes';
import type { CmrName, CmrUse } from '../project/model';
import { CMR_MODE, INTENT, RENDERING } from '../project/subcommands/color-management';
import type { Cursor } from '../source/cursor';
import { allPhrasesOf, readValue } from '../source/subcommands';
import { hexPieces, quotedPieces, type Phrase, type SourceWriter } from '../source/writer';

// Reads and writes DEFINE CMRNAME, CMR and RENDER, which both kinds of definition have.

/** After CMRNAME. */
export function readCmrName(cursor: Cursor): string {
  let name = '';
  let isHex = false;
  do {
    isHex = cursor.take('X16') !== undefined || isHex;
    name += isHex ? decodeText(fromHex(cursor.hex()), 'utf-16be') : cursor.string('a name');
  } while (!cursor.atEnd);
  if (name.length === CMR_NAME_LENGTH) return name;
  return cursor.refuse(
    `A CMR's name has ${CMR_NAME_LENGTH} characters, and this has ${name.length}.`,
    'out-of-range',
  );
}

export const readIntent = (cursor: Cursor): Intent | undefined =>
  cursor.take('PERCP') ? 'perceptual' : readValue(cursor, INTENT);

/** Only a FORMDEF's commands have one. ALL documents are the whole print file. */
function readScope(cursor: Cursor, isOfForm: boolean): number | undefined {
  if (!isOfForm || cursor.take('PRINTFILE', 'ALL') || !cursor.seesNumber) return undefined;
  return cursor.integer('a document number', 1, 2 ** 31);
}

export function readCmrUse(
  cursor: Cursor,
  { cmrNames = [] }: { cmrNames?: CmrName[] },
  isOfForm = false,
): CmrUse {
  const localName = cursor.name('a CMR name', 16);
  if (!cmrNames.some((named) => named.localName === localName)) {
    cursor.refuse(`No DEFINE CMRNAME before this declares ${localName}.`, 'undeclared');
  }
  const before = readScope(cursor, isOfForm);
  const mode = readValue(cursor, CMR_MODE);
  return { localName, mode, document: before ?? readScope(cursor, isOfForm) };
}

export function readRendering(cursor: Cursor, of: 'form' | 'copyGroup' | 'pageFormat'): Rendering {
  const rendering: Rendering = { document: readScope(cursor, of === 'form') };
  const intents = RENDERED_KINDS.map((kind): [string, () => void] => [
    RENDERING[kind].keyword,
    () => {
      rendering[kind] = readIntent(cursor);
    },
  ]);
  const appears = (appearance: Rendering['appearance']) => (): void => {
    rendering.appearance = appearance;
  };
  // Line Data, PEC: a page format's can only give intents.
  const appearances = { DEFAULT: appears('default'), MONOCH: appears('monoch') };
  cursor.subcommands({
    ...Object.fromEntries(intents),
    ...(of === 'pageFormat' ? {} : appearances),
  });
  return rendering;
}

/** Names are padded with at signs, whose byte differs between code pages. */
function nameWords(name: string): string[] {
  if (isInvariant(name)) return quotedPieces(name);
  return ['X16', ...hexPieces(toHex(encodeUtf16(name)))];
}

export function printCmrNames(names: readonly CmrName[] = [], out: SourceWriter): void {
  for (const { localName, name, comment } of names) {
    out.comment(1, comment);
    out.command(1, [`DEFINE ${localName} CMRNAME`], [nameWords(name)]);
  }
}

const scopeWord = (document: number | undefined): string => String(document ?? 'PRINTFILE');

export const cmrPhrase = (keyword: string, { localName, mode }: CmrUse, scope?: string): string =>
  [keyword, localName, scope, mode.toUpperCase()].filter(Boolean).join(' ');

export function printCmrs(
  uses: readonly CmrUse[] | undefined,
  depth: number,
  out: SourceWriter,
): void {
  for (const use of uses ?? []) {
    out.command(depth, [cmrPhrase('CMR', use, depth === 1 ? scopeWord(use.document) : undefined)]);
  }
}

/** A FORMDEF's own commands are at depth 1. */
export function printRendering(
  rendering: Rendering | undefined,
  depth: number,
  out: SourceWriter,
): void {
  const { appearance, document, ...intents } = rendering ?? {};
  const phrases: Phrase[] = [...allPhrasesOf(RENDERING, intents), appearance?.toUpperCase()];
  if (!phrases.some(Boolean)) return;
  out.command(depth, ['RENDER', depth === 1 && scopeWord(document), ...phrases]);
}
