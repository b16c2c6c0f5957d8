import type { Point } from '../../base/geometry';
import { add, contains, encloses, grow, subtract } from '../../base/geometry';
import { recognizeShapes } from '../../compiler/decompile/recognize';
import { coreFont } from '../../fonts/catalogue';
import { copiesOf } from '../../lowering/lower';
import { textOfRuns } from '../../lowering/text/runs';
import { newId } from '../../project/entities';
import type { ElementOf, Overlay, OverlayElement } from '../../project/model';
import { MOST_COMB_CELLS, MOST_TABLE_ROWS } from '../../project/schema/overlay';

// Finds the combs, tables and tick boxes among a form's boxes and rules.

type Rule = ElementOf<'rule'>;
type Box = ElementOf<'box'>;

/** In pels. */
const SLACK = 1;
const TICK_BOX = { least: 18, most: 60 };
const WIDEST_COMB_CELL = 90;

const isNear = (a: number, b: number, slack = SLACK): boolean => Math.abs(a - b) <= slack;

function singles(element: OverlayElement): OverlayElement[] {
  if (element.kind !== 'rule' || !element.repeat) return [element];
  return copiesOf(element).map((copy) => ({ ...copy, id: newId() }));
}

/** The plain rules that lie within a box, and that reach its bottom or both its sides. */
function rulesIn(
  box: Box,
  elements: readonly OverlayElement[],
  direction: Rule['direction'],
): Rule[] {
  const reach = box.weight + SLACK;
  return elements
    .filter((element) => element.kind === 'rule')
    .filter((rule) => rule.direction === direction && rule.style === 'solid' && !rule.color)
    .filter(({ x, y, length }) =>
      direction === 'down'
        ? x > box.x &&
          x < box.x + box.width &&
          y >= box.y - SLACK &&
          isNear(y + length, box.y + box.height + box.weight, reach)
        : y > box.y &&
          y < box.y + box.height &&
          isNear(x, box.x, reach) &&
          isNear(x + length, box.x + box.width + box.weight, reach),
    )
    .sort((a, b) => (direction === 'down' ? a.x - b.x : a.y - b.y));
}

/** The whole step at which these places lie after `from`, if there is one. */
function stepOf(from: number, places: readonly number[], slack: number): number | undefined {
  const step = Math.round(((places.at(-1) ?? from) - from) / places.length);
  return places.every((place, index) => isNear(place, from + (index + 1) * step, slack))
    ? step
    : undefined;
}

function combOf(box: Box, teeth: readonly Rule[]): ElementOf<'comb'> | undefined {
  const { id, x, y, height, weight } = box;
  const cellWidth = stepOf(x, [...teeth.map((tooth) => tooth.x), x + box.width], 2 * SLACK);
  const [first] = teeth;
  if (
    !first ||
    teeth.length < 2 ||
    teeth.length >= MOST_COMB_CELLS ||
    !cellWidth ||
    Math.max(cellWidth, height / 2) > WIDEST_COMB_CELL
  ) {
    return undefined;
  }
  const tooth = Math.min(height, y + height - first.y);
  return { kind: 'comb', id, x, y, cells: teeth.length + 1, cellWidth, height, tooth, weight };
}

function tableOf(
  box: Box,
  down: readonly Rule[],
  across: readonly Rule[],
): ElementOf<'table'> | undefined {
  const { id, x, y, weight } = box;
  const [underHeading, ...others] = across;
  if (
    !underHeading ||
    !down.length ||
    down.some((rule) => !isNear(rule.y, y, weight + SLACK)) ||
    across.length > MOST_TABLE_ROWS
  ) {
    return undefined;
  }
  const rowHeight = stepOf(
    underHeading.y,
    [...others.map((rule) => rule.y), y + box.height],
    SLACK,
  );
  if (!rowHeight) return undefined;
  const edges = [x, ...down.map((rule) => rule.x), x + box.width];
  return {
    kind: 'table',
    id,
    x,
    y,
    weight,
    rowHeight,
    rows: across.length,
    headingHeight: underHeading.y - y,
    columns: edges
      .slice(1)
      .map((edge, index) => ({ width: edge - (edges[index] ?? x), heading: '', align: 'left' })),
    columnWeight: down[0]?.weight ?? weight,
    rowWeight: others[0]?.weight ?? weight,
    font: coreFont('Helvetica', 8, true),
  };
}

export function withGrids(shapes: readonly OverlayElement[]): OverlayElement[] {
  let elements = shapes.flatMap(singles);
  for (const box of shapes) {
    if (box.kind !== 'box' || !box.weight || box.style !== 'solid' || box.color || box.shade) {
      continue;
    }
    const down = rulesIn(box, elements, 'down');
    const across = rulesIn(box, elements, 'across');
    const grid = across.length ? tableOf(box, down, across) : combOf(box, down);
    const used: OverlayElement[] = [...down, ...across];
    if (grid) {
      elements = elements.flatMap((element) =>
        used.includes(element) ? [] : [element === box ? grid : element],
      );
    }
  }
  return recognizeShapes(elements);
}

/** The first words of the text that is nearest to a point, for a name. */
function wordsNear(point: Point, texts: readonly ElementOf<'text'>[], reach: number): string {
  const distance = ({ x, y }: Point): number => Math.hypot(x - point.x, 3 * (y - point.y));
  const [nearest] = texts
    .filter((text) => distance(text) <= reach)
    .sort((a, b) => distance(a) - distance(b));
  return nearest ? ` “${textOfRuns(nearest.runs).trim().split(/\s+/, 4).join(' ')}”` : '';
}

/** Names tick boxes and combs after their captions, and groups each table with what is in it. */
export function namedAndGrouped(
  all: readonly OverlayElement[],
): Pick<Overlay, 'elements' | 'groups'> {
  const texts = all.filter((element) => element.kind === 'text');
  let elements = all.map((element): OverlayElement => {
    if (element.kind === 'comb') {
      return { ...element, comment: `Comb${wordsNear(element, texts, 400)}` };
    }
    const isTick =
      element.kind === 'box' &&
      element.weight &&
      isNear(element.width, element.height, 2) &&
      element.width >= TICK_BOX.least &&
      element.width <= TICK_BOX.most;
    return isTick
      ? {
          ...element,
          comment: `Tick box${wordsNear(add(element, { x: element.width, y: 0 }), texts, 90)}`,
        }
      : element;
  });
  const groups: Overlay['groups'] = [];
  for (const table of all.filter((element) => element.kind === 'table')) {
    if (!elements.includes(table)) continue;
    const { x, y, columns, headingHeight, rows, rowHeight } = table;
    const area = {
      x,
      y,
      width: columns.reduce((sum, { width }) => sum + width, 0),
      height: headingHeight + rows * rowHeight,
    };
    const isInside = (element: OverlayElement): boolean =>
      element.kind === 'box'
        ? encloses(grow(area, table.weight + SLACK), element)
        : element.kind !== 'segment' &&
          element.kind !== 'group' &&
          contains(grow(area, -SLACK), element);
    const inside = elements.filter((element) => element === table || isInside(element));
    const name = `TABLE${groups.length + 1}`;
    groups.push({
      id: newId(),
      name,
      elements: inside.map((element) => ({ ...element, ...subtract(element, table) })),
    });
    const placed: OverlayElement = {
      kind: 'group',
      id: newId(),
      name,
      x,
      y,
      comment: `Table${wordsNear(table, texts, 400)}`,
    };
    elements = elements.flatMap((element) =>
      inside.includes(element) && element !== table ? [] : [element === table ? placed : element],
    );
  }
  return { elements, groups };
}
