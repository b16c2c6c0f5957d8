import type { Report } from '../base/diagnostics';
import type { Build } from '../pipeline/pipeline';
import { allOf } from '../project/entities';
import { bytesLabel } from '../scene/condition-labels';

/**
 * The same bytes may well print twice. Ranges that only share some are most often a slip in
 * counting.
 */
export function checkOverlaps({ project }: Build, report: Report): void {
  for (const { entity: line } of allOf(project, 'line')) {
    const ranges = line.fields.flatMap(({ id, content }) => {
      if (content.kind === 'data' && content.length) {
        return { ...content, id, end: content.start + content.length };
      }
      return [];
    });
    for (const first of ranges) {
      const second = ranges.find(
        (other) =>
          other.fieldNumber === first.fieldNumber &&
          other.fromRecordId === first.fromRecordId &&
          (other.start > first.start
            ? other.start < first.end
            : other.start === first.start && other.end < first.end),
      );
      if (!second) continue;
      const length = second.start - first.start;
      report.add({
        code: 'overlapping-fields',
        severity: 'warning',
        message:
          `This field takes ${bytesLabel(first)}, ` +
          `and another on its line takes ${bytesLabel(second)}.`,
        place: { element: first.id },
        fix: length
          ? {
              label: `End it at byte ${second.start - 1}`,
              changes: [{ id: first.id, path: ['content', 'length'], value: length }],
            }
          : undefined,
      });
    }
  }
}

/** PRINTDATA NO turns a line's fields off as well as its record. */
export function checkSilencedFields({ project }: Build, report: Report): void {
  for (const { entity: line } of allOf(project, 'line')) {
    if (line.printData || !line.fields.length) continue;
    report.add({
      code: 'unprinted-field',
      severity: 'warning',
      message:
        'The fields of this line never print, because the line is set not to (PRINTDATA NO).',
      place: { element: line.id },
      fix: { label: 'Print them', changes: [{ id: line.id, path: ['printData'], value: true }] },
    });
  }
}
