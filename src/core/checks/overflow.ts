import type { Report } from '../base/diagnostics';
import { LATER_TOP } from '../edits/document/continuation';
import type { Build } from '../pipeline/pipeline';
import type { Page } from '../print/pages';
import { isHeading, partOf } from '../project/document';
import { kindOfRow } from '../scene/document-targets';

/** Rows that a table has no room for are not lost, but print on a sheet that looks like a first. */
export function checkOverflow(page: Page, build: Build, report: Report): void {
  const { document } = build.original;
  const table = document && partOf(document, 'table');
  const first = page.rows.find(({ record }) => record !== undefined);
  if (!table || table.laterY !== undefined || first?.record === undefined) return;
  const kind = document.kinds.find(({ id }) => id === kindOfRow(first, page, build));
  if (!kind || isHeading(kind)) return;
  report.add({
    code: 'table-overflow',
    severity: 'warning',
    message:
      'A document has more rows than the table holds. The rest print on an empty first sheet.',
    place: { element: table.id, record: first.record + 1 },
    fix: {
      label: 'Continue on more sheets',
      changes: [{ id: table.id, path: ['laterY'], value: Math.min(table.y, LATER_TOP) }],
    },
  });
}
