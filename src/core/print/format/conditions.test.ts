import { expect, test } from 'vitest';
import { formatted } from '../../../testing/formatted';

// Line Data, chapter 5, CCP, and chapter 3, "Conditional Processing".

const LINES = 'PRINTLINE CHANNEL 1 REPEAT 9 POSITION 10 100;';
const when = (tests: string, selection = 'START 1 LENGTH 1') =>
  `${LINES} CONDITION K ${selection} ${tests};`;
const spaced = (records: string) => records.split(' ').map((record) => ` ${record}`);
const storyOf = async (commands: string, records: string) =>
  (await formatted(commands, spaced(records))).story;

test.each([
  ['EQ', 'A B | two | C'],
  ['NE', 'A | two | B C | three'],
  ['LT', 'A | two | B C'],
  ['LE', 'A | two | B | three | C'],
  ['GT', 'A B C | two'],
  ['GE', 'A B | two | C | three'],
])('WHEN %s', async (comparison, story) =>
  expect(await storyOf(when(`WHEN ${comparison} 'B' AFTER LINE NEXT`), 'A B C')).toBe(story),
);

test.each([
  ["WHEN EQ 'X' BEFORE LINE NEWFORM", 'A X B', 'A | one | X B'],
  ["WHEN EQ 'X' BEFORE LINE NEWSIDE", 'A X B', 'A | X B'],
  ["WHEN EQ 'X' BEFORE LINE NEWSIDE", 'A X X', 'A | X | X'],
  ["WHEN EQ 'X' BEFORE LINE NULL", 'A X B', 'A X B'],
  ["WHEN EQ 'X' AFTER LINE COPYGROUP THREE", 'X A', 'X | three | A'],
  ["WHEN EQ 'X' AFTER LINE NEXT", 'X X X', 'X | two | X | three | X | one'],
  ["WHEN EQ 'X' AFTER LINE NEXT WHEN EQ 'Y' AFTER LINE FIRST", 'X Y', 'X | two | Y | one'],
  ["WHEN EQ 'X' AFTER LINE NULL OTHERWISE AFTER LINE NEWSIDE", 'X A B', 'X A | B'],
  ["WHEN EQ 'X' BEFORE SUBPAGE NEXT", 'A X X B', 'two | A X X B'],
  [
    "WHEN EQ 'X' BEFORE SUBPAGE NEXT",
    'X 2 3 4 5 6 7 8 9 A X',
    'two | X 2 3 4 5 6 7 8 9 | three | A X',
  ],
  ["WHEN EQ 'X' AFTER SUBPAGE NEXT", 'X 2 3 4 5 6 7 8 9 A', 'X 2 3 4 5 6 7 8 9 | two | A'],
  ["WHEN EQ 'X' AFTER SUBPAGE NEXT WHEN EQ 'Y' AFTER LINE FIRST", 'X Y A', 'X Y A | two'],
  ["WHEN EQ 'X' AFTER SUBPAGE NULL", 'X 2 3 4 5 6 7 8 9 A', 'X 2 3 4 5 6 7 8 9 | A'],
  [
    "WHEN EQ 'X' AFTER SUBPAGE NULL WHEN EQ 'Y' AFTER LINE NEXT",
    'X 2 3 4 5 6 7 8 9 Y',
    'X 2 3 4 5 6 7 8 9 | Y | two',
  ],
  ['WHEN CHANGE BEFORE LINE NEWSIDE', 'A A B B A', 'A A | B B | A'],
])('%s, with %s', async (tests, records, story) =>
  expect(await storyOf(when(tests), records)).toBe(story),
);

test('a field that runs past the end of its record makes no test true', async () =>
  expect(
    await storyOf(
      when("WHEN EQ 'XX' NULL OTHERWISE AFTER LINE NEWSIDE", 'START 1 LENGTH 2'),
      'A BB C',
    ),
  ).toBe('A BB | C'));

test('the first true condition of a line acts, and the rest are not tried', async () => {
  const commands = `${when("WHEN EQ 'X' AFTER LINE COPYGROUP TWO")}
    CONDITION L START 2 LENGTH 1 WHEN EQ 'Y' AFTER LINE COPYGROUP THREE;`;
  expect(await storyOf(commands, 'XY AY AB')).toBe('XY | two | AY | three | AB');
});

test.each([
  ['YES', '10,180 X'],
  ['NO', '10,100 X'],
])('SPACE_THEN_PRINT %s', async (answer, first) => {
  const commands = when(`SPACE_THEN_PRINT ${answer} WHEN EQ 'X' BEFORE LINE NEWSIDE`);
  const { described } = await formatted(commands, [' A', '-X', '0B']);
  expect(described[1][0]).toBe(first);
  expect(described[1][1]).toBe(answer === 'YES' ? '10,260 B' : '10,180 B');
});

const TWO_SUBPAGES = (tests: string) => `PRINTLINE REPEAT 2 POSITION 10 100; ENDSUBPAGE;
  PRINTLINE POSITION 500 100; PRINTLINE; CONDITION K START 1 LENGTH 1 ${tests}; ENDSUBPAGE;
  PRINTLINE POSITION 900 100;`;

