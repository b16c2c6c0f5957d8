import { z } from 'zod';
import { cached } from '../../base/collections';

// Each schema takes time to make, at every start, so equal ones are shared.

export const length = z.int();
export const extent = length.min(0);

const ranges = new Map<string, z.ZodInt>();
export const between = (least: number, most: number): z.ZodInt =>
  cached(ranges, `${least} ${most}`, () => length.check(z.gte(least), z.lte(most)));
