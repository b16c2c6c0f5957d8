import { BARCODE_TYPES } from '../core/afp/bcoca/symbol';
import type { Target } from '../core/afp/linedata/conditions';
import { PAPERS } from '../core/base/lengths';
import {
  emptyProject,
  newCopyGroup,
  newFormDefinition,
  newOverlay,
  newPageDefinition,
  newPageFormat,
  newSubgroup,
} from '../core/project/defaults';
import { newId } from '../core/project/entities';
import type {
  Condition,
  ConditionTest,
  CopyGroup,
  Line,
  OverlayElement,
  PageDefinition,
  Project,
  Run,
} from '../core/project/model';
import {
  box,
  gothic,
  inch,
  linesFor,
  masthead,
  money,
  PEOPLE,
  ROUNDED,
  rule,
  sample,
  sans,
  serif,
  table,
  text,
  TINT,
} from '../core/project/templates/parts';

const FIRST_ROWS = 22;
const MORE_ROWS = 36;
const ROW = 50;
const COLUMNS: Parameters<typeof table>[2] = [
  [1.1, 'Date'],
  [1.1, 'Reference'],
  [3.4, 'Description'],
  [1.4, 'Amount', 'right'],
];
const CHARGES = [
  'Water, metered use',
  'Sewer service',
  'Storm water fee',
  'Bulk water at hydrant',
  'Meter test',
  'Fire line standby',
];
const TERMS = [
  [
    'Paying your bill',
    'Payment is due twenty-one days after the statement date. You may pay by mail, or in ' +
      'person at 18 Reservoir Road on any weekday. ' +
      'Please write your account number on your check.',
  ],
  [
    'Late payment',
    'A charge of one percent a month is added to any balance that is unpaid after its due ' +
      'date. If you cannot pay in full, ' +
      'call us before that date and we will agree on a plan with you.',
  ],
  [
    'Questions about a charge',
    'Write to us within sixty days of the statement on which the charge first appeared. ' +
      'You need not pay the amount in question while we look into it, ' +
      'but the rest of the bill remains due.',
  ],
  [
    'Moving',
    'Tell us at least five working days before you move, ' +
      'so that we can read the meter and close the account.',
  ],
] as const;

function pageFoot(): OverlayElement[] {
  return [
    box(4.75, 9.55, 3, 0.5, { comment: 'Total panel', ...ROUNDED, weight: 4 }),
    text(0.75, 10.25, 'Form YM04. Questions? Call 555-0163.', sans(7)),
  ];
}

function overlayElements(): Record<string, OverlayElement[]> {
  const head = (title: string): OverlayElement[] => [
    ...masthead(0.75, 0.6, 'Larkfield Water', '18 Reservoir Road, Elmtown ZZ 00400'),
    text(4, 0.62, title, sans(18, true), { width: inch(3.75), align: 'right' }),
    rule(0.75, 1.3, 7, 6),
  ];
  const terms = TERMS.flatMap(([heading, words], index): Run[] => [
    { text: `${index ? '\n\n' : ''}${heading}\n`, font: sans(10, true) },
    { text: words, font: serif(10) },
  ]);
  return {
    YM04F: [
      ...head('Statement'),
      box(5.25, 1.6, 2.5, 1.75, { comment: 'Account panel', ...ROUNDED, ...TINT }),
      ...['ACCOUNT', 'STATEMENT DATE', 'PAYMENT DUE'].map((label, index) =>
        text(5.42, 1.75 + index * 0.52, label, sans(7, true)),
      ),
      table(0.75, 4.5, COLUMNS, FIRST_ROWS, ROW, { bandShade: { level: 5 } }),
      text(0.75, 4.2, 'Charges this period', sans(12, true)),
      ...pageFoot(),
    ],
    YM04C: [
      ...head('Statement, continued'),
      table(0.75, 1.6, COLUMNS, MORE_ROWS, ROW, { bandShade: { level: 5 } }),
      ...pageFoot(),
    ],
    YM04B: [
      text(1, 0.9, 'Terms of service', sans(18, true)),
      rule(1, 1.3, 6.5, 6),
      text(1, 1.6, terms, serif(10), {
        comment: 'Terms',
        width: inch(6.5),
        align: 'justify',
        lineSpacing: 48,
      }),
    ],
  };
}

const named = (name: string): Target => ({ action: 'named', name });
const condition = (
  name: string,
  comment: string,
  start: number,
  length: number,
  test: ConditionTest,
): Condition => ({
  id: newId(),
  comment,
  name,
  start,
  length,
  spaceThenPrint: true,
  tests: [test],
});

