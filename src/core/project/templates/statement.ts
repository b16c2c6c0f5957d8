import { BARCODE_TYPES } from '../../afp/bcoca/symbol';
import { PAPERS } from '../../base/lengths';
import {
  emptyProject,
  newCopyGroup,
  newFormDefinition,
  newOverlay,
  newPageDefinition,
  newPageFormat,
  newSubgroup,
} from '../defaults';
import { newId } from '../entities';
import type { DocumentDesign, DocumentPart, OverlayElement, Project, Run } from '../model';
import { address, column, recordKind, value } from './document-parts';
import {
  box,
  gothic,
  inch,
  masthead,
  money,
  PEOPLE,
  ROUNDED,
  rule,
  sample,
  sans,
  serif,
  text,
  TINT,
} from './parts';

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

function termsElements(): OverlayElement[] {
  const terms = TERMS.flatMap(([heading, words], index): Run[] => [
    { text: `${index ? '\n\n' : ''}${heading}\n`, font: sans(10, true) },
    { text: words, font: serif(10) },
  ]);
  return [
    text(1, 0.9, 'Terms of service', sans(18, true)),
    rule(1, 1.3, 6.5, 6),
    text(1, 1.6, terms, serif(10), {
      comment: 'Terms',
      width: inch(6.5),
      align: 'justify',
      lineSpacing: 48,
    }),
  ];
}

function statementDocument(): DocumentDesign {
  const account = recordKind(
    'Account',
    'heading',
    { Account: [2, 10], 'Statement date': [12, 10, 'date'], 'Due date': [22, 10, 'date'] },
    { channel: 1 },
  );
  const lines = recordKind('Address', 'lines', { Line: [2, 40] }, { fewestLines: 3, mostLines: 3 });
  const charge = recordKind(
    'Charge',
    'detail',
    {
      Date: [2, 10, 'date'],
      Reference: [12, 8],
      Description: [20, 30],
      Amount: [50, 12, 'number'],
    },
    {},
  );
  const total = recordKind(
    'Total',
    'total',
    { Label: [2, 14], Total: [16, 12, 'number'] },
    { channel: 2 },
  );
  const barcode = {
    type: BARCODE_TYPES.CODE128,
    modifier: 2,
    text: 'off',
    asterisks: false,
    suppressBlanks: true,
    height: 80,
    moduleWidth: 17,
  } as const;
  const bold = gothic('GB10');
  const parts: DocumentPart[] = [
    address(lines.ids.Line),
    value(5.42, 1.75, 'ACCOUNT', account.ids.Account, bold),
    value(5.42, 2.27, 'STATEMENT DATE', account.ids['Statement date'], bold),
    value(5.42, 2.79, 'PAYMENT DUE', account.ids['Due date'], bold),
    { ...value(5.42, 3.52, '', account.ids.Account, bold), comment: 'Account bar code', barcode },
    {
      kind: 'table',
      id: newId(),
      x: inch(0.75),
      y: inch(4.5),
      height: 1164,
      laterY: 430,
      columns: [
        column(1.1, 'Date', [charge.ids.Date]),
        column(1.1, 'Reference', [charge.ids.Reference]),
        column(3.4, 'Description', [charge.ids.Description]),
        column(1.4, 'Amount', [charge.ids.Amount], 'right'),
      ],
      headingHeight: 64,
      rowHeight: 50,
      font: gothic('GT12'),
      headingFont: sans(8, true),
      groupFont: gothic('GB12'),
      weight: 2,
      columnWeight: 1,
      rowWeight: 0,
      headingShade: { level: 13 },
      bandShade: { level: 5 },
    },
    {
      kind: 'total',
      id: newId(),
      x: inch(4.75),
      y: inch(9.55),
      width: inch(3),
      font: bold,
      follows: false,
      sources: [total.ids.Label, total.ids.Total],
      caption: '',
      weight: 4,
    },
  ];
  return {
    id: newId(),
    by: 'channel',
    code: { start: 1, length: 1 },
    kinds: [account, lines, charge, total].map(({ kind }) => kind),
    parts,
    startsNewSheet: true,
    sheets: {},
  };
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

/** The program writes each customer's records without counting pages. */
export function statement(): Project {
  const project = emptyProject('YM04');
  const document = statementDocument();
  const continued = text(0.75, 1.5, 'Charges, continued', sans(12, true));
  document.sheets[continued.id] = 'later';
  const front = [
    ...masthead(0.75, 0.6, 'Larkfield Water', '18 Reservoir Road, Elmtown ZZ 00400'),
    text(4, 0.62, 'Statement', sans(18, true), { width: inch(3.75), align: 'right' }),
    rule(0.75, 1.3, 7, 6),
    box(5.25, 1.6, 2.5, 1.75, { comment: 'Account panel', ...ROUNDED, ...TINT }),
    text(0.75, 4.2, 'Charges this period', sans(12, true)),
    continued,
    text(0.75, 10.25, 'Form YM04. Questions? Call 555-0163.', sans(7)),
  ];
  const subgroup = {
    ...newSubgroup(),
    front: { overlays: ['O1YM04F'], suppressions: [] },
    back: { overlays: ['O1YM04B'], suppressions: [] },
  };
  const sides = { duplex: 'normal', constant: 'back' } as const;
  // Column 1 has a letter for the kind of record, which the channels make needless.
  for (const { id } of document.kinds) {
    project.editor.unprinted[id] = [{ reason: 'no-field', start: 1, length: 1 }];
  }
  return {
    ...project,
    title: 'Customer statement',
    formDefinitions: [
      newFormDefinition('YM04', [{ ...newCopyGroup('FIRST'), ...sides, subgroups: [subgroup] }]),
    ],
    pageDefinitions: [newPageDefinition('YM04', [newPageFormat('FIRST', PAPERS.letter)])],
    overlays: [
      { ...newOverlay('YM04F', PAPERS.letter), elements: front },
      { ...newOverlay('YM04B', PAPERS.letter), elements: termsElements() },
    ],
    document,
    samples: [sample('accounts.txt', PEOPLE.flatMap(customerRecords), 'ansi')],
  };
}
