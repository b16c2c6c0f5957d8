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

const yes = oneOf(true, undefined);
const some = (arbitrary) => maybe(list(arbitrary, 1, 2));

const CMR_NAMES = [
  { localName: 'PRESS', name: 'PRESS001HT001.000'.padEnd(73, '@') },
  { localName: 'PLAIN', name: 'P'.repeat(73) },
];
const cmrUse = { localName: oneOf('PRESS', 'PLAIN'), mode: oneOf('audit', 'instr', 'link') };
const cmrs = some(record(cmrUse));
const intent = oneOf('perceptual', 'relcm', 'saturation', 'abscm');
const intents = { ioca: intent, objc: maybe(intent), ptoca: maybe(intent), goca: maybe(intent) };
const appearance = maybe(oneOf('default', 'monoch'));
const onError = maybe(oneOf('stop', 'continue', 'report'));

const side = fc
  .tuple(fc.subarray(['O1FRONT', 'O1BACK', 'O1##2UP']), fc.subarray(['PRICE', 'NAME']), yes)
  .map(([overlays, suppressions, hasForm]) => ({
    overlays,
    preprinted: hasForm && overlays.at(-1),
    suppressions,
  }));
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
  mediaName: maybe(oneOf('BLUE', 'ISO A4 CO')),
  componentId: maybe(int(0, 20000)),
  rendering: maybe(record({ ...intents, appearance })),
  cmrs,
  outputBin: maybe(int(1, 9)),
  jog: fc.boolean(),
  quality: maybe(int(1, 10)),
  present: oneOf('portrait', 'landscape'),
  direction: oneOf('across', 'down'),
  cutSheet: fc.boolean(),
  nUp: maybe(
    record({
      count: int(1, 4),
      overlays: list(
        record({ name: oneOf('O1PAGE'), x: int(0, 99), y: int(0, 99), turn, isPreprinted: yes }),
        0,
        1,
      ),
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
  binError: maybe(oneOf('stop', 'continue')),
  fontFidelity: maybe(oneOf('yes', 'no')),
  tonerSaver: maybe(oneOf('on', 'off', 'devsetting')),
  textError: onError,
  colorError: onError,
  finishingError: onError,
  tagError: onError,
  setups: some(int(0, 65535)),
  renderings: some(record({ ...intents, appearance, document: maybe(int(1, 9)) })),
  cmrs: some(record({ ...cmrUse, document: maybe(int(1, 9)) })),
  groups: list(copyGroup, 1, 3),
}).map(({ groups, ...own }) => ({
  ...newFormDefinition(
    'TEST',
    groups.map((group, index) => ({ ...newCopyGroup(`GROUP${index}`), ...group })),
  ),
  ...own,
  suppressions: ['PRICE', 'NAME'],
  cmrNames: CMR_NAMES,
}));

const FONTS = [
  { localName: 'GT12', font: { codedFont: 'X0GT12' } },
  { localName: 'TURNED', font: { codedFont: 'X0GT10', rotation: 270 } },
  { localName: 'PAIR', font: { characterSet: 'C0H20000', codePage: 'T1V10500' } },
  { localName: 'OPEN', font: { trueType: 'Arial', height: 9.5, codePage: 'T1V10500' } },
];
const font = oneOf(...FONTS.map(({ localName }) => localName));
const DOUBLE_BYTE = { localName: 'KANJI', font: { codedFont: 'X0M40F', encoding: 'double-byte' } };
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
    record({ ...placed, color: oneOf(undefined), content: data, barcode, cmrs }),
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
  record({
    kind: oneOf('object'),
    name: oneOf('PICTURE'),
    x: int(0, 99),
    y: int(0, 99),
    turn,
    page: maybe(int(2, 99)),
    pdfBox: maybe(oneOf('cropbox', 'artbox')),
    resolution: maybe(record({ x: int(1, 600), y: int(1, 600), unit: oneOf('in', 'cm') })),
  }),
);
const coding = maybe(oneOf('ascii', 'utf-8', 'utf-16'));
const object = record({
  localName: oneOf('PICTURE'),
  name: oneOf('SEAL', 'A long name.pdf', 'Café'),
  coding,
  type: oneOf('other'),
  component: oneOf(14, 25),
  intent: maybe(intent),
  profile: maybe(oneOf('cmykswop', 'cmykeuro')),
  preload: yes,
  secondaries: maybe(
    fc.tuple(
      record({
        name: oneOf('SHARED'),
        coding,
        internalName: oneOf('01', 'C1C2'),
        component: oneOf(26),
        preload: yes,
      }),
    ),
  ),
  cmrs: maybe(fc.tuple(record({ ...cmrUse, preload: yes }))),
}).map((own) => ({ ...own, keep: own.preload }));
const common = {
  comment,
  x: int(200, 900),
  y: int(200, 900),
  font,
  secondFont: maybe(oneOf('KANJI')),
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

const formatOf = (line) =>
  record({
    comment,
    unitsPerInch,
    direction: turn,
    rendering: maybe(record(intents)),
    cmrs,
    lines: list(line, 1, 4),
  });

function definitionOf(formats, finish) {
  const pageFormats = formats.map(({ lines, ...own }, index) => ({
    ...newPageFormat(`FORMAT${index}`, {
      width: 8 * own.unitsPerInch,
      height: 10 * own.unitsPerInch,
    }),
    ...own,
    margins: lines[0].layout && { left: 10, top: 20, right: 30, bottom: 40 },
    lines: lines.map((line, at) => finish(line, `T${index}${at}`, at === lines.length - 1)),
  }));
  return { ...newPageDefinition('TEST', pageFormats), cmrNames: CMR_NAMES };
}

const placesObject = ({ lines }) =>
  lines.some(({ includes }) => includes.some(({ kind }) => kind === 'object'));

const forLines = fc
  .tuple(
    oneOf(printLine, layout).chain((line) => list(formatOf(line), 1, 2)),
    object,
  )
  .map(([formats, picture]) => ({
    ...definitionOf(formats, finished),
    fonts: [...FONTS, DOUBLE_BYTE],
    objects: formats.some(placesObject) ? [picture] : [],
  }));

const xmlName = oneOf('item', 'Name', 'x:prénom', 'A-1');
const xmlField = withId(
  record({
    ...placed,
    content: fc.oneof(
      record({
        kind: oneOf('data'),
        start: int(1, 9),
        length: maybe(int(1, 60)),
        attribute: maybe(xmlName),
      }),
      record({ kind: oneOf('data'), start: int(1, 9), fromRecordId: oneOf(true) }),
      record({ kind: oneOf('text'), value: record({ text: words(1, 40) }) }),
    ),
    follows: yes,
    gap: maybe(int(1, 50)),
  }),
);
const element = record({
  comment,
  x: int(200, 900),
  y: int(200, 900),
  gap: maybe(int(-20, 20)),
  relative: fc.boolean(),
  font: oneOf('TEXT'),
  fields: list(xmlField, 0, 3),
  layout: record({
    tags: list(xmlName, 0, 3),
    role: oneOf('body', 'pageHeader', 'groupHeader'),
    continues: yes,
    inGroup: oneOf(false),
    newPage: fc.boolean(),
    extraSpace: oneOf(0),
    endSpace: int(0, 50),
  }),
});

/** An element that runs on has no place across of its own, and only there can a first field follow. */
function finishedElement({ layout, fields, ...parts }, name: string) {
  const runsOn = parts.gap !== undefined;
  const line = { ...newLine(parts), ...parts, x: runsOn ? 0 : parts.x };
  const continues = layout.role === 'body' ? undefined : layout.continues;
  return {
    ...line,
    layout: { ...layout, tags: [...layout.tags, name], continues },
    fields: fields.map((one, index) => {
      const follows = index || runsOn ? one.follows : undefined;
      return withoutInlineOffset({ ...one, follows, gap: follows && one.gap }, line);
    }),
  };
}

const XML_FONTS = {
  ebcdic: { codedFont: 'X0GT12' },
  ascii: { codedFont: 'X0GT12', encoding: 'ascii' },
  'utf-8': { trueType: 'Arial', height: 9, encoding: 'utf-8' },
  'utf-16': { trueType: 'Arial', height: 9, encoding: 'utf-16' },
};
const forXml = fc
  .tuple(list(formatOf(element), 1, 2), oneOf(...Object.keys(XML_FONTS)))
  .map(([formats, encoding]) => ({
    ...definitionOf(formats, finishedElement),
    isXml: true,
    encoding,
    fonts: [{ localName: 'TEXT', font: XML_FONTS[encoding] }],
  }));

export const anyPageDefinition = fc.oneof({ arbitrary: forLines, weight: 2 }, forXml);
