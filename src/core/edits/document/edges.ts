import type { Point, Rect } from '../../base/geometry';
import { tableRect, widthOfColumns, type Sheet } from '../../lowering/document/geometry';
import type { DocumentPart, PartOf } from '../../project/model';
import { NARROWEST_COLUMN } from './columns';

/** An edge of a part that can be dragged along one axis. */
export interface Edge {
  at: Point;
  axis: 'x' | 'y';
  /** The part with this edge moved to a place on its axis. */
  moved(to: number): DocumentPart;
}

type Table = PartOf<'table'>;

/** The edge between two columns gives one what it takes from the other. 0 is the left side. */
function withColumnEdge(table: Table, edge: number, to: number): Table {
  const columns = table.columns.map((column) => ({ ...column }));
  const before = columns[edge - 1];
  const after = columns[edge];
  const wanted = to - table.x - widthOfColumns(columns.slice(0, edge));
  const least = before ? NARROWEST_COLUMN - before.width : -table.x;
  const most = after ? after.width - NARROWEST_COLUMN : Infinity;
  const by = Math.max(least, Math.min(most, wanted));
  if (before) before.width += by;
  if (after) after.width -= by;
  return { ...table, x: before ? table.x : table.x + by, columns };
}

function tableEdges(table: Table, sheet: Sheet): Edge[] {
  const { x, y, width, height } = tableRect(table, sheet);
  const least = table.headingHeight + table.rowHeight;
  const bottom = table.y + table.height;
  const sides = Array.from({ length: table.columns.length + 1 }, (_, edge): Edge => ({
    at: { x: x + widthOfColumns(table.columns.slice(0, edge)), y: y + table.headingHeight / 2 },
    axis: 'x',
    moved: (to) => withColumnEdge(table, edge, to),
  }));
  function withTop(to: number): Table {
    const top = Math.min(to, bottom - least);
    return sheet === 'later'
      ? { ...table, laterY: top }
      : { ...table, y: top, height: bottom - top };
  }
  const withBottom = (to: number): Table => ({ ...table, height: Math.max(least, to - table.y) });
  return [
    ...sides,
    { at: { x: x + width / 2, y }, axis: 'y', moved: withTop },
    { at: { x: x + width / 2, y: y + height }, axis: 'y', moved: withBottom },
  ];
}

/** `rect` is where the part is on its page. */
export function edgesOf(part: DocumentPart, rect: Rect, sheet: Sheet): Edge[] {
  if (part.kind === 'table') return tableEdges(part, sheet);
  if (part.kind === 'pageNumber') return [];
  const y = rect.y + rect.height / 2;
  const right = part.x + part.width;
  function withLeft(to: number): DocumentPart {
    const x = Math.min(to, right - NARROWEST_COLUMN);
    return { ...part, x, width: right - x } as DocumentPart;
  }
  const withRight = (to: number): DocumentPart => ({
    ...part,
    width: Math.max(NARROWEST_COLUMN, to - part.x),
  });
  return [
    { at: { x: part.x, y }, axis: 'x', moved: withLeft },
    { at: { x: right, y }, axis: 'x', moved: withRight },
  ];
}
