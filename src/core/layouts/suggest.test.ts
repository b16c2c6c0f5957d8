import { expect, test } from 'vitest';
import { built, fromPpfa, printed, textsOf, utf8 } from '../../testing/designs';
import { handMadeStatement } from '../../testing/hand-made';
import { Report } from '../base/diagnostics';
import { PAPERS } from '../base/lengths';
import { Preflight } from '../checks/preflight';
import { NO_LIBRARIES } from '../pipeline/libraries';
import { readRecords } from '../print/records/records';
import { emptyProject } from '../project/defaults';
import { allOf } from '../project/entities';
import { newSample } from '../project/samples';
import { USUAL_SHOP } from '../project/shop';
import { TEMPLATES } from '../project/templates';
import { inventSample } from './invent-sample';
import { suggestListing, withSuggestion } from './suggest';

const NAMES = ['Salt', 'Road grit, coarse', 'Paint', 'Snow fence'];
const row = (item: string, name: string, amount: string, gap: number) =>
  `${item.padEnd(8)}${name.padEnd(gap)}${amount.padStart(9)}`;
const listing = (rows: number[], gap: number) =>
  rows
    .flatMap((count, page) => [
      `1Stock report, page ${page + 1}`,
      `0${row('ITEM', 'NAME', 'AMOUNT', gap)}`,
      ...Array.from(
        { length: count },
        (_, index) =>
          ` ${row(`A${page}${1000 + index}`, NAMES[index % 4], (index * 37.25).toFixed(2), gap)}`,
      ),
      '2End of page',
    ])
    .join('\n');
const suggestionFor = (text: string) =>
  suggestListing(readRecords(utf8(text), {}, '500', new Report()), PAPERS.letter);

test('a narrow listing gets its lines, channels, font and fields', () => {
  expect(suggestionFor(listing([12, 40, 7], 24))).toEqual({
    lines: 44,
    channels: [{ channel: 2, line: 44 }],
    isLandscape: false,
    pitch: 10,
    fields: [
      { name: 'ITEM', start: 1, length: 6 },
      { name: 'NAME', start: 9, length: 17 },
      { name: 'AMOUNT', start: 35, length: 7 },
    ],
  });
});

test.each([
  [24, false, 10],
  [100, false, 15],
  [115, true, 15],
])('with a gap of %i the suggestion prints every page whole', async (gap, isLandscape, pitch) => {
  const text = listing([12, 55, 7], gap);
  const suggestion = suggestionFor(text);
  const project = withSuggestion(
    { ...emptyProject('LIST'), samples: [newSample('a', utf8(text))] },
    suggestion,
  );
  expect(suggestion).toMatchObject({ isLandscape, pitch });
  expect((await printed(project)).map((page) => textsOf(page).length)).toEqual([15, 58, 10]);
  expect(await new Preflight(project, NO_LIBRARIES, USUAL_SHOP).finish()).toEqual([]);
});

const DESIGNS = {
  ...Object.fromEntries(
    Object.entries(TEMPLATES).map(([name, { create }]) => [name, async () => create()]),
  ),
  'a statement with conditions': async () => handMadeStatement(),
  'tests of every kind': () =>
    fromPpfa(`FORMDEF A; PAGEDEF A; PAGEFORMAT ONE; PRINTLINE CHANNEL 1 POSITION 1 1;
      FIELD START 10 LENGTH 12; CONDITION KEY START 1 LENGTH 4 WHEN CHANGE;
      PRINTLINE REPEAT 3; FIELD START 5 LENGTH 7;
      CONDITION KIND START 1 LENGTH 2 WHEN EQ 'AB' AFTER LINE NEWSIDE
        WHEN LT 'MM' NULL PAGEFORMAT TWO OTHERWISE NULL NULL;
      PAGEFORMAT TWO; PRINTLINE CHANNEL 1 REPEAT 2 POSITION 1 1;
      FIELD START 20 LENGTH 9;
      CONDITION BACK START 9 LENGTH 1 WHEN EQ '!' AFTER LINE NULL FIRST;`),
  'a record format': () =>
    fromPpfa(`FORMDEF A; PAGEDEF A; LAYOUT 'HEAD' PAGEHEADER POSITION 1 ABSOLUTE 1;
      FIELD START 1 LENGTH 9; LAYOUT 'ITEM' DELIMITER ';' POSITION 1 1;
      FIELD FLDNUM 2 LENGTH 6; CONDITION END FLDNUM 1 START 1 LENGTH 1
      WHEN EQ '*' AFTER LINE NEWFORM; LAYOUT 'NOTE'; FIELD START 3 LENGTH 30;`),
};

test.each(Object.entries(DESIGNS))(
  'data invented for %s fills every field and sets off every condition',
  async (_, create) => {
    const design = await create();
    const report = new Report();
    const project = { ...design, samples: [inventSample(await built(design), report)] };
    const findings = await new Preflight(project, NO_LIBRARIES, USUAL_SHOP).finish();
    expect(report.diagnostics).toEqual([]);
    expect(
      findings.filter(({ code, severity }) => severity === 'error' || code === 'never-true'),
    ).toEqual([]);
    const lengths = (await printed(project))
      .flatMap(textsOf)
      .map((text) => text.replace(/^\S+ /, '').length);
    expect(lengths).toEqual(
      expect.arrayContaining(
        allOf(project, 'field').flatMap(({ entity }) =>
          entity.barcode ? [] : (entity.content.length ?? []),
        ),
      ),
    );
  },
);
