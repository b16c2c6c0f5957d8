import fc from 'fast-check';
import { newBarcodeStyle } from '../core/afp/bcoca/symbol';
import { TURNS } from '../core/base/geometry';
import {
  newCopyGroup,
  newFormDefinition,
  newLine,
  newPageDefinition,
  newPageFormat,
} from '../core/project/defaults';
import { newId } from '../core/project/entities';
import { withoutInlineOffset } from '../core/project/lines';

export const int = (min: number, max: number) => fc.integer({ min, max });
export const oneOf = fc.constantFrom;
export const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
export const list = (arbitrary, minLength: number, maxLength: number) =>
  fc.array(arbitrary, { minLength, maxLength });
export const record = (fields) => fc.record(fields, { noNullPrototype: true });
export const withId = (arbitrary) => arbitrary.map((part) => ({ ...part, id: newId() }));
export const turn = oneOf(...TURNS);
/** With all that needs quoting, or that differs between code pages. */
export const words = (minLength = 1, maxLength = 90) =>
  fc.string({
    unit: oneOf(...`ABCxyz0189  .,;'"/*-()&$#@[]!|éÄ`),
    minLength,
    maxLength,
    size: 'max',
  });
export const color = fc.oneof(
  record({ model: oneOf('oca'), name: oneOf('blue', 'red', 'green') }),
  record({ model: oneOf('rgb'), values: list(int(0, 100), 3, 3) }),
  record({ model: oneOf('cmyk'), values: list(int(0, 100), 4, 4) }),
);
const comment = maybe(oneOf('Amount', 'Two lines\nof remark', "Owner's; name"));
const point = (least: number, most: number) => record({ x: int(least, most), y: int(least, most) });
const unitsPerInch = oneOf(240, 300, 1440);

const side = record({
  overlays: fc.subarray(['O1FRONT', 'O1BACK', 'O1##2UP']),
  suppressions: fc.subarray(['PRICE', 'NAME']),
});
const subgroup = withId(
  record({
    comment,
    copies: int(1, 9),
    bin: maybe(int(1, 4)),
    outputBin: maybe(int(1, 9)),
    front: side,
    back: side,
  }),
);
const finishing = record({
  scope: oneOf('sheet', 'begcoll'),
  operation: oneOf('corner', 'edge', 'punch'),
  edge: oneOf('default', 'left', 'top'),
  positions: list(int(1, 200), 0, 2),
});

const copyGroup = record({
  comment,
  duplex: oneOf('no', 'normal', 'tumble', 'rnormal', 'rtumble'),
  unitsPerInch,
  offset: point(-50, 400),
  backOffset: point(0, 400),
  constant: oneOf('no', 'front', 'back', 'both'),
  bin: int(1, 5),
  outputBin: maybe(int(1, 9)),
  jog: fc.boolean(),
  quality: maybe(int(1, 10)),
  present: oneOf('portrait', 'landscape'),
  direction: oneOf('across', 'down'),
  cutSheet: fc.boolean(),
  nUp: maybe(
    record({
      count: int(1, 4),
      overlays: oneOf([]),
      overlaysFromPartition: oneOf(false),
      places: oneOf([]),
    }),
  ),
  finishing: list(finishing, 0, 1),
  subgroups: list(subgroup, 1, 3),
}).map((group) =>
  group.duplex !== 'no'
    ? group
    : {
        ...group,
        constant: group.constant === 'front' ? 'front' : 'no',
        backOffset: group.offset,
        subgroups: group.subgroups.map((one) => ({
          ...one,
          back: { overlays: [], suppressions: [] },
        })),
      },
);

export const anyFormDefinition = record({
  comment,
  replace: fc.boolean(),
  groups: list(copyGroup, 1, 3),
}).map(({ groups, ...own }) => ({
  ...newFormDefinition(
    'TEST',
    groups.map((group, index) => ({ ...newCopyGroup(`GROUP${index}`), ...group })),
  ),
  ...own,
  suppressions: ['PRICE', 'NAME'],
}));

const FONTS = [
  { localName: 'GT12', font: { codedFont: 'X0GT12' } },
  { localName: 'TURNED', font: { codedFont: 'X0GT10', rotation: 270 } },
  { localName: 'PAIR', font: { characterSet: 'C0H20000', codePage: 'T1V10500' } },
  { localName: 'OPEN', font: { trueType: 'Arial', height: 9.5, codePage: 'T1V10500' } },
];
const font = oneOf(...FONTS.map(({ localName }) => localName));
const literal = (least: number, most: number) =>
  fc.oneof(
    record({ text: words(least, most) }),
    record({ hex: list(oneOf('00', '1C', 'FF'), least, most).map((pairs) => pairs.join('')) }),
  );
