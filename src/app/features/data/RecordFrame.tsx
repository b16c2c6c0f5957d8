import type { ReactNode } from 'react';
import type { DocumentDesign, Line } from '../../../core/project/model';
import type { RecordRow } from '../../../core/scene/record-rows';
import { goToRecord } from '../../state/selection';
import { useStore } from '../../state/store';
import { kindStyle } from './kind-colors';

/** The width of a column, in pixels. The style sheet spaces the letters to match. */
export const COLUMN = 8;

export interface RowProps {
  row: RecordRow;
  /** The one that it prints on. */
  line: Line | undefined;
  document: DocumentDesign | undefined;
  top: number;
  gutter: number;
  isInView: boolean;
}

interface Props extends RowProps {
  startsDocument: boolean | undefined;
  /** In a tree, counted from 1. */
  level?: number;
  children: ReactNode;
}

/** A row of the list, with its number and page before what it holds. */
export function RecordFrame(props: Props): ReactNode {
  const { row, document, top, gutter, isInView, startsDocument, level, children } = props;
  const { record, control, landing, element } = row;
  const isCurrent = useStore((state) => state.record === record);
  const kind = document?.kinds.find(({ id }) => id === row.kind?.id);
  return (
    <div
      className="record"
      role="row"
      aria-label={`Record ${record + 1}`}
      aria-level={level}
      aria-selected={isCurrent}
      data-starts-page={landing?.startsPage}
      data-in-view={isInView}
      data-kind={kind?.name}
      data-starts-document={startsDocument}
      style={{ top, ...(document && kind && kindStyle(document, kind.id)) }}
    >
      <span
        className="gutter"
        role="rowheader"
        title={kind?.name}
        style={{ width: gutter }}
        onClick={() => goToRecord(record)}
      >
        <span className="page-mark">{landing?.startsPage && `p. ${landing.position + 1}`}</span>
        <span>{record + 1}</span>
        {!element && <code title="Carriage control">{control}</code>}
      </span>
      {children}
    </div>
  );
}
