import { expect, test } from 'vitest';
import { field, formatted } from '../../../testing/formatted';
import { marginsAlong } from './margins';

// Line Data, chapter 5, RCD. The page is 1000 high, so that bodies may stand from 100 down to 260.

const LAYOUTS = `PAGEFORMAT P TOPMARGIN 100 BOTMARGIN 740;
  LAYOUT 'b' BODY POSITION 10 40;
  LAYOUT 'i' BODY GROUP POSITION 10 40;
  LAYOUT 'g' GRPHEADER XSPACE 5 POSITION 10 30;
  LAYOUT 'h' PAGEHEADER POSITION 10 ABSOLUTE 50;
  LAYOUT 'n' PAGEHEADER NEWPAGE POSITION 10 ABSOLUTE 60;
  LAYOUT 't' PAGETRAILER POSITION 10 ABSOLUTE 900;
  LAYOUT 'r' PAGETRAILER POSITION 10 15;
  LAYOUT 'e' BODY ENDSPACE 41 POSITION 10 40;
  LAYOUT 'x' BODY XSPACE 41 POSITION 10 40;
  LAYOUT 'a' BODY POSITION 10 ABSOLUTE 500;
  LAYOUT 'p' BODY NEWPAGE POSITION 10 40;
  LAYOUT 'f' BODY POSITION 10 40; FIELD LENGTH 1 POSITION 0 41;
  LAYOUT 'z' BODY POSITION 10 161;`;

/** Each word is a record: a letter for its id, and then its data. */
const records = (words: string) =>
  words.split(' ').map((word) => ` ${word[0].padEnd(10)}${word.slice(1)}`);
const placesOf = ({ described }) =>
  described.map((page) => page.join(' ').replace(/\d+,/g, '')).join(' | ');

test.each([
  ['bA bB bC bD bE', '140 A 180 B 220 C 260 D | 140 E'],
  ['hH tT bA bB bC bD bE', '50 H 140 A 180 B 220 C 260 D 900 T | 50 H 140 E 900 T'],
  ['hH bA hI', '50 I 140 A'],
  ['rT bA', '140 A 155 T'],
  ['nH bA nI bB', '60 H 140 A | 60 I 140 B'],
  ['nH nI', '60 H | 60 I'],
  ['hH tT', ''],
  ['hH pA pB', '50 H 140 A | 50 H 140 B'],
  ['gG iA iB iC iD', '130 G 175 A 215 B 255 C | 130 G 175 D'],
  ['gG iA gK iB', '130 G 175 A 205 K 250 B'],
  ['bA bB bC gG iD', '140 A 180 B 220 C | 130 G 175 D'],
  ['gG bA iB', '140 A 180 B'],
  ['gG iA bB bC iD', '130 G 175 A 215 B 255 C | 140 D'],
  ['bA eB', '140 A 180 B'],
  ['bA bB eC', '140 A 180 B | 140 C'],
  ['xA bB', '140 A 221 B'],
  ['bA xB bC', '140 A 180 B | 140 C'],
  ['bA aB bC', '140 A 500 B | 140 C'],
  ['bA fB', '140 A 221 B'],
  ['bA bB fC', '140 A 180 B | 181 C'],
])('%s', async (words, places) => {
  const result = await formatted(LAYOUTS, records(words));
  expect(placesOf(result)).toBe(places);
  expect(result.messages).toEqual([]);
});

test.each([
  ['bA qB', /error missing-layout: record 2: .*format P .*"q"/],
  ['zA', /error off-page: record 1: .*margins/],
])('%s is an error', async (words, message) =>
  expect((await formatted(LAYOUTS, records(words))).messages).toEqual([
    expect.stringMatching(message),
  ]),
);

test('a page tells why it was started', async () => {
  const { pages } = await formatted(LAYOUTS, records('aA bB pC'));
  expect(pages.map(({ causes }) => causes)).toEqual([
    [],
    [{ kind: 'bottom', record: 1 }],
    [{ kind: 'newPage', record: 2 }],
  ]);
});

