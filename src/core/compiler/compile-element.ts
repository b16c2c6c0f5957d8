import { offTheEdge, writeBarcodeObject } from '../afp/bcoca/barcode-object';
import { barcodeCodePage } from '../afp/bcoca/symbol';
import type { Mark } from '../afp/marks';
import { overlayMember } from '../afp/member-names';
import { isDataObject } from '../afp/modca/content';
import { readObjectInclude, readResourceInclude } from '../afp/modca/includes';
import { anchorToPage } from '../afp/modca/object-area';
import { readObject } from '../afp/read-fields';
import { fromBase64 } from '../base/bytes';
import { InputError } from '../base/diagnostics';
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
import { PELS_PER_INCH } from '../base/lengths';
import { fontForData, fontForOverlay } from '../fonts/font-encodings';
import type { Fonts } from '../fonts/fonts';
import { kindOf } from '../lowering/kinds';
import { type Primitive } from '../lowering/kinds/kind';
import { ruleRect } from '../lowering/kinds/rule';
import { lowerOnSheet } from '../lowering/lower';
import { patternBitmap } from '../lowering/patterns';
import { ascentOfRuns } from '../lowering/text/runs';
import { ASSUMED } from '../lowering/unconfirmed';
import type { ElementOf, Overlay, OverlayElement } from '../project/model';
import { ELEMENT_LABELS } from '../project/schema/overlay';
import { BARCODE_AT_EDGE, checkBarcodeStyle } from './check-barcode';
import { checkText } from './check-text';
import { imageMarks, type Canvas } from './compile-images';
import { boxMarks, circleMarks, pathMarks, ruleMarks } from './compile-shapes';
import { checkColor, checkMember, type CompileSetting } from './context';
import { applyShade } from './drawing/shading';
import { checkFont } from './page-tables';

// An element of an overlay is lowered to primitives, and each primitive becomes marks.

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
export function compileElement(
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
