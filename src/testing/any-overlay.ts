import fc from 'fast-check';
import { newBarcodeStyle } from '../core/afp/bcoca/symbol';
import { newOverlay } from '../core/project/defaults';
import { color, int, list, maybe, oneOf, record, turn, withId, words } from './any-definitions';

const at = { x: int(700, 1000), y: int(700, 1000) };
const stroke = {
  weight: int(1, 8),
  style: oneOf('solid', 'dashed', 'dotted'),
  color: maybe(color),
};
const shade = maybe(
  record({ level: fc.oneof(int(1, 100), oneOf('light', 'dark')), screen: maybe(oneOf(true)) }),
);
const direction = oneOf('across', 'down');
const repeat = maybe(record({ count: int(2, 3), direction, step: int(30, 200) }));
const font = oneOf({ codedFont: 'X0GT12' }, { codedFont: 'X0H2100C' }, { codedFont: 'X0N4108C' });
const paragraphs = {
  runs: list(record({ text: words(1, 12), font, underline: maybe(oneOf(true)) }), 1, 2),
  align: oneOf('left', 'center', 'right', 'justify'),
  turn,
};
const kind = (name: string, fields) => withId(record({ kind: oneOf(name), ...at, ...fields }));

const anyElement = fc.oneof(
  kind('rule', { direction, length: int(10, 400), ...stroke, repeat }),
  kind('box', {
    width: int(200, 400),
    height: int(200, 400),
    ...stroke,
    shade,
    diagonal: maybe(oneOf('left', 'right', 'both')),
    rounding: maybe(
      record({
        radius: int(5, 30),
        corners: list(fc.boolean(), 3, 3).map((corners) => [true, ...corners]),
      }),
    ),
    repeat,
    text: maybe(record({ ...paragraphs, vertical: oneOf('top', 'center', 'bottom') })),
  }),
  kind('text', { width: maybe(int(200, 500)), ...paragraphs }),
  kind('circle', { radius: int(20, 90), ...stroke, shade }),
  kind('path', {
    points: list(record({ x: int(-90, 90), y: int(10, 90) }), 2, 3),
    closed: fc.boolean(),
    roundJoins: fc.boolean(),
    ...stroke,
  }),
  kind('pattern', {
    rows: list(oneOf('0 9', '2 3 1 4', '5 5'), 2, 9),
    turn,
    mirror: fc.boolean(),
    negative: fc.boolean(),
  }),
  kind('barcode', {
    data: oneOf('12345678'),
    style: oneOf(newBarcodeStyle(1), newBarcodeStyle(17)),
    turn,
  }),
  kind('comb', {
    cells: int(1, 9),
    cellWidth: int(30, 60),
    height: int(40, 70),
    tooth: int(5, 40),
    weight: int(1, 3),
  }),
  kind('table', {
    columns: list(
      record({
        width: int(100, 200),
        heading: words(0, 6),
        align: oneOf('left', 'center', 'right'),
      }),
      1,
      3,
    ),
    headingHeight: int(50, 80),
    rows: int(1, 4),
    rowHeight: int(40, 80),
    weight: int(1, 4),
    columnWeight: int(0, 2),
    rowWeight: int(0, 2),
    font,
    headingShade: shade,
    bandShade: shade,
  }),
);

export const anyOverlay = record({ orientation: turn, elements: list(anyElement, 1, 4) }).map(
  (own) => ({
    ...newOverlay('TEST', { width: 2040, height: 2640 }),
    ...own,
  }),
);
