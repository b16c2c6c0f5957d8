import { overlayMember } from '../../afp/member-names';
import type { Member } from '../../afp/members';
import { turnSize } from '../../base/geometry';
import type { Size } from '../../base/lengths';
import { unusedName } from '../../project/declarations';
import { blankProject } from '../../project/defaults';
import { allOf } from '../../project/entities';
import { storedMember } from '../../project/merge';
import type { Project } from '../../project/model';
import type { ConvertedPage } from './import-pdf';

/**
 * A copy of a project that a PDF's pages can be added to. One with no design yet takes its paper
 * from a page of this size.
 */
export function withPdfDesign(base: Project, size: Size): Project {
  const isEmpty =
    !base.overlays.length && !base.formDefinitions.length && !base.pageDefinitions.length;
  const isLandscape = size.width > size.height;
  const blank = blankProject(base.name, turnSize(size, isLandscape ? 90 : 0), isLandscape);
  for (const { entity } of allOf(blank, 'subgroup')) entity.front.overlays = [];
  const { paper, formDefinitions, pageDefinitions } = isEmpty ? blank : base;
  const { overlays, members, editor } = base;
  return {
    ...base,
    paper,
    ...structuredClone({ formDefinitions, pageDefinitions, overlays, members, editor }),
  };
}

/** F, then B, then numbers. An overlay with nothing on it gives up its name. */
export function overlayNamesFor({ name, overlays }: Project, count: number): string[] {
  const taken = overlays.filter(({ elements }) => elements.length).map((overlay) => overlay.name);
  for (let index = 0; index < count; index++) {
    taken.push(unusedName(name.slice(0, 5) + (['F', 'B'][index] ?? index + 1), 6, taken));
  }
  return taken.slice(taken.length - count);
}

/**
 * The first two pages go on the front and back of the first copy group, where those sides have no
 * overlay.
 */
export function addPdfPages(
  project: Project,
  pages: readonly ConvertedPage[],
  segments: readonly Member[],
): void {
  project.members.push(
    ...segments
      .filter(({ name }) => !project.members.some((member) => member.name === name))
      .map(storedMember),
  );
  const [group] = project.formDefinitions[0]?.copyGroups ?? [];
  pages.forEach(({ overlay, places }, index) => {
    const at = project.overlays.findIndex(({ name }) => name === overlay.name);
    project.overlays.splice(at < 0 ? project.overlays.length : at, Number(at >= 0), overlay);
    project.editor.places.push(...places);
    const side = (['front', 'back'] as const)[index];
    if (!group || !side || group.subgroups.some((subgroup) => subgroup[side].overlays.length)) {
      return;
    }
    for (const subgroup of group.subgroups) {
      subgroup[side].overlays.push(overlayMember(overlay.name));
    }
    if (side === 'back' && group.duplex === 'no') {
      Object.assign(group, { duplex: 'normal', constant: 'back' });
    }
  });
}
