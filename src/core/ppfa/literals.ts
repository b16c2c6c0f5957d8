import { codePage, findEbcdicPage, type CodePage } from '../afp/code-pages';
import { concat, fromHex, padBytes, toHex } from '../base/bytes';
import { literalBytes } from '../project/lines';
import type { Literal } from '../project/model';
import type { Cursor } from '../source/cursor';
import { byInvariance, hexPieces, quotedPieces } from '../source/writer';

const TYPES = ['C', 'X', 'A', 'E', 'G', 'K', 'U8', 'U16', 'X8', 'X16'] as const;
const LONGEST_TEXT = 65535;

/** Marks hex that stands for text, so that reading the source gives the text again. */
const TEXT_REMARK = /^text in code page (\d+)$/;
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

function readPiece(cursor: Cursor, page: CodePage): Literal {
  const count = cursor.seesNumber ? cursor.integer('a repetition factor', 1, LONGEST_TEXT) : 1;
  const type = cursor.take(...TYPES) ?? 'C';
  if (type !== 'C' && type !== 'X' && type !== 'A' && type !== 'E') {
    cursor.unsupported(`double-byte and Unicode text (${type}'...')`);
  }
  let length: number | undefined;
  if (cursor.take('L')) {
    cursor.expect('(');
    length = cursor.integer('a length', 1, LONGEST_TEXT);
    cursor.expect(')');
  }
  const written = type === 'X' ? cursor.hex() : cursor.string('text').normalize('NFC');
  if (type !== 'X' && /[\x0e\x0f]/.test(written)) {
    cursor.unsupported('double-byte text (shift-out and shift-in)');
  }
  if ((length ?? written.length / (type === 'X' ? 2 : 1)) * count > LONGEST_TEXT) {
    cursor.refuse(`A text can have ${LONGEST_TEXT} bytes.`, 'out-of-range');
  }
  const text = length === undefined ? written : written.padEnd(length).slice(0, length);
  if (type === 'C') return { text: text.repeat(count) };
  const bytes =
    type === 'X' ? fromHex(written) : codePage(type === 'A' ? '819' : '500').encode(text);
  const hex = toHex(padBytes(bytes, length ?? bytes.length, 0)).repeat(count);
  const number = TEXT_REMARK.exec(cursor.peek(-1)?.remark ?? '')?.[1];
  const statedPage = number === '819' ? number : findEbcdicPage(number ?? '');
  // Under another code page the bytes are kept, because they are what PPFA would compile.
  return statedPage === page.id ? { text: page.decode(fromHex(hex)) } : { hex };
}

/** One or more pieces, joined. */
export function readLiteral(cursor: Cursor, page: CodePage): Literal {
  const pieces = [readPiece(cursor, page)];
  while (seesPiece(cursor)) pieces.push(readPiece(cursor, page));
  if (pieces.every((piece) => 'text' in piece)) {
    return { text: pieces.map(({ text }) => text).join('') };
  }
  return { hex: toHex(concat(pieces.map((piece) => literalBytes(piece, page)))) };
}

const hexWords = (hex: string): string[] => hexPieces(hex).map((piece) => `X${piece}`);

/**
 * Characters that an upload could change are written in hex. `whole` keeps the literal of one type.
 */
export function literalWords(literal: Literal, page: CodePage, whole = false): string[] {
  if ('hex' in literal) return hexWords(literal.hex);
  // A host compiler puts plain text in EBCDIC, so none is safe for ASCII data.
  const parts =
    page.id === '819'
      ? [{ text: literal.text, isSafe: false }]
      : byInvariance(literal.text.normalize('NFC'));
  const asOne =
    whole && parts.some(({ isSafe }) => !isSafe) ? [{ text: literal.text, isSafe: false }] : parts;
  if (!asOne.length) return ["''"];
  return asOne.flatMap(({ text, isSafe }) => {
    if (isSafe) return quotedPieces(text);
    const bytes = [...text].map((character) => page.byteOf(character) ?? page.byteOf('?') ?? 0);
    return hexWords(toHex(bytes)).flatMap((word) => [word, `/* text in code page ${page.id} */`]);
  });
}
