import type { ReactNode } from 'react';
import type { RecordRow } from '../../../core/scene/record-rows';
import { useStore } from '../../state/store';
import { counted } from '../../ui/format';
import { UnprintedNote } from './UnprintedNote';

/** Columns are bytes, so where picked characters take several, both are counted. */
export function RecordNote({ row }: { row: RecordRow | undefined }): ReactNode {
  const columns = useStore((state) => state.columns);
  const { start = 0, length = 0 } = (columns?.record === row?.record && columns) || {};
  const end = start + length;
  const wide = (row?.wide ?? []).filter((own) => own.start < end && own.start + own.length > start);
  if (!wide.length) return <UnprintedNote row={row} />;
  const isCut = wide.some((own) => own.start < start || own.start + own.length > end);
  const characters = wide.reduce((count, own) => count - own.length + 1, length);
  return (
    <div className="unprinted-note" role="status" aria-label="What is picked">
      <span>
        Columns count bytes.{' '}
        {isCut
          ? 'These cut a character in two.'
          : `These ${length} hold ${counted(characters, 'character')}.`}
      </span>
    </div>
  );
}
