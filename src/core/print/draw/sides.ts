import { readContent } from '../../afp/modca/content';
import type { PageSize } from '../../afp/modca/environment';
import type { Field } from '../../afp/structured-fields';
import { frameRect, IDENTITY, nestFrames, TURNS, type Turn } from '../../base/geometry';
import { PELS_PER_INCH, type Size } from '../../base/lengths';
import { group, type Drawing, type GroupItem, type Item } from '../display-list';
import { comesOutUpsideDown, mediumGeometry, turningEdge } from '../medium-geometry';
import { mediumOverlays, placesOfPages, type OverlayMark } from '../page-places';
import { type SheetSide } from '../sheets';
import type { Drawer } from './drawer';
import { visitItems } from './visit';

function commonestTurn(items: readonly Item[]): Turn | undefined {
  const counts = [0, 0, 0, 0];
  visitItems(items, (item, frame) => {
    if (item.kind !== 'text') return;
    const quarters = ((frame.turn + item.turn) / 90) % TURNS.length;
    counts[quarters] = (counts[quarters] ?? 0) + item.text.length;
  });
  const most = Math.max(...counts);
  return most ? TURNS[counts.indexOf(most)] : undefined;
}

export const sizeInPels = ({ width, height, unitsPerInch }: PageSize): Size => ({
  width: (width * PELS_PER_INCH) / unitsPerInch,
  height: (height * PELS_PER_INCH) / unitsPerInch,
});

export async function drawSide(
  side: SheetSide,
  usualPaper: Size,
  drawer: Drawer,
): Promise<Drawing> {
  const { medium, controls } = side;
  const { continuous } = drawer.setting;
  const geometry = mediumGeometry(medium, usualPaper, continuous);
  const { paper, frame } = geometry;

  /** Plain overlays lie under the data, and a preprinted form is merged after it. */
  async function drawOverlays(marks: OverlayMark[]): Promise<{ under: Item[]; over: GroupItem[] }> {
    const draw = (own: OverlayMark[]): Promise<Item[]> =>
      drawer.content({ unitsPerInch: medium.unitsPerInch, marks: own });
    const under = await draw(marks.filter(({ isPreprinted }) => !isPreprinted));
    const forms = marks.filter(({ isPreprinted }) => isPreprinted);
    const over = forms.length ? [group(IDENTITY, await draw(forms), { multiplies: true })] : [];
    return { under, over };
  }

  const ofSide = await drawOverlays(mediumOverlays(side));
  const items = ofSide.under;
  const pages: Item[] = [];
  for (const { page, origin, clip, overlays } of placesOfPages(side, geometry)) {
    const { under, over } = overlays.length
      ? await drawOverlays(overlays)
      : { under: [], over: [] };
    const content = page?.content();
    const role = content && ({ kind: 'page', size: sizeInPels(content) } as const);
    const drawn = group(
      origin,
      content ? await drawer.content(content, controls.suppressions) : [],
      { role },
    );
    const placed = [group(origin, under), drawn];
    for (const form of over) placed.push({ ...form, frame: origin });
    pages.push(drawn);
    items.push(...(clip ? [group(IDENTITY, placed, { clip })] : placed));
  }
  items.push(...ofSide.over);
  const all = [group(frame, items)];
  const handling = {
    side: side.side,
    turnsOver: turningEdge(medium.subgroups[0]?.controls.duplex ?? 'no', frame.turn),
    bin: controls.bin,
  };
  const turn = commonestTurn([group(frame, pages)]) ?? commonestTurn(all);
  const isJudged = side.side === 'front' && turn !== undefined;
  return {
    width: paper.width,
    height: paper.height,
    handling,
    items: all,
    readingTurn: turn ?? 0,
    isUpsideDown: (isJudged && comesOutUpsideDown(turn, continuous)) || undefined,
  };
}

/** An overlay, a page segment or a data object on a sheet of its own size. */
export async function drawResource(resource: Field, drawer: Drawer): Promise<Drawing> {
  const { fonts, report } = drawer.setting;
  if (resource.name === 'BMO' || resource.name === 'BPG') {
    const content = readContent(resource, { measure: fonts.measure, report });
    const items = await drawer.content(content);
    return {
      ...sizeInPels(content),
      items,
      readingTurn: commonestTurn(items) ?? 0,
    };
  }
  const items = await drawer.segment(
    resource.name === 'BPS' ? resource : { ...resource, children: [resource] },
    IDENTITY,
    1,
  );
  return { ...extentOf(items), items, readingTurn: 0 };
}

/** How far right and down the objects among these items reach. */
function extentOf(items: readonly Item[]): Size {
  const size = { width: 1, height: 1 };
  visitItems(items, (item, frame) => {
    if (item.kind !== 'group' || item.role?.kind !== 'object') return;
    const { x, y, width, height } = frameRect(nestFrames(frame, item.frame), item.role.extent);
    Object.assign(size, {
      width: Math.max(size.width, x + width),
      height: Math.max(size.height, y + height),
    });
  });
  return size;
}