test('default headers and trailers print until the data gives others', async () => {
  const defaults = `LAYOUT DEFAULT PAGEHEADER POSITION 10 ABSOLUTE 20; FIELD TEXT 'TOP';
    LAYOUT DEFAULT PAGETRAILER POSITION 10 ABSOLUTE 990; FIELD TEXT 'END';`;
  expect((await formatted(LAYOUTS + defaults, records('pA pB hH'))).story).toBe(
    'TOP A END | H B END',
  );
});

test.each([
  [0, { top: 1, bottom: 3, left: 4 }],
  [90, { top: 2, bottom: 4, left: 1 }],
  [180, { top: 3, bottom: 1, left: 2 }],
  [270, { top: 4, bottom: 2, left: 3 }],
])('text that is turned %d degrees from its page has other margins around it', (turn, along) => {
  const margins = { top: 1, right: 2, bottom: 3, left: 4, turn: 90 };
  expect(marginsAlong({ margins }, (turn + 90) % 360)).toEqual(along);
});

const numbered = (name: string, count: string) => `PAGEFORMAT ${name} ${count};
  LAYOUT 'p' BODY NEWPAGE POSITION 10 40; FIELD PAGENUM PRINT;
  LAYOUT 'r' BODY NEWPAGE POSITION 10 40; FIELD PAGENUM PRINT RESET 70;`;
const [PAGE, RESET] = records('p r');
const invoke = (name: string) => field('ABCA', `<${name}>`);

// Line Data, BDM, "Page Count Control (X'7C') Triplet".
test.each([
  ['', '1 2 3 4 5 6'],
  ['PAGECOUNT CONTINUE 20', '1 2 3 4 5 6'],
  ['PAGECOUNT RESET 20', '1 20 21 22 20 21'],
  ['PAGECOUNT RESUME 20', '1 20 21 22 22 23'],
  ['PAGECOUNT STOP 20', '1 1 1 2 2 2'],
])('page numbers across a page format with %s', async (count, numbers) => {
  const data = [PAGE, invoke('Q'), PAGE, PAGE, invoke('P'), PAGE, invoke('Q'), PAGE, PAGE];
  const { story } = await formatted(numbered('P', '') + numbered('Q', count), data);
  expect(story.replaceAll(' |', '')).toBe(numbers);
});

test.each(['CONTINUE', 'STOP'])(
  'the first page has the number that PAGECOUNT %s gives',
  async (mode) =>
    expect((await formatted(numbered('P', `PAGECOUNT ${mode} 20`), [PAGE])).story).toBe('20'),
);

test.each([
  ['', '1 |  | 2'],
  ['CMP', '1 |  | 3'],
])('a composed page counts only with CMP: %s', async (option, story) => {
  const composed = [
    field('A8AF'),
    field('A8C9'),
    field('A6AF', '0000 0960 0960 000100 000100'),
    field('A9C9'),
    field('A9AF'),
  ];
  expect(
    (await formatted(numbered('P', `PAGECOUNT CONTINUE 1 ${option}`), [PAGE, ...composed, PAGE]))
      .story,
  ).toBe(story);
});

test('RESET numbers the page that its record is on', async () =>
  expect((await formatted(numbered('P', ''), [PAGE, RESET, PAGE])).story).toBe('1 | 70 | 71'));

test.each([
  ['FIELD FLDNUM 1', 'a,b', 'a'],
  ['FIELD FLDNUM 1', ',a,b', 'a'],
  ['FIELD FLDNUM 3', 'a,,c', 'c'],
  ['FIELD FLDNUM 2', 'a,,c', ''],
  ['FIELD FLDNUM 3', 'a,b', ''],
  ['FIELD START 2 LENGTH 2 FLDNUM 2', 'a,bcde', 'cd'],
  ['FIELD START 2 LENGTH 2', 'a,bcde', ',b'],
  ['FIELD RECID START 1 LENGTH 2', 'a', 'b'],
])('%s of %s', async (command, data, text) =>
  expect(
    (await formatted(`LAYOUT 'b' DELIMITER ',' POSITION 10 40; ${command};`, records(`b${data}`)))
      .story,
  ).toBe(text),
);

test('a delimiter of two bytes needs both', async () =>
  expect(
    (
      await formatted(
        "LAYOUT 'b' DELIMITER ',;' POSITION 10 40; FIELD FLDNUM 2;",
        records('ba,b,;c;d,;e'),
      )
    ).story,
  ).toBe('c;d'));
