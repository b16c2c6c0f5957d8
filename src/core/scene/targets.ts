import { cached } from '../base/collections';
import { Report } from '../base/diagnostics';
import {
  add,
  addTurns,
  applyFrame,
  cornerFrame,
  frameRect,
  invertFrame,
  moveRect,
  nestFrames,
  ORIGIN,
  subtract,
  turnVector,
  type Frame,
  type Point,
  type Rect,
} from '../base/geometry';
import { PELS_PER_INCH, type Size } from '../base/lengths';
import { TEXT_FAULTS } from '../compiler/check-text';
import { marksOfElement } from '../compiler/compile-overlay';
import { MOST_DESCRIPTORS, type Origin } from '../compiler/compile-page';
import { kindOf } from '../lowering/kinds';
import { copiesOf, hasTooManyParts } from '../lowering/lower';
import { compiledOf, type Build } from '../pipeline/pipeline';
import { BLACK, type Item } from '../print/display-list';
import type { Page } from '../print/pages';
import { declaredFont } from '../project/declarations';
import { isDerived } from '../project/entities';
import { repetitionOf } from '../project/lines';
import type { Line, LineField, Overlay, OverlayElement, PageFormat } from '../project/model';
import { boundsOfItems, textRect } from './item-bounds';
import { textFaultsOf } from './text-places';

/**
 * An overlay or a page format where it lies in the view. Its size is in its own units, as it is
 * read.
 */
export interface Surface extends Size {
  id: string;
  kind: 'overlay' | 'pageFormat';
  frame: Frame;
  /** It is seen as on a later sheet of a document. */
  isLater?: boolean;
}

/** One place in the view where a part of the design can be picked. */
export interface Target {
  id: string;
  type: 'element' | 'line' | 'field' | 'part';
  surface: Surface;
  rect: Rect;
  /** The part's own x, y in the view. */
  anchor: Point;
  /** Counted from 0. */
  record?: number;
  /** Its inside is empty, so a drag that starts there is a marquee. */
  isHollow?: boolean;
  /** Fixed text that no record prints here, as it would look. */
  unprinted?: Item;
  /** Where its text cannot print as it is. */
  faults?: Rect[];
}

const PLACEHOLDER = { width: 120, height: 120 };
const USUAL_COLUMNS = 8;

async function elementRects(
  element: OverlayElement,
  overlay: Overlay,
  { setting, drawer }: Build,
): Promise<Rect[]> {
  const own = kindOf(element).bounds?.(element, { overlay, fonts: setting.fonts });
  const drawn = async (): Promise<Rect | undefined> => {
    const marks = marksOfElement(copiesOf(element)[0] ?? element, overlay, setting);
    const items = await drawer.content({ marks, unitsPerInch: PELS_PER_INCH });
    return boundsOfItems(items, invertFrame(cornerFrame(overlay, overlay.orientation)));
  };
  const first = own ?? (await drawn()) ?? { x: element.x, y: element.y, ...PLACEHOLDER };
  return copiesOf(element).map((copy) => moveRect(first, subtract(copy, element)));
}

/** Compiling has found out already whether there are any, so most text is not laid out again. */
function faultsOf(element: OverlayElement, overlay: Overlay, { setting }: Build): Rect[] {
  const report = new Report();
  marksOfElement(element, overlay, { ...setting, report });
  const isFaulty = report.diagnostics.some(({ code }) => TEXT_FAULTS.includes(code));
  if (!isFaulty && element.kind !== 'group') return [];
  return report.attempt(() => textFaultsOf(element, { overlay, fonts: setting.fonts })) ?? [];
}

export async function overlayTargets(
  overlay: Overlay,
  surface: Surface,
  build: Build,
): Promise<Target[]> {
  const targets: Target[] = [];
  for (const element of hasTooManyParts(overlay) ? [] : overlay.elements) {
    if (isDerived(element.id)) continue;
    const isHollow =
      ['box', 'circle', 'table', 'path'].includes(element.kind) &&
      !('text' in element && element.text);
    const common = {
      id: element.id,
      type: 'element',
      surface,
      anchor: applyFrame(surface.frame, element),
      isHollow,
    } as const;
    const faults = faultsOf(element, overlay, build).map((rect) => frameRect(surface.frame, rect));
    for (const [index, rect] of (await elementRects(element, overlay, build)).entries()) {
      const marked = faults.length && !index ? { faults } : {};
      targets.push({ ...common, ...marked, rect: frameRect(surface.frame, rect) });
    }
  }
  return targets;
}

export const originsOf = (build: Build, page: Pick<Page, 'dataMap'>): Origin[] =>
  compiledOf(build, 'pageDefinition')?.origins?.get(page.dataMap?.name ?? '') ?? [];

