import { expect, test } from 'vitest';
import { controlled, formatted } from '../../../testing/formatted';

// Line Data, chapter 2, "Carriage Controls", and chapter 5, LND.

const LINES =
  'PRINTLINE CHANNEL 1 REPEAT 5 POSITION 10 100; PRINTLINE CHANNEL 2 REPEAT 2 POSITION 50 800;';
const placesOf = ({ described }) =>
  described.map((page) => page.join(' ').replace(/\d+,/g, '')).join(' | ');

test.each([
  ['1A; B;0C;+D', '100 A 140 B 220 C 220 D'],
  ['0A', '140 A'],
  ['+A', '100 A'],
  ['2A; B; C', '800 A 840 B | 100 C'],
  ['2A;-B', '800 A | 100 B'],
  ['1A;1B', '100 A | 100 B'],
  [' A;2B;2C', '100 A 800 B | 800 C'],
  [' A;;;-B', '100 A 800 B'],
])('ANSI controls %s', async (records, places) =>
  expect(placesOf(await formatted(LINES, records.split(';')))).toBe(places),
);

const machine = (records: string) =>
  records
    .split(' ')
    .map((record) => controlled([parseInt(record.slice(0, 2), 16)], record.slice(2)));

test.each([
  ['09A 11B 01C 19D', '100 A 140 B 220 C 220 D'],
  ['0B 13 09A', '220 A'],
  ['0BLOST 09A', '140 A'],
  ['91A 09B', '100 A 800 B'],
  ['89A 09B', '100 A | 100 B'],
  ['8B 8B 09A', '100 A'],
  ['01A 8B 09B', '100 A | 100 B'],
  ['93 93 09A', '800 A'],
  ['09A 8B 0B 8B 09B', '100 A |  | 100 B'],
  ['89A', '100 A'],
  ['03 09A', '100 A'],
])('machine controls %s', async (records, places) =>
  expect(placesOf(await formatted(LINES, machine(records), { carriageControl: 'machine' }))).toBe(
    places,
  ),
);

test('without controls, a form feed starts a page and is not printed', async () => {
  const result = await formatted(LINES, ['A', 'B', '\fC', '\f', 'D'], { carriageControl: 'none' });
  expect(placesOf(result)).toBe('100 A 140 B | 100 C | 100 D');
  expect(result.pages.map(({ causes }) => causes)).toEqual([
    [],
    [{ kind: 'formFeed', record: 2 }],
    [{ kind: 'formFeed', record: 3 }],
  ]);
});

test('a page tells why it was started', async () => {
  const { pages } = await formatted(LINES, ['2A', '2B', '0C']);
  expect(pages.map(({ causes }) => causes)).toEqual([
    [],
    [{ kind: 'channel', channel: 2, record: 1 }],
    [{ kind: 'lastLine', record: 2 }],
  ]);
});

test.each([
  ['ansi', [' A', '?B'], '100 A 140 B', /warning unknown-carriage-control: record 2: "\?" is not/],
  [
    'machine',
    machine('09A 77B'),
    '100 A 140 B',
    /unknown-carriage-control: record 2: X'77' is not/,
  ],
  ['ansi', [' A', '7B'], '100 A 140 B', /error missing-channel: record 2: .*channel 7/],
])(
  'a control that cannot be obeyed spaces one line: %s',
  async (carriageControl, records, places, message) => {
    const result = await formatted(LINES, records, { carriageControl });
    expect(placesOf(result)).toBe(places);
    expect(result.messages).toEqual([expect.stringMatching(message)]);
  },
);

test('a skip to channel 1 starts a page even where no line has it', async () =>
  expect(placesOf(await formatted('PRINTLINE REPEAT 3 POSITION 10 100;', [' A', '1B']))).toBe(
    '100 A | 100 B',
  ));

const RELATIVE = `PRINTLINE CHANNEL 1 POSITION 10 100;
  PRINTLINE CHANNEL 2 POSITION 10 RELATIVE 300; PRINTLINE CHANNEL 3 POSITION 10 RELATIVE 20;`;

test.each([
  ['1A; B; C', '100 A 400 B 420 C'],
  ['1A;3B;2C;3D', '100 A 120 B 420 C 440 D'],
  ['1A;2B;2C;2D', '100 A 400 B 700 C | 100 D'],
  ['2A', '400 A'],
  ['1A;2B;1C', '100 A 400 B | 100 C'],
])('relative lines %s', async (records, places) =>
  expect(placesOf(await formatted(RELATIVE, records.split(';')))).toBe(places),
);

test('a relative line that reaches the foot of the page says so', async () =>
  expect((await formatted(RELATIVE, ['1A', '2B', '2C', '2D'])).pages[1].causes).toEqual([
    { kind: 'bottom', record: 3 },
  ]));

test.each([
  [-100, []],
  [-101, [expect.stringMatching(/error off-page: record 2: .*above the top/)]],
])('a relative line %d from 100', async (distance, messages) => {
  const commands = `PRINTLINE POSITION 10 100; PRINTLINE POSITION 10 RELATIVE ${distance};`;
  expect(await formatted(commands, [' A', ' B'])).toMatchObject({
    described: [['10,100 A', '10,0 B']],
    messages,
  });
});

test("a skip into another subpage is measured from that subpage's first line", async () => {
  const commands = `PRINTLINE POSITION 10 100; PRINTLINE; ENDSUBPAGE;
    PRINTLINE POSITION 10 500; PRINTLINE POSITION 10 RELATIVE 7; PRINTLINE CHANNEL 2 POSITION 10 RELATIVE 30;`;
  expect(placesOf(await formatted(commands, [' A', '2B']))).toBe('100 A 530 B');
});

test('a subpage that starts with a relative line counts from the last line printed', async () => {
  const commands =
    'PRINTLINE REPEAT 2 POSITION 10 100; ENDSUBPAGE; PRINTLINE POSITION 10 RELATIVE 300;';
  expect(placesOf(await formatted(commands, [' A', '0B']))).toBe('100 A 400 B');
});

test('a relative line is used again only within its own subpage', async () => {
  const commands = `PRINTLINE POSITION 10 100; PRINTLINE CHANNEL 2 POSITION 10 RELATIVE 30; ENDSUBPAGE;
    PRINTLINE CHANNEL 3 POSITION 10 500; PRINTLINE CHANNEL 2 POSITION 10 600;`;
  expect(placesOf(await formatted(commands, [' A', '2B', '2C', '3D', '2E']))).toBe(
    '100 A 130 B 160 C 500 D 600 E',
  );
});
