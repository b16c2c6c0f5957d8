import { PAPERS } from '../../base/lengths';
import { blankProject } from '../defaults';
import type { Project } from '../model';
import { gothic, inch, linesFor, masthead, money, rule, sample, sans, table, text } from './parts';

const ROWS = 30;
const DEPOTS = ['ELMTOWN CENTRAL DEPOT', 'FIRVILLE HIGHWAY YARD', 'OAKMERE PARKS STORE'];
// prettier-ignore
const ITEMS = [
  'Road salt, 50 lb bag', 'Traffic cone, 28 in', 'Reflective vest, large',
  'Sign post, 10 ft steel', 'Line paint, white, 5 gal', 'Culvert pipe, 12 in',
  'Work gloves, lined', 'Snow fence, 50 ft roll', 'Cold patch asphalt', 'Barricade lamp, amber',
  'Hydraulic oil, 5 gal',
];

function depotRecords(depot: string, page: number): string[] {
  let total = 0;
  const lines = Array.from({ length: ROWS - 2 - page * 4 }, (_, row) => {
    const seed = (page * 31 + row) * 7919;
    const onHand = (seed % 480) + 12;
    const price = (seed % 9000) + 395;
    total += onHand * price;
    const place = `${'ABCD'.charAt(row % 4)}-${String((seed % 40) + 1).padStart(2, '0')}`;
    const columns = [
      String(410200 + page * 900 + row * 17).padEnd(12),
      (ITEMS[(row + page * 3) % ITEMS.length] ?? '').padEnd(36),
      place.padEnd(11),
      String(onHand).padStart(11),
      String(seed % 3 ? 0 : 60).padStart(12),
      money(price).padStart(15),
      money(onHand * price).padStart(21),
    ];
    return ` ${columns.join('')}`;
  });
  return [
    `1${depot.padEnd(30)}2026-03-31${String(page + 1).padStart(4)}`,
    ...lines,
    `0${'DEPOT TOTAL'.padStart(23).padEnd(97)}${money(total).padStart(21)}`,
  ];
}

/** Application formatted: the program pads and spaces every line. */
export function report(): Project {
  const project = blankProject('YM02', PAPERS.letter, true);
  const overlay = project.overlays[0];
  const definition = project.pageDefinitions[0];
  const format = definition?.pageFormats[0];
  if (!overlay || !format) return project;
  const { line, field } = linesFor(definition);
  const columns: Parameters<typeof table>[2] = [
    [1, 'Stock no.'],
    [3, 'Description'],
    [1, 'Bin'],
    [1, 'On hand', 'right'],
    [1, 'On order', 'right'],
    [1.25, 'Unit cost', 'right'],
    [1.75, 'Value', 'right'],
  ];
  overlay.elements = [
    ...masthead(0.5, 0.45, 'Larkfield County', 'Department of Public Works'),
    text(6, 0.47, 'Quarterly Stock Report', sans(18, true), { width: inch(4.5), align: 'right' }),
    rule(0.5, 1.1, 10, 6),
    text(0.5, 1.22, 'DEPOT', sans(7, true)),
    text(7.75, 1.22, 'PERIOD ENDING', sans(7, true)),
    text(10.1, 1.22, 'PAGE', sans(7, true)),
    table(0.5, 1.7, columns, ROWS, 46, { comment: 'Stock table', bandShade: { level: 5 } }),
    text(
      0.5,
      7.85,
      'Form YM02. Values are at last purchase cost. ' +
        'Report differences to the depot storekeeper within ten working days.',
      sans(7),
    ),
  ];
  format.lines = [
    line('Page heading', 0.5, 1.54, gothic('GB10'), {
      channel: 1,
      fields: [
        field('Depot', 1, 30, 0, 0),
        field('Period', 31, 10, 7.25, 0),
        field('Page number', 41, 4, 9.6, 0),
      ],
    }),
    line('Stock lines', 0.575, 2.105, gothic('GT12'), { repeat: ROWS, spacing: 46 }),
  ];
  return {
    ...project,
    title: 'Quarterly stock report',
    samples: [sample('stock.txt', DEPOTS.flatMap(depotRecords), 'ansi')],
  };
}
