import { offTheEdge, writeBarcodeObject, type BarcodeSymbol } from '../../afp/bcoca/barcode-object';
import { BARCODE_TYPES, type BarcodeStyle } from '../../afp/bcoca/symbol';
import type { LineBarcode } from '../../afp/linedata/descriptor-triplets';
import type { Mark, MarkSource } from '../../afp/marks';
import type { Environment } from '../../afp/modca/environment';
import { readObject } from '../../afp/read-fields';
import { concat } from '../../base/bytes';
import type { Turn } from '../../base/geometry';

// Line Data, LND, triplets X'69' and X'93'. A print server makes a BCOCA object of each bar code
// field. With SUPPBLANKS it drops trailing blanks, and picks the type and modifier that suit the
// length that is left.

const { EAN8, EAN13, EAN2SUP, EAN5SUP, UPCA, UPCE, UPC2SUPP, UPC5SUPP, POSTNET, US4STATE } =
  BARCODE_TYPES;

/**
 * Within each family, the type and modifier that data of each length calls for once its blanks are
 * gone.
 */
const BY_LENGTH: Record<number, [number, number]>[] = [
  {
    2: [EAN2SUP, 0],
    5: [EAN5SUP, 0],
    7: [EAN8, 0],
    12: [EAN13, 0],
    14: [EAN2SUP, 1],
    17: [EAN5SUP, 1],
  },
  {
    2: [UPC2SUPP, 0],
    5: [UPC5SUPP, 0],
    10: [UPCE, 0],
    11: [UPCA, 0],
    12: [UPC2SUPP, 2],
    13: [UPC2SUPP, 1],
    15: [UPC5SUPP, 2],
    16: [UPC5SUPP, 1],
  },
  { 5: [POSTNET, 0], 9: [POSTNET, 1], 11: [POSTNET, 2] },
  { 20: [US4STATE, 0], 25: [US4STATE, 1], 29: [US4STATE, 2], 31: [US4STATE, 3] },
];
const ANY_LENGTH = 3;
const PLANET = 4;

function fitToLength(style: BarcodeStyle, length: number): BarcodeStyle {
  if (
    !style.suppressBlanks ||
    (style.type === POSTNET && style.modifier === PLANET && length === 11)
  ) {
    return style;
  }
  const family = BY_LENGTH.find((table) =>
    Object.values(table).some(([type]) => type === style.type),
  );
  const [type, modifier] = family?.[length] ?? [
    style.type,
    style.type === POSTNET ? ANY_LENGTH : style.modifier,
  ];
  return { ...style, type, modifier };
}

interface Piece extends BarcodeSymbol {
  turn: Turn;
  order: number;
  source: MarkSource;
}

/** Gathers a page's bar code fields, and joins those that make one symbol. */
export class BarcodeCollector {
  private readonly symbols: Piece[][] = [];
  private readonly open = new Map<string, Piece[]>();

  constructor(private readonly environment: Environment) {}

  add(
    { id, style, font, joined }: LineBarcode,
    field: Omit<BarcodeSymbol, 'style'>,
    turn: Turn,
    source: MarkSource,
  ): void {
    const piece = {
      ...field,
      style,
      font: this.environment.fonts.get(font ?? -1),
      turn,
      order: joined?.order ?? 0,
      source,
    };
    const key = `${id} ${turn} ${joined?.symbol ?? ''}`;
    const pieces = joined && this.open.get(key);
    if (
      pieces &&
      !(joined.startsNew && pieces.some((other) => other.source.descriptor === source.descriptor))
    ) {
      pieces.push(piece);
    } else {
      const fresh = [piece];
      this.symbols.push(fresh);
      this.open.set(key, fresh);
    }
  }

  finish(): Mark[] {
    return this.symbols.flatMap((pieces) => {
      const [first] = pieces.sort((a, b) => a.order - b.order);
      const data = concat(pieces.map((piece) => piece.data));
      if (!first || !data.length) return [];
      const symbol = {
        ...first,
        ...offTheEdge({ x: Math.round(first.x), y: Math.max(0, first.y) }),
        data,
        style: fitToLength(first.style, data.length),
      };
      return {
        kind: 'embedded',
        object: readObject(writeBarcodeObject(symbol, first.turn, this.environment)),
        source: first.source,
      };
    });
  }
}
