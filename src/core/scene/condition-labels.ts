import type { Test } from '../afp/linedata/conditions';
import type { Selection } from '../project/model';

export const COMPARISON_WORDS: Record<Test['comparison'], string> = {
  change: 'changes',
  eq: 'equals',
  ne: 'differs from',
  lt: 'is less than',
  le: 'is at most',
  gt: 'is greater than',
  ge: 'is at least',
  always: 'is anything else',
};

export const TIMING_WORDS: Record<Test['timing'], string> = {
  beforeSubpage: 'before this page',
  afterSubpage: 'after this page',
  beforeLine: 'before this line',
  afterLine: 'after this line',
};

export function bytesLabel({ start, length, fieldNumber }: Selection): string {
  let bytes = `the bytes from ${start} on`;
  if (length === 1) bytes = `byte ${start}`;
  else if (length) bytes = `bytes ${start}–${start + length - 1}`;
  return fieldNumber ? `${bytes} of field ${fieldNumber}` : bytes;
}
