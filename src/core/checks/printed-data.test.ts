import fc from 'fast-check';
import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { built, ebcdic, fromPpfa, printed, textsOf, utf8 } from '../../testing/designs';
import { concat, withRdws } from '../base/bytes';
import { describeFault, Report } from '../base/diagnostics';
import { applyFix } from '../edits/fixes';
import { addPlannedLines, lacksLines, planLines } from '../edits/line-plans';
import { addField } from '../edits/mapping';
import { NO_LIBRARIES } from '../pipeline/libraries';
import { Pager } from '../pipeline/pager';
import { projectJob, recordsOfProject } from '../pipeline/pipeline';
import { blankProject } from '../project/defaults';
import { locate } from '../project/entities';
import { newSample } from '../project/samples';
import { USUAL_SHOP } from '../project/shop';
import { recordRow } from '../scene/record-rows';
import { Preflight } from './preflight';

const LINE = 'PRINTLINE CHANNEL 1 POSITION 1 1';
const CODES = [
  'unprinted-data',
  'unprinted-field',
  'line-overrun',
  'missed-change',
  'overlapping-pages',
  'text-off-sheet',
];

function withData(project, records) {
  const isMachine = records[0] instanceof Uint8Array;
  const sample = newSample('data', isMachine ? withRdws(records) : utf8(records.join('\n')));
  const settings = isMachine
    ? { carriageControl: 'machine', framing: 'rdw', encoding: 'ebcdic' }
    : { carriageControl: 'ansi' };
  return { ...project, samples: [{ ...sample, settings }] };
}

const projectOf = async (lines: string, records, form = '') =>
  withData(
    await fromPpfa(
      `FORMDEF A OFFSET 0 0 ${form};\nPAGEDEF A WIDTH 8.5 HEIGHT 11;\n${lines};`.replaceAll(
        '; ',
        ';\n',
      ),
    ),
    records,
  );

async function findingsOf(project) {
  const findings = await new Preflight(project, NO_LIBRARIES, USUAL_SHOP).finish();
  return findings.filter(({ code }) => CODES.includes(code));
}

async function rowsOf(project) {
  const records = recordsOfProject(project, new Report());
  const build = await built(project);
  const pager = new Pager(projectJob(build, records));
  return Array.from({ length: records.count }, (_, record) =>
    recordRow(records, record, pager, build),
  );
}

const machine = (code: number, text: string) => concat([[code], ebcdic(text)]);

describe.each([
  [
    'a gap between fields',
    `${LINE}; FIELD LENGTH 2; FIELD START 9 LENGTH 2`,
    ['1AB CD', '1AB  EF  GH'],
    /^record 1: .*takes columns 3 to 8\. 2 times/,
  ],
  [
    'what follows the last field',
    `${LINE}; FIELD LENGTH 2`,
    ['1AB', '1ABC'],
    /^record 2: .*takes columns 3 and on/,
  ],
  [
    'a line with only fixed text',
    `${LINE}; FIELD TEXT 'X'`,
    ['1NAME'],
    /^record 1: .*takes any of its columns/,
  ],
  [
    'a column that only another line tests',
    `${LINE}; CONDITION C START 1 LENGTH 1 WHEN EQ 'Z' NEWSIDE; PRINTLINE; FIELD START 2 LENGTH 5`,
    ['1A', ' BC'],
    /^record 2: .*takes column 1\./,
  ],
  [
    'a delimited field',
    "LAYOUT 'R' DELIMITER ','; FIELD FLDNUM 1; FIELD FLDNUM 3",
    [' R         a,b,c'],
    /^record 1: .*takes field 2\./,
  ],
  [
    'a header that is replaced',
    "LAYOUT 'H' PAGEHEADER; LAYOUT 'R'",
    [' H         one', ' H         two', ' R         x'],
    /^record 1: This header or trailer is replaced/,
  ],
  [
    'a group header with no group',
    "LAYOUT 'G' GRPHEADER; LAYOUT 'R'",
    [' R         x', ' G         last'],
    /^record 2: This header or trailer is replaced/,
  ],
  [
    'data on a record that only moves',
    LINE,
    [machine(0x09, 'A'), machine(0x8b, 'LOST'), machine(0x8b, '  ')],
    /^record 2: This record has data, but its carriage control only moves/,
  ],
  [
    'an overprinted bar code',
    `${LINE}; FIELD LENGTH 3 BARCODE TYPE 1`,
    ['1AAA', '+BBB'],
    /^record 1: The next record prints on the same line/,
  ],
])('%s', (_, lines, records, message) => {
  test('is reported until it is marked, and again once the mark is taken off', async () => {
    const project = await projectOf(lines, records);
    const findings = await findingsOf(project);
    expect(findings.map(describeFault)).toEqual([expect.stringMatching(message)]);
    const marked = produce(project, (draft) => applyFix(draft, findings[0].fix));
    expect(await findingsOf(marked)).toEqual([]);
    const [part] = (await rowsOf(marked))[findings[0].place.record - 1].unprinted;
    expect(part.isMeant).toBe(true);
    expect(await findingsOf(produce(marked, (draft) => applyFix(draft, part.fix)))).toHaveLength(1);
  });
});

