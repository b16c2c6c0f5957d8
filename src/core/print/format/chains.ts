import { chainOf } from '../../afp/linedata/chains';
import type { Descriptor } from '../../afp/linedata/descriptor';
import type { DataMap } from '../../afp/linedata/page-map';
import { cached } from '../../base/collections';

export interface Link {
  index: number;
  descriptor: Descriptor;
}

/** What is done with each record that lands on a line. */
export interface LineChains {
  /** The line's own descriptor comes first. */
  fields: Link[];
  conditions: Link[];
}

const known = new WeakMap<DataMap, (LineChains | undefined)[]>();

/** They are followed once, and not for each record. */
export function chainsOf(dataMap: DataMap, line: number): LineChains {
  const { descriptors } = dataMap;
  const lines = cached(known, dataMap, () => new Array<undefined>(descriptors.length));
  const links = (first: number, pointer: 'nextField' | 'nextCondition'): Link[] =>
    chainOf(descriptors, first, pointer).map(([index, descriptor]) => ({ index, descriptor }));
  lines[line] ??= {
    fields: links(line, 'nextField'),
    conditions: links((descriptors[line]?.nextCondition ?? 0) - 1, 'nextCondition'),
  };
  return lines[line];
}
