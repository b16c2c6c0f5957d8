import { partOf } from '../../project/document';
import type { Line, RecordKind } from '../../project/model';
import { totalCells } from './cells';
import { totalLayout } from './geometry';
import { includeFrame, lineFor, type Lowering } from './lines';

/** Where a total that is not yet placed takes its records up. */
const OUT_OF_THE_WAY = { x: 0, y: 1 };

/** A line for each of these kinds of a total, and how it moves on from what printed before. */
export function totalLines(
  kinds: readonly RecordKind[],
  suffix: string,
  lowering: Lowering,
): { kind: RecordKind; line: Line }[] {
  const { document } = lowering;
  const total = partOf(document, 'total');
  if (!total) {
    return kinds.map((kind) => ({
      kind,
      line: { ...lineFor(kind, suffix, [], OUT_OF_THE_WAY, lowering), spacing: 1 },
    }));
  }
  const { baseline, spacing, follows } = totalLayout(document, total);
  let linesAbove = 0;
  return kinds.map((kind, index) => {
    const line = lineFor(kind, suffix, totalCells(kind, document), { x: total.x, y: 0 }, lowering);
    if (index === 0) includeFrame(line, { x: total.x, y: baseline }, lowering);
    const y = follows ? spacing : baseline + linesAbove * spacing;
    linesAbove += kind.mostLines;
    return { kind, line: { ...line, y, spacing, relative: follows } };
  });
}
