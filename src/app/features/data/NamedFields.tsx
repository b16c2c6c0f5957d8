import { ActionIcon, Button, Checkbox, Tooltip } from '@mantine/core';
import { X } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { addValueCondition } from '../../../core/edits/structure';
import { locate } from '../../../core/project/entities';
import type { NamedField, RecordLayout } from '../../../core/project/model';
import { engine } from '../../engine/client';
import { notify, reporting } from '../../state/notices';
import { useResults } from '../../state/results';
import { selected } from '../../state/selection';
import { editSelection } from '../../state/selection-edits';
import { useStore, type Columns } from '../../state/store';
import { itemOf, partsOf } from '../../ui/binding';
import { COLUMNS_TYPE } from '../../ui/drag-types';
import { Select } from '../../ui/inputs';
import { useProjectPart } from '../../widgets/project-bindings';

/** Of the record in hand, or else the first on the page in view. */
function columnsOf({ name, start, length }: NamedField, { controlBytes }: RecordLayout): Columns {
  const record = useStore.getState().record ?? useResults.getState().scene?.facts?.records[0] ?? 0;
  return { record, name, start: start - controlBytes, length };
}

/** On the selected line, or else the one that the record in hand prints on. */
async function addCondition(
  columns: Columns,
  condition: NonNullable<NamedField['conditions']>[number],
): Promise<void> {
  const [chosen] = selected();
  const [row] = await engine().rows(columns.record, 1);
  editSelection((project) => {
    const located = locate(
      project,
      chosen && 'format' in chosen ? chosen.entity.id : row?.landing?.line,
    );
    if (located && 'format' in located) {
      return [
        addValueCondition(
          located.definition,
          located.type === 'line' ? located.entity : located.line,
          columns,
          condition,
        ).id,
      ];
    }
    notify('info', 'A condition belongs to a print line. Drag a field on to the sheet first.');
    return [];
  });
}

function FieldRow({ field, layout }: { field: NamedField; layout: RecordLayout }): ReactNode {
  const { name, start, length, depth, kind, picture, conditions } = field;
  const isBinary = (one: NamedField): boolean => one.kind === 'packed' || one.kind === 'binary';
  const holdsBinary =
    kind === 'group' &&
    layout.fields.some(
      (other) =>
        isBinary(other) &&
        other.start >= start &&
        other.start < start + length &&
        other.depth > depth,
    );
  const first = start - layout.controlBytes;
  let fault: string | false = holdsBinary && 'cannot print whole';
  if (first < 1) fault = 'carriage control';
  else if (isBinary(field)) fault = `${kind}: cannot print`;
  const isPicked = useStore(({ columns }) => columns?.name === name && columns.start === first);
  const pick = (): void => useStore.setState({ columns: columnsOf(field, layout) });
  return (
    <li style={{ paddingLeft: 10 * depth }}>
      <button
        aria-label={name}
        aria-disabled={Boolean(fault)}
        aria-pressed={isPicked}
        title={
          fault ||
          `${picture ?? ''} Drag it on to the sheet, or click it and use the Field tool.`.trim()
        }
        draggable={!fault}
        onClick={() => fault || pick()}
        onDragStart={({ dataTransfer }) => {
          pick();
          dataTransfer.setData(COLUMNS_TYPE, '');
        }}
      >
        <span>{name}</span>
        <small>{fault || `${first}–${first + length - 1}`}</small>
      </button>
      {!fault &&
        conditions?.map((condition) => (
          <Button
            key={condition.name}
            variant="subtle"
            size="compact-xs"
            fw={400}
            title="Add this as a condition"
            onClick={reporting(() => addCondition(columnsOf(field, layout), condition))}
          >
            When {condition.name}
          </Button>
        ))}
    </li>
  );
}

/** The fields that a copybook or a list names. The first layout is the one shown. */
export const NamedFields = memo(function NamedFields(): ReactNode {
  const layouts = useProjectPart('recordLayouts');
  const [layout] = layouts.value;
  if (!layout) return null;
  const { controlBytes } = partsOf(itemOf(layouts, 0));
  return (
    <section className="named-fields" aria-label="Named fields">
      <div className="bar">
        <Select
          label="Record layout"
          options={layouts.value.map(({ name }) => [name, name] as const)}
          bind={{
            value: layout.name,
            set: (name) =>
              layouts.update((old) =>
                old.toSorted((a, b) => Number(b.name === name) - Number(a.name === name)),
              ),
          }}
        />
        <Tooltip label="Its first byte is the carriage control, so columns start at its second">
          <Checkbox
            mx={6}
            label="With CC"
            checked={controlBytes.value > 0}
            onChange={({ target }) => controlBytes.set(Number(target.checked))}
          />
        </Tooltip>
        <ActionIcon
          aria-label="Remove this layout"
          onClick={() => layouts.update((old) => old.slice(1))}
        >
          <X size={14} />
        </ActionIcon>
      </div>
      <ul className="scrolls">
        {layout.fields.map((field, index) => (
          <FieldRow key={index} field={field} layout={layout} />
        ))}
      </ul>
    </section>
  );
});
