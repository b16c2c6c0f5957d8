import { applyFrame, frameRect, type Rect } from '../base/geometry';
import {
  addressRect,
  headingRect,
  pageNumberRect,
  tableRect,
  totalLayout,
  valueRect,
} from '../lowering/document/geometry';
import type { Build } from '../pipeline/pipeline';
import type { Page, Row } from '../print/pages';
import { sourceOf } from '../project/document';
import { originalId } from '../project/entities';
import type { DocumentDesign, DocumentPart } from '../project/model';
import { originsOf, type Surface, type Target } from './targets';

/** The id of the kind of record that a row of a page was printed as. */
export function kindOfRow(row: Row, page: Page, build: Build): string {
  return originalId(originsOf(build, page)[row.descriptor]?.line ?? '');
}

/** Where the parts of a document can be picked on one page. */
export function documentTargets(
  document: DocumentDesign,
  surface: Surface,
  page: Page,
  build: Build,
): Target[] {
  const sheet = surface.isLater ? 'later' : 'first';
  const firstRowOf = (sources: readonly string[]): Row | undefined => {
    const kinds = sources.map((id) => sourceOf(document, id)?.kind.id);
    return page.rows.find((row) => kinds.includes(kindOfRow(row, page, build)));
  };
  const target = (id: string, rect: Rect, row?: Row): Target => ({
    id,
    type: 'part',
    surface,
    rect: frameRect(surface.frame, rect),
    anchor: applyFrame(surface.frame, rect),
    record: row?.record,
  });

  function targetsOf(part: DocumentPart): Target[] {
    const { id } = part;
    switch (part.kind) {
      case 'value':
        return surface.isLater ? [] : [target(id, valueRect(part), firstRowOf([part.source]))];
      case 'address':
        if (surface.isLater) return [];
        return [target(id, addressRect(document, part), firstRowOf(part.sources))];
      case 'table':
        return [
          { ...target(id, tableRect(part, sheet)), isHollow: true },
          ...part.columns.map((column, index) =>
            target(column.id, headingRect(part, index, sheet)),
          ),
        ];
      case 'total': {
        const row = firstRowOf(part.sources);
        const { rect, baseline, follows } = totalLayout(document, part);
        const shift = follows && row ? row.baseline - baseline : 0;
        const isElsewhere = !row && part.sources.length > 0 && page.rows.length > 0;
        return isElsewhere ? [] : [target(id, { ...rect, y: rect.y + shift }, row)];
      }
      case 'pageNumber':
        return [target(id, pageNumberRect(part))];
    }
  }
  return document.parts.flatMap(targetsOf);
}

/** Whether a page has a part, which is so for some only on a document's first or last. */
export function hasPart(page: Page, part: DocumentPart, build: Build): boolean {
  const { document } = build.original;
  if (!document || part.kind === 'table' || part.kind === 'pageNumber') return true;
  const sources = part.kind === 'value' ? [part.source] : part.sources;
  const kinds = sources.map((id) => sourceOf(document, id)?.kind.id);
  return page.rows.some((row) => kinds.includes(kindOfRow(row, page, build)));
}
