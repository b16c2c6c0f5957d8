import type { Overlay, OverlayElement, Project } from './model';

// An element can be kept in the design without being printed. No source or object has it.

export const isLeftOut = ({ doesNotPrint }: OverlayElement): boolean => doesNotPrint === true;

/** The overlay without some of its elements, in groups too. It is the same object if it has none. */
export function withoutElements(
  overlay: Overlay,
  isGone: (element: OverlayElement) => boolean,
): Overlay {
  if (![overlay, ...overlay.groups].some(({ elements }) => elements.some(isGone))) return overlay;
  const without = <T extends { elements: OverlayElement[] }>(holder: T): T => ({
    ...holder,
    elements: holder.elements.filter((element) => !isGone(element)),
  });
  return { ...without(overlay), groups: overlay.groups.map(without) };
}

/** The project as it prints. */
export function withoutLeftOut(project: Project): Project {
  const overlays = project.overlays.map((overlay) => withoutElements(overlay, isLeftOut));
  return overlays.every((own, at) => own === project.overlays[at])
    ? project
    : { ...project, overlays };
}

/** An overlay that was made from what `whole` prints, with the rest of `whole` put back. */
export function withLeftOutOf(whole: Overlay, printed: Overlay): Overlay {
  function restored(elements: OverlayElement[], old: OverlayElement[] = []): OverlayElement[] {
    const all = elements.filter((element) => !isLeftOut(element));
    old.forEach((element, index) => isLeftOut(element) && all.splice(index, 0, element));
    return all;
  }
  const groups = printed.groups.map((group) => ({
    ...group,
    elements: restored(
      group.elements,
      whole.groups.find(({ name }) => name === group.name)?.elements,
    ),
  }));
  return { ...printed, groups, elements: restored(printed.elements, whole.elements) };
}
