import type { BarcodeSymbol } from '../../afp/bcoca/barcode-object';
import { BARCODE_TYPES } from '../../afp/bcoca/symbol';
import { NAME_PAGE } from '../../afp/code-pages';
import { toRgb } from '../../afp/color';
import { InputError } from '../../base/diagnostics';
import { IDENTITY, type Point, type Rect } from '../../base/geometry';
import { PELS_PER_INCH, type Pels, type Size } from '../../base/lengths';
import { inkRects } from '../../base/raster';
import type { Fonts } from '../../fonts/fonts';
import type { Typeface } from '../../fonts/typeface';
import { group, type GroupItem } from '../display-list';
import { barcodeLabel } from './barcode-labels';
import { encodingOf, type Encoding } from './symbologies';
import { drawText } from './text';

// Draws a BCOCA symbol for the preview. A printer makes its own bars, so where the object leaves a
// size to the printer, a usual one for the symbology is taken.

/**
 * What the library gives: widths of bars and spaces, bar heights and bottoms in inches, and placed
 * text; or a matrix.
 */
interface Pattern {
  sbs?: number[];
  bhs?: number[];
  bbs?: number[];
  txt?: [string, number, number][];
  pixs?: number[];
  pixx?: number;
}

interface Bars extends Size {
  rects: Rect[];
}

const fromMils = (mils: number): Pels => (mils * PELS_PER_INCH) / 1000;
const READABLE_FONT = { codedFont: 'X0GT12' };
/** Postal bars are 20 mils wide at 22 to the inch, whatever the descriptor says. */
const POSTAL_PITCH = PELS_PER_INCH / 22;
const POSTAL_HEIGHTS: Record<number, number> = {
  [BARCODE_TYPES.POSTNET]: 125,
  [BARCODE_TYPES.US4STATE]: 145,
  [BARCODE_TYPES.RM4SCC]: 198,
};

