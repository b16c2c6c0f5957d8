import type { ElementOf } from '../../project/model';
import { MOST_COMB_CELLS } from '../../project/schema/overlay';
import { atLeastOne, outsideOf, sketchedArea, type Kind } from './kind';
import { plainRule } from './rule';
import { plainBox } from './shapes';

const USUAL_CELL_WIDTH = 48;

export const comb: Kind<ElementOf<'comb'>> = {
  parts({ id, x, y, cells, cellWidth, height, tooth, weight }) {
    const toothHeight = Math.min(tooth, height);
    const teeth = Array.from({ length: cells - 1 }, (_, index) => {
      const top = { x: x + (index + 1) * cellWidth, y: y + height - toothHeight };
      return plainRule(id, top, 'down', toothHeight + weight, weight);
    });
    return [plainBox(id, { x, y, width: cells * cellWidth, height }, weight), ...teeth];
  },
  create(sketch) {
    const { x, y, width, height } = sketchedArea(sketch, { width: 480, height: 66 });
    const cells = atLeastOne(width / USUAL_CELL_WIDTH, MOST_COMB_CELLS);
    return {
      x,
      y,
      cells,
      cellWidth: USUAL_CELL_WIDTH,
      height: Math.max(24, height),
      tooth: 22,
      weight: 2,
    };
  },
  bounds(element) {
    const size = { width: element.cells * element.cellWidth, height: element.height };
    return outsideOf(element, size, element.weight);
  },
  resize({ weight, cellWidth }, { x, y, width, height }) {
    const cells = atLeastOne((width - weight) / (cellWidth || 1), MOST_COMB_CELLS);
    return { x, y, cells, height: Math.max(1, height - weight) };
  },
};
