import type { CopyGroup, PageFormat } from '../project/model';

const LENGTHS = new Set([
  'x',
  'y',
  'width',
  'height',
  'spacing',
  'left',
  'top',
  'right',
  'bottom',
  'extraSpace',
  'endSpace',
]);

/**
 * The same page format or copy group in other units, with everything as near its place as they
 * allow.
 */
export function withUnits<T extends PageFormat | CopyGroup>(part: T, unitsPerInch: number): T {
  const scaled = (key: string, value: unknown): unknown => {
    if (typeof value === 'number' && LENGTHS.has(key)) {
      return Math.round((value * unitsPerInch) / part.unitsPerInch) + 0;
    }
    return value;
  };
  return { ...(JSON.parse(JSON.stringify(part), scaled) as T), unitsPerInch };
}
