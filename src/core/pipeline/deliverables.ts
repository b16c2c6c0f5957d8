import { isMadeHere } from '../afp/foca/write-font';

import { overlayMember } from '../afp/member-names';
import { isFontResource, type Member } from '../afp/members';
import { type Report } from '../base/diagnostics';
import { isTrueType } from '../fonts/truetype';
import { printOgl } from '../ogl/print';
import { printPpfa } from '../ppfa/print';
import { bytesOfMember } from './libraries';
import { type Build } from './pipeline';

/**
 * What goes to the library: all that was compiled, and the segments and objects. The host has its
 * own fonts, but for those that Pelform made.
 */
export function deliveredMembers({ project, members, drawer }: Build): Member[] {
  const { library, report } = drawer.setting;
  const stored = project.members.filter((member) => {
    const resource = isTrueType(bytesOfMember(member))
      ? undefined
      : report.attempt(() => library.find(member.name), { element: member.id });
    return resource && (!isFontResource(resource) || isMadeHere(resource));
  });
  return [
    ...members,
    ...stored.map((member) => ({ name: member.name, bytes: bytesOfMember(member) })),
  ];
}

export interface SourceFile {
  name: string;
  text: string;
}

/** One PPFA file for the definitions, and one OGL file for each overlay. */
export function sourceFiles({ project, setting }: Build, report: Report): SourceFile[] {
  const ppfa = printPpfa(project, setting.page);
  const overlays = project.overlays.map((overlay) => ({
    name: `${overlayMember(overlay.name)}.ogl`,
    text: printOgl(overlay, setting.fonts, report),
  }));
  return [...(ppfa ? [{ name: `${project.name}.ppfa`, text: ppfa }] : []), ...overlays];
}
