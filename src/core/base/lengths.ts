declare const unit: unique symbol;

/**
 * A plain number is accepted where a length is wanted, but a length in one unit never passes for
 * another.
 */
type Length<Unit extends string> = number & { readonly [unit]?: Unit };

/** Whole units of one resource; the resource says how many make an inch. */
export type LUnits = Length<'L-units'>;
/** 1/240 inch, the unit of sheets, overlays and the display list. */
export type Pels = Length<'pels'>;
export type Points = Length<'points'>;

export const PELS_PER_INCH = 240;
/** AFP positions are signed two-byte numbers. */
export const MAX_COORDINATE = 32767;

export const pointsToPels = (points: Points): Pels => (points * PELS_PER_INCH) / 72;

/**
 * An exact ratio. Host compilers cut fractions off, and in binary floating point 1.15 × 240 falls
 * short of 276.
 */
export class Fraction {
  private constructor(
    private readonly top: bigint,
    private readonly bottom: bigint,
  ) {}

  static of(top: number | bigint, bottom: number | bigint = 1): Fraction {
    let a = BigInt(top);
    let b = BigInt(bottom);
    while (b) [a, b] = [b, a % b];
    const divisor = a < 0n ? -a : a;
    return new Fraction(BigInt(top) / divisor, BigInt(bottom) / divisor);
  }

  /** Reads `12`, `1.5`, `.25` or `3.`. */
  static parse(decimal: string): Fraction | undefined {
    const [, whole, places = ''] = /^(?=\.?\d)(\d*)(?:\.(\d*))?$/.exec(decimal) ?? [];
    if (whole === undefined) return undefined;
    return Fraction.of(BigInt(whole + places), 10n ** BigInt(places.length));
  }

  plus(other: Fraction): Fraction {
    return Fraction.of(
      this.top * other.bottom + other.top * this.bottom,
      this.bottom * other.bottom,
    );
  }

  times(other: Fraction | number): Fraction {
    const factor = typeof other === 'number' ? Fraction.of(other) : other;
    return Fraction.of(this.top * factor.top, this.bottom * factor.bottom);
  }

  /** For a positive fraction. */
  inverse(): Fraction {
    return Fraction.of(this.bottom, this.top);
  }

  /** Cuts toward zero. */
  truncate(): number {
    return Number(this.top / this.bottom);
  }

  get isWhole(): boolean {
    return this.bottom === 1n;
  }

  get isZero(): boolean {
    return this.top === 0n;
  }
}

export const INCHES_PER_UNIT = {
  IN: Fraction.of(1),
  MM: Fraction.of(10, 254),
  CM: Fraction.of(100, 254),
  POINTS: Fraction.of(1, 72),
} as const;

export interface Size {
  width: number;
  height: number;
}

/** Sheets as they are fed, short edge on top. */
export const PAPERS = {
  letter: { width: 2040, height: 2640 },
  legal: { width: 2040, height: 3360 },
  tabloid: { width: 2640, height: 4080 },
  executive: { width: 1740, height: 2520 },
  a3: { width: 2806, height: 3968 },
  a4: { width: 1984, height: 2806 },
  a5: { width: 1398, height: 1984 },
} as const satisfies Record<string, Size>;

export type PaperName = keyof typeof PAPERS;
