import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hexOf } from '../../testing/bytes';
import { lacks } from '../../testing/shared';
import { fromHex } from '../base/bytes';
import { wholeCharacters } from './code-page';
import { codePageMember, codePageOfName, setOfName } from './code-page-names';
import { codePage, EBCDIC_PAGE_IDS, isMixedPage, loadCodePages } from './code-pages';

const MIXED = EBCDIC_PAGE_IDS.filter(isMixedPage);
const BYTES = Array.from({ length: 0xfe - 0x40 + 1 }, (_, index) => 0x40 + index);
const LINE_FEED = 0x25;

/** What iconv makes of each piece, which is nothing where it knows no character. */
function byIconv(id: string, pieces: number[][]): string[] {
  const input = Uint8Array.from(pieces.flatMap((piece) => [...piece, LINE_FEED]));
  const { stdout } = spawnSync('iconv', ['-c', '-f', `IBM${id}`, '-t', 'UTF-8'], { input });
  return stdout.toString().split('\n').slice(0, -1);
}

/** A shop's own characters are private, each program in its own way. */
const plain = (text: string) => text.replace(/[\p{Co}\x1a]/gu, '');

/** The codes that the two read differently. */
function differences(id, pieces: number[][]): string[] {
  const theirs = byIconv(id, pieces);
  expect(theirs).toHaveLength(pieces.length);
  const bytes = pieces.map((piece) => Uint8Array.from(piece));
  return bytes
    .filter((own, index) => plain(codePage(id).decode(own)) !== plain(theirs[index]))
    .map((own) => hexOf(own).replace(/^0E|0F$/g, ''));
}

/** Each of these is a letter and an accent that Unicode has no single character for. */
const COMBINED = Array.from({ length: 25 }, (_, index) =>
  (0xecb5 + index).toString(16).toUpperCase(),
);

test.skipIf(lacks('iconv')).each(MIXED)('every code of %s reads as iconv reads it', async (id) => {
  await loadCodePages(id);
  const singles = [...BYTES, 0xff].map((byte) => [byte]);
  const doubles = BYTES.flatMap((first) => BYTES.map((second) => [0x0e, first, second, 0x0f]));
  expect(differences(id, singles)).toEqual([]);
  expect(differences(id, doubles)).toEqual(['1390', '1399'].includes(id) ? COMBINED : []);
});

test.skipIf(lacks('iconv')).each([
  ['930', 'No.7 山田 ﾀﾛｳ 様'],
  ['939', 'Total 合計金額 ¥1,200'],
  ['1390', '€5 髙橋'],
  ['1399', 'a𠀋b'],
  ['933', '고객 No. 12'],
  ['935', '账单 2031'],
  ['937', '帳單A號'],
])('text is put into %s as iconv puts it', async (id, input) => {
  await loadCodePages(id);
  const { stdout } = spawnSync('iconv', ['-f', 'UTF-8', '-t', `IBM${id}`], { input });
  expect(hexOf(codePage(id).encode(input))).toBe(hexOf(stdout));
});

test.each(MIXED)('any double-byte code of %s keeps its bytes, known or not', async (id) => {
  await loadCodePages(id);
  const byte = fc.integer({ min: 0x41, max: 0xfe });
  fc.assert(
    fc.property(byte, byte, (first, second) => {
      const bytes = Uint8Array.of(0xc1, 0x0e, first, second, 0x0f, 0xf1);
      const text = codePage(id).decode(bytes);
      expect(codePage(id).decode(codePage(id).encode(text))).toBe(text);
      expect([...text]).toHaveLength(3);
    }),
  );
});

test.each([
  ['utf-8', 'A9 41 C3A9 E4B8', '41C3A9'],
  ['utf-8', 'B880 F09F98', ''],
  ['utf-8', 'E4B880', 'E4B880'],
  ['utf-16', 'DE00 0041 D83D', '0041'],
  ['utf-16', 'D83DDE00 00', 'D83DDE00'],
  ['double-byte', '4541 45', '4541'],
  ['ascii', 'A9', 'A9'],
])('the whole characters of %s %s are "%s"', (encoding, given, whole) => {
  expect(hexOf(wholeCharacters(fromHex(given.replaceAll(' ', '')), encoding))).toBe(whole);
});

test('a code page is found again by the name of its member', () => {
  const names = [37, 437, 1140, 300, 834, 16684].map(codePageMember);
  expect(names).toEqual(['T1V10037', 'T1000437', 'T1001140', 'T10300', 'T10834', 'T1K300']);
  expect(names.map((name) => setOfName(name) ?? codePageOfName(name))).toEqual([
    ...['037', '437', '1140'],
    ...[300, 834, 16684],
  ]);
});