test.each([
  ['a blank record', `${LINE}; FIELD TEXT 'X'`, ['1   ']],
  ['PRINTDATA NO', `${LINE} PRINTDATA NO`, ['1NAME']],
  [
    'a column that is tested',
    `${LINE}; FIELD START 2 LENGTH 5; CONDITION C START 1 LENGTH 1 WHEN EQ 'Z' NEWSIDE`,
    ['1AB'],
  ],
  [
    'a column that chose the page format',
    `PAGEFORMAT B; ${LINE}; CONDITION C START 1 LENGTH 1 WHEN EQ 'A' NULL NEXT; PAGEFORMAT C; ${LINE}; FIELD START 2 LENGTH 5`,
    ['1AB'],
  ],
  [
    'the name of a segment',
    `${LINE} SEGMENT VARIABLE START 3 LENGTH 8; FIELD LENGTH 2`,
    ['1ABS1LOGO'],
  ],
  [
    'a key that changes where a new sheet starts anyway',
    `PAGEFORMAT B; ${LINE}; CONDITION C START 3 LENGTH 1 WHEN EQ 'B' CURRENT NEXT; CONDITION K START 1 LENGTH 2 WHEN CHANGE NEWFORM; PAGEFORMAT C; ${LINE}; CONDITION K`,
    ['1R1A', '1R2B'],
  ],
])('%s is not reported', async (_, lines, records) =>
  expect(await findingsOf(await projectOf(lines, records))).toEqual([]),
);

test.each([
  [`${LINE} PRINTDATA NO; FIELD LENGTH 4`, ['1NAME'], '', /^The fields of this line never print/],
  [
    `${LINE}; PRINTLINE; PRINTLINE CHANNEL 2; FIELD LENGTH 9`,
    ['1A', '2TOTAL', '1B', ' C', ' D'],
    '',
    /^record 5: Other records skip to this line/,
  ],
  [
    `PAGEFORMAT B; ${LINE}; CONDITION C START 3 LENGTH 1 WHEN EQ 'B' NULL NEXT; CONDITION K START 1 LENGTH 2 WHEN CHANGE NEWFORM; PAGEFORMAT C; ${LINE}; CONDITION K`,
    ['1R1A', '1R2B', '1R3B'],
    '',
    /^record 2: The key has changed, but WHEN CHANGE does not act, because page format C/,
  ],
  [
    LINE,
    ['1A', '1B'],
    'N_UP 2 PLACE 1 OFFSET 0 0 PLACE 2 OFFSET 0 0',
    /^Two pages that copy group F1A places on one side overlap, by 3 by 11 in/,
  ],
  [
    'PRINTLINE POSITION 5 1',
    [' TOO WIDE FOR ITS HALF'],
    'N_UP 2',
    /^record 1: Text runs off the N_UP partition/,
  ],
])('%s with %j is reported', async (lines, records, form, message) =>
  expect((await findingsOf(await projectOf(lines, records, form))).map(describeFault)).toEqual([
    expect.stringMatching(message),
  ]),
);

test('a field that every copy suppresses is grey, and is not reported', async () => {
  const lines = `${LINE}; FIELD LENGTH 2; FIELD LENGTH 2 SUPPRESSION S`;
  const hidden = await projectOf(lines, ['1ABCD'], '; SUPPRESSION S; SUBGROUP SUPPRESSION S');
  const shownOnce = await projectOf(
    lines,
    ['1ABCD'],
    '; SUPPRESSION S; SUBGROUP SUPPRESSION S; SUBGROUP',
  );
  expect((await rowsOf(hidden))[0].unprinted).toMatchObject([
    { start: 3, length: 2, isMeant: true, why: expect.stringMatching(/suppresses/) },
  ]);
  expect((await rowsOf(shownOnce))[0].unprinted).toEqual([]);
  expect(await findingsOf(hidden)).toEqual([]);
});

