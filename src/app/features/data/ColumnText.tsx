import type { ReactNode } from 'react';
import type { RecordRow } from '../../../core/scene/record-rows';
import { COLUMN } from './RecordFrame';

/** Some columns of a record. A character of several bytes is as wide as all of them. */
export function ColumnText({
  row: { text, wide },
  start = 1,
  length = text.length,
}: {
  row: RecordRow;
  start?: number;
  length?: number;
}): ReactNode {
  const end = start + length;
  const pieces: ReactNode[] = [];
  let next = start;
  for (const own of wide) {
    const from = Math.max(own.start, start);
    const to = Math.min(own.start + own.length, end);
    if (from >= to) continue;
    pieces.push(
      text.slice(next - 1, from - 1),
      <span
        key={from}
        className="wide"
        style={{ width: (to - from) * COLUMN }}
        title={`${own.length} bytes`}
      >
        {to - from === own.length ? own.character : '\ufffd'}
      </span>,
    );
    next = to;
  }
  return [...pieces, text.slice(next - 1, end - 1)];
}