/** Each place that a line has on a page, with the record that printed there. */
function* placementsOf(
  format: PageFormat,
  page: Page,
  origins: readonly Origin[],
): Generator<{ line: Line; record?: number }> {
  const rows = new Map<string, Page['rows']>();
  // On a sheet of labels each line comes many times, and only the first can be picked.
  const firsts = new Map<string, number>();
  origins.forEach(({ element, line, repetition }, index) => {
    if (element === line) cached(firsts, `${line} ${repetition}`, () => index);
  });
  for (const row of page.rows) {
    const origin = origins[row.descriptor];
    const key = `${origin?.line ?? ''} ${origin?.repetition ?? 0}`;
    if (origin && row.descriptor <= (firsts.get(key) ?? Infinity)) {
      cached(rows, key, () => []).push(row);
    }
  }
  const seen = new Set<string>();
  let y = format.margins?.top ?? 0;
  let count = 0;
  for (const whole of format.lines) {
    if (seen.has(whole.id)) return;
    seen.add(whole.id);
    for (let index = 0; index < whole.repeat; index++) {
      count += 1 + whole.fields.length;
      if (count > MOST_DESCRIPTORS && index) break;
      const line = repetitionOf(whole, index);
      for (const row of rows.get(`${line.id} ${index}`) ?? [undefined]) {
        y = !line.relative ? line.y : (row?.baseline ?? y + line.y);
        yield { line: { ...line, y }, record: row?.record };
      }
    }
  }
}

/** `drawn` is the page's items, and `pageFrame` the frame that they are in. */
export function formatTargets(
  format: PageFormat,
  surface: Surface,
  page: Page,
  drawn: readonly Item[],
  pageFrame: Frame,
  build: Build,
): Target[] {
  const origins = originsOf(build, page);
  const printed = new Map<string, Item[]>();
  for (const item of drawn) {
    const source = 'source' in item ? item.source : undefined;
    if (source) {
      cached(
        printed,
        `${origins[source.descriptor]?.element ?? ''} ${source.record ?? ''}`,
        () => [],
      ).push(item);
    }
  }
  const definition = build.project.pageDefinitions.find(({ pageFormats }) =>
    pageFormats.includes(format),
  );

  /** What starts a gap after the last text is wherever that has put it. */
  function anchorOf(line: Line, field: LineField | undefined, record: number | undefined): Point {
    const parts = field ? [field] : [line, ...line.fields];
    const hasGap = line.gap !== undefined || field?.gap !== undefined;
    const items = hasGap
      ? parts.flatMap(({ id }) => printed.get(`${id} ${record ?? ''}`) ?? [])
      : [];
    const first = items.find((item) => item.kind === 'text');
    if (first) return applyFrame(pageFrame, { x: first.x, y: first.y });
    return applyFrame(surface.frame, add(line, field ?? ORIGIN));
  }

  function target(line: Line, field: LineField | undefined, record: number | undefined): Target {
    const { id } = field ?? line;
    const anchor = anchorOf(line, field, record);
    const font = declaredFont(definition, field?.font ?? line.font);
    const typeface = build.setting.fonts.typeface(font);
    const columns = field?.content.kind === 'data' ? field.content.length : undefined;
    const text =
      field?.content.kind === 'text' && !field.barcode && 'text' in field.content.value
        ? field.content.value.text
        : '';
    const width =
      typeface.width(text) ||
      (columns ?? (field || (line.printData && !line.fields.length) ? USUAL_COLUMNS : 0)) *
        typeface.width('0');
    const turn = addTurns(surface.frame.turn, field?.direction ?? line.direction);
    const start = add(anchor, turnVector({ x: field?.alignRight ? -width : 0, y: 0 }, turn));
    const room = frameRect({ ...start, turn, scale: 1 }, textRect(width, typeface.drawn.size));
    // In a fixed pitch the room that the columns take is known, whatever this record has in them.
    const isExact =
      columns && typeface.traits.pitch && !field?.barcode && !field?.follows && !field?.alignRight;
    const items = isExact
      ? []
      : (printed.get(`${id} ${record ?? ''}`) ?? []).filter(
          (item) => field || item.kind === 'text',
        );
    return {
      id,
      type: field ? 'field' : 'line',
      surface,
      anchor,
      record,
      rect: boundsOfItems(items, pageFrame) ?? room,
      unprinted:
        text && !items.length
          ? { kind: 'text', ...start, turn, text, font: typeface.drawn, color: BLACK }
          : undefined,
    };
  }

  return [...placementsOf(format, page, origins)].flatMap(({ line, record }) =>
    [undefined, ...line.fields].map((field) => target(line, field, record)),
  );
}

export function surfaceOf(
  kind: Surface['kind'],
  id: string,
  size: Size,
  outer: Frame,
  own: Frame,
): Surface {
  return { id, kind, width: size.width, height: size.height, frame: nestFrames(outer, own) };
}