test.each([
  ["WHEN EQ 'X' BEFORE SUBPAGE NEWSIDE", 'A B | C X D'],
  ["WHEN EQ 'X' AFTER SUBPAGE NEWSIDE", 'A B C X | D'],
])('%s in the second subpage', async (tests, story) =>
  expect(await storyOf(TWO_SUBPAGES(tests), 'A B C X D')).toBe(story),
);

test('a page tells which condition started it, and which tests were true on it', async () => {
  const { pages } = await formatted(
    `PAGEFORMAT P; ${when("WHEN EQ 'Q' NULL WHEN CHANGE BEFORE LINE NEXT")}`,
    spaced('A B'),
  );
  const firing = { record: 1, test: 1, found: Uint8Array.of(0xc2), before: Uint8Array.of(0xc1) };
  expect(pages[0].firings).toMatchObject([firing]);
  expect(pages[1].causes).toMatchObject([
    { kind: 'condition', record: 1, copyGroup: 'TWO', pageFormat: 'P', firing },
  ]);
  expect(pages.map(({ lastRecord }) => lastRecord)).toEqual([0, 1]);
});

test('a copy group that the form definition lacks is an error, and a new sheet is started', async () => {
  const { story, messages } = await formatted(
    when("WHEN EQ 'X' AFTER LINE COPYGROUP NONE"),
    spaced('X A'),
  );
  expect(story).toBe('X | one | A');
  expect(messages).toEqual([expect.stringMatching(/error missing-copy-group: record 1: .*NONE/)]);
});

const format = (name: string, tests: string, more = '') => `PAGEFORMAT ${name}; ${LINES} ${more}
  CONDITION ${name} START 1 LENGTH 1 ${tests};`;
const onward = (name: string) =>
  `CONDITION TO${name} START 2 LENGTH 1 WHEN EQ '+' AFTER LINE NULL PAGEFORMAT ${name};`;

test.each([
  ['WHEN CHANGE BEFORE LINE NEWFORM', 'A+ B', 1],
  ['WHEN CHANGE BEFORE LINE NULL PAGEFORMAT P', 'A+ B', 1],
  ['WHEN CHANGE BEFORE LINE NEWSIDE', 'A+ B', 0],
  ['WHEN CHANGE BEFORE LINE NEWFORM', 'A+ A', 0],
  ['WHEN CHANGE BEFORE LINE NEWFORM', 'A B', 0],
])('%s forgets its key in another page format: %s', async (tests, records, warnings) => {
  const commands = `${format('P', tests)} ${onward('Q')} ${format('Q', tests)}`;
  const { messages } = await formatted(commands, spaced(records));
  expect(messages).toEqual(
    Array(warnings).fill(expect.stringMatching(/missed-change: record 2: .*format Q/)),
  );
});

test('a forgotten key is no loss where a new sheet has just been started', async () => {
  const change = 'WHEN CHANGE BEFORE LINE NEWFORM';
  const commands = `${format('P', change)} ${onward('Q').replace('NULL', 'CURRENT')} ${format('Q', change)}`;
  expect(await formatted(commands, spaced('A+ B'))).toMatchObject({
    story: 'A+ | one | B',
    messages: [],
  });
});

test('conditions that send a record back and forth come to an end, with a warning', async () => {
  const sendsTo = (name: string) => `WHEN EQ 'A' NULL PAGEFORMAT ${name}`;
  const stays = await formatted(format('P', sendsTo('Q')) + format('Q', sendsTo('Q')), [' A']);
  const returns = await formatted(format('P', sendsTo('Q')) + format('Q', sendsTo('P')), [' A']);
  expect(stays.messages).toEqual([]);
  expect(returns.story).toBe('A');
  expect(returns.messages).toEqual([
    expect.stringMatching(/warning condition-loop: record 1: .*P and Q/),
  ]);
});

const ROWS = "PAGEFORMAT P TOPMARGIN 100 BOTMARGIN 780; LAYOUT 'R' DELIMITER ',' POSITION 10 40;";
const rows = (records: string) => records.split(' ').map((record) => ` R         ${record}`);

test.each([
  ["START 1 LENGTH 1 WHEN EQ 'X' BEFORE LINE NEXT", 'A X B', 'A | two | X B'],
  ["START 1 LENGTH 1 WHEN EQ 'X' AFTER LINE NEXT", 'A X B', 'A X | two | B'],
  ["START 1 LENGTH 1 WHEN EQ 'X' AFTER LINE NULL", 'A X B', 'A X B'],
  [
    "START 1 LENGTH 1 WHEN EQ 'X' BEFORE PAGE NEXT",
    '1 2 3 A X 4 X',
    '1 2 3 | two | A X 4 | three | X',
  ],
  ["START 1 LENGTH 1 WHEN EQ 'X' AFTER PAGE NEXT", 'X 2 3 A', 'X 2 3 | two | A'],
  ["START 1 LENGTH 1 WHEN EQ 'X' AFTER PAGE NULL", 'X 2 3 A', 'X 2 3 | A'],
  ["START 1 LENGTH 2 FLDNUM 2 WHEN EQ 'X ' AFTER LINE NEXT", 'X,A A,X B', 'X,A A,X | two | B'],
])('in a record format, %s', async (condition, records, story) =>
  expect((await formatted(`${ROWS} CONDITION K ${condition};`, rows(records))).story).toBe(story),
);
