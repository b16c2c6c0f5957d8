import { produce } from 'immer';
import { overlayMember } from '../afp/member-names';
import { sameData, unique } from '../base/collections';
import { InputError } from '../base/diagnostics';
import { add, boundsOf, ORIGIN, subtract, turnSize, type Point, type Rect } from '../base/geometry';
import { PELS_PER_INCH, type Size } from '../base/lengths';
import { DUPLEX_MODES, ORIENTATIONS } from '../compiler/compile-form';
import { labelCells } from '../lowering/labels';
import { axesOnPaper } from '../print/medium-geometry';
import { newPlacement } from '../project/defaults';
import { allOf } from '../project/entities';
import type { CopyGroup, Design, PageOverlays, Project } from '../project/model';
import type { Overlay } from '../project/schema/overlay';
import type { Labels } from '../project/schema/project';
import { withLengthsTimes } from './rescale';
import type { SideLetters } from './structure';
import { addCopyGroup, addOverlay } from './structure';

// How a sheet is divided: not at all, into up to four pages by N_UP, or into a grid of labels.

export interface Pages {
  count: number;
  /** Whether a page is read as landscape. */
  isWide: boolean;
}

const SIDES = ['front', 'back'] as const;
type Side = (typeof SIDES)[number];

/** Each page's place on the sheet, as that is read. */
export function pageCells({ count, isWide }: Pages, paper: Size): Rect[] {
  if (count === 1) return [{ ...ORIGIN, ...turnSize(paper, isWide ? 90 : 0) }];
  const orientation = ORIENTATIONS.indexOf(isWide ? 'landscape across' : 'portrait across');
  return axesOnPaper({ orientation, cutSheet: false, count }, paper).partitions;
}

export function pageSizeOf(pages: Pages, paper: Size): Size {
  const { width, height } = pageCells(pages, paper)[0] ?? paper;
  return { width: Math.floor(width), height: Math.floor(height) };
}

export function pagesOf({ formDefinitions }: Design): Pages {
  const group = formDefinitions[0]?.copyGroups[0];
  return { count: group?.nUp?.count ?? 1, isWide: group?.present === 'landscape' };
}

/** Takes out of a copy group the project's own overlays that belong to each page of a side. */
function takeOverlays({ nUp, subgroups }: CopyGroup, side: Side, own: readonly string[]): string[] {
  if (nUp) {
    const holders = [nUp, ...nUp.places.filter((place) => place.side === side)];
    return unique(holders.flatMap(({ overlays }) => overlays.map(({ name }) => name)));
  }
  const taken = own.filter((name) =>
    subgroups.every((subgroup) => subgroup[side].overlays.includes(name)),
  );
  for (const { [side]: lists } of subgroups) {
    lists.overlays = lists.overlays.filter((name) => !taken.includes(name));
  }
  return taken;
}

function isConstant({ constant, nUp }: CopyGroup, side: Side): boolean {
  const places = nUp?.places.filter((place) => place.side === side) ?? [];
  if (places.length) return places.every((place) => place.constant);
  return constant === side || constant === 'both';
}

/**
 * Each side numbers its partitions from its own origin, so the back of a card has another number
 * than its front (Ricoh's PPFA guide, "Enhanced N_UP Example 1"). Normal duplex mirrors the medium's
 * columns, and tumble its rows.
 */
function partitionBehind(partition: number, { duplex, present }: CopyGroup, count: number): number {
  const mirrorsColumns = DUPLEX_MODES[duplex] === 'normal';
  if (count === 4) return (mirrorsColumns ? [2, 1, 4, 3] : [3, 4, 1, 2])[partition - 1] ?? 1;
  const areSideBySide = present === 'portrait';
  return areSideBySide === mirrorsColumns ? count + 1 - partition : partition;
}

