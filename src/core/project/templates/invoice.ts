import { PAPERS } from '../../base/lengths';
import { blankProject } from '../defaults';
import { newId } from '../entities';
import type { DocumentDesign, DocumentPart, Project } from '../model';
import { address, column, recordKind, value } from './document-parts';
import {
  box,
  inch,
  masthead,
  money,
  PEOPLE,
  ROUNDED,
  rule,
  sample,
  sans,
  text,
  TINT,
} from './parts';

const GOODS = [
  ['Trees', 'Red maple, 2 in', 'River birch, 8 ft', 'White oak, 6 ft', 'Serviceberry, 5 ft'],
  ['Shrubs', 'Winterberry, 3 gal', 'Ninebark, 2 gal', 'Red osier dogwood', 'Hazel, 1 gal'],
  ['Supplies', 'Bark mulch, cubic yard', 'Tree stake kit', 'Watering bag', 'Compost, bag'],
];
/** For each invoice, how many items each of its groups has. */
const ORDERS = [[3, 2, 4], [22, 19, 14], [2], [4, 6]];

function invoiceRecords([name = '', ...place]: readonly string[], customer: number): string[] {
  const amount = (cents: number): string => money(cents).padStart(12);
  let total = 0;
  const rows = (ORDERS[customer] ?? []).flatMap((count, group) => {
    const [heading = '', ...goods] = GOODS[group] ?? [];
    let subtotal = 0;
    const items = Array.from({ length: count }, (_, row) => {
      const quantity = 1 + (((customer + row) * 7) % 12);
      const price = 450 + (((group * 31 + row + 3) * 7919) % 9000);
      subtotal += quantity * price;
      const item = `N${41200 + group * 300 + row * 7}`;
      const what = (goods[row % goods.length] ?? '').padEnd(26);
      return `ITEM  ${item}  ${what}${String(quantity).padStart(4)}${amount(quantity * price)}`;
    });
    total += subtotal;
    return [`GROUP ${heading}`, ...items, `SUB   ${'Subtotal'.padEnd(38)}${amount(subtotal)}`];
  });
  return [
    `HEAD  INV-${20417 + customer}  2026-03-02`,
    ...[name, ...(customer === 1 ? ['Parks Department'] : []), ...place].map(
      (line) => `ADDR  ${line}`,
    ),
    `TERMS 2026-04-01  PO-${7730 + customer * 41}`,
    ...rows,
    `TOTAL ${'Amount due'.padEnd(38)}${amount(total)}`,
  ];
}

function invoiceDocument(): DocumentDesign {
  const sum = { Label: [7, 14], Amount: [45, 12, 'number'] } satisfies Parameters<
    typeof recordKind
  >[2];
  const head = recordKind(
    'Heading',
    'heading',
    { Invoice: [7, 11], Date: [18, 10, 'date'] },
    { code: 'HEAD' },
  );
  const lines = recordKind(
    'Address',
    'lines',
    { Line: [7, 40] },
    { code: 'ADDR', fewestLines: 3, mostLines: 6 },
  );
  const terms = recordKind(
    'Terms',
    'heading',
    { Due: [7, 10, 'date'], Order: [19, 12] },
    { code: 'TERMS' },
  );
  const group = recordKind('Group heading', 'group', { Group: [7, 30] }, { code: 'GROUP' });
  const item = recordKind(
    'Item',
    'detail',
    {
      Item: [7, 8],
      Description: [15, 26],
      Quantity: [41, 4, 'number'],
      Amount: [45, 12, 'number'],
    },
    { code: 'ITEM' },
  );
  for (const field of item.kind.fields) if (field.name === 'Quantity') field.decimals = undefined;
  const subtotal = recordKind('Subtotal', 'subtotal', sum, { code: 'SUB' });
  const total = recordKind('Total', 'total', sum, { code: 'TOTAL' });
  const parts: DocumentPart[] = [
    address(lines.ids.Line),
    value(5.17, 1.75, 'INVOICE', head.ids.Invoice, sans(10)),
    value(6.5, 1.75, 'DATE', head.ids.Date, sans(10)),
    value(5.17, 2.25, 'YOUR ORDER', terms.ids.Order, sans(10)),
    value(6.5, 2.25, 'PLEASE PAY BY', terms.ids.Due, sans(10, true)),
    {
      kind: 'table',
      id: newId(),
      x: inch(0.75),
      y: inch(3.6),
      height: inch(6.3),
      laterY: inch(1.75),
      columns: [
        column(1.1, 'Item', [item.ids.Item, group.ids.Group]),
        column(3.6, 'Description', [item.ids.Description, subtotal.ids.Label]),
        column(0.9, 'Quantity', [item.ids.Quantity], 'right'),
        column(1.4, 'Amount', [item.ids.Amount, subtotal.ids.Amount], 'decimal'),
      ],
      headingHeight: 60,
      rowHeight: 48,
      font: sans(9),
      headingFont: sans(8, true),
      groupFont: sans(9, true),
      weight: 0,
      columnWeight: 0,
      rowWeight: 0,
      headingShade: { level: 13 },
    },
    {
      kind: 'total',
      id: newId(),
      x: inch(4.75),
      y: inch(9.5),
      width: inch(3),
      font: sans(11, true),
      follows: true,
      sources: [total.ids.Label, total.ids.Amount],
      caption: '',
      weight: 4,
    },
    {
      kind: 'pageNumber',
      id: newId(),
      x: inch(7.3),
      y: inch(10.25),
      font: sans(8),
      caption: 'Page',
    },
  ];
  return {
    id: newId(),
    by: 'code',
    code: { start: 1, length: 6 },
    kinds: [head, lines, terms, group, item, subtotal, total].map(({ kind }) => kind),
    parts,
    startsNewSheet: true,
    sheets: {},
  };
}

/** Each record starts with a code. The table has groups and subtotals, and the total follows it. */
export function invoice(): Project {
  const project = blankProject('YM05', PAPERS.letter);
  const document = invoiceDocument();
  const continued = text(0.75, 1.5, 'Continued', sans(10, true));
  document.sheets[continued.id] = 'later';
  const elements = [
    ...masthead(0.75, 0.6, 'Larkfield Nursery', '9 Seedling Lane, Elmtown ZZ 00400'),
    text(4, 0.62, 'Invoice', sans(20, true), { width: inch(3.75), align: 'right' }),
    rule(0.75, 1.3, 7, 6),
    box(5, 1.6, 2.75, 1.15, { comment: 'Panel', ...ROUNDED, ...TINT }),
    continued,
    text(0.75, 10.25, 'Form YM05. Questions? Call 555-0177.', sans(7)),
  ];
  return {
    ...project,
    title: 'Invoice',
    overlays: project.overlays.map((overlay) => ({ ...overlay, elements })),
    document,
    samples: [sample('invoices.txt', PEOPLE.flatMap(invoiceRecords), 'none')],
  };
}
