import { cornerFrame, turnSize, type Point, type Turn } from '../../base/geometry';
import { MAX_COORDINATE } from '../../base/lengths';
import { colorOfCode, ocaCode, readColorTriplets, writeColorTriplet, type Color } from '../color';
import { layout, u16, unitsPerInch, within } from '../layout';
import type { PageSize } from '../modca/environment';
import {
  DEFAULT_FONT_ID,
  fontMapOf,
  readFontMap,
  writeFontMap,
  type FontMap,
  type FontReference,
} from '../modca/font-map';
import { writeObjectArea } from '../modca/object-area';
import {
  childrenNamed,
  requiredChild,
  writeField,
  writeObject,
  type Field,
} from '../structured-fields';
import { readTriplets } from '../triplets';
import {
  descriptorOf,
  flagsOf,
  matrixKindOf,
  matrixParameters,
  styleOf,
  SYMBOL_DESCRIPTOR,
  SYMBOL_FLAGS,
  type BarcodeStyle,
} from './symbol';
import { matrixSize } from './matrix';

// A BCOCA object does not hold bars. It holds a symbology and sizes (BDD) and the data of each
// symbol (BDA), and the printer makes the bars.

/** The point is the top left corner of the bars, along the symbol's own axes. */
export interface BarcodeSymbol extends Point {
  style: BarcodeStyle;
  data: Uint8Array;
  font?: FontReference;
  color?: Color;
}

const EXTENT = within(u16, "The size of a bar code's area", 1, MAX_COORDINATE);
const SYMBOL_OFFSET = within(u16, "A bar code's position", 1, MAX_COORDINATE);
/** BCOCA, Table 8, Bar Code Symbol Descriptor. */
export const BDD = layout({
  unitsPerInch,
  width: EXTENT,
  height: EXTENT,
  symbol: SYMBOL_DESCRIPTOR,
});
/** BCOCA, Table 20, Bar Code Symbol Data. */
export const BDA = layout({ use: SYMBOL_FLAGS, x: SYMBOL_OFFSET, y: SYMBOL_OFFSET });

/**
 * A symbol cannot start at offset 0 (BCOCA, exception EC-0A00), so one on the edge moves in by a
 * unit.
 */
export const offTheEdge = ({ x, y }: Point): Point => ({
  x: x || SYMBOL_OFFSET.least,
  y: y || SYMBOL_OFFSET.least,
});

export function readBarcodeObject(
  object: Field,
  pageFonts?: FontMap,
): { unitsPerInch: number; symbols: BarcodeSymbol[] } {
  const group = requiredChild(object, 'BOG');
  const descriptor = requiredChild(group, 'BDD').data;
  const { unitsPerInch, symbol } = BDD.read(descriptor);
  const font = readFontMap(group).get(symbol.font) ?? pageFonts?.get(symbol.font);
  const color =
    readColorTriplets(readTriplets(descriptor, BDD.size))[0] ?? colorOfCode(symbol.color);
  const symbols = childrenNamed(object, 'BDA').map(({ data }) => {
    const { use, x, y } = BDA.read(data);
    const rest = data.subarray(BDA.size);
    return {
      x,
      y,
      font,
      color,
      style: styleOf(symbol, use, rest),
      data: rest.subarray(parametersSize(symbol.type, rest)),
    };
  });
  return { unitsPerInch, symbols };
}

/**
 * As a print server builds it: the object covers the page, from the corner where text of this
 * direction starts.
 */
export function writeBarcodeObject(symbol: BarcodeSymbol, turn: Turn, page: PageSize): Uint8Array {
  const { style, font, color } = symbol;
  const space = { unitsPerInch: page.unitsPerInch, ...turnSize(page, turn) };
  const descriptor = descriptorOf(style, font ? 1 : DEFAULT_FONT_ID, ocaCode(color));
  const group = writeObject('BOG', '', [
    writeObjectArea(cornerFrame(page, turn), space, ['MBC', 'left']),
    ...writeFontMap(fontMapOf(font ? [font] : [])),
    writeField(
      'BDD',
      BDD.write({ ...space, symbol: descriptor }),
      color?.model === 'oca' ? [] : writeColorTriplet(color),
    ),
  ]);
  const head = BDA.write({
    use: flagsOf({ ...style, suppressBlanks: false }),
    x: symbol.x,
    y: symbol.y,
  });
  return writeObject('BBC', '', [
    group,
    writeField('BDA', head, matrixParameters(style), symbol.data),
  ]);
}

function parametersSize(type: number, bytes: Uint8Array): number {
  const kind = matrixKindOf(type);
  return kind ? matrixSize(kind, bytes) : 0;
}
