import type { CopyGroup, PageFormat } from '../project/model';

const LENGTHS = new Set([
  'x',
  'y',
  'width',
  'height',
  'spacing',
  'gap',
  'left',
  'top',
  'right',
  'bottom',
  'extraSpace',
  'endSpace',
]);

/** A copy of parts of a definition, with each length multiplied. */
export function withLengthsTimes<T>(parts: T, factor: number): T {
  function scaled(this: object, key: string, value: unknown): unknown {
    // A picture's resolution has an x and a y too, in a unit of its own.
    const isLength = typeof value === 'number' && LENGTHS.has(key) && !('unit' in this);
    return isLength ? Math.round(value * factor) + 0 : value;
  }
  return JSON.parse(JSON.stringify(parts), scaled) as T;
}

/** The same page format or copy group in other units, with everything as near its place as they allow. */
export function withUnits<T extends PageFormat | CopyGroup>(part: T, unitsPerInch: number): T {
  return { ...withLengthsTimes(part, unitsPerInch / part.unitsPerInch), unitsPerInch };
}
