import type { FontReference } from '../../afp/modca/font-map';
import type { Point } from '../../base/geometry';
import type { Size } from '../../base/lengths';
import { coreFont } from '../../fonts/catalogue';
import { withLook } from '../../fonts/looks';
import type { ElementOf, OverlayElement } from '../../project/model';
import { MOST_TABLE_ROWS } from '../../project/schema/overlay';
import { atLeastOne, outsideOf, sketchedArea, type Kind } from './kind';
import { plainRule } from './rule';
import { plainBox } from './shapes';

type Table = ElementOf<'table'>;

/** From a column's rules to its text, in pels. */
export const CELL_PADDING = 8;

function widthOf(columns: Table['columns']): number {
  return columns.reduce((total, { width }) => total + width, 0);
}

function sizeOf({ columns, headingHeight, rows, rowHeight }: Table): Size {
  return { width: widthOf(columns), height: headingHeight + rows * rowHeight };
}

const leftOf = ({ x, columns }: Table, column: number): number =>
  x + widthOf(columns.slice(0, column));

function rowTops({ y, headingHeight, rows, rowHeight }: Table): number[] {
  return Array.from({ length: rows }, (_, row) => y + headingHeight + row * rowHeight);
}

function shadesOf(element: Table): OverlayElement[] {
  const { id, x, y, headingHeight, rowHeight, headingShade, bandShade } = element;
  const width = widthOf(element.columns) + element.weight;
  const shades: OverlayElement[] = [];
  if (headingShade && headingHeight) {
    shades.push(plainBox(id, { x, y, width, height: headingHeight }, 0, headingShade));
  }
  if (!bandShade) return shades;
  const bandTops = rowTops(element).filter((_, row) => row % 2 === 1);
  for (const top of bandTops) {
    shades.push(plainBox(id, { x, y: top, width, height: rowHeight }, 0, bandShade));
  }
  return shades;
}

function rulesOf(element: Table): OverlayElement[] {
  const { id, x, y, columns, weight, rowWeight, columnWeight } = element;
  const outside = outsideOf(element, sizeOf(element), weight);
  const across = rowTops(element).map((top, row) => {
    // The rule under the headings is as heavy as the border, if there is one.
    const ownWeight = row === 0 && weight > 0 ? weight : rowWeight;
    return plainRule(id, { x, y: top }, 'across', outside.width, ownWeight);
  });
  const down = columns.map((_, column) =>
    plainRule(id, { x: leftOf(element, column), y }, 'down', outside.height, columnWeight),
  );
  // The border is the first rule each way, unless there are headings between it and the first row.
  return [...across.slice(element.headingHeight ? 0 : 1), ...down.slice(1)];
}

/** Row -1 has the headings. */
export interface CellPlace {
  row: number;
  column: number;
}

export function cellText({ columns, cells }: Table, { row, column }: CellPlace): string {
  return (row < 0 ? columns[column]?.heading : cells?.[row]?.[column]) ?? '';
}

export const cellFontOf = ({ cellFont, font }: Table): FontReference =>
  cellFont ?? withLook(font, { bold: false });

/** A cell as a box with no border, and its text inside. */
export function cellBox(element: Table, place: CellPlace): ElementOf<'box'> {
  const { id, y, columns, headingHeight, rowHeight, weight } = element;
  const { width = 0, align = 'left' } = columns[place.column] ?? {};
  const isHeading = place.row < 0;
  const cell = {
    x: leftOf(element, place.column) + CELL_PADDING,
    y: y + weight + (isHeading ? 0 : headingHeight + place.row * rowHeight),
    width: width - 2 * CELL_PADDING,
    height: (isHeading ? headingHeight : rowHeight) - weight,
  };
  const font = isHeading ? element.font : cellFontOf(element);
  const runs = [{ text: cellText(element, place), font }];
  return { ...plainBox(id, cell, 0), text: { runs, align, vertical: 'center', turn: 0 } };
}

/** The cell that a point of the overlay is in, or the nearest. */
export function cellAt(element: Table, { x, y }: Point): CellPlace {
  const { columns, headingHeight, rowHeight, rows } = element;
  const row = Math.floor((y - element.y - headingHeight) / (rowHeight || 1));
  const column = columns.findLastIndex((_, index) => index === 0 || leftOf(element, index) <= x);
  return { row: Math.min(rows - 1, Math.max(headingHeight ? -1 : 0, row)), column };
}

/** Those that have any text. */
export function cellBoxes(element: Table): ElementOf<'box'>[] {
  const count = Math.min(element.rows, element.cells?.length ?? 0);
  const rows = [...(element.headingHeight ? [-1] : []), ...Array<number>(count).keys()];
  return rows
    .flatMap((row) => element.columns.map((_, column) => ({ row, column })))
    .filter((place) => cellText(element, place))
    .map((place) => cellBox(element, place));
}

export const table: Kind<Table> = {
  parts(element) {
    const { id, x, y, weight } = element;
    const border = plainBox(id, { x, y, ...sizeOf(element) }, weight);
    return [...shadesOf(element), border, ...rulesOf(element), ...cellBoxes(element)];
  },
  create(sketch) {
    const { x, y, width, height } = sketchedArea(sketch, { width: 1440, height: 460 });
    const columns = [1, 2, 3].map((number) => ({
      width: atLeastOne(width / 3),
      heading: `Column ${number}`,
      align: 'left' as const,
    }));
    const headingHeight = 60;
    const rowHeight = 80;
    const rows = atLeastOne((height - headingHeight) / rowHeight, MOST_TABLE_ROWS);
    const weights = { weight: 2, columnWeight: 1, rowWeight: 1 };
    const heading = {
      headingHeight,
      font: coreFont('Helvetica', 8, true),
      headingShade: { level: 13 },
    };
    return { x, y, columns, rows, rowHeight, ...weights, ...heading };
  },
  bounds: (element) => outsideOf(element, sizeOf(element), element.weight),
  resize(element, { x, y, width, height }) {
    const { weight, headingHeight, rowHeight } = element;
    const scale = (width - weight) / (widthOf(element.columns) || 1);
    const columns = element.columns.map((column) => ({
      ...column,
      width: atLeastOne(column.width * scale),
    }));
    const rows = atLeastOne((height - weight - headingHeight) / (rowHeight || 1), MOST_TABLE_ROWS);
    return { x, y, columns, rows };
  },
};
