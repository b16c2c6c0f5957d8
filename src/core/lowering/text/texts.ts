import type { FontReference } from '../../afp/modca/font-map';
import type { ElementOf, OverlayElement, Paragraphs, Run } from '../../project/model';
import { cellBoxes, cellFontOf } from '../kinds/table';

/** The elements that hold the words of one: itself, or a table's cells. */
export function textHoldersOf(element: OverlayElement): OverlayElement[] {
  if (element.kind === 'table') return cellBoxes(element);
  return element.kind === 'text' || ('text' in element && element.text) ? [element] : [];
}

/** All the words of one element. A group's are those of its own elements. */
export function textsOf(element: OverlayElement): Paragraphs[] {
  return textHoldersOf(element).flatMap((holder) => {
    if (holder.kind === 'text') return holder;
    return ('text' in holder && holder.text) || [];
  });
}

function tableWithRuns(table: ElementOf<'table'>, change: (run: Run) => Run): ElementOf<'table'> {
  const { font, columns, cells } = table;
  const cellFont = cellFontOf(table);
  const changedText = (text: string, own: FontReference): string =>
    change({ text, font: own }).text;
  return {
    ...table,
    columns: columns.map((column) => ({ ...column, heading: changedText(column.heading, font) })),
    font: change({ text: '', font }).font,
    cells: cells?.map((row) => row.map((text) => changedText(text, cellFont))),
    cellFont: table.cellFont && change({ text: '', font: cellFont }).font,
  };
}

/** The element with each piece of its words changed. A table has one font for all its cells. */
export function withRuns(element: OverlayElement, change: (run: Run) => Run): OverlayElement {
  if (element.kind === 'text') return { ...element, runs: element.runs.map(change) };
  if (element.kind === 'table') return tableWithRuns(element, change);
  if (!('text' in element) || !element.text) return element;
  return { ...element, text: { ...element.text, runs: element.text.runs.map(change) } };
}
