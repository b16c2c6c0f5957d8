import type { Point } from '../../base/geometry';
import type { Pels } from '../../base/lengths';
import type { Fonts } from '../../fonts/fonts';
import { CELL_PADDING, cellBoxes } from '../../lowering/kinds/table';
import { layOutText } from '../../lowering/text/layout';
import { newId } from '../../project/entities';
import type { ElementOf } from '../../project/model';
import { MOST_TABLE_ROWS } from '../../project/schema/overlay';
import { PLAIN_LOOK, type PastedCell, type PastedRun, type PastedTable } from './pasted';
import type { FontChooser } from './pasted-runs';

type Table = ElementOf<'table'>;

/** Above and below the text of a row together. */
const ROW_PADDING = 20;
/** In characters: a column is given no less and no more room than for these. */
const NARROWEST = 6;
const WIDEST = 40;

export const textOfCell = (cell: PastedCell | undefined): string =>
  (cell?.paragraphs ?? []).map(({ runs }) => runs.map(({ text }) => text).join('')).join('\n');

const runsIn = (cells: readonly PastedCell[]): PastedRun[] =>
  cells
    .flatMap(({ paragraphs }) => paragraphs.flatMap(({ runs }) => runs))
    .filter(({ text }) => text.trim());

/** The widths that it came with, or else by the lengths of its texts. */
function sharesOf(rows: PastedTable['rows'], count: number): number[] {
  const given = rows.find((row) => row.length === count && row.every(({ width }) => width));
  if (given) return given.map(({ width = 1 }) => width);
  return Array.from({ length: count }, (_, column) => {
    const longest = rows.reduce(
      (most, row) => Math.max(most, textOfCell(row[column]).length),
      NARROWEST,
    );
    return Math.min(WIDEST, longest);
  });
}

function alignOf(cell: PastedCell | undefined): Table['columns'][number]['align'] {
  const { align } = cell?.paragraphs[0]?.format ?? {};
  return align === 'center' || align === 'right' ? align : 'left';
}

/** A first row that is all bold gives the headings. Every other row is as high as the highest. */
export function tableOf(
  { rows: all }: PastedTable,
  area: Point & { width: Pels },
  chooser: FontChooser,
  scale: number,
  fonts: Fonts,
): Table {
  const rows = all.filter((row) => row.length);
  const [first = [], ...rest] = rows;
  const hasHeadings =
    rest.length > 0 && runsIn(first).length > 0 && runsIn(first).every(({ bold }) => bold);
  const body = hasHeadings ? rest : rows;
  const count = rows.reduce((most, row) => Math.max(most, row.length), 1);
  const shares = sharesOf(rows, count);
  const total = shares.reduce((sum, share) => sum + share, 0);
  const look = runsIn(body.flat()).find(({ bold }) => !bold) ?? runsIn(first)[0] ?? PLAIN_LOOK;
  const weight = 2;
  const table: Table = {
    kind: 'table',
    id: newId(),
    x: area.x,
    y: area.y,
    columns: shares.map((share, column) => ({
      width: Math.max(3 * CELL_PADDING, Math.floor(((area.width - weight) * share) / total)),
      heading: hasHeadings ? textOfCell(first[column]) : '',
      align: alignOf(body.at(-1)?.[column]),
    })),
    headingHeight: Number(hasHeadings),
    rows: Math.min(body.length, MOST_TABLE_ROWS),
    rowHeight: 1,
    weight,
    columnWeight: 1,
    rowWeight: 1,
    font: chooser.fontOf({ ...look, bold: true }, scale),
    cellFont: chooser.fontOf(look, scale),
    cells: body.map((row) => row.map(textOfCell)),
    headingShade: hasHeadings ? { level: 13 } : undefined,
  };
  const heightOf = (part: Table): Pels =>
    cellBoxes(part).reduce((most, { text, width }) => {
      const { height = 0 } = text ? layOutText(text, width - 4, fonts) : {};
      return Math.max(most, height + ROW_PADDING);
    }, 2 * ROW_PADDING);
  const headingHeight = hasHeadings ? heightOf({ ...table, cells: [] }) : 0;
  return { ...table, headingHeight, rowHeight: heightOf({ ...table, headingHeight: 0 }) };
}
