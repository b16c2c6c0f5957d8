import {
  applyFrame,
  boundsOf,
  contains,
  frameRect,
  invertFrame,
  ORIGIN,
  roundPoint,
  type Point,
  type Rect,
} from '../../core/base/geometry';
import { addSideOverlay } from '../../core/edits/arrangements';
import { addPageFormat } from '../../core/edits/structure';
import { locate, type LocatedAs } from '../../core/project/entities';
import type { Overlay, OverlayElement, Project } from '../../core/project/model';
import type { Surface, Target } from '../../core/scene/targets';
import { useResults } from './results';
import { useShop } from './shop';
import { useStore } from './store';

export const sceneTargets = (): Target[] => useResults.getState().scene?.targets ?? [];

/** The overlay or page format that new parts go to: the one in focus, or else the first in view. */
export function activeSurface(kind: Surface['kind'], at?: Point): Surface | undefined {
  const all =
    useResults.getState().scene?.surfaces.filter((surface) => surface.kind === kind) ?? [];
  const under = all.filter(
    (surface) =>
      at &&
      contains(
        frameRect(surface.frame, { ...ORIGIN, width: surface.width, height: surface.height }),
        at,
      ),
  );
  const candidates = under.length ? under : all;
  return candidates.find(({ id }) => id === useStore.getState().focus) ?? candidates[0];
}

/** A point of the view in a surface's own whole units. */
export const onSurface = (surface: Surface | undefined, point: Point): Point =>
  roundPoint(surface ? applyFrame(invertFrame(surface.frame), point) : point);

/** Where the side in view has no overlay, it gets one. */
export function overlayFor(project: Project, surface: Surface | undefined): Overlay {
  const facts = useResults.getState().scene?.facts;
  const copyGroup = project.formDefinitions[0]?.copyGroups.find(
    ({ name }) => name === facts?.copyGroup,
  );
  return (
    project.overlays.find(({ id }) => id === surface?.id) ??
    addSideOverlay(project, facts?.side ?? 'front', copyGroup?.id, useShop.getState())
  );
}

/** What is drawn on a later sheet of a document prints only on those. */
export function markSheet(project: Project, surface: Surface | undefined, ids: string[]): void {
  if (!project.document || !surface?.isLater) return;
  for (const id of ids) project.document.sheets[id] = 'later';
}

export function addElement(
  project: Project,
  surface: Surface | undefined,
  element: OverlayElement,
): void {
  overlayFor(project, surface).elements.push(element);
  markSheet(project, surface, [element.id]);
}

export function formatFor(project: Project, surface: Surface | undefined): LocatedAs<'pageFormat'> {
  const id =
    surface?.id ?? (project.pageDefinitions[0]?.pageFormats[0] ?? addPageFormat(project)).id;
  return locate(project, id) as LocatedAs<'pageFormat'>;
}

/** For each of these parts, what it covers in the view with all its repeats. */
export function placesOf(ids: readonly string[]): Target[] {
  const all = new Map(ids.map((id) => [id, [] as Target[]]));
  for (const target of sceneTargets()) all.get(target.id)?.push(target);
  return [...all.values()].flatMap((targets) => {
    const [first] = targets;
    if (!first) return [];
    return {
      ...first,
      rect: boundsOf(
        targets.filter(({ surface }) => surface === first.surface).map(({ rect }) => rect),
      ),
    };
  });
}

export function sheetRect(): Rect {
  const { width = 0, height = 0 } = useResults.getState().scene?.drawing ?? {};
  return { ...ORIGIN, width, height };
}

/** The places that are marked for data, on the overlays in view. */
export function placesInView({ places }: Project['editor']): (Rect & { name: string })[] {
  const surfaces = useResults.getState().scene?.surfaces ?? [];
  return places.flatMap((place) =>
    surfaces
      .filter(({ id }) => id === place.overlay)
      .map(({ frame }) => ({ ...frameRect(frame, place), name: place.name })),
  );
}
