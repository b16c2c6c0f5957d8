import { add, boundsOf, ORIGIN, subtract, type Point } from '../../base/geometry';
import type { ElementOf } from '../../project/model';
import { itself, USUAL_STROKE, type Kind } from './kind';

export function pathPoints(element: ElementOf<'path'>): Point[] {
  return [ORIGIN, ...element.points].map((point) => add(element, point));
}

export const path: Kind<ElementOf<'path'>> = {
  parts: itself,
  create: ({ from, to = from }) => ({
    ...from,
    points: [subtract(to, from)],
    closed: false,
    roundJoins: false,
    ...USUAL_STROKE,
  }),
  bounds: (element) =>
    boundsOf(pathPoints(element).map((point) => ({ ...point, width: 0, height: 0 }))),
  resize(element, to, from) {
    const scaled = ({ x, y }: Point): Point => ({
      x: Math.round((x * to.width) / (from.width || 1)),
      y: Math.round((y * to.height) / (from.height || 1)),
    });
    return { ...add(to, scaled(subtract(element, from))), points: element.points.map(scaled) };
  },
};
