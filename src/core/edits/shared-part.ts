import { overlayMember, PREFIXES } from '../afp/member-names';
import { unique } from '../base/collections';
import { InputError } from '../base/diagnostics';
import { emptyDesign, emptyProject, newOverlay } from '../project/defaults';
import { allOf, copyWithNewIds } from '../project/entities';
import { PROJECT_EXTENSION } from '../project/file';
import { fontsIn } from '../project/font-uses';
import type { Overlay, Project } from '../project/model';
import { clipOf } from './clip';
import { allReferences } from './references';
import { locateAll } from './structure';

// A letterhead or an address panel that many forms print is an overlay of its own in the library.
// The forms only name it, so a change to it reaches all of them without compiling any again.

/** The file beside the overlay in the library, which keeps it as it was designed. */
export const designFileOf = (member: string): string => member + PROJECT_EXTENSION;

/** A project of one overlay, with copies of these elements where they are. */
export function sharedPartOf(
  project: Project,
  ids: readonly string[],
  name: string,
  title: string,
): Project {
  const elements = locateAll(project, ids)
    .filter((located) => located.type === 'element')
    .filter(({ overlay, siblings }) => siblings === overlay.elements);
  const from = elements[0]?.overlay;
  const clip = clipOf(
    project,
    elements.map(({ entity }) => entity.id),
  );
  if (!from || !clip) {
    throw new InputError('nothing-shared', 'Select some elements of an overlay first.');
  }
  const { groups, members, elements: copies } = copyWithNewIds(clip);
  const overlay = {
    ...newOverlay(name, from),
    comment: title || undefined,
    orientation: from.orientation,
    groups,
    elements: copies,
  };
  const { paper, codePage, printer, textStyles } = project;
  // Whichever of the project's own fonts its text uses must be there too.
  const fonts = fontsIn(overlay).length
    ? project.members.filter((member) => !member.name.startsWith(PREFIXES.segment))
    : [];
  return {
    ...emptyProject(name, paper),
    title,
    codePage,
    printer,
    textStyles,
    isSharedPart: true,
    overlays: [overlay],
    members: [...members, ...fonts],
  };
}

/** Has each page that prints one of the project's overlays print a shared part in the same place. */
export function placeBeside(project: Project, overlay: Overlay, member: string): void {
  const own = overlayMember(overlay.name);
  for (const { entity: group } of allOf(project, 'copyGroup')) {
    for (const { overlays } of group.subgroups.flatMap(({ front, back }) => [front, back])) {
      if (overlays.includes(own) && !overlays.includes(member)) overlays.push(member);
    }
    for (const { overlays } of group.nUp ? [group.nUp, ...group.nUp.places] : []) {
      const placed = overlays.find(({ name }) => name === own);
      if (placed) overlays.push({ ...placed, name: member });
    }
  }
}

/** The overlays that the form definitions call and that are not the project's own. */
export function sharedPartsIn(project: Project): string[] {
  const own = [
    ...project.overlays.map(({ name }) => overlayMember(name)),
    ...project.members.map(({ name }) => name),
  ];
  const called = allReferences({ ...emptyDesign(), formDefinitions: project.formDefinitions }).map(
    ({ name }) => name,
  );
  return unique(called).filter((name) => !own.includes(name));
}

export function takeOff(project: Project, member: string): void {
  for (const reference of allReferences(project)) {
    if (reference.kind === 'member' && reference.name === member) reference.change(undefined);
  }
}
