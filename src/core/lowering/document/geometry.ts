import type { FontReference } from '../../afp/modca/font-map';
import type { Rect } from '../../base/geometry';
import { PELS_PER_INCH, type Pels } from '../../base/lengths';
import { fontTraits } from '../../fonts/catalogue';
import { partOf, sourcesOf, type Source } from '../../project/document';
import type { DocumentDesign, PartOf, RecordKind } from '../../project/model';
import { MOST_TABLE_ROWS } from '../../project/schema/overlay';
import { atLeastOne } from '../kinds/kind';

// Where the parts of a document lie. Lowering and the canvas both measure here, by what a font's
// name says of its size, so that a place does not shift when the font's own file is added.

/** From a column's or a total's edge to its text. */
export const PADDING = 14;
export const USUAL_ROW_HEIGHT = 44;
/** Between a fixed total's frame and its lines. */
const FRAME_ROOM = 14;
const CAPTION_GAP = 8;
const USUAL_BARCODE_HEIGHT = 120;
/** In ems. Generous for small letters, so that capitals fit too. */
const MEAN_ADVANCE = 0.6;
const CAPITAL_HEIGHT = 0.7;
const LINE_HEIGHT = 1.15;

/** How wide so many characters are, at most or very nearly. */
export function roomFor(characters: number, font: FontReference): Pels {
  const { pitch } = fontTraits(font);
  return Math.ceil(characters * (pitch ? PELS_PER_INCH / pitch : MEAN_ADVANCE * emOf(font)));
}

function emOf(font: FontReference): Pels {
  const { points, pitch = 10 } = fontTraits(font);
  // A typewriter face of 10 pitch measures 12 points.
  return ((points ?? 120 / pitch) * PELS_PER_INCH) / 72;
}

export const lineHeightOf = (font: FontReference): Pels => Math.round(LINE_HEIGHT * emOf(font));

/** From the top of a band to the baseline of text in its middle. */
export const baselineIn = (height: Pels, font: FontReference): Pels =>
  Math.round((height + CAPITAL_HEIGHT * emOf(font)) / 2);

/** How far a value stands below the top of its caption. */
export const captionHeightOf = ({ caption, captionFont }: PartOf<'value'>): Pels =>
  caption ? lineHeightOf(captionFont) + CAPTION_GAP : 0;

export function valueRect(value: PartOf<'value'>): Rect {
  const { x, y, width, font, barcode } = value;
  const height = barcode ? (barcode.height ?? USUAL_BARCODE_HEIGHT) : lineHeightOf(font);
  return { x, y, width, height: captionHeightOf(value) + height };
}

/** Each source of an address with its first line, counted from 0, and how many lines there are. */
export function addressLines(
  document: DocumentDesign,
  address: PartOf<'address'>,
): { lines: (Source & { line: number })[]; count: number } {
  let count = 0;
  const lines = sourcesOf(document, address.sources).map((source) => {
    const line = count;
    count += source.kind.role === 'lines' ? source.kind.mostLines : 1;
    return { ...source, line };
  });
  return { lines, count };
}

export function addressRect(document: DocumentDesign, address: PartOf<'address'>): Rect {
  const { x, y, width, spacing, font } = address;
  const count = Math.max(1, addressLines(document, address).count);
  return { x, y, width, height: (count - 1) * spacing + lineHeightOf(font) };
}

export type Sheet = 'first' | 'later';
type Table = PartOf<'table'>;

export const widthOfColumns = (columns: Table['columns']): Pels =>
  columns.reduce((sum, { width }) => sum + width, 0);

export const tableTop = ({ y, laterY }: Table, sheet: Sheet): Pels =>
  sheet === 'later' ? (laterY ?? y) : y;

/** How many rows a sheet has room for. */
export function rowCountOf(table: Table, sheet: Sheet): number {
  const room = table.y + table.height - tableTop(table, sheet) - table.headingHeight;
  return atLeastOne(Math.floor(room / table.rowHeight), MOST_TABLE_ROWS);
}

export function tableRect(table: Table, sheet: Sheet): Rect {
  return {
    x: table.x,
    y: tableTop(table, sheet),
    width: widthOfColumns(table.columns),
    height: table.headingHeight + rowCountOf(table, sheet) * table.rowHeight,
  };
}

/** The cell that holds a column's heading. */
export function headingRect(table: Table, index: number, sheet: Sheet): Rect {
  return {
    x: table.x + widthOfColumns(table.columns.slice(0, index)),
    y: tableTop(table, sheet),
    width: table.columns[index]?.width ?? 0,
    height: table.headingHeight,
  };
}

/** Of a row, counted from 0. */
export function rowBaseline(table: Table, sheet: Sheet, row: number): Pels {
  const { headingHeight, rowHeight, font } = table;
  return tableTop(table, sheet) + headingHeight + row * rowHeight + baselineIn(rowHeight, font);
}

export const totalKindsOf = ({ kinds }: DocumentDesign): RecordKind[] =>
  kinds.filter(({ role }) => role === 'total');

const lineCountOf = (kinds: readonly RecordKind[]): number =>
  kinds.reduce((sum, { mostLines }) => sum + mostLines, 0);

export interface TotalLayout {
  rect: Rect;
  /** Of its first line. */
  baseline: Pels;
  spacing: Pels;
  /** How far below the rows' own baselines its text stands, to clear the rule above it. */
  drop: Pels;
  /** There are rows for it to follow. */
  follows: boolean;
}

/** A total that follows the rows is laid out as if its y were right. */
export function totalLayout(document: DocumentDesign, total: PartOf<'total'>): TotalLayout {
  const { x, y, width, font } = total;
  const table = partOf(document, 'table');
  const followed = total.follows ? table : undefined;
  const spacing = followed?.rowHeight ?? Math.max(USUAL_ROW_HEIGHT, lineHeightOf(font));
  const room = followed ? 0 : FRAME_ROOM;
  const height = Math.max(1, lineCountOf(totalKindsOf(document))) * spacing + 2 * room;
  const baseline = y + room + baselineIn(spacing, followed?.font ?? font);
  const drop = followed ? y + total.weight + baselineIn(spacing, font) - baseline : 0;
  const rect = { x, y, width, height: height + Math.max(0, drop) };
  return { rect, baseline, spacing, drop, follows: followed !== undefined };
}

/** How many rows each sheet keeps free for a total that follows the last one. */
export function rowsKeptForTotal(document: DocumentDesign): number {
  return partOf(document, 'total')?.follows ? lineCountOf(totalKindsOf(document)) : 0;
}

export function pageNumberRect({ x, y, font, caption }: PartOf<'pageNumber'>): Rect {
  const width = roomFor(caption.length + 3, font);
  return { x, y, width, height: lineHeightOf(font) };
}
