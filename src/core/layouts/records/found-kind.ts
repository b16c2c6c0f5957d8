import type { RecordKind, Role } from '../../project/model';
import { MOST_KIND_LINES } from '../../project/schema/document';
import { shareOf } from './sample-lines';
import { isTown } from './shapes';

/** A kind of record before it has a name and fields, with the sample's records of it. */
export interface FoundKind extends Omit<RecordKind, 'id' | 'name' | 'fields'> {
  texts: string[];
}

/** An address has from three to six lines, whatever the sample happens to show. */
const ADDRESS_LINES = { fewest: 3, most: 6 };
export const MOST_ADDRESS_LINES = 8;

export const foundKind = (role: Role, texts: string[]): FoundKind => ({
  role,
  fewestLines: 1,
  mostLines: 1,
  texts,
});

/** Lines of text, from the blocks that the documents have. `mayVary` leaves room for others. */
export function foundLines(blocks: readonly string[][], mayVary: boolean): FoundKind {
  const counts = blocks.map(({ length }) => length);
  const fewest = Math.min(...counts, mayVary ? ADDRESS_LINES.fewest : Infinity);
  const most = Math.max(...counts, mayVary ? ADDRESS_LINES.most : 1);
  return {
    ...foundKind('lines', blocks.flat()),
    fewestLines: Math.min(fewest, MOST_KIND_LINES),
    mostLines: Math.min(most, MOST_KIND_LINES),
  };
}

export const endInTowns = (blocks: readonly string[][]): boolean =>
  shareOf(blocks, (block) => isTown(block.at(-1)?.trim() ?? '')) > 0.5;
