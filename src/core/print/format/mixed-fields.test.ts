import { expect, test } from 'vitest';
import { field, formatted } from '../../../testing/formatted';

// Line Data, chapter 4, "Mixed Documents".

const FORMATS = `PAGEFORMAT P; OVERLAY FORM; PRINTLINE REPEAT 9 POSITION 10 100;
  PAGEFORMAT Q; OVERLAY FORM; PRINTLINE REPEAT 9 DIRECTION DOWN POSITION 500 30;
  PAGEFORMAT R; PRINTLINE REPEAT 9 POSITION 700 100;`;
const IDM = (name: string) => field('ABCA', `<${name}>`);
const IMM = (name: string) => field('ABCC', `<${name}>`);
const IPS = (place: string) => field('AF5F', `<S1LOGO> ${place}`);
const IPO = (place: string) => field('AFD8', `<O1FORM> ${place}`);
const BDT = field('A8A8', '<DOC> 0000');
const EDT = field('A9A8', '<DOC>');
/** An Include Object that is measured from the current line (X'00') or from the page (X'01'). */
const IOB = (from: string) =>
  field('AFC3', `<PIC> 00 FB 000005 000007 0000 2D00 000000 000000 ${from} 084B 0000 0960 0960`);
const CURRENT = 'FFFFFF FFFFFF';

test.each([
  ['IDM', [' A', IDM('R'), ' B'], 'A | B'],
  ['IMM', [' A', IMM('THREE'), ' B'], 'A | three | B'],
  ['NOP and TLE', [' A', field('EEEE'), field('A090'), ' B'], 'A B'],
  ['a document', [IMM('TWO'), ' A', BDT, ' B'], 'two | A | one | B'],
  ['lines after a document', [BDT, IMM('TWO'), EDT, ' A', ' B'], 'one | two | one | A B'],
  ['a field after a document', [BDT, EDT, IMM('TWO'), ' A'], 'one | one | two | A'],
])('%s', async (_, data, story) =>
  expect(await formatted(FORMATS, data)).toMatchObject({ story, messages: [] }),
);

test.each([
  [[IPS('000005 000007')], '5,7 segment S1LOGO'],
  [[IPS(CURRENT)], '10,100 segment S1LOGO'],
  [[' ', ' ', IPS('000005 FFFFFF')], '5,140 segment S1LOGO'],
  [[' ', ' ', IPO('FFFFFF 000007')], '10,7 overlay O1FORM'],
  [[IDM('Q'), IPS('000005 000007')], '1993,5 segment S1LOGO'],
  [[IDM('Q'), IPO('000005 000007')], '5,7 overlay O1FORM'],
  [[IDM('Q'), IPO(CURRENT)], '500,30 overlay O1FORM'],
  [[IOB('00')], '15,107 object PIC'],
  [[IOB('01')], '5,7 object PIC'],
  [[' ', field('EE9B', "2BD3 03DA 'A'")], '10,100 A'],
  [[field('A89B'), field('EE9B', "2BD3 04D3 0020 03DA 'A'"), field('A99B')], '0,32 A'],
])('a placed field %#', async (data, mark) =>
  expect(await formatted(FORMATS, data)).toMatchObject({ described: [[mark]], messages: [] }),
);

test('in a record format, a field is placed from the last body, or else the top margin', async () => {
  const commands =
    "PAGEFORMAT P TOPMARGIN 100; LAYOUT 'a' POSITION 10 40; LAYOUT 'b' POSITION 20 40;";
  const { described } = await formatted(commands, [IPS(CURRENT), ' b', IPS(CURRENT)]);
  expect(described).toEqual([['10,100 segment S1LOGO', '20,140 segment S1LOGO']]);
});

test('a page tells which field started it', async () => {
  const { pages } = await formatted(FORMATS, [IDM('R'), IMM('TWO'), ' A']);
  expect(pages[0].dataMap.name).toBe('R');
  expect(pages[0].causes).toEqual([
    { kind: 'command', starts: 'pageFormat', name: 'R', record: 0 },
    { kind: 'command', starts: 'copyGroup', name: 'TWO', record: 1 },
  ]);
});

test.each([
  [[IDM('NONE')], /error missing-page-format: record 2: .*NONE/],
  [[IMM('NONE')], /error missing-copy-group: record 2: .*NONE/],
  [[field('A6AF')], /warning stray-field: record 2: .*PGD/],
  [[IDM('R'), IPO(CURRENT)], /error unmapped-overlay: record 3: .*O1FORM.*format R/],
  [[field('A89B')], /error .*BPT/],
])(
  'a field that cannot be obeyed is reported, and the lines still print %#',
  async (data, message) => {
    const { messages, story } = await formatted(FORMATS, [' A', ...data, ' B']);
    expect(messages).toEqual([expect.stringMatching(message)]);
    expect(story).toMatch(/^A .*B$/);
  },
);
