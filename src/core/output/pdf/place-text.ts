import { addTurns, turnVector, type Turn } from '../../base/geometry';
import type { TextItem } from '../../print/display-list';
import type { PdfBytes } from './pdf-bytes';

const isOnWholePels = ({ x, y }: TextItem): boolean => Number.isInteger(x) && Number.isInteger(y);

/** Only between whole pels can no rounding add up. */
const isInStep = (item: TextItem, last: TextItem): boolean =>
  item.turn === last.turn &&
  item.font.stretch === 1 &&
  last.font.stretch === 1 &&
  isOnWholePels(item) &&
  isOnWholePels(last);

function addAxes(turn: Turn, stretch: number, into: PdfBytes): void {
  const along = turnVector({ x: stretch, y: 0 }, turn);
  const up = turnVector({ x: 0, y: -1 }, turn);
  for (const value of [along.x, along.y, up.x, up.y]) into.addNumber(value);
}

/**
 * ISO 32000, 9.4.2, "Text-Positioning Operators". A step from the last text of the same text object
 * is shorter than a whole matrix, and is the same from line to line.
 */
export function placeText(item: TextItem, last: TextItem | undefined, into: PdfBytes): void {
  const { x, y, turn, font } = item;
  if (last && isInStep(item, last)) {
    const step = turnVector({ x: x - last.x, y: y - last.y }, turn && addTurns(0, -turn));
    into.addNumber(step.x);
    into.addNumber(0 - step.y);
    into.add('Td');
    return;
  }
  addAxes(turn, font.stretch, into);
  into.addNumber(x);
  into.addNumber(y);
  into.add('Tm');
}
