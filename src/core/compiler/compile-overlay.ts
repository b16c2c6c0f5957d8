import { offTheEdge, writeBarcodeObject } from '../afp/bcoca/barcode-object';
import { barcodeCodePage } from '../afp/bcoca/symbol';
import type { Mark } from '../afp/marks';
import { overlayMember } from '../afp/member-names';
import { isDataObject, writeContent } from '../afp/modca/content';
import { readObjectInclude, readResourceInclude } from '../afp/modca/includes';
import { anchorToPage } from '../afp/modca/object-area';
import { readObject } from '../afp/read-fields';
import { fromBase64 } from '../base/bytes';
import { cached } from '../base/collections';
import { InputError, Report, type Diagnostic } from '../base/diagnostics';
import {
  add,
  applyFrame,
  contains,
  cornerFrame,
  encloses,
  IDENTITY,
  invertFrame,
  ORIGIN,
  rectBetween,
  turnVector,
  type Point,
} from '../base/geometry';
import { MAX_COORDINATE, PELS_PER_INCH } from '../base/lengths';
import { fontForData, fontForOverlay } from '../fonts/font-encodings';
import type { Fonts } from '../fonts/fonts';
import { kindOf } from '../lowering/kinds';
import { type Primitive } from '../lowering/kinds/kind';
import { ruleRect } from '../lowering/kinds/rule';
import { hasTooManyParts, lowerOnSheet, MOST_PARTS, tooManyParts } from '../lowering/lower';
import { patternBitmap } from '../lowering/patterns';
import { ascentOfRuns } from '../lowering/text/runs';
import { ASSUMED } from '../lowering/unconfirmed';
import { isDerived } from '../project/entities';
import type { ElementOf, Overlay, OverlayElement } from '../project/model';
import { ELEMENT_LABELS } from '../project/schema/overlay';
import { BARCODE_AT_EDGE, checkBarcodeStyle } from './check-barcode';
import { checkText } from './check-text';
import { imageMarks, type Canvas } from './compile-images';
import { boxMarks, circleMarks, pathMarks, ruleMarks } from './compile-shapes';
import { checkColor, checkMember, checkUnique, type CompileSetting } from './context';
import { applyShade } from './drawing/shading';
import { checkFont } from './page-tables';

// An overlay to its object. Each element is lowered to primitives, and each primitive becomes
// marks.

function textMarks(line: ElementOf<'text'>, fonts: Fonts): Mark[] {
  const { turn } = line;
  const baseline = ascentOfRuns(line.runs, fonts);
  const at = (x: number, y: number): Point => add(line, turnVector({ x, y }, turn));
  const underlines: Mark[] = [];
  let along = 0;
  const texts = line.runs.map(({ text, underline, color, ...run }, index): Mark => {
    const font = checkFont(fontForOverlay(run.font));
    const typeface = fonts.typeface(font);
    const start = along;
    const end = start + typeface.width(text);
    along = end;
    if (underline) {
      const { below, weight } = ASSUMED.underline;
      const rect = rectBetween(
        at(Math.round(start), baseline + below),
        at(Math.round(end), baseline + below + weight),
      );
      underlines.push(...ruleMarks(rect, 'across', { style: 'solid', color }));
    }
    return {
      kind: 'text',
      ...at(start, baseline),
      turn,
      bytes: typeface.encode(text),
      font,
      color: checkColor(color),
      follows: index > 0,
    };
  });
  return [...texts, ...underlines];
}

