import { Button, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { addRecordField, resizeField } from '../../../../core/edits/document/record-edits';
import { reorder } from '../../../../core/edits/structure';
import { hasFixedColumns, isRow, usesRecordIds } from '../../../../core/project/document';
import { locate } from '../../../../core/project/entities';
import type {
  DocumentDesign,
  Entity,
  RecordField,
  RecordKind,
  Role,
} from '../../../../core/project/model';
import { MOST_KIND_LINES } from '../../../../core/project/schema/document';
import { edit } from '../../../state/history';
import { editSelection } from '../../../state/selection-edits';
import { asText, converted, partsOf, type Binding } from '../../../ui/binding';
import { Choice, Whole, Words } from '../../../ui/inputs';

const ROLES: Record<Role, string> = {
  heading: 'Once, before the rows',
  lines: 'Lines of an address',
  detail: 'A row of the table',
  group: 'Heading of some rows',
  subtotal: 'Subtotal of some rows',
  total: 'Total, after the rows',
};

function withRole(role: Role, old: RecordKind): RecordKind {
  const becomesLines = role === 'lines' && old.mostLines === 1;
  return { ...old, role, ...(becomesLines ? { fewestLines: 3, mostLines: 6 } : {}) };
}

function withMostLines(mostLines: number | undefined = 1, old: RecordKind): RecordKind {
  const fewestLines = old.role === 'lines' ? Math.min(old.fewestLines, mostLines) : mostLines;
  return { ...old, fewestLines, mostLines };
}

export function KindPanel({
  bind,
  document,
}: {
  bind: Binding<RecordKind>;
  document: DocumentDesign;
}): ReactNode {
  const kind = bind.value;
  const { code, caption, channel, fewestLines } = partsOf(bind);
  const { by, kinds } = document;
  const hasLines = !isRow(kind) && !(usesRecordIds(document) && kind.role === 'heading');
  const shift = (places: number): boolean => edit((project) => reorder(project, [kind.id], places));
  const addField = (): void =>
    editSelection((project) => {
      const located = locate(project, kind.id);
      return located?.type === 'recordKind' ? [addRecordField(located.entity, document).id] : [];
    });
  return (
    <div className="section">
      <Choice label="It is" bind={converted(bind, ({ role }) => role, withRole)} options={ROLES} />
      {by === 'code' && <Words label="Its code" bind={code} blank="None" />}
      {by === 'element' && <Words label="Starts at element" term="QTAG" bind={code} />}
      {by === 'element' && kind.role.endsWith('total') && (
        <Words label="Words before it" bind={caption} blank="None" />
      )}
      {by === 'single' && document.delimiter && <Words label="Starts with one of" bind={code} />}
      {by !== 'code' && !usesRecordIds(document) && (
        <Whole label="Skips to channel" bind={channel} least={1} most={12} blank="None" />
      )}
      {kind.role === 'lines' && (
        <Whole label="Fewest lines" bind={fewestLines} most={kind.mostLines} />
      )}
      {hasLines && (
        <Whole
          label={kind.role === 'lines' ? 'Most lines' : 'Lines'}
          bind={converted<RecordKind, number | undefined>(
            bind,
            (own) => own.mostLines,
            withMostLines,
          )}
          least={1}
          most={MOST_KIND_LINES}
        />
      )}
      <p className="hint">
        {kinds[0] === kind && 'Each document starts with it. '}
        {by !== 'element' &&
          'To split a record differently, drag over its columns and on to the sheet.'}
      </p>
      <Group gap={6}>
        <Button variant="default" onClick={addField}>
          Add a field
        </Button>
        <Button variant="default" disabled={kinds[0] === kind} onClick={() => shift(-1)}>
          Earlier
        </Button>
        <Button variant="default" disabled={kinds.at(-1) === kind} onClick={() => shift(1)}>
          Later
        </Button>
      </Group>
    </div>
  );
}

export function RecordFieldPanel({
  bind,
  document,
}: {
  bind: Binding<RecordField>;
  document: DocumentDesign;
}): ReactNode {
  const { start, number, path, type, decimals } = partsOf(bind);
  const length = converted<RecordField, number | undefined>(
    bind,
    (field) => field.length,
    (fresh = 1, old) => {
      const field = { ...old };
      resizeField(field, { start: old.start, length: fresh });
      return field;
    },
  );
  return (
    <div className="section">
      {document.by === 'element' && <Words label="Element or @attribute" bind={path} />}
      {document.delimiter && <Whole label="Field number" bind={number} least={1} />}
      {hasFixedColumns(document) && (
        <>
          <Whole label="First column" bind={start} least={1} />
          <Whole label="Columns" bind={length} least={1} />
        </>
      )}
      <Choice
        label="Holds"
        bind={type}
        options={{ text: 'Text', number: 'A number', date: 'A date' }}
      />
      {type.value === 'number' && (
        <Whole label="After the point" suffix="columns" bind={decimals} most={99} blank="Varies" />
      )}
    </div>
  );
}

export function RecordName({ bind }: { bind: Binding<Entity & { name: string }> }): ReactNode {
  return <Words label="Name" bind={asText(partsOf(bind).name)} />;
}