/** Gives the overlays that belong to its pages. */
function arrangeGroup(
  group: CopyGroup,
  { count, isWide }: Pages,
  own: readonly string[],
): string[] {
  const sides = SIDES.slice(0, group.duplex === 'no' ? 1 : 2).map((side) => ({
    side,
    constant: isConstant(group, side),
    names: takeOverlays(group, side, own),
  }));
  const placed = (names: string[] = []): PageOverlays['overlays'] =>
    names.map((name) => ({ name, ...ORIGIN, turn: 0 }));
  group.present = isWide ? 'landscape' : 'portrait';
  // Under N_UP the printer turns the sheet. Otherwise a landscape page must run down it.
  group.direction = isWide && count === 1 ? 'down' : 'across';
  if (count === 1) {
    const constants = sides.filter(({ constant }) => constant);
    group.nUp = undefined;
    group.constant = constants.length > 1 ? 'both' : (constants[0]?.side ?? 'no');
    for (const { side, names } of sides) {
      for (const subgroup of group.subgroups) subgroup[side].overlays.unshift(...names);
    }
  } else if (sides.length === 1) {
    group.nUp = {
      count,
      overlays: placed(sides[0]?.names),
      overlaysFromPartition: false,
      places: [],
    };
  } else {
    // Only PLACE can give the back other overlays than the front, and it has its own CONSTANT.
    const places = Array.from({ length: count }, (_, index) => {
      const partitions = { front: index + 1, back: partitionBehind(index + 1, group, count) };
      // Ricoh's PPFA guide, "Enhanced N_UP Printing": a constant place prints only once a later one
      // has taken a page, so it goes first.
      const inOrder = [...sides].sort((a, b) => Number(b.constant) - Number(a.constant));
      return inOrder.map(({ side, constant, names }) => ({
        ...newPlacement(partitions[side], side, { ...group.offset }),
        constant,
        overlays: placed(names),
      }));
    }).flat();
    group.constant = 'no';
    group.nUp = { count, overlays: [], overlaysFromPartition: false, places };
  }
  return sides.flatMap(({ names }) => names);
}

/** What is on the first label goes along with it. */
function moveContent(project: Project, by: Point): void {
  for (const { elements } of project.overlays) {
    for (const element of elements) Object.assign(element, add(element, by));
  }
  for (const { entity: line, format } of allOf(project, 'line')) {
    const scale = format.unitsPerInch / PELS_PER_INCH;
    line.x += Math.round(by.x * scale);
    if (!line.relative) line.y += Math.round(by.y * scale);
  }
}

function setLabels(project: Project, labels: Labels | undefined): void {
  moveContent(project, subtract(labels ?? ORIGIN, project.labels ?? ORIGIN));
  project.labels = labels;
}

/** The page formats and the pages' overlays get the size of a page. */
export function arrangePages(project: Project, pages: Pages): void {
  if (!project.formDefinitions.length) addCopyGroup(project);
  const own = project.overlays.map(({ name }) => overlayMember(name));
  const groups = project.formDefinitions[0]?.copyGroups ?? [];
  const ofPages = groups.flatMap((group) => arrangeGroup(group, pages, own));
  const size = pageSizeOf(pages, project.paper);
  const turn = pages.isWide && pages.count === 1 ? 90 : 0;
  for (const overlay of project.overlays) {
    if (ofPages.includes(overlayMember(overlay.name))) {
      Object.assign(overlay, turnSize(size, turn), { orientation: turn });
    }
  }
  for (const format of project.pageDefinitions[0]?.pageFormats ?? []) {
    const { x, y } = groups[0]?.offset ?? ORIGIN;
    const inset = withLengthsTimes(
      { x, y },
      PELS_PER_INCH / (groups[0]?.unitsPerInch ?? PELS_PER_INCH),
    );
    const room = { width: size.width - inset.x, height: size.height - inset.y };
    Object.assign(format, withLengthsTimes(room, format.unitsPerInch / PELS_PER_INCH), {
      direction: turn,
    });
  }
  setLabels(project, undefined);
}

/** On a sheet of cards, a side's new overlay is one card's, and prints on each. */
export function addSideOverlay(
  project: Project,
  side: Side,
  copyGroupId?: string,
  letters?: SideLetters,
): Overlay {
  const pages = pagesOf(project);
  const isOfCards = pages.count > 1 && isAsArranged(project, pages);
  if (isOfCards) arrangePages(project, { ...pages, count: 1 });
  const overlay = addOverlay(project, side, copyGroupId, letters);
  if (isOfCards) arrangePages(project, pages);
  return overlay;
}

/** Places that were set by hand must not be arranged anew. */
function isAsArranged(project: Project, pages: Pages): boolean {
  const groups = project.formDefinitions[0]?.copyGroups ?? [];
  return groups.every((group) => {
    const arranged = produce(group, (draft) => {
      arrangeGroup(draft, pages, []);
    });
    return sameData(arranged, group);
  });
}

export function arrangeLabels(project: Project, labels: Labels): void {
  const { width, height } = boundsOf([{ ...ORIGIN, width: 0, height: 0 }, ...labelCells(labels)]);
  if (width > project.paper.width || height > project.paper.height) {
    throw new InputError('out-of-range', 'These labels would not all be on the paper.');
  }
  if (!project.labels) arrangePages(project, { count: 1, isWide: false });
  setLabels(project, labels);
}
