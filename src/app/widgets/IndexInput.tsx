import type { ReactNode } from 'react';
import type { Located } from '../../core/project/entities';
import { indexableOf } from '../../core/project/indexes';
import { LONGEST_TAG_NAME } from '../../core/project/schema/project';
import { Flag, Words } from '../ui/inputs';
import { useProjectPart } from './project-bindings';

/** Ticks a field for the index. It shows nothing for a part that holds no data. */
export function IndexInput({ located }: { located: Located }): ReactNode {
  const indexes = useProjectPart('indexes');
  const offered = indexableOf(located);
  if (!offered) return null;
  const { field } = offered;
  const ticked = indexes.value?.find((own) => own.field === field);

  const tick = (isOn: boolean | undefined): void =>
    indexes.update((old = []) => {
      const others = old.filter((own) => own.field !== field);
      if (isOn) return [...others, offered];
      return others.length ? others : undefined;
    });
  const rename = (typed = ''): void =>
    indexes.update((old) =>
      old?.map((own) =>
        own.field === field
          ? { field, name: typed.trim().slice(0, LONGEST_TAG_NAME) || offered.name }
          : own,
      ),
    );

  return (
    <div className="section">
      <Flag label="Index by this field" term="TLE" bind={{ value: Boolean(ticked), set: tick }} />
      {ticked && <Words label="Tag name" bind={{ value: ticked.name, set: rename }} />}
    </div>
  );
}
