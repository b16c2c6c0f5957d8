import { concat, type BytePart } from '../../base/bytes';
import { add, cornerFrame, turnSize, type Point, type Turn } from '../../base/geometry';
import { ocaCode, writeColorSpecification, type Color } from '../color';
import { fixed, layout, reserved, s16, u16, u8, unitsPerBase } from '../layout';
import type { PageSize } from '../modca/environment';
import { writeObjectArea } from '../modca/object-area';
import { writeDataFields, writeField, writeObject } from '../structured-fields';
import { AREA_FLAGS, FILL_PATTERNS, LINE_TYPES, ORDER, type Shape } from './shapes';

// Writes a GOCA graphics object: a descriptor (GDD) with the window, and one segment of drawing
// orders in GAD fields. A filled shape is drawn twice, as an area and then as its outline.

/** GOCA, appendix A, "Window Specification". */
export const WINDOW_PARAMETER = 0xf6;
export const WINDOW = layout({
  flags: fixed(0x40, 0, 0),
  base: u8,
  xUnits: unitsPerBase,
  yUnits: unitsPerBase,
  imageUnits: u16,
  left: s16,
  right: s16,
  bottom: s16,
  top: s16,
});
/** GOCA, chapter 7, "Begin Segment". */
export const SEGMENT = layout({
  name: fixed(0, 0, 0, 1),
  unused: reserved(1),
  flags: u8,
  length: u16,
  predecessor: reserved(4),
});

/** GOCA, chapter 7, "Drawing Orders": the long format, which has a length. */
function order(code: number, ...parts: BytePart[]): Uint8Array {
  const data = concat(parts);
  return concat([[code], u8.write(data.length), data]);
}

const numbers = (...values: number[]): BytePart => concat(values.map((value) => s16.write(value)));

function colorOrder(color: Color | undefined): BytePart {
  if (color && color.model !== 'oca') {
    return order(ORDER.processColor, writeColorSpecification(color));
  }
  return order(ORDER.extendedColor, u16.write(ocaCode(color)));
}

function primitive(shape: Shape, height: number): BytePart {
  // GOCA's y axis runs up.
  const at = ({ x, y }: Point): BytePart => numbers(x, height - y);
  const { outline } = shape;
  if (outline.kind === 'line') return order(ORDER.line, at(shape), at(add(shape, outline.to)));
  if (outline.kind === 'polyline') {
    // An order holds 63 points, so each starts again at the last of the one before.
    const points = [shape, ...outline.points.map((point) => add(shape, point))].map(at);
    return concat(
      Array.from({ length: Math.ceil(outline.points.length / 60) }, (_, index) =>
        order(ORDER.line, ...points.slice(index * 60, index * 60 + 61)),
      ),
    );
  }
  if (outline.kind === 'box') {
    const corners = outline.radius ? numbers(outline.radius * 2, outline.radius * 2) : [];
    return order(ORDER.box, [0x20, 0], at(shape), at(add(shape, outline.to)), corners);
  }
  const { major, minor } = outline;
  return concat([
    order(ORDER.arcParameters, numbers(major.x, -minor.y, minor.x, -major.y)),
    order(ORDER.fullArc, at(shape), [1, 0]),
  ]);
}

/**
 * One shape, placed along the axes of text in this direction, in an object that covers the page.
 */
export function writeGraphicsObject(shape: Shape, turn: Turn, page: PageSize): Uint8Array {
  const space = { unitsPerInch: page.unitsPerInch, ...turnSize(page, turn) };
  const drawn = primitive(shape, space.height);
  const { fill, weight } = shape;
  const width = Number.isInteger(weight)
    ? [ORDER.lineWidth, ...u8.write(weight)]
    : order(ORDER.fractionalWidth, u16.write(Math.round(weight * 256)));
  const orders = concat([
    ...(fill && shape.outline.kind !== 'line'
      ? [
          colorOrder(fill.color),
          [ORDER.pattern, FILL_PATTERNS[fill.pattern], ORDER.beginArea, AREA_FLAGS.always],
          drawn,
          [ORDER.endArea, 0],
        ]
      : []),
    ...(weight
      ? [colorOrder(shape.color), [ORDER.lineType, LINE_TYPES[shape.lineType]], width, drawn]
      : []),
  ]);
  const units = Math.round(space.unitsPerInch * 10);
  const window = {
    base: 0,
    xUnits: units,
    yUnits: units,
    imageUnits: 0,
    left: 0,
    right: space.width,
    bottom: 0,
    top: space.height,
  };
  return writeObject('BGR', '', [
    writeObject('BOG', '', [
      writeObjectArea(cornerFrame(page, turn), space, ['MGO', 'trim']),
      writeField('GDD', order(WINDOW_PARAMETER, WINDOW.write(window))),
    ]),
    ...writeDataFields(
      'GAD',
      concat([order(ORDER.segment, SEGMENT.write({ flags: 0, length: orders.length })), orders]),
    ),
  ]);
}