function pageDefinition(): PageDefinition {
  const definition = newPageDefinition('YM04', []);
  const { line, field } = linesFor(definition);
  const charges = (name: string, top: number, row: number, more: Partial<Line>): Line =>
    line(name, 0.8, top + (99 + row * ROW) / 240, gothic('GT12'), {
      spacing: ROW,
      fields: [
        field('Date', 2, 10, 0, 0),
        field('Reference', 12, 8, 1.1, 0),
        field('Description', 20, 30, 2.2, 0),
        field('Amount', 50, 12, 5.9, 0),
      ],
      ...more,
    });
  const total = (): Line =>
    line('Total', 4.92, 9.86, gothic('GB10'), {
      channel: 2,
      fields: [field('Label', 2, 14, 0, 0), field('Total', 16, 12, 1.48, 0)],
    });
  const whenFull = (name: string, copyGroup: Target, pageFormat: Target): Condition =>
    condition(name, 'A charge on the last row sends the rest to a continuation page', 1, 1, {
      comparison: 'eq',
      value: { text: 'C' },
      timing: 'afterLine',
      copyGroup,
      pageFormat,
    });
  const newCustomer = (): Condition =>
    condition('NEWCUST', 'Each customer starts a new sheet', 1, 1, {
      comparison: 'eq',
      value: { text: 'A' },
      timing: 'beforeSubpage',
      copyGroup: named('FIRST'),
      pageFormat: named('FIRST'),
    });
  const barcode = {
    style: {
      type: BARCODE_TYPES.CODE128,
      modifier: 2,
      text: 'off',
      asterisks: false,
      suppressBlanks: true,
      height: 80,
      moduleWidth: 17,
    },
  } as const;
  const account = [
    field('Account', 2, 10, 0, 0),
    field('Statement date', 12, 10, 0, 0.52),
    field('Due date', 22, 10, 0, 1.04),
    field('Account bar code', 2, 10, 0, 1.45, undefined, { barcode }),
  ];
  const first = [
    line('Account', 5.42, 2.07, gothic('GB10'), {
      channel: 1,
      fields: account,
      conditions: [newCustomer()],
    }),
    line('Address', 1.05, 2.35, sans(10), {
      repeat: 3,
      spacing: 42,
      fields: [field('Address line', 2, 40, 0, 0)],
    }),
    charges('Charges', 4.5, 0, { repeat: FIRST_ROWS - 1 }),
    charges('Last charge', 4.5, FIRST_ROWS - 1, {
      conditions: [whenFull('FULL', named('MORE'), named('MORE'))],
    }),
    total(),
  ];
  const more = [
    charges('Charges', 1.6, 0, { channel: 1, repeat: MORE_ROWS - 1, conditions: [newCustomer()] }),
    charges('Last charge', 1.6, MORE_ROWS - 1, {
      conditions: [whenFull('FULLMORE', { action: 'none' }, { action: 'current' })],
    }),
    total(),
  ];
  definition.pageFormats = [
    { ...newPageFormat('FIRST', PAPERS.letter), lines: first },
    { ...newPageFormat('MORE', PAPERS.letter), lines: more },
  ];
  return definition;
}

function copyGroup(
  name: string,
  front: string,
  back: string,
  constant: CopyGroup['constant'],
): CopyGroup {
  const subgroup = {
    ...newSubgroup(),
    front: { overlays: [front], suppressions: [] },
    back: { overlays: [back], suppressions: [] },
  };
  return { ...newCopyGroup(name), duplex: 'normal', constant, subgroups: [subgroup] };
}

function customerRecords(person: readonly string[], customer: number): string[] {
  let total = 0;
  const charges = Array.from({ length: [6, 62, 9, 14][customer] ?? 1 }, (_, row) => {
    const cents = (((customer * 53 + row + 3) * 7919) % 14000) + 450;
    total += cents;
    const date = `2026-03-${String(1 + Math.floor(row * 0.48)).padStart(2, '0')}`;
    const reference = String(70310 + customer * 400 + row * 7).padEnd(7);
    const charge = (CHARGES[(row + customer) % CHARGES.length] ?? '').padEnd(30);
    return ` C${date}W${reference}${charge}${money(cents).padStart(12)}`;
  });
  return [
    `1A${5104420017 + customer * 30211}2026-04-012026-04-22`,
    ...person.map((part) => ` N${part}`),
    ...charges,
    `2T${'AMOUNT DUE'.padEnd(14)}${money(total).padStart(12)}`,
  ];
}

/** A statement as an expert would make it, of print lines and conditions alone. */
export function handMadeStatement(): Project {
  const project = emptyProject('YM04');
  const definition = pageDefinition();
  // Column 1 has the kind of record, which only some lines test.
  for (const { id } of definition.pageFormats.flatMap(({ lines }) => lines)) {
    project.editor.unprinted[id] = [{ reason: 'no-field', start: 1, length: 1 }];
  }
  project.editor.address = definition.pageFormats[0]?.lines[1]?.fields.map(({ id }) => id) ?? [];
  return {
    ...project,
    title: 'Customer statement',
    formDefinitions: [
      newFormDefinition('YM04', [
        copyGroup('FIRST', 'O1YM04F', 'O1YM04B', 'back'),
        copyGroup('MORE', 'O1YM04C', 'O1YM04C', 'no'),
      ]),
    ],
    pageDefinitions: [definition],
    overlays: Object.entries(overlayElements()).map(([name, elements]) => ({
      ...newOverlay(name, PAPERS.letter),
      elements,
    })),
    samples: [sample('accounts.txt', PEOPLE.flatMap(customerRecords), 'ansi')],
  };
}
