import { offTheEdge } from '../afp/bcoca/barcode-object';
import type { Color } from '../afp/color';
import type { Descriptor } from '../afp/linedata/descriptor';
import type { LineBarcode } from '../afp/linedata/descriptor-triplets';
import type { Report } from '../base/diagnostics';
import type { FieldBarcode } from '../project/model';
import { BARCODE_AT_EDGE, checkBarcodeStyle } from './check-barcode';
import { checkName } from './context';
import type { FormatTables } from './page-tables';

// A field that prints as a bar code.

export type Position = Pick<Descriptor, 'inline' | 'baseline' | 'relative' | 'turn'>;

/** The print server makes the descriptor's position the symbol's offset. */
export function symbolPosition(position: Position, element: string, report: Report): Position {
  const { inline, baseline, relative } = position;
  const moved = offTheEdge({ x: inline ?? 1, y: baseline ?? 1 });
  if (inline !== 0 && (baseline !== 0 || relative)) return position;
  report.warn('barcode-at-edge', BARCODE_AT_EDGE, { element });
  return {
    ...position,
    inline: inline === undefined ? inline : moved.x,
    baseline: relative ? baseline : moved.y,
  };
}

export function compileBarcode(
  barcode: FieldBarcode,
  color: Color | undefined,
  tables: FormatTables,
): LineBarcode {
  const { name, joined } = barcode;
  const { shared, format } = tables;
  const style = checkBarcodeStyle(barcode.style);
  const font = tables.fontId(barcode.font);
  if (name !== undefined) checkName(name, 16, 'a bar code');
  const symbol =
    joined &&
    shared.barcodeSymbols.numberOf([
      name ?? null,
      checkName(joined.symbol, 16, 'a bar code symbol'),
    ]);
  const id = shared.barcodeStyles.numberOf([format.name, style, font, color]);
  return { id, style, font, joined: joined && { ...joined, symbol: symbol ?? 0 } };
}