test('every character of a sample prints, or is grey and reported', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(
        fc.array(fc.tuple(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 5 })), {
          maxLength: 3,
        }),
        {
          minLength: 1,
          maxLength: 3,
        },
      ),
      fc.array(fc.tuple(fc.constantFrom(...' 01+'), fc.integer({ min: 0, max: 9 })), {
        minLength: 1,
        maxLength: 5,
      }),
      async (lines, shapes) => {
        const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz'];
        const records = shapes.map(
          ([control, length]) => control + letters.splice(0, length).join(''),
        );
        const source = lines.map((fields) =>
          [LINE, ...fields.map(([start, length]) => `FIELD START ${start} LENGTH ${length}`)].join(
            '; ',
          ),
        );
        const project = await projectOf(source.join('; '), records);
        const onPages = (await printed(project))
          .flatMap(textsOf)
          .join('')
          .replace(/[^A-Za-z]/g, '');
        const grey = (await rowsOf(project))
          .flatMap(({ text, unprinted }) =>
            unprinted.map(({ start, length }) => text.substr(start - 1, length)),
          )
          .join('');
        expect([...new Set(onPages), ...grey].sort()).toEqual(
          [...records.map((record) => record.slice(1)).join('')].sort(),
        );
        expect((await findingsOf(project)).length > 0).toBe(grey !== '');
      },
    ),
    { numRuns: 30 },
  ));

/** What dragging a record's columns on to the sheet does. */
async function dragged(project, record: number, y: number) {
  const plan = planLines(recordsOfProject(project, new Report()), record);
  const { landing } = (await rowsOf(project))[record];
  return produce(project, (draft) => {
    const [definition] = draft.pageDefinitions;
    const [format] = definition.pageFormats;
    const planned = lacksLines(format, plan)
      ? addPlannedLines(definition, format, plan, { x: 240, y })
      : undefined;
    draft.editor.fillers.push(...(planned?.fillers ?? []).map(({ id }) => id));
    const line = planned?.line ?? locate(draft, landing.line).entity;
    addField(line, { kind: 'data', start: 1, length: 9 }, { x: 0, y: y - line.y });
  });
}

async function afterDragging(records: string[], ...drags: [number, number][]) {
  let project = withData(blankProject('A', { width: 2040, height: 2640 }), records);
  for (const [record, y] of drags) project = await dragged(project, record, y);
  return {
    pages: (await printed(project)).map(textsOf),
    findings: (await findingsOf(project)).map(describeFault),
  };
}

test('a field that is dragged from a record that was passed over prints, and the rest are reported', async () => {
  const { pages, findings } = await afterDragging(
    ['1ONE', ' TWO', ' THREE', ' FOUR'],
    [0, 300],
    [3, 900],
    [1, 500],
  );
  expect(pages).toEqual([['240,300 ONE', '240,500 TWO', '240,900 FOUR']]);
  expect(findings).toEqual([
    expect.stringMatching(/^record 3: .*added only to reach a later record/),
  ]);
});

test('a total that has a channel stays the total of a longer invoice', async () => {
  const records = ['1A', '2ITEM', 'CSUM1', '1B', ' ADDRESS', '2ITEM', ' ITEM', ' ITEM', 'CSUM2'];
  const { pages, findings } = await afterDragging(records, [0, 300], [2, 2000]);
  expect(pages).toEqual([
    ['240,300 A', '240,2000 SUM1'],
    ['240,300 B', '240,2000 SUM2'],
  ]);
  expect(findings).toHaveLength(3);
});

test('a record that ends a run of varying length is known to shift', () => {
  const records = recordsOfProject(
    withData(blankProject('A', { width: 2040, height: 2640 }), [
      '1A',
      ' X',
      ' SUM',
      '1B',
      ' X',
      ' X',
      ' SUM',
    ]),
    new Report(),
  );
  expect([0, 1, 2].map((record) => planLines(records, record).shifts)).toEqual([
    false,
    false,
    true,
  ]);
});
