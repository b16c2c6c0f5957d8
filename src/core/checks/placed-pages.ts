import type { Report } from '../base/diagnostics';
import { frameRect, ORIGIN, overlaps } from '../base/geometry';
import { PELS_PER_INCH } from '../base/lengths';
import type { Build } from '../pipeline/pipeline';
import { sizeInPels } from '../print/draw/sides';
import { mediumGeometry } from '../print/medium-geometry';
import { placesOfPages } from '../print/page-places';
import { isExplicit, type SheetSide } from '../print/sheets';

/** In pels. */
const SLACK = 2;

/** Only PLACE lets a page reach out of its partition. */
export function checkPlacedPages(side: SheetSide, { project }: Build, report: Report): void {
  if (!isExplicit(side.medium)) return;
  const geometry = mediumGeometry(side.medium, project.paper, project.printer.continuous);
  const rects = placesOfPages(side, geometry).flatMap(({ page, origin }) => {
    if (!page) return [];
    return frameRect(origin, {
      ...ORIGIN,
      ...sizeInPels(page.dataMap?.environment ?? page.content()),
    });
  });
  for (const [index, rect] of rects.entries()) {
    const other = rects.slice(0, index).find((earlier) => overlaps(earlier, rect, SLACK));
    if (!other) continue;
    const shared = (axis: 'x' | 'y', extent: 'width' | 'height'): number => {
      const pels =
        Math.min(rect[axis] + rect[extent], other[axis] + other[extent]) -
        Math.max(rect[axis], other[axis]);
      return Math.round((100 * pels) / PELS_PER_INCH) / 100;
    };
    const element = project.formDefinitions[0]?.copyGroups.find(
      ({ name }) => name === side.medium.name,
    )?.id;
    const message =
      `Two pages that copy group ${side.medium.name} places on one side overlap, ` +
      `by ${shared('x', 'width')} by ${shared('y', 'height')} in.`;
    report.warn('overlapping-pages', message, { element });
  }
}
