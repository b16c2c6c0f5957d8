import { expect, test } from 'vitest';
import { utf8 } from '../../../testing/designs';
import { planOf } from '../../../testing/documents';
import { Report } from '../../base/diagnostics';
import { TEMPLATES } from '../../project/templates';
import { readLayouts } from '../read-layouts';

/** Each kind as "name (role, code or channel): field@columns ...". */
function found(records: string[], layouts = [], hints = {}) {
  const plan = planOf(records.join('\n'), layouts, hints);
  const kinds = plan?.kinds.map(({ name, role, code, channel, fields }) => {
    const listed = fields.map((own) => `${own.name}@${own.number ?? `${own.start}+${own.length}`}`);
    return `${name} (${[role, code ?? channel].filter(Boolean).join(' ')}): ${listed.join(', ')}`;
  });
  return plan && [plan.by, ...kinds];
}
const twice = (make: (number: number) => string[]) => [1, 2, 3].flatMap(make);
const times = (count: number, record: string) => Array<string>(count).fill(record);

test('a one-letter code that runs straight into the data', () =>
  expect(
    found(
      twice((number) => [
        ` H771000${number}2026-08-20    7,414.19`,
        ` A${['Robin', 'Rene', 'Sam'][number - 1]} Example`,
        ' A1 Orchard Drive',
        ' AElmtown ZZ 00202',
        ...times(number + 1, ' D2026-10-20Meter test            60.46'),
        ' TCLOSING BALANCE      1,084.85',
      ]),
    ),
  ).toEqual([
    'code',
    'Heading (heading H): Reference@2+7, Date@9+10, Amount@19+12',
    'Address (lines A): Line@2+40',
    'Detail (detail D): Date@2+10, Description@12+16, Amount@28+11',
    'Total (total T): Label@2+18, Amount@20+11',
  ]));

test('record ids with delimiters, groups and subtotals', () =>
  expect(
    found(
      twice((number) => [
        `HOLDER    77100${number};Kim Testwell;Elmtown ZZ 00438`,
        ...twice(() => [
          'SITE      78 Harbor Street',
          ...times(2, 'FEE       Test;5.00'),
          'SUM       10.00',
        ]),
        'TOTAL     For the year;30.00',
      ]),
    ),
  ).toEqual([
    'code',
    'Holder (heading HOLDER): Reference@1, Name@2, Town@3',
    'Site (group SITE): Street@1',
    'Detail (detail FEE): Description@1, Amount@2',
    'Subtotal (subtotal SUM): Amount@1',
    'Total (total TOTAL): Label@1, Amount@2',
  ]));

test('channels, with spacing between the headings', () => {
  const records = twice((number) => [
    `1INV771000${number}  2026-11-12`,
    '0Robin Example',
    ' 642 Birch Way',
    ' Oakhaven ZZ 00854',
    '2 64  Inspection        4,264.86',
    ...times(number, '   4  Sewer service       117.99'),
    'CTOTAL DUE              4,688.32',
  ]);
  expect(found(records)).toEqual([
    'channel',
    'Heading (heading 1): Reference@1+12, Date@13+10',
    'Address (lines): Line@1+40',
    'Detail (detail 2): Quantity@1+3, Description@6+16, Amount@22+10',
    'Total (total 12): Label@1+19, Amount@20+12',
  ]);
  expect(planOf(records.join('\n')).kinds.map(({ mostLines }) => mostLines)).toEqual([2, 6, 1, 1]);
});

test('as many records to each document, and no carriage control', () =>
  expect(
    found(
      twice((number) => [
        `P-100${number}   2026-01-0${number}`,
        'Kim Testwell',
        'Mill Lane',
        'Elmtown ZZ 00412',
      ]),
    ),
  ).toEqual([
    'place',
    'Heading (heading): Reference@1+9, Date@10+10',
    'Address (lines): Line@1+40',
  ]));

test('a house number is not parted from its street, however alike the sample has them', () =>
  expect(
    found(
      twice((number) => [
        `N771000${number} Kim Testwell     87${number} Alder Court     2026-01-18`,
      ]),
    ),
  ).toEqual(['single', 'Heading (heading): Reference@1+9, Name@10+17, Street@27+20, Date@47+10']));

test('a header of the whole file does not make it one document', () =>
  expect(
    found([
      'BATCH 2026-01-01',
      ...twice(() => ['HEAD  7710001', ...times(2, 'ITEM  Salt    1.00'), 'TOTAL 2.00']),
    ])?.map((kind) => kind.split(':')[0]),
  ).toEqual([
    'code',
    'Head (heading HEAD)',
    'Item (detail ITEM)',
    'Total (total TOTAL)',
    'Batch (heading BATCH)',
  ]));

test.each([
  ['page numbers', twice((page) => [`1STOCK      PAGE ${page}`, ' Salt    1.00', ' Grit    2.00'])],
  ['column headings', twice(() => ['1ITEM   PLACE   PRICE', ' Salt   Yard     1.00'])],
  ['form feeds', twice(() => ['\fStock', 'Salt    1.00'])],
  ['the report template', TEMPLATES.report.create().samples[0].content],
  [
    'a return to an earlier channel',
    twice(() => ['1Kim', '2Salt  1.00', ' Sand  1.00', '3Sum  2.00', '2Grit  2.00']),
  ],
  ['no order at all', ['Dear reader,', 'nothing comes round here.', 'Goodbye']],
])('data with %s has no documents', (_, records) => expect(found(records)).toBeUndefined());

test('the user can say where the code is', () => {
  const records = ['x7 a', 'y7 1.00', 'y7 2.00', 'x8 b', 'y8 3.00'];
  expect(found(records)).toBeUndefined();
  expect(
    found(records, [], { by: 'code', code: { start: 1, length: 1 } })?.map(
      (kind) => kind.split(':')[0],
    ),
  ).toEqual(['code', 'Heading (heading x)', 'Detail (detail y)']);
});

test('each kind takes its fields from the part of a copybook that fits it', () => {
  const copybook = [
    '01 BILL-RECORD.',
    '   05 KIND PIC X.',
    '   05 HEAD-PART.',
    '      10 ACCOUNT-NO PIC 9(7).',
    '      10 BRANCH PIC 9(2).',
    '      10 CUST-NAME PIC X(21).',
    '   05 ITEM-PART REDEFINES HEAD-PART.',
    '      10 GOODS PIC X(20).',
    '      10 PRICE PIC ZZZ,ZZ9.99.',
  ].map((line) => `       ${line}`);
  const layouts = readLayouts(
    { name: 'a.cpy', bytes: utf8(copybook.join('\n')) },
    '500',
    new Report(),
  );
  const records = twice((number) => [
    `H771000${number}42Kim Testwell`,
    ...times(number + 1, 'DInspection visit      1,264.86'),
  ]);
  expect(
    found(
      records,
      layouts.map((layout) => ({ ...layout, controlBytes: 0 })),
    ),
  ).toEqual([
    'code',
    'Heading (heading H): Account no@2+7, Branch@9+2, Cust name@11+21',
    'Detail (detail D): Goods@2+20, Price@22+10',
  ]);
});