function barcodeMark(
  barcode: ElementOf<'barcode'>,
  canvas: Canvas,
  { printer, report }: CompileSetting,
): Mark {
  if (!printer.bcoca) {
    throw new InputError(
      'printer-profile',
      'This needs bar codes (BCOCA), which the printer profile lacks.',
    );
  }
  if (!barcode.data) throw new InputError('empty-text', 'The bar code has no data.');
  const style = checkBarcodeStyle(barcode.style);
  const wanted = applyFrame(invertFrame(cornerFrame(canvas, barcode.turn)), barcode);
  const place = offTheEdge(wanted);
  if (place.x !== wanted.x || place.y !== wanted.y) report.warn('barcode-at-edge', BARCODE_AT_EDGE);
  const symbol = {
    ...place,
    style,
    data: barcodeCodePage(style).encode(barcode.data),
    font: barcode.font && checkFont(fontForData(barcode.font, barcodeCodePage(style).id)),
    color: checkColor(barcode.color),
  };
  return {
    kind: 'embedded',
    object: readObject(
      writeBarcodeObject(symbol, barcode.turn, { ...canvas, unitsPerInch: PELS_PER_INCH }),
    ),
  };
}

function keptMark(kept: ElementOf<'kept'>): Mark {
  const field = readObject(fromBase64(kept.bytes));
  const { x, y } = kept;
  if (isDataObject(field)) {
    return { kind: 'embedded', object: anchorToPage(field, { ...IDENTITY, x, y }) };
  }
  if (field.name === 'IOB') {
    const include = readObjectInclude(field);
    return { kind: 'object', include: { ...include, ...add(kept, include) } };
  }
  if (field.name !== 'IPO') {
    throw new InputError(
      'afp-structure',
      'An imported object is of a kind that an overlay cannot hold.',
    );
  }
  return { ...readResourceInclude(field), x, y };
}

function marksOf(part: Primitive, canvas: Canvas, setting: CompileSetting): Mark[] {
  switch (part.kind) {
    case 'rule':
      return ruleMarks(ruleRect(part), part.direction, part);
    case 'box':
      return boxMarks(part, canvas);
    case 'circle':
      return circleMarks(part, canvas);
    case 'path':
      return pathMarks(part, canvas);
    case 'text':
      return textMarks(part, setting.fonts);
    case 'pattern': {
      const bitmap = patternBitmap(part);
      const dots = part.shade ? applyShade(bitmap, part, part.shade) : bitmap;
      const rect = { x: part.x, y: part.y, width: bitmap.width, height: bitmap.height };
      return imageMarks(dots, rect, { resolution: PELS_PER_INCH, color: part.color });
    }
    case 'segment':
      return [
        {
          kind: 'segment',
          name: checkMember(part.name, 'a page segment'),
          x: part.x,
          y: part.y,
          turn: 0,
        },
      ];
    case 'barcode':
      return [barcodeMark(part, canvas, setting)];
    case 'kept':
      return [keptMark(part)];
  }
}

function hasColor(part: Primitive): boolean {
  return (
    ('color' in part && Boolean(part.color)) ||
    ('fill' in part && Boolean(part.fill)) ||
    (part.kind === 'text' && part.runs.some(({ color }) => color))
  );
}

/**
 * The marks of one element. Text that runs past the edge only draws a warning, because its width
 * may be a stand-in's.
 */
function compileElement(
  element: OverlayElement,
  overlay: Overlay,
  setting: CompileSetting,
): Mark[] {
  const { fonts, printer, report } = setting;
  const sheet = { ...ORIGIN, width: overlay.width, height: overlay.height };
  const canvas = {
    width: overlay.width,
    height: overlay.height,
    goca: printer.goca,
    resolution: printer.resolution,
  };
  const label = ELEMENT_LABELS[element.kind].toLowerCase();
  const parts = lowerOnSheet(element, { overlay, fonts });
  checkText(element, { overlay, fonts }, report);
  if (!printer.color && parts.some(hasColor)) {
    report.warn(
      'printer-profile',
      `This ${label} has a colour, and the printer profile has none.`,
      {
        element: element.id,
      },
    );
  }
  return parts.flatMap((part) => {
    const bounds = kindOf(part).bounds?.(part, { overlay: { ...overlay, orientation: 0 }, fonts });
    const marks =
      contains(sheet, part) || part.kind === 'text' || part.kind === 'circle'
        ? marksOf(part, canvas, setting)
        : undefined;
    if (!marks || marks.some((mark) => 'x' in mark && !contains(sheet, mark))) {
      throw new InputError(
        'off-page',
        `This ${label} starts outside overlay ${overlayMember(overlay.name)}.`,
      );
    }
    if (bounds && !encloses(sheet, bounds) && part.kind !== 'kept') {
      report.warn(
        'off-page',
        `This ${label} reaches past the edge of overlay ${overlayMember(overlay.name)}.`,
        {
          element: element.id,
        },
      );
    }
    return marks;
  });
}

