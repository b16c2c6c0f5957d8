import { concat, type BytePart } from '../../base/bytes';
import { cached, fingerprint, Numbering } from '../../base/collections';
import { InputError, type Report } from '../../base/diagnostics';
import { unitsPerInch } from '../layout';
import type { Content, Mark, Measure, RuleMark, TextMark } from '../marks';
import { ESCAPE } from '../ptoca/controls';
import { TextReader } from '../ptoca/read-text';
import { writeTextObject } from '../ptoca/write-text';
import {
  childNamed,
  childrenNamed,
  joinedData,
  rewriteField,
  objectParts,
  type Field,
} from '../structured-fields';
import { readEnvironment, writeEnvironment, type Environment } from './environment';
import { DEFAULT_FONT_ID, fontMapOf, readFontMap, type FontReference } from './font-map';
import {
  readObjectInclude,
  readResourceInclude,
  writeObjectInclude,
  writeResourceInclude,
} from './includes';
import { writeTag, type Tag } from './tags';

// A page (BPG) and an overlay (BMO) are built alike: an environment group, and then text objects,
// data objects and includes in the order that they are painted (MO:DCA, chapter 4, "Page" and
// "Overlay").

const MAX_FONTS = 127;
/** Initial text conditions follow the fixed part of a format 2 text descriptor. */
const TEXT_CONDITIONS_AT = 14;

export const isDataObject = ({ name }: Field): boolean =>
  name === 'BIM' || name === 'BII' || name === 'BGR' || name === 'BBC' || name === 'BOC';

export interface Reading {
  measure: Measure;
  report: Report;
}

/**
 * The marks of a page, overlay or page segment. One that cannot be read is reported and the rest
 * are kept.
 */
export function readMarks(
  owner: Field,
  environment: Environment,
  { measure, report }: Reading,
): Mark[] {
  function readText(object: Field): Mark[] {
    const ownGroup = childNamed(object, 'BOG');
    const descriptor = childNamed(ownGroup ?? childNamed(owner, 'BAG'), 'PTD', 'PTD1');
    const scale = descriptor ? environment.unitsPerInch / unitsPerInch.read(descriptor.data) : 1;
    const fonts = ownGroup ? readFontMap(ownGroup) : environment.fonts;
    const reader = new TextReader({ page: environment, fonts, measure, report, scale });
    const conditions =
      descriptor?.name === 'PTD' ? descriptor.data.subarray(TEXT_CONDITIONS_AT) : undefined;
    if (conditions?.[0] === ESCAPE[0]) reader.read(conditions);
    report.attempt(() => reader.read(joinedData(object, 'PTX')), { byte: object.offset });
    return reader.marks;
  }

  function read(field: Field): Mark[] {
    if (field.name === 'BPT') return readText(field);
    if (field.name === 'IPO' || field.name === 'IPS') return [readResourceInclude(field)];
    if (field.name === 'IOB') return [{ kind: 'object', include: readObjectInclude(field) }];
    return isDataObject(field) ? [{ kind: 'embedded', object: field }] : [];
  }

  return owner.children.flatMap(
    (field) => report.attempt(() => read(field), { byte: field.offset }) ?? [],
  );
}

export function readContent(owner: Field, reading: Reading): Content {
  const environment = readEnvironment(owner);
  const { unitsPerInch, width, height } = environment;
  return { unitsPerInch, width, height, marks: readMarks(owner, environment, reading) };
}

let last: { key: unknown[]; bytes: Uint8Array } | undefined;

/** Page after page has the same one. */
function environmentOf(
  { unitsPerInch, width, height }: Content,
  fonts: FontReference[],
  overlays: string[],
): Uint8Array {
  const key = [unitsPerInch, width, height, ...fonts, ...overlays];
  if (last?.key.length !== key.length || last.key.some((part, at) => part !== key[at])) {
    const environment = { unitsPerInch, width, height, overlays, segments: [] };
    last = { key, bytes: writeEnvironment({ ...environment, fonts: fontMapOf(fonts) }) };
  }
  return last.bytes;
}

const fontKeys = new WeakMap<FontReference, string>();
const keyOfFont = (font: FontReference): string => cached(fontKeys, font, () => fingerprint(font));

export const writeContent = (...given: Parameters<typeof contentParts>): Uint8Array =>
  concat(contentParts(...given));

/** A page or an overlay as its fields, not yet joined. */
export function contentParts(
  begin: 'BMO' | 'BPG',
  name: string,
  content: Content,
  tags: readonly Tag[] = [],
): BytePart[] {
  const fonts = new Numbering<FontReference>();
  const knownFonts = new Map<FontReference | undefined, number>([[undefined, DEFAULT_FONT_ID]]);
  const fontId = (font: FontReference | undefined): number => {
    const known = knownFonts.get(font);
    if (known !== undefined) return known;
    const id = font ? fonts.numberOf(font, keyOfFont(font)) : DEFAULT_FONT_ID;
    knownFonts.set(font, id);
    if (fonts.values.length > MAX_FONTS) {
      throw new InputError('too-many-fonts', `A page or overlay can use ${MAX_FONTS} fonts.`);
    }
    return id;
  };
  const parts: BytePart[] = tags.map(writeTag);
  const overlays = new Set<string>();
  let text: (TextMark | RuleMark)[] = [];
  const endText = (): void => {
    if (text.length) parts.push(...writeTextObject(text, content, fontId));
    text = [];
  };
  for (const mark of content.marks) {
    if (mark.kind === 'text' || mark.kind === 'rule') {
      text.push(mark);
      continue;
    }
    endText();
    if (mark.kind === 'overlay') overlays.add(mark.name);
    if (mark.kind === 'embedded') {
      // A font that an object maps must be mapped by its page too.
      for (const group of childrenNamed(mark.object, 'BOG')) {
        readFontMap(group).forEach((font) => fontId(font));
      }
      parts.push(rewriteField(mark.object));
    } else {
      parts.push(
        mark.kind === 'object' ? writeObjectInclude(mark.include) : writeResourceInclude(mark),
      );
    }
  }
  endText();
  return objectParts(begin, name, [environmentOf(content, fonts.values, [...overlays]), ...parts]);
}
