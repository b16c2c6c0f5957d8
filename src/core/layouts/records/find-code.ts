import { unique } from '../../base/collections';
import { codeIn } from '../../project/document';
import type { RecordPlan } from '../../project/model';
import { shareOf, splitBefore } from './sample-lines';
import { shapeOf } from './shapes';

// A code is what takes few values, in an order that comes round again with each document.

export type Code = RecordPlan['code'];

const MOST_KINDS = 16;
const LONGEST_ID = 10;
const LONGEST_SHORT_CODE = 4;
const LAST_CODE_COLUMN = 40;
const DELIMITERS = [';', '|', '\t', '~', '^', '¦', ','];

export function findDelimiter(texts: readonly string[]): string | undefined {
  return DELIMITERS.find((delimiter) => {
    if (delimiter !== ',') return shareOf(texts, (text) => text.includes(delimiter)) >= 0.4;
    // Neither the comma of a sentence nor that of a number.
    return shareOf(texts, (text) => /\D,\S|,[^\d\s]/.test(text)) >= 0.8;
  });
}

/** That of the first record, unless that is a header of the whole file. */
export function startingCode(codes: readonly string[]): string | undefined {
  const comesRound = (code: string | undefined): boolean =>
    codes.indexOf(code ?? '') !== codes.lastIndexOf(code ?? '') &&
    !codes.some((other, index) => other === code && codes[index + 1] === code);
  const [first, second] = unique(codes);
  // With one document, a group's heading comes round too, but the total does not follow each.
  const ends = [codes.at(-1), codes.at(-2)];
  const countOf = (code: string | undefined): number => codes.filter((own) => own === code).length;
  const hasWholeDocuments = ends.some((end) => countOf(end) >= countOf(second));
  const isFileHeader = countOf(first) === 1 && comesRound(second) && hasWholeDocuments;
  return isFileHeader && countOf(second) > 2 ? second : first;
}

function documentsOf(codes: readonly string[]): string[][] {
  const start = startingCode(codes);
  return splitBefore(codes, (code) => code === start);
}

function looksLikeCodes(codes: readonly string[]): boolean {
  const kinds = unique(codes);
  const documents = documentsOf(codes);
  const shareWith = (kind: string): number => shareOf(documents, (own) => own.includes(kind));
  return (
    kinds.length >= 2 &&
    kinds.length <= Math.min(MOST_KINDS, codes.length - 1) &&
    kinds.every((kind) => /^[A-Z0-9][A-Z0-9_#$*-]*$/.test(kind)) &&
    shareOf(documents, ({ length }) => length > 1) > 0.6 &&
    shareOf(kinds, (kind) => shareWith(kind) > 0.6) >= 0.5
  );
}

/** A word of its own at the start of each record, padded with blanks or ended by the delimiter. */
function wordId(texts: readonly string[], delimiter: string | undefined): Code | undefined {
  const words = texts.map((text) => /^[A-Z0-9][A-Z0-9_#$*-]*/.exec(text)?.[0] ?? '');
  const after = texts.map((text, index) => text[words[index]?.length ?? 0] ?? ' ');
  const lengths = unique(words).map(({ length }) => length);
  const longest = Math.max(...lengths);
  if (!looksLikeCodes(words) || longest > LONGEST_ID) return undefined;
  if (after.every((character) => character === delimiter)) {
    const shortest = Math.min(...lengths);
    const prefixes = unique(words.map((word) => word.slice(0, shortest)));
    return { start: 1, length: shortest + Number(prefixes.length < lengths.length) };
  }
  if (after.some((character) => character !== ' ')) return undefined;
  const dataStarts = texts.map((text) => /^\S+ +/.exec(text)?.[0].length ?? LONGEST_ID);
  const length = Math.min(LONGEST_ID, ...unique(dataStarts));
  return length >= longest ? { start: 1, length } : undefined;
}

/** Each column is added that parts some records further, or goes on spelling every code. */
function shortCodeAt(texts: readonly string[], start: number): Code | undefined {
  let found: Code | undefined;
  let count = 0;
  for (let length = 1; length <= LONGEST_SHORT_CODE; length++) {
    const codes = texts.map((text) => codeIn(text, { start, length }));
    const kinds = unique(codes);
    if (!found && kinds.length === 1) continue;
    const documents = documentsOf(codes);
    const common = kinds.filter((kind) => shareOf(documents, (own) => own.includes(kind)) > 0.6);
    const isFiner = kinds.length > count && (!found || common.length === kinds.length);
    const isAlike = kinds.every((kind) => /^(?:[A-Z]+|\d\d)$/.test(kind) && kind.length === length);
    if (!looksLikeCodes(codes) || !(isFiner || (kinds.length === count && isAlike))) break;
    found = { start, length };
    count = kinds.length;
  }
  if (!found) return undefined;
  const end = start - 1 + found.length;
  // A capital with small letters after it is the start of a word.
  return shareOf(texts, (text) => /\p{Ll}/u.test(text[end] ?? '')) > 0.2 ? undefined : found;
}

/** Whether the records that share a code are alike, and those that do not are not. */
function partsShapes(texts: readonly string[], code: Code): boolean {
  const shapes = texts.map((text) => shapeOf(text.slice(code.start - 1 + code.length)));
  const pairs = texts.map((text, index) => `${codeIn(text, code)} ${shapes[index] ?? ''}`);
  const kinds = unique(texts.map((text) => codeIn(text, code)));
  return unique(shapes).length > 1 && unique(pairs).length <= kinds.length * 2;
}

export function findCode(
  texts: readonly string[],
  delimiter: string | undefined,
): Code | undefined {
  const word = wordId(texts, delimiter);
  if (word) return word;
  if (delimiter) {
    const counts = unique(texts.map((text) => text.split(delimiter).length));
    return counts.length > 1 ? shortCodeAt(texts, 1) : undefined;
  }
  for (let start = 1; start <= LAST_CODE_COLUMN; start++) {
    const code = shortCodeAt(texts, start);
    if (code && partsShapes(texts, code)) return code;
  }
  return undefined;
}
