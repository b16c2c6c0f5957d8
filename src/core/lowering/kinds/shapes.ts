import { grow, type Rect } from '../../base/geometry';
import { newInnerText } from '../../project/defaults';
import type { ElementOf, OverlayElement, Shade } from '../../project/model';
import type { TextBlock } from '../text/layout';
import { innerBlock, textLines } from '../text/layout';
import {
  atLeastOne,
  outsideOf,
  sketchedArea,
  USUAL_STROKE,
  type Kind,
  type KindContext,
} from './kind';

// Boxes and circles. Text inside one is lowered to lines of its own, beside the bare shape.

type Shape = ElementOf<'box' | 'circle'>;

export function plainBox(id: string, rect: Rect, weight: number, shade?: Shade): ElementOf<'box'> {
  return { kind: 'box', id, ...rect, weight, style: 'solid', shade };
}

/** For a circle, the largest square that fits in it. */
function insideOf(shape: Shape): Rect {
  const { x, y, weight } = shape;
  if (shape.kind === 'box') {
    return {
      x: x + weight,
      y: y + weight,
      width: shape.width - weight,
      height: shape.height - weight,
    };
  }
  const half = Math.floor(shape.radius * Math.SQRT1_2);
  return { x: x - half, y: y - half, width: 2 * half, height: 2 * half };
}

function textInShape(shape: Shape, { fonts }: KindContext): TextBlock {
  return innerBlock(shape.text ?? newInnerText(), insideOf(shape), fonts);
}

function shapeParts(shape: Shape, context: KindContext): OverlayElement[] | 'itself' {
  if (!shape.text) return 'itself';
  return [{ ...shape, text: undefined }, ...textLines(textInShape(shape, context), shape.id)];
}

export const box: Kind<ElementOf<'box'>> = {
  parts: shapeParts,
  create: (sketch) => ({ ...sketchedArea(sketch, { width: 480, height: 240 }), ...USUAL_STROKE }),
  text: textInShape,
  bounds: (element) => outsideOf(element, element, element.weight),
  resize: ({ weight }, { x, y, width, height }) => ({
    x,
    y,
    width: Math.max(1, width - weight),
    height: Math.max(1, height - weight),
  }),
};

export const circle: Kind<ElementOf<'circle'>> = {
  parts: shapeParts,
  create({ from, to }) {
    const radius = to ? atLeastOne(Math.hypot(to.x - from.x, to.y - from.y)) : 120;
    return { ...from, radius, ...USUAL_STROKE };
  },
  text: textInShape,
  bounds: ({ x, y, radius, weight }) =>
    grow({ x, y, width: 0, height: 0 }, radius + Math.ceil(weight / 2)),
  resize({ weight }, to, from) {
    const diameter = to.width === from.width ? to.height : to.width;
    const half = Math.round(diameter / 2);
    // The side that was not dragged stays where it is.
    const x = to.x === from.x ? to.x + half : to.x + to.width - half;
    const y = to.y === from.y ? to.y + half : to.y + to.height - half;
    return { x, y, radius: Math.max(1, half - Math.ceil(weight / 2)) };
  },
};
