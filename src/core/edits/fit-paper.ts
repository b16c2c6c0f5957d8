import {
  add,
  boundsOf,
  ORIGIN,
  roundPoint,
  subtract,
  turnSize,
  type Point,
  type Rect,
} from '../base/geometry';
import { PELS_PER_INCH, type Size } from '../base/lengths';
import { Fonts } from '../fonts/fonts';
import { kindOf } from '../lowering/kinds';
import type { KindContext } from '../lowering/kinds/kind';
import { copiesOf } from '../lowering/lower';
import { allOf } from '../project/entities';
import type {
  Design,
  DocumentPart,
  Line,
  OverlayElement,
  PageFormat,
  Project,
} from '../project/model';
import { pageSizeOf, pagesOf } from './arrangements';
import { withLengthsTimes } from './rescale';

// Brings a design that was made for one paper to another. Each overlay and page format grows or
// shrinks by as much as its page does, which keeps its margins.

/** What is narrower than this keeps its width, as a tick box or a mark should. */
const LEAST_STRETCHED = PELS_PER_INCH;
/** About what a line of data covers above its baseline. */
const LINE_HEIGHT = 40;

/** Where things go on the new page, in pels. */
interface Mapping {
  x(old: number): number;
  y(old: number): number;
}

function rectOfElement(element: OverlayElement, context: KindContext): Rect {
  return (
    kindOf(element).bounds?.(element, context) ?? {
      x: element.x,
      y: element.y,
      width: 0,
      height: 0,
    }
  );
}

function coveredBy(design: Design, fonts: Fonts): Rect[] {
  const elements = design.overlays.flatMap((overlay) =>
    overlay.elements.map((element) =>
      boundsOf(copiesOf(element).map((copy) => rectOfElement(copy, { overlay, fonts }))),
    ),
  );
  const lines = allOf(design, 'line')
    .filter(({ entity }) => !entity.relative)
    .flatMap(({ entity: line, format }) =>
      [ORIGIN, ...line.fields].map((offset) => {
        const run = { ...add(line, offset), width: 0, height: (line.repeat - 1) * line.spacing };
        const rect = withLengthsTimes(run, PELS_PER_INCH / format.unitsPerInch);
        return { ...rect, y: rect.y - LINE_HEIGHT, height: rect.height + LINE_HEIGHT };
      }),
    );
  const parts = (design.document?.parts ?? []).map(({ x, y }) => ({
    x,
    y,
    width: 0,
    height: LINE_HEIGHT,
  }));
  return [...elements, ...lines, ...parts];
}

/** The middle of the highest empty band that ends in the lower half of the page. */
function widestBand(covered: readonly Rect[], height: number): number {
  let best = { middle: height, size: 0 };
  let reached = 0;
  for (const { y, height: own } of [
    ...covered.toSorted((a, b) => a.y - b.y),
    { y: height, height: 0 },
  ]) {
    // The margin at the foot is no band: what stands on it is meant to stay there.
    const size = y - reached - (y === height ? PELS_PER_INCH : 0);
    if (y > height / 2 && size > best.size) best = { middle: (y + reached) / 2, size };
    reached = Math.max(reached, y + own);
  }
  return best.middle;
}

/** Across, all is spread between the same margins. Down, the foot goes with the bottom edge. */
function mappingOf(covered: readonly Rect[], old: Size, fresh: Size): Mapping {
  const all = boundsOf(covered);
  const margin = Math.max(0, Math.min(all.x, old.width - all.x - all.width, old.width / 4));
  const factor = (fresh.width - 2 * margin) / (old.width - 2 * margin);
  const cut = widestBand(covered, old.height);
  return {
    x: (x) => Math.round(margin + (x - margin) * factor),
    y: (y) => (y > cut ? y + fresh.height - old.height : y),
  };
}