async function patternOf({ options }: Encoding): Promise<Pattern> {
  const { default: library } = await import('bwip-js/generic');
  try {
    return (library.raw({ ...options, includetext: true }) as Pattern[])[0] ?? {};
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    throw new InputError('barcode-data', reason.replace(/^bwipp\.\w+#\d+: /, ''));
  }
}

function matrixBars({ pixs = [], pixx = 1 }: Pattern, module: Pels, rowHeight: Pels): Bars {
  const rows = pixs.length / pixx;
  const rects = inkRects({ width: pixx, height: rows, ink: Uint8Array.from(pixs) });
  const scaled = rects.map(({ x, y, width, height }) => ({
    x: x * module,
    y: y * rowHeight,
    width: width * module,
    height: height * rowHeight,
  }));
  return { rects: scaled, width: pixx * module, height: rows * rowHeight };
}

function postalBars({ bhs = [], bbs = [] }: Pattern, height: Pels): Bars {
  const full = Math.max(...bhs.map((tall, index) => tall + (bbs[index] ?? 0)));
  const rects = bhs.map((tall, index) => {
    const top = 1 - (tall + (bbs[index] ?? 0)) / full;
    return {
      x: index * POSTAL_PITCH,
      y: top * height,
      width: fromMils(20),
      height: (tall / full) * height,
    };
  });
  return { rects, width: (bhs.length - 1) * POSTAL_PITCH + fromMils(20), height };
}

/**
 * `units` are the widths of bars and spaces in modules. Guard bars reach lower, and a supplement
 * starts lower.
 */
function linearBars(
  { bhs = [], bbs = [] }: Pattern,
  units: number[],
  module: Pels,
  height: Pels,
): Bars {
  const rects: Rect[] = [];
  let x = 0;
  units.forEach((width, index) => {
    const tall = bhs[index / 2] ?? 1;
    const bottom = bbs[index / 2] ?? 0;
    const y = Math.max(0, 1 - tall - bottom) * height;
    if (index % 2 === 0 && width) {
      rects.push({
        x,
        y,
        width: width * module,
        height: height - y + (bottom < 0 ? 5 * module : 0),
      });
    }
    x += width * module;
  });
  return { rects, width: x, height };
}

function withBearerBars(bars: Bars, module: Pels, surround: boolean): Bars {
  const thick = 2 * module;
  const quiet = 10 * module;
  const across = [-thick, bars.height].map((y) => ({
    x: -quiet - thick,
    y,
    width: bars.width + 2 * (quiet + thick),
    height: thick,
  }));
  const down = [-quiet - thick, bars.width + quiet].map((x) => ({
    x,
    y: 0,
    width: thick,
    height: bars.height,
  }));
  return {
    ...bars,
    rects: [...bars.rects, ...across, ...(surround ? down : [])],
    height: bars.height + thick,
  };
}

function barsOf(
  pattern: Pattern,
  encoding: Encoding,
  { style }: BarcodeSymbol,
  scale: number,
): Bars & { module: Pels } {
  const { shape } = encoding;
  const given = style.height && style.height * scale;
  const widths = pattern.sbs?.slice(0, (pattern.bhs?.length ?? 0) * 2 - 1) ?? [];
  const units =
    shape === 'twoWidths'
      ? widths.map((width) => (width > 1 ? (style.ratio ?? 250) / 100 : width))
      : widths;
  const modules = pattern.pixx ?? units.reduce((sum, width) => sum + width, 0);
  const module = style.width
    ? (style.width * scale) / modules
    : fromMils(style.moduleWidth ?? encoding.module);
  if (shape === 'postal') {
    return { ...postalBars(pattern, fromMils(POSTAL_HEIGHTS[style.type] ?? 125)), module };
  }
  if (shape === 'matrix') {
    return {
      ...matrixBars(
        pattern,
        module,
        style.type === BARCODE_TYPES['2DPDF417'] ? given || 4 * module : module,
      ),
      module,
    };
  }
  const height =
    given ||
    (encoding.height
      ? fromMils(encoding.height)
      : Math.max(fromMils(250), 0.15 * modules * module));
  const bars = linearBars(pattern, units, module, height);
  return {
    ...(style.type === BARCODE_TYPES.ITL2OF5 && style.modifier > 2
      ? withBearerBars(bars, module, style.modifier === 3)
      : bars),
    module,
  };
}

function readableText(
  pattern: Pattern,
  encoding: Encoding,
  { style }: BarcodeSymbol,
  bars: Bars & { module: Pels },
  typeface: Typeface,
): [string, Point][] {
  if (style.text === 'off' || encoding.shape === 'matrix') return [];
  const pieces = pattern.txt ?? [];
  if (encoding.shape === 'retail' && style.text !== 'only' && style.text !== 'above') {
    // The digits sit between the guard bars; those of a supplement sit over it.
    return pieces.map(([digit, x, y]) => [
      digit,
      { x: (x - 3) * bars.module, y: y < 0 ? bars.height + typeface.ascent + 2 : typeface.ascent },
    ]);
  }
  let text = encoding.readable ?? pieces.map(([piece]) => piece).join('');
  if (style.type === BARCODE_TYPES.CODE39 && !style.asterisks) text = text.replace(/^\*|\*$/g, '');
  if (style.text === 'only') return [[text, { x: 0, y: 0 }]];
  const isAbove = style.text === 'above' || (style.text === 'on' && encoding.shape === 'postal');
  const x = encoding.shape === 'postal' ? 0 : (bars.width - typeface.width(text)) / 2;
  if (!text) return [];
  return [[text, { x, y: isAbove ? -typeface.descent - 2 : bars.height + typeface.ascent + 4 }]];
}

/** `scale` is pels to one unit of the bar code object. */
export async function drawBarcode(
  symbol: BarcodeSymbol,
  scale: number,
  fonts: Fonts,
): Promise<GroupItem> {
  const typeface = fonts.typeface(symbol.font ?? READABLE_FONT);
  const text = symbol.font ? typeface.decode(symbol.data) : NAME_PAGE.decode(symbol.data);
  try {
    const encoding = encodingOf(text, symbol);
    const pattern = await patternOf(encoding);
    const bars = barsOf(pattern, encoding, symbol, scale);
    const color = toRgb(symbol.color);
    const readable = readableText(pattern, encoding, symbol, bars, typeface).flatMap(
      ([piece, at]) => {
        const shown = piece.replace(/\p{Cc}/gu, ' ');
        typeface.width(shown);
        return drawText(shown, at, 0, typeface, color);
      },
    );
    const rects = symbol.style.text === 'only' ? [] : bars.rects;
    const role = {
      kind: 'object',
      extent: { x: 0, y: 0, width: bars.width, height: bars.height },
    } as const;
    return group(
      { ...IDENTITY, x: symbol.x * scale, y: symbol.y * scale },
      [{ kind: 'rects', rects, color, isBars: true }, ...readable],
      { role },
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const values = {
      data: text,
      symbology: barcodeLabel(symbol.style.type),
      reason: error.message,
    };
    const message = `"${text}" cannot be shown as ${values.symbology}: ${values.reason}.`;
    throw new InputError(error.diagnostic.code, message, {}, values);
  }
}