const data = record({ kind: oneOf('data'), start: int(1, 200), length: int(1, 60) });
const placed = {
  comment,
  x: int(0, 500),
  y: int(0, 300),
  direction: oneOf(undefined),
  color: maybe(color),
};
const barcode = fc
  .tuple(oneOf(1, 12, 17, 24, 28, 30, 32), maybe(int(20, 200)), maybe(int(8, 30)))
  .map(([type, height, moduleWidth]) => ({
    style: { ...newBarcodeStyle(type), height, moduleWidth, text: 'off' },
  }));
const field = withId(
  fc.oneof(
    record({
      ...placed,
      content: fc.oneof(data, record({ kind: oneOf('text'), value: literal(1, 90) })),
      direction: maybe(turn),
      font: maybe(font),
      suppression: maybe(oneOf('PRICE')),
    }),
    record({ ...placed, color: oneOf(undefined), content: data, barcode }),
  ),
);
const target = (name: string) =>
  fc.oneof(
    record({ action: oneOf('none', 'first', 'current', 'next') }),
    oneOf({ action: 'named', name }),
  );
const actions = {
  timing: oneOf('beforeSubpage', 'afterSubpage', 'beforeLine', 'afterLine'),
  copyGroup: target('GROUP0'),
  pageFormat: target('FORMAT0'),
};
const condition = int(1, 6).chain((length) =>
  withId(
    record({
      comment,
      start: int(1, 80),
      length: oneOf(length),
      spaceThenPrint: fc.boolean(),
      tests: fc.oneof(
        list(
          record({
            comparison: oneOf('eq', 'ne', 'lt', 'le', 'gt', 'ge'),
            value: literal(length, length),
            ...actions,
          }),
          1,
          3,
        ),
        list(record({ comparison: oneOf('change'), ...actions }), 1, 1),
      ),
    }),
  ),
);
const include = fc.oneof(
  record({ kind: oneOf('overlay'), name: oneOf('O1FRONT'), x: int(0, 99), y: int(0, 99), turn }),
  record({
    kind: oneOf('segment'),
    name: oneOf('S1LOGON'),
    x: int(0, 99),
    y: int(0, 99),
    turn: oneOf(0),
  }),
);
const common = {
  comment,
  x: int(200, 900),
  y: int(200, 900),
  font,
  color: maybe(color),
  printData: fc.boolean(),
  includes: list(include, 0, 1),
  fields: list(field, 0, 3),
  conditions: list(condition, 0, 1),
};
const printLine = record({
  ...common,
  channel: maybe(int(1, 12)),
  repeat: int(1, 4),
  spacing: int(20, 60),
  direction: turn,
  endsSubpage: fc.boolean(),
});
const layout = record({
  ...common,
  relative: fc.boolean(),
  layout: record({
    role: oneOf('body'),
    inGroup: fc.boolean(),
    newPage: fc.boolean(),
    extraSpace: oneOf(0),
    endSpace: int(0, 50),
  }),
});

function finished(parts, name: string, isLast: boolean) {
  const line = { ...newLine(parts), ...parts };
  return {
    ...line,
    layout: line.layout && { ...line.layout, recordId: { text: name } },
    endsSubpage: line.endsSubpage && !isLast,
    fields: line.fields.map((one) =>
      withoutInlineOffset({ ...one, direction: line.relative ? undefined : one.direction }, line),
    ),
    conditions: line.conditions.map((one) => ({ ...one, name })),
  };
}

export const anyPageDefinition = oneOf(printLine, layout)
  .chain((line) =>
    list(record({ comment, unitsPerInch, direction: turn, lines: list(line, 1, 4) }), 1, 2),
  )
  .map((formats) => ({
    ...newPageDefinition(
      'TEST',
      formats.map(({ lines, ...own }, index) => ({
        ...newPageFormat(`FORMAT${index}`, {
          width: 8 * own.unitsPerInch,
          height: 10 * own.unitsPerInch,
        }),
        ...own,
        margins: lines[0].layout && { left: 10, top: 20, right: 30, bottom: 40 },
        lines: lines.map((line, at) => finished(line, `T${index}${at}`, at === lines.length - 1)),
      })),
    ),
    fonts: FONTS,
  }));
