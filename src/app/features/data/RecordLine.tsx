import { memo, useRef, type MouseEvent, type PointerEvent, type ReactNode } from 'react';
import { resizeField } from '../../../core/edits/document/record-edits';
import { sourceOf } from '../../../core/project/document';
import { locate } from '../../../core/project/entities';
import type { DocumentDesign, Line } from '../../../core/project/model';
import type { RecordRow } from '../../../core/scene/record-rows';
import { settle, tryEdit } from '../../state/history';
import { goToRecord, select } from '../../state/selection';
import { useStore } from '../../state/store';
import { COLUMNS_TYPE } from '../../ui/drag-types';
import { ColumnText } from './ColumnText';
import { COLUMN, RecordFrame, type RowProps } from './RecordFrame';

interface ColumnRange {
  start: number;
  length: number;
}

type Mapped = ColumnRange & { id: string; name?: string };

function mappedOn(line: Line | undefined, { text }: RecordRow): Mapped[] {
  return (line?.fields ?? []).flatMap(({ id, content, comment }) => {
    if (content.kind === 'data' && !content.fieldNumber && !content.fromRecordId) {
      return {
        id,
        name: comment,
        start: content.start,
        length: content.length ?? Math.max(1, text.length + 1 - content.start),
      };
    }
    return [];
  });
}

function fieldsOf(document: DocumentDesign, { kind }: RecordRow): Mapped[] {
  return (kind?.fields ?? []).map((field) => ({
    ...field,
    name: sourceOf(document, field.id)?.field.name,
  }));
}

const span = ({ start, length }: ColumnRange): { left: number; width: number } => ({
  left: (start - 1) * COLUMN,
  width: length * COLUMN,
});

/** The words about a column, as far as two blanks on either side. */
function phraseAt(text: string, column: number): ColumnRange | undefined {
  const found = [...text.matchAll(/\S+( \S+)*/g)].find(
    ({ index, 0: phrase }) => index < column && column <= index + phrase.length,
  );
  return found && { start: found.index + 1, length: found[0].length };
}

export const RecordLine = memo(function RecordLine({
  showsHex,
  ...props
}: RowProps & { showsHex: boolean }): ReactNode {
  const { row, line, document } = props;
  const { record, text, hex, unprinted } = row;
  const columns = useStore((state) =>
    state.columns?.record === record ? state.columns : undefined,
  );
  const isCurrent = useStore((state) => state.record === record);
  const selection = useStore((state) => state.selection);
  const press = useRef<{ fixed: number; field?: string; hasMoved: boolean }>(undefined);
  const mapped = document ? fieldsOf(document, row) : mappedOn(line, row);
  const kind = document?.kinds.find(({ id }) => id === row.kind?.id);
  // Handles on every record, or under columns that have been picked, would be in the way.
  const canResize = ({ start, length }: ColumnRange): boolean =>
    isCurrent &&
    !document?.delimiter &&
    (!columns || (columns.start === start && columns.length === length));
  const columnOf = (event: MouseEvent): number =>
    Math.max(
      1,
      Math.floor((event.clientX - event.currentTarget.getBoundingClientRect().left) / COLUMN) + 1,
    );

  function onPointerDown(event: PointerEvent): void {
    const { dataset, draggable } = event.target as HTMLElement;
    const { field, fixed } = dataset;
    if (draggable || event.button || row.isCommand) return;
    // Or the browser would start to drag the columns as soon as they appear under the pointer.
    event.preventDefault();
    event.currentTarget.closest<HTMLElement>('[role=grid]')?.focus();
    event.currentTarget.setPointerCapture(event.pointerId);
    press.current = { fixed: fixed ? Number(fixed) : columnOf(event), field, hasMoved: false };
  }

  function onPointerMove(event: PointerEvent): void {
    const now = press.current;
    const column = columnOf(event);
    if (!now || (!now.hasMoved && column === now.fixed)) return;
    now.hasMoved = true;
    const range = { start: Math.min(column, now.fixed), length: Math.abs(column - now.fixed) + 1 };
    if (!now.field) {
      useStore.setState({ columns: { record, ...range }, record });
      return;
    }
    useStore.setState({ columns: undefined });
    tryEdit((project) => {
      const located = locate(project, now.field);
      if (located?.type === 'field') Object.assign(located.entity.content, range);
      if (located?.type === 'recordField') resizeField(located.entity, range);
    });
  }

  function onPointerUp(event: PointerEvent): void {
    const now = press.current;
    const column = columnOf(event);
    press.current = undefined;
    settle();
    if (!now || now.hasMoved) return;
    const field = mapped.find(({ start, length }) => start <= column && column < start + length);
    // A document's field is picked by a click, ready to be dragged.
    const whole = document &&
      field && { record, start: field.start, length: field.length, source: field.id };
    useStore.setState({ columns: whole });
    if (field) select([field.id]);
    goToRecord(record);
  }

  return (
    <RecordFrame {...props} startsDocument={kind && kind === document?.kinds[0]}>
      <span
        className="columns"
        role="gridcell"
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
        onPointerUp={onPointerUp}
        onDoubleClick={(event) => {
          const phrase = row.isCommand ? undefined : phraseAt(text, columnOf(event));
          if (phrase) useStore.setState({ columns: { record, ...phrase } });
        }}
      >
        <ColumnText row={row} />
        {showsHex && [0, 1].map((half) => `\n${hex.replace(/(.)(.)/g, `$${half + 1}`)}`)}
        {unprinted.map((part) => (
          <span
            key={part.start}
            className="unprinted"
            data-meant={part.isMeant}
            style={span(part)}
            title={part.why}
          />
        ))}
        {mapped.map((field) => (
          <span
            key={field.id}
            className="mapped"
            data-selected={selection.includes(field.id)}
            style={span(field)}
            title={field.name}
          >
            {canResize(field) &&
              selection.includes(field.id) &&
              [field.start + field.length - 1, field.start].map((fixed, end) => (
                <i
                  key={end}
                  data-field={field.id}
                  data-fixed={fixed}
                  title="Drag to change the columns"
                />
              ))}
          </span>
        ))}
        {columns && (
          <span
            className="picked"
            style={span(columns)}
            title="Drag on to the sheet"
            draggable
            onDragStart={({ dataTransfer }) => dataTransfer.setData(COLUMNS_TYPE, '')}
          >
            <ColumnText row={row} start={columns.start} length={columns.length} />
          </span>
        )}
      </span>
    </RecordFrame>
  );
});
