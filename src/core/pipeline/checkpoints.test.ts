import fc from 'fast-check';
import { expect, test } from 'vitest';
import { built, ebcdic, fromPpfa } from '../../testing/designs';
import { field } from '../../testing/formatted';
import { withRdws } from '../base/bytes';
import { Report } from '../base/diagnostics';
import { sidesOfJob } from '../print/job';
import { readRecords } from '../print/records/records';
import { Pagination } from './pagination';
import { projectJob } from './pipeline';

const FORM = `FORMDEF A OFFSET 0 0;
  COPYGROUP ONE;
  COPYGROUP TWO DUPLEX NORMAL N_UP 2 INVOKE NEXT;
  COPYGROUP THREE DUPLEX NORMAL N_UP 2 INVOKE BACK;
  COPYGROUP FOUR DUPLEX NORMAL CONSTANT BACK; SUBGROUP COPIES 2 BOTH;
  SETUNITS 1 PELS 1 PELS LINESP 40; PAGEDEF A WIDTH 1000 HEIGHT 400; FONT GT10;`;

const lines = (first: string, second: string) => `
  PAGEFORMAT P;
    PRINTLINE CHANNEL 1 POSITION 10 50; CONDITION K START 1 LENGTH 1 WHEN CHANGE ${first};
    PRINTLINE REPEAT 2; ENDSUBPAGE;
    PRINTLINE CHANNEL 2 POSITION 10 200; CONDITION L START 1 LENGTH 1 WHEN EQ 'B' ${second};
    PRINTLINE REPEAT 2 POSITION 10 RELATIVE 50;
  PAGEFORMAT Q;
    PRINTLINE CHANNEL 1 REPEAT 2 POSITION 300 50; CONDITION M START 1 LENGTH 1 WHEN CHANGE ${second};
    PRINTLINE CHANNEL 2;`;

const layouts = (first: string, second: string) =>
  ['P PAGECOUNT RESUME 5', 'Q PAGECOUNT CONTINUE']
    .map(
      (format, index) => `
  PAGEFORMAT ${format} TOPMARGIN 80 BOTMARGIN 150;
    LAYOUT 'H' PAGEHEADER POSITION 10 ABSOLUTE 40; FIELD START 1 LENGTH 1; FIELD PAGENUM PRINT;
    LAYOUT 'N' PAGEHEADER NEWPAGE POSITION 10 ABSOLUTE 40;
    LAYOUT 'T' PAGETRAILER POSITION 10 ABSOLUTE 380;
    LAYOUT 'G' GRPHEADER POSITION 10 NEXT; CONDITION K${index} START 1 LENGTH 1 WHEN CHANGE ${first};
    LAYOUT 'D' BODY GROUP POSITION 20 NEXT;
    LAYOUT 'E' BODY POSITION 30 NEXT; CONDITION L${index} START 1 LENGTH 1 WHEN EQ 'B' ${second};`,
    )
    .join('');

const anyAction = fc
  .tuple(
    fc.constantFrom('BEFORE', 'AFTER'),
    fc.constantFrom('LINE', 'SUBPAGE'),
    fc.constantFrom('NULL NEXT', 'NEXT NULL', 'NEXT NEXT', 'CURRENT CURRENT'),
  )
  .map((words) => words.join(' '));

const COMMANDS = [
  ...['TWO', 'THREE', 'FOUR'].map((name) => field('ABCC', `<${name}>`)),
  field('ABCA', '<Q>'),
  field('AF5F', '<S1LOGO> 000005 000007'),
  field('A9A8', '<DOC>'),
];

function anyJob(definition: typeof lines, starts: string[]) {
  const anyLine = fc
    .tuple(fc.constantFrom(...starts), fc.constantFrom('A', 'A', 'B'))
    .map((parts) => ebcdic(parts.join('')));
  const anyRecord = fc.oneof({ arbitrary: anyLine, weight: 12 }, fc.constantFrom(...COMMANDS));
  return fc.record({
    source: fc.tuple(anyAction, anyAction).map((actions) => FORM + definition(...actions)),
    data: fc.array(anyRecord, { minLength: 100, maxLength: 200 }),
  });
}

const described = ({ pages, ...side }) => ({
  ...side,
  pages: pages.map(({ position, page }) => ({
    position,
    rows: page?.rows,
    causes: page?.causes.map(({ kind, record }) => [kind, record]),
    firings: page?.firings.map(({ record, descriptor, before }) => [record, descriptor, before]),
    marks: page?.content().marks.map(({ x, y, bytes }) => [x, y, bytes]),
  })),
});

test.each([
  ['print lines', anyJob(lines, [...'1  0+2'])],
  [
    'layouts',
    anyJob(
      layouts,
      [...'HNTGDDDE'].map((id) => ` ${id}`.padEnd(11)),
    ),
  ],
])('with %s, sides reached through checkpoints are those formatted from the start', (_, jobs) =>
  fc.assert(
    fc.asyncProperty(jobs, fc.integer({ min: 1, max: 4 }), async ({ source, data }, spacing) => {
      const settings = { encoding: 'ebcdic', framing: 'rdw', carriageControl: 'ansi', trc: false };
      const records = readRecords(withRdws(data), settings, '500', new Report());
      const job = projectJob(await built(await fromPpfa(source)), records);
      const wanted = [...sidesOfJob(job)];
      const pager = new Pagination(spacing).pagerOf(job);
      pager.at(Infinity);
      expect(pager.count).toBe(wanted.length);
      // Back and then forth, so that each checkpoint is used twice.
      const positions = [...wanted.keys()];
      for (const position of [...positions.toReversed(), ...positions]) {
        expect(JSON.stringify(described(pager.at(position)))).toBe(
          JSON.stringify(described(wanted[position])),
        );
      }
      for (const descriptor of [0, 2, 4, 6]) {
        const hasLine = ({ pages }) =>
          pages.some(
            ({ page }) =>
              page?.dataMap.name === 'Q' && page.rows.some((row) => row.descriptor === descriptor),
          );
        expect(pager.find(hasLine) ?? -1).toBe(wanted.findIndex(hasLine));
      }
    }),
    { numRuns: 20 },
  ),
);
