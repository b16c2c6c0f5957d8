import { overlayMember } from '../../afp/member-names';
import {
  add,
  applyFrame,
  cornerFrame,
  invertFrame,
  ORIGIN,
  turnSize,
  type Rect,
} from '../../base/geometry';
import type { Fonts } from '../../fonts/fonts';
import { newOverlay } from '../../project/defaults';
import { partOf } from '../../project/document';
import { derivedId } from '../../project/entities';
import type {
  DocumentDesign,
  ElementOf,
  Include,
  Overlay,
  OverlayElement,
  PartOf,
} from '../../project/model';
import { kindOf } from '../kinds';
import { plainRule } from '../kinds/rule';
import { plainBox } from '../kinds/shapes';
import {
  baselineIn,
  headingRect,
  lineHeightOf,
  PADDING,
  rowCountOf,
  tableTop,
  totalLayout,
  type Sheet,
} from './geometry';

// The fixed parts of a document. The user draws on one overlay, and it is lowered to one for the
// first sheet and one for later sheets, so what both have is edited once.

/** One line of words, in the middle of the height of a rectangle. */
export function labelIn(
  id: string,
  rect: Rect,
  { text, font }: ElementOf<'text'>['runs'][number],
  align: 'left' | 'right',
): ElementOf<'box'> {
  const runs = [{ text, font }];
  return { ...plainBox(id, rect, 0), text: { runs, align, vertical: 'center', turn: 0 } };
}

export function captionOf(value: PartOf<'value'>): ElementOf<'box'> {
  const { id, x, y, width, caption, captionFont: font, align } = value;
  const rect = { x, y, width, height: lineHeightOf(font) };
  return labelIn(derivedId(id, 'caption'), rect, { text: caption, font }, align);
}

/** Measured from the total's own corner. */
export function totalCaptionOf(document: DocumentDesign, total: PartOf<'total'>): ElementOf<'box'> {
  const { rect, spacing, baseline, drop } = totalLayout(document, total);
  const y = baseline + drop - total.y - baselineIn(spacing, total.font);
  const line = { x: PADDING, y, width: Math.max(1, rect.width - 2 * PADDING), height: spacing };
  const run = { text: total.caption, font: total.font };
  return labelIn(derivedId(total.id, 'caption'), line, run, 'left');
}

export function headingOf(table: PartOf<'table'>, index: number, sheet: Sheet): ElementOf<'box'> {
  const { id = '', heading: text = '', align } = table.columns[index] ?? {};
  const cell = headingRect(table, index, sheet);
  const rect = { ...cell, x: cell.x + PADDING, width: Math.max(1, cell.width - 2 * PADDING) };
  const run = { text, font: table.headingFont };
  return labelIn(derivedId(id, sheet), rect, run, align === 'left' ? 'left' : 'right');
}

function tableOn(table: PartOf<'table'>, sheet: Sheet): OverlayElement[] {
  const headings = table.columns.flatMap(({ heading }, index) =>
    heading && table.headingHeight
      ? { ...headingOf(table, index, sheet), comment: 'The heading of a column' }
      : [],
  );
  return [gridOn(table, sheet), ...headings];
}

function gridOn(table: PartOf<'table'>, sheet: Sheet): ElementOf<'table'> {
  const { x, headingHeight, rowHeight, weight, columnWeight, rowWeight } = table;
  return {
    kind: 'table',
    id: derivedId(table.id, sheet),
    comment: 'The stripes and rules of the detail table',
    x,
    y: tableTop(table, sheet),
    columns: table.columns.map(({ width }) => ({ width, heading: '', align: 'left' })),
    headingHeight,
    rows: rowCountOf(table, sheet),
    rowHeight,
    weight,
    columnWeight,
    rowWeight,
    font: table.headingFont,
    headingShade: table.headingShade,
    bandShade: table.bandShade,
  };
}

export function firstOverlay(front: Overlay, document: DocumentDesign): Overlay {
  const table = partOf(document, 'table');
  const drawn = front.elements.filter(({ id }) => document.sheets[id] !== 'later');
  const captions = document.parts
    .filter((part) => part.kind === 'value')
    .filter(({ caption }) => caption)
    .map((value) => ({ ...captionOf(value), comment: 'The caption of a field' }));
  return {
    ...front,
    elements: [...drawn, ...captions, ...(table ? tableOn(table, 'first') : [])],
  };
}

export function laterOverlay(
  front: Overlay,
  name: string,
  document: DocumentDesign,
  fonts: Fonts,
): Overlay | undefined {
  const table = partOf(document, 'table');
  if (table?.laterY === undefined) return undefined;
  const top = table.laterY;
  const bottom = table.y + table.height;
  function isRepeated(element: OverlayElement): boolean {
    const chosen = document.sheets[element.id];
    if (chosen) return chosen !== 'first';
    const bounds = kindOf(element).bounds?.(element, { overlay: front, fonts });
    const { y, height } = bounds ?? { y: element.y, height: 0 };
    return y + height <= top || y >= bottom;
  }
  return {
    ...front,
    id: derivedId(front.id, 'later'),
    name,
    comment: 'Later sheets',
    elements: [...front.elements.filter(isRepeated), ...tableOn(table, 'later')],
  };
}

/** The frame prints only on the last sheet, so it is an overlay that the total's record calls. */
export function totalOverlay(
  { orientation }: Overlay,
  name: string,
  document: DocumentDesign,
): { overlay: Overlay; include: Include } | undefined {
  const total = partOf(document, 'total');
  if (!total || (!total.weight && !total.caption)) return undefined;
  const { weight } = total;
  const { rect, follows } = totalLayout(document, total);
  const size = turnSize({ width: Math.max(1, rect.width), height: rect.height }, orientation);
  const id = derivedId(total.id, 'frame');
  const inside = { ...ORIGIN, width: rect.width - weight, height: rect.height - weight };
  const frame = follows
    ? plainRule(id, ORIGIN, 'across', rect.width, weight)
    : plainBox(id, inside, weight);
  const overlay = {
    ...newOverlay(name, size, derivedId(total.id, 'overlay')),
    comment: 'Prints with the total',
    orientation,
    elements: [
      ...(weight ? [{ ...frame, comment: 'Sets the total off' }] : []),
      ...(total.caption ? [{ ...totalCaptionOf(document, total), comment: 'Its caption' }] : []),
    ],
  };
  // An overlay is placed by the corner that is at the top left on the unturned sheet.
  const corner = applyFrame(invertFrame(cornerFrame(size, orientation)), ORIGIN);
  const place = add(rect, corner);
  return { overlay, include: { kind: 'overlay', name: overlayMember(name), ...place, turn: 0 } };
}
