import { ActionIcon, Tooltip } from '@mantine/core';
import { Settings2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { placedSources } from '../../../core/project/document';
import type { DocumentDesign } from '../../../core/project/model';
import { select } from '../../state/selection';
import { useStore } from '../../state/store';
import { COLUMNS_TYPE } from '../../ui/drag-types';
import { kindStyle } from './kind-colors';

interface ChipProps {
  id: string;
  name: string;
  /** What a screen reader calls it. */
  label: string;
  length: number;
  isPlaced: boolean;
}

function Chip({ id, name, label, length, isPlaced }: ChipProps): ReactNode {
  const isSelected = useStore(({ selection }) => selection.includes(id));
  const pick = (): void =>
    useStore.setState({ columns: { record: -1, start: 1, length, source: id } });
  return (
    <button
      aria-label={label}
      aria-pressed={isSelected}
      data-placed={isPlaced}
      title="Drag it on to the sheet, or click to change it"
      draggable
      onClick={() => {
        pick();
        select([id]);
      }}
      onDragStart={({ dataTransfer }) => {
        pick();
        dataTransfer.setData(COLUMNS_TYPE, '');
      }}
    >
      {name}
    </button>
  );
}

/** The kinds of record and their fields. What is not on the sheet yet has a broken outline. */
export function KindList({ document }: { document: DocumentDesign }): ReactNode {
  const placed = placedSources(document);
  // An element that only holds others has nothing to place.
  const kinds = document.kinds.filter(({ fields }) => fields.length || document.by !== 'element');
  return (
    <section className="kinds" aria-label="Kinds of record">
      <ul className="scrolls">
        {kinds.map(({ id, name, fields }) => (
          <li key={id} style={kindStyle(document, id)}>
            <Chip
              id={id}
              name={name}
              label={name}
              length={fields.reduce((sum, { length }) => sum + length, 0)}
              isPlaced={fields.some((field) => placed.has(field.id))}
            />
            {fields.map((field) => (
              <Chip
                key={field.id}
                {...field}
                label={`${field.name} of ${name}`}
                isPlaced={placed.has(field.id)}
              />
            ))}
          </li>
        ))}
      </ul>
      <Tooltip label="How the records are told apart">
        <ActionIcon
          aria-label="How the records are told apart"
          onClick={() => select([document.id])}
        >
          <Settings2 size={14} />
        </ActionIcon>
      </Tooltip>
    </section>
  );
}
