import { produce } from 'immer';
import { Records } from '../print/records/records';
import { walk } from '../project/entities';
import type { Design } from '../project/schema/project';

// Pelform names fields after the headings that it finds in a sample. Where it took a person's record
// for a heading, the name of a part of the design is data.

/** Headings are looked for among the first records only. */
const SEARCHED_RECORDS = 20_000;

export function occursIn(records: Records | undefined): (label: string) => boolean {
  const lines: string[] = [];
  for (let index = 0; index < SEARCHED_RECORDS && records?.has(index); index++) {
    lines.push(records.textAt(index));
  }
  const text = lines.join('\n');
  return (label) => text.includes(label);
}

/** The same design, but that the parts which place data lose some names. None of those prints. */
export function withoutLabels<T extends Design>(
  design: T,
  isDropped: (label: string) => boolean,
): T {
  return produce(design, (draft) => {
    for (const located of walk(draft as Design)) {
      const { type, entity, siblings } = located;
      if (type === 'recordKind' || type === 'recordField') {
        const noun = type === 'recordKind' ? 'Record' : 'Field';
        if (isDropped(entity.name)) entity.name = `${noun} ${siblings.indexOf(entity) + 1}`;
      } else if (type === 'line' || type === 'field' || type === 'condition') {
        if (entity.comment && isDropped(entity.comment)) entity.comment = undefined;
      }
    }
  });
}