function mapElement(element: OverlayElement, context: KindContext, map: Mapping): void {
  const from = rectOfElement(element, context);
  const width = map.x(from.x + from.width) - map.x(from.x);
  const hasOwnWidth =
    element.kind === 'text'
      ? element.width !== undefined && !element.turn
      : ['box', 'rule', 'table'].includes(element.kind);
  if (hasOwnWidth && from.width >= LEAST_STRETCHED) {
    Object.assign(element, kindOf(element).resize?.(element, { ...from, width }, from));
  }
  if ('repeat' in element && element.repeat?.direction === 'across') {
    element.repeat.step = map.x(element.x + element.repeat.step) - map.x(element.x);
  }
  element.x = map.x(element.x);
  element.y = map.y(element.y);
}

function mapLine(line: Line, { unitsPerInch }: PageFormat, map: Mapping): void {
  const scale = unitsPerInch / PELS_PER_INCH;
  const mapped = ({ x, y }: Point): Point =>
    roundPoint({ x: map.x(x / scale) * scale, y: line.relative ? y : map.y(y / scale) * scale });
  const place = mapped(line);
  for (const field of line.fields) Object.assign(field, subtract(mapped(add(line, field)), place));
  Object.assign(line, place);
}

function mapPart(part: DocumentPart, map: Mapping): void {
  // The envelope's window is where it was.
  if (part.kind === 'address' && part.inWindow) return;
  if ('width' in part) part.width = map.x(part.x + part.width) - map.x(part.x);
  if (part.kind === 'table') {
    let left = part.x;
    for (const column of part.columns) {
      const right = left + column.width;
      column.width = map.x(right) - map.x(left);
      left = right;
    }
    part.height = Math.max(
      part.headingHeight + part.rowHeight,
      map.y(part.y + part.height) - map.y(part.y),
    );
  }
  part.x = map.x(part.x);
  part.y = map.y(part.y);
}

/** In place. What is far smaller than its page, such as a stamp, keeps its size. */
export function fitToPaper(
  project: Project,
  oldPaper: Size,
  fonts: Fonts,
  movesContent: boolean,
): void {
  const pages = pagesOf(project);
  const old = pageSizeOf(pages, oldPaper);
  const fresh = pageSizeOf(pages, project.paper);
  // A size is given either as it is read, or as the sheet is fed.
  const rooms = ([0, 90] as const).flatMap((turn) => [
    [turnSize(old, turn), turnSize(fresh, turn)],
    [turnSize(oldPaper, turn), turnSize(project.paper, turn)],
  ]) as [Size, Size][];

  function resize(part: Size, unitsPerInch: number): boolean {
    const scale = unitsPerInch / PELS_PER_INCH;
    const miss = ([{ width, height }]: [Size, Size]): number =>
      Math.max(
        Math.abs(1 - part.width / scale / width),
        Math.abs(1 - part.height / scale / height),
      );
    const [room] = rooms.filter((own) => miss(own) < 0.25).sort((a, b) => miss(a) - miss(b));
    if (!room) return false;
    for (const side of ['width', 'height'] as const) {
      part[side] = Math.max(1, part[side] + Math.round((room[1][side] - room[0][side]) * scale));
    }
    return true;
  }

  const overlays = project.overlays.filter((overlay) => resize(overlay, PELS_PER_INCH));
  const formats = allOf(project, 'pageFormat')
    .map(({ entity }) => entity)
    .filter((format) => resize(format, format.unitsPerInch));
  for (const { entity } of allOf(project, 'copyGroup')) {
    if (entity.mediumSize) resize(entity.mediumSize, entity.unitsPerInch);
  }
  if (!movesContent || project.labels) return;

  const map = mappingOf(coveredBy({ ...project, overlays }, fonts), old, fresh);
  for (const overlay of overlays) {
    for (const element of overlay.elements) mapElement(element, { overlay, fonts }, map);
  }
  for (const format of formats) for (const line of format.lines) mapLine(line, format, map);
  for (const part of project.document?.parts ?? []) mapPart(part, map);
}
