import { overlayMember } from '../afp/member-names';
import { isFontResource } from '../afp/members';
import type { MediumMap } from '../afp/modca/form-map';
import {
  cornerFrame,
  frameRect,
  IDENTITY,
  nestFrames,
  turnSize,
  type Frame,
  type Rect,
} from '../base/geometry';
import { PELS_PER_INCH } from '../base/lengths';
import { isTrueType, readTrueType } from '../fonts/truetype';
import { labelCells } from '../lowering/labels';
import { openAfpFile } from '../pipeline/afp-file';
import { bytesOfMember } from '../pipeline/libraries';
import type { Pager } from '../pipeline/pager';
import type { Build } from '../pipeline/pipeline';
import { group, upright, type Drawing, type GroupItem } from '../print/display-list';
import { drawResource, drawSide } from '../print/draw/sides';
import { ALL_CHARACTERS, drawSpecimen } from '../print/draw/specimen';
import { visitItems } from '../print/draw/visit';
import { mediumGeometry } from '../print/medium-geometry';
import { mediumOverlays } from '../print/page-places';
import type { Page } from '../print/pages';
import { sidesOf, slotsOf, type SheetSide } from '../print/sheets';
import { allOf, isDerived, locate, originalId, type Located } from '../project/entities';
import type { Entity, Overlay, PageFormat, Project, StoredMember } from '../project/model';
import { documentTargets, hasPart } from './document-targets';
import { formatTargets, overlayTargets, surfaceOf, type Surface, type Target } from './targets';

export interface SideFacts {
  sheet: number;
  side: SheetSide['side'];
  copyGroup: string;
  pageFormats: string[];
  bin?: number;
  /** Counted from 0. */
  records: number[];
  /** Where the project's document printed on it. */
  ofDocument?: 'first' | 'later';
  isUpsideDown?: boolean;
}

/**
 * What the editor shows: a drawing that is upright, and the parts of the design that can be picked
 * in it.
 */
export interface Scene {
  drawing: Drawing;
  /** Among the sides that the sample prints. Absent for what is shown without data. */
  position?: number;
  facts?: SideFacts;
  surfaces: Surface[];
  targets: Target[];
  /** The cards or labels that the sheet is cut into. */
  cuts?: Rect[];
}

export interface SceneRequest {
  position: number;
  /** The id of a resource that must be in view. */
  focus?: string;
}

const emptyPages = new WeakMap<Page, PageFormat>();

function formatOf(page: Page | undefined, { project }: Build): PageFormat | undefined {
  return (
    page &&
    (emptyPages.get(page) ??
      project.pageDefinitions[0]?.pageFormats.find(({ name }) => name === page.dataMap?.name))
  );
}

/** The sides of a copy group as they would be with a page that holds no data. */
function emptySides(medium: MediumMap, format: PageFormat | undefined): SheetSide[] {
  const page: Page = {
    rows: [],
    content: () => ({ width: 1, height: 1, unitsPerInch: PELS_PER_INCH, marks: [] }),
  };
  if (format) emptyPages.set(page, format);
  return medium.subgroups.map(({ controls }, index) => {
    const side = sidesOf(medium)[index % sidesOf(medium).length] ?? 'front';
    const pages = slotsOf(medium).flatMap((position) =>
      position.side === side ? { position, page: position.constant ? undefined : page } : [],
    );
    return { sheet: 1, side, medium, controls, pages };
  });
}

/** A part of the user's stands for all that is lowered from it, such as its later sheets. */
const standsFor = ({ entity }: Located, { id }: Entity): boolean =>
  id === entity.id || originalId(id) === entity.id;

function shows(side: SheetSide, focus: Located | undefined, build: Build): boolean {
  const { overlays } = build.project;
  if (focus?.type === 'part') {
    return side.pages.some(({ page }) => page && hasPart(page, focus.entity, build));
  }
  if (focus?.type === 'copyGroup') return side.medium.name === focus.entity.name;
  if (focus?.type === 'pageFormat') {
    return side.pages.some(({ page }) => {
      const format = formatOf(page, build);
      return format && standsFor(focus, format);
    });
  }
  if (focus?.type !== 'overlay') return true;
  return overlays
    .filter((overlay) => standsFor(focus, overlay))
    .some(({ name }) => showsOverlay(side, overlayMember(name)));
}