interface Remembered {
  key: unknown[];
  /** A diagnostic may name it. The marks are the same in a document's overlay for later sheets. */
  overlayName: string;
  marks: Mark[];
  diagnostics: Diagnostic[];
}

/** Elements are immutable, so one that an edit left alone need not be drawn again. */
const remembered = new WeakMap<OverlayElement, Remembered>();

/** For each set of fonts, the latest element that lowering has made under each id. */
const derived = new WeakMap<object, Map<string, { text: string; element: OverlayElement }>>();

/** Lowering makes a document's captions and table anew each time, mostly just as they were. */
function asBefore(element: OverlayElement, { fontsKey }: CompileSetting): OverlayElement {
  if (!isDerived(element.id)) return element;
  const latest = cached(derived, fontsKey, () => new Map());
  const text = JSON.stringify(element);
  const known = latest.get(element.id);
  if (known?.text === text) return known.element;
  latest.set(element.id, { text, element });
  return element;
}

export function marksOfElement(
  given: OverlayElement,
  overlay: Overlay,
  setting: CompileSetting,
): Mark[] {
  const element = asBefore(given, setting);
  const key = [
    setting.fontsKey,
    setting.page,
    setting.printer,
    overlay.groups,
    overlay.width,
    overlay.height,
    overlay.orientation,
  ];
  let known = remembered.get(element);
  if (known?.diagnostics.length && known.overlayName !== overlay.name) known = undefined;
  if (!known?.key.every((part, index) => part === key[index])) {
    const report = new Report();
    const marks =
      report.attempt(() => compileElement(element, overlay, { ...setting, report }), {
        element: element.id,
      }) ?? [];
    const diagnostics = report.diagnostics.map((found) => ({
      ...found,
      place: { element: element.id, ...found.place },
    }));
    known = { key, overlayName: overlay.name, marks, diagnostics };
    remembered.set(element, known);
  }
  for (const diagnostic of known.diagnostics) setting.report.add(diagnostic);
  return known.marks;
}

/** A faulty element is reported and left out. */
export function compileOverlay(overlay: Overlay, setting: CompileSetting): Uint8Array {
  const { width, height } = overlay;
  if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_COORDINATE) {
    throw new InputError(
      'out-of-range',
      `An overlay's width and height must be from 1 to ${MAX_COORDINATE} pels.`,
    );
  }
  checkUnique(overlay.groups, 'groups', setting.report);
  if (hasTooManyParts(overlay)) throw tooManyParts();
  let count = 0;
  const marks = overlay.elements.flatMap((element) => {
    const own = marksOfElement(element, overlay, setting);
    count += own.length;
    if (count > MOST_PARTS) throw tooManyParts();
    return own;
  });
  for (const inner of overlay.groups.flatMap(({ elements }) => elements)) {
    checkText(inner, { overlay, fonts: setting.fonts }, setting.report);
  }
  // Asking for each font has it reported if it is unknown.
  for (const mark of marks) if (mark.kind === 'text') setting.fonts.typeface(mark.font);
  // The name inside has no prefix, as IBM's compiler writes it.
  return writeContent('BMO', overlay.name, { unitsPerInch: PELS_PER_INCH, width, height, marks });
}
