import { codePage, findEbcdicPage, isMixedPage, isUnicode, type CodePage } from '../afp/code-pages';
import { concat, fromHex, padBytes, toHex } from '../base/bytes';
import { keysOf } from '../base/collections';
import { literalBytes } from '../project/lines';
import type { Literal } from '../project/model';
import type { Cursor } from '../source/cursor';
import { byInvariance, hexPieces, quotedPieces } from '../source/writer';

/** The letters before a text that has it converted, and to what. */
const CONVERSIONS = { A: '819', E: '500', U8: 'utf-8', U16: 'utf-16' } as const;
const HEX_TYPES = ['X', 'X8', 'X16'] as const;
/** G is double-byte text, and K the same by kanji numbers. */
const TYPES = ['C', 'G', 'K', ...HEX_TYPES, ...keysOf(CONVERSIONS)] as const;
type Type = (typeof TYPES)[number];
const LONGEST_TEXT = 65535;
/** So many bytes fit a line in hex. */
const MOST_IN_PIECE = 24;

/** Marks hex that stands for text, so that reading the source gives the text again. */
const TEXT_REMARK = /^text in (?:code page (\d+)|(UTF-8|UTF-16))$/;
export const isTextRemark = (comment: string): boolean => TEXT_REMARK.test(comment);

function seesPiece(cursor: Cursor): boolean {
  for (let ahead = 0; ahead < 3; ahead++) {
    const token = cursor.peek(ahead);
    if (token?.kind === 'string' || (token?.text === 'L' && cursor.peek(ahead + 1)?.text === '(')) {
      return true;
    }
    if (
      !token ||
      !(TYPES.some((type) => type === token.text) || (ahead === 0 && /^\d+$/.test(token.text)))
    ) {
      return false;
    }
  }
  return false;
}

function readLength(cursor: Cursor): number | undefined {
  if (!cursor.take('L')) return undefined;
  cursor.expect('(');
  const length = cursor.integer('a length', 1, LONGEST_TEXT);
  cursor.expect(')');
  return length;
}

/** Under another code page the bytes are kept, because they are what PPFA would compile. */
function hexOrText(bytes: Uint8Array, cursor: Cursor, page: CodePage): Literal {
  const [, number = '', unicode] = TEXT_REMARK.exec(cursor.peek(-1)?.remark ?? '') ?? [];
  const stated = unicode?.toLowerCase() ?? (number === '819' ? number : findEbcdicPage(number));
  return stated === page.id ? { text: page.decode(bytes) } : { hex: toHex(bytes) };
}

function readCharacters(cursor: Cursor, type: Type, length: number | undefined): string {
  const written = cursor.string('text');
  const text = type === 'G' ? written : written.normalize('NFC');
  const blank = type === 'G' ? '\u3000' : ' ';
  return length === undefined ? text : text.padEnd(length, blank).slice(0, length);
}

function readPiece(cursor: Cursor, page: CodePage): Literal {
  const from = cursor.at;
  const count = cursor.seesNumber ? cursor.integer('a repetition factor', 1, LONGEST_TEXT) : 1;
  const type = cursor.take(...TYPES) ?? 'C';
  const length = readLength(cursor);
  const repeated = <T extends { length: number }>(piece: T): T[] => {
    if (piece.length * count <= LONGEST_TEXT) return new Array<T>(count).fill(piece);
    return cursor.refuse(`A text can have ${LONGEST_TEXT} bytes.`, 'out-of-range');
  };
  if (type === 'X' || type === 'X8' || type === 'X16') {
    const bytes = fromHex(cursor.hex());
    return hexOrText(concat(repeated(padBytes(bytes, length ?? bytes.length, 0))), cursor, page);
  }
  const text = repeated(readCharacters(cursor, type, length)).join('');
  if (type === 'K') return { hex: '', kept: cursor.since(from) };
  if (type !== 'C' && type !== 'G') {
    const own = codePage(CONVERSIONS[type]);
    return own === page && isUnicode(page.id) ? { text } : { hex: toHex(own.encode(text)) };
  }
  // Where the host's page has no double bytes, host source still has them between its shift codes.
  const isUndecoded = /\x0e[\0-\xff]*\x0f/.test(text) && !isMixedPage(page.id);
  return isUndecoded
    ? { hex: toHex(page.encode(text)) }
    : { text: text.replace(/[\x0e\x0f]/g, '') };
}

/** One or more pieces, joined. */
export function readLiteral(cursor: Cursor, page: CodePage): Literal {
  const from = cursor.at;
  const pieces = [readPiece(cursor, page)];
  while (seesPiece(cursor)) pieces.push(readPiece(cursor, page));
  if (pieces.some((piece) => 'kept' in piece)) return { hex: '', kept: cursor.since(from) };
  if (pieces.every((piece) => 'text' in piece)) {
    return { text: pieces.map(({ text }) => text).join('') };
  }
  return { hex: toHex(concat(pieces.map((piece) => literalBytes(piece, page)))) };
}

const hexWords = (hex: string): string[] => hexPieces(hex).map((piece) => `X${piece}`);

/** Each piece can be read back by itself, so none ends inside a character or between shift codes. */
function textInHex(text: string, page: CodePage): string[] {
  const pieces = [''];
  for (const character of text) {
    const own = page.has(character) ? character : '?';
    if (page.encode((pieces.at(-1) ?? '') + own).length > MOST_IN_PIECE) pieces.push('');
    pieces[pieces.length - 1] += own;
  }
  const apart = concat(pieces.map((piece) => page.encode(piece)));
  const whole = page.encode(pieces.join(''));
  // Double-byte text would gain shift codes at each cut, so a long one goes as plain bytes.
  if (apart.length > whole.length) return hexWords(toHex(whole));
  return pieces.flatMap((piece) => [
    `X'${toHex(page.encode(piece))}'`,
    `/* text in ${page.name} */`,
  ]);
}

/**
 * Characters that an upload could change are written in hex. `whole` keeps the literal of one type.
 */
export function literalWords(literal: Literal, page: CodePage, whole = false): string[] {
  if ('hex' in literal) return literal.kept ? keptWords(literal.kept) : hexWords(literal.hex);
  if (!literal.text) return ["''"];
  // A host compiler puts plain text in EBCDIC, so none is safe for ASCII or Unicode data.
  const isEbcdic = findEbcdicPage(page.id) !== undefined;
  const text = page.isMultiByte ? literal.text : literal.text.normalize('NFC');
  const parts = byInvariance(text);
  if (!isEbcdic || (whole && parts.some(({ isSafe }) => !isSafe))) return textInHex(text, page);
  return parts.flatMap((part) =>
    part.isSafe ? quotedPieces(part.text) : textInHex(part.text, page),
  );
}

/** What is kept is stored as source already. It may break between its tokens. */
export const keptWords = (source: string): string[] =>
  source.match(/'(?:[^'\n]|'')*'|[\w#@$.,+()-]+/g) ?? [];