function showsOverlay(side: SheetSide, wanted: string): boolean {
  const isWanted = (overlay: object): boolean => 'name' in overlay && overlay.name === wanted;
  const includes = ({ dataMap, rows }: Page): boolean =>
    rows.some(({ descriptor }) => dataMap?.descriptors[descriptor]?.includes.some(isWanted));
  return (
    mediumOverlays(side).some(({ name }) => name === wanted) ||
    side.pages.some(
      ({ position, page }) =>
        position.overlays.some(isWanted) ||
        (page?.dataMap?.environment.overlays.includes(wanted) && includes(page)),
    )
  );
}

export function factsOf({ sheet, side, medium, controls, pages }: SheetSide): SideFacts {
  const pageFormats = pages.flatMap(({ page }) => page?.dataMap?.name ?? []);
  const records = pages.flatMap(
    ({ page }) => page?.rows.flatMap(({ record }) => record ?? []) ?? [],
  );
  return { sheet, side, copyGroup: medium.name, pageFormats, bin: controls.bin, records };
}

interface Found {
  surface: Surface;
  targets(): Target[] | Promise<Target[]>;
}

function findSurfaces({ items }: Drawing, pages: readonly Page[], build: Build): Found[] {
  const found: Found[] = [];
  let next = 0;
  let isLater = false;

  function take(item: GroupItem, frame: Frame): void {
    const { role } = item;
    const overlay =
      role?.kind === 'overlay' &&
      build.project.overlays.find(({ name }) => overlayMember(name) === role.name);
    // The frame of a total is made wholly from that, and cannot be drawn on.
    if (overlay && build.original.overlays.some(({ id }) => id === originalId(overlay.id))) {
      isLater ||= isDerived(overlay.id);
      const surface = surfaceOf(
        'overlay',
        originalId(overlay.id),
        turnSize(overlay, overlay.orientation),
        frame,
        cornerFrame(overlay, overlay.orientation),
      );
      found.push({ surface, targets: () => overlayTargets(overlay, surface, build) });
    }
    const page = role?.kind === 'page' ? pages[next++] : undefined;
    const format = formatOf(page, build);
    if (!page || !format) return;
    const inUnits = nestFrames(frame, { ...IDENTITY, scale: PELS_PER_INCH / format.unitsPerInch });
    const surface = surfaceOf(
      'pageFormat',
      originalId(format.id),
      format,
      inUnits,
      cornerFrame(turnSize(format, format.direction), format.direction),
    );
    const { document, pageDefinitions } = build.original;
    const isDocument = document && surface.id === pageDefinitions[0]?.pageFormats[0]?.id;
    const targets = (): Target[] =>
      isDocument
        ? documentTargets(document, surface, page, build)
        : formatTargets(format, surface, page, item.items, frame, build);
    found.push({ surface, targets });
  }

  visitItems(
    items,
    (item, frame) => item.kind === 'group' && take(item, nestFrames(frame, item.frame)),
  );
  if (isLater) for (const { surface } of found) surface.isLater = true;
  return found;
}

async function editable(
  sheet: Drawing,
  pages: readonly Page[],
  focus: string | undefined,
  build: Build,
): Promise<Scene> {
  const unturned = findSurfaces(sheet, pages, build).map(({ surface }) => surface);
  const leading =
    unturned.find(({ id }) => id === focus) ??
    unturned.find(({ kind }) => kind === 'pageFormat') ??
    unturned[0];
  const drawing = upright({ ...sheet, readingTurn: leading?.frame.turn ?? sheet.readingTurn });
  const found = findSurfaces(drawing, pages, build);
  const targets: Target[][] = [];
  for (const one of found) targets.push(await one.targets());
  return { drawing, surfaces: found.map(({ surface }) => surface), targets: targets.flat() };
}

function cutsOf(
  { medium }: SheetSide,
  { drawing, surfaces }: Scene,
  { labels, paper, printer }: Project,
): Rect[] {
  const [surface] = surfaces;
  // Labels are measured in pels, whatever the page's units are.
  if (labels && surface) {
    return labelCells(labels).map((cell) => frameRect({ ...surface.frame, scale: 1 }, cell));
  }
  const { frame, partitions } = mediumGeometry(medium, paper, printer.continuous);
  const [turned] = drawing.items;
  if (partitions.length < 2 || turned?.kind !== 'group') return [];
  return partitions.map((partition) => frameRect(nestFrames(turned.frame, frame), partition));
}

async function sideScene(side: SheetSide, focus: string | undefined, build: Build): Promise<Scene> {
  const sheet = await drawSide(side, build.project.paper, build.drawer);
  const pages = side.pages.flatMap(({ page }) => page ?? []);
  const scene = await editable(sheet, pages, focus, build);
  const facts = { ...factsOf(side), isUpsideDown: sheet.isUpsideDown };
  if (build.original.document && pages.length) {
    facts.ofDocument = scene.surfaces.some(({ isLater }) => isLater) ? 'later' : 'first';
  }
  return { ...scene, facts, cuts: cutsOf(side, scene, build.original) };
}

async function overlayScene(overlay: Overlay, build: Build): Promise<Scene> {
  const name = overlayMember(overlay.name);
  const resource = build.drawer.setting.library.find(name, 'BMO');
  const items = [
    group(IDENTITY, resource ? (await drawResource(resource, build.drawer)).items : [], {
      role: { kind: 'overlay', name },
    }),
  ];
  return editable(
    { width: overlay.width, height: overlay.height, readingTurn: 0, items },
    [],
    overlay.id,
    build,
  );
}

/** A segment, an object or a font. A code page has nothing to draw. */
export async function drawMember(
  member: StoredMember,
  { drawer }: Build,
): Promise<Drawing | undefined> {
  const { library, fonts } = drawer.setting;
  if (isTrueType(bytesOfMember(member))) {
    const [font] = await readTrueType(bytesOfMember(member));
    return drawSpecimen({ trueType: font?.fullName, height: 18 }, ALL_CHARACTERS, fonts);
  }
  const resource = library.find(member.name);
  if (resource && !isFontResource(resource)) return drawResource(resource, drawer);
  const showing = openAfpFile(resource ? [resource] : [], drawer);
  return 'resources' in showing ? showing.resources[0]?.draw() : undefined;
}

/**
 * The side that was asked for; or the first that shows the focus; or else the focus without data.
 */
export async function sceneOf(
  { position, focus }: SceneRequest,
  pager: Pager,
  build: Build,
): Promise<Scene> {
  const { project } = build;
  const located = locate(project, focus) ?? locate(build.original, focus);
  const member = located?.type === 'member' && (await drawMember(located.entity, build));
  if (member) return { drawing: upright(member), surfaces: [], targets: [] };
  const fits = (side: SheetSide | undefined): boolean =>
    side !== undefined && shows(side, located, build);
  const nearest = pager.at(position) ? position : pager.count - 1;
  const found = fits(pager.at(nearest)) ? nearest : pager.find(fits);
  const side = pager.at(found ?? -1);
  if (side) return { ...(await sideScene(side, focus, build)), position: found };
  const format =
    located?.type === 'pageFormat' ? located.entity : allOf(project, 'pageFormat')[0]?.entity;
  const empty = pager.job.formMap.mediumMaps.flatMap((medium) => emptySides(medium, format));
  const hasOnlyOverlays = !located && !format && !project.formDefinitions.length;
  const firstOverlay = hasOnlyOverlays ? project.overlays[0] : undefined;
  const overlay = located?.type === 'overlay' ? located.entity : firstOverlay;
  const shown = overlay && !located ? undefined : empty.find(fits);
  if (overlay && !shown) return overlayScene(overlay, build);
  return sideScene((shown ?? empty[0]) as SheetSide, focus, build);
}
