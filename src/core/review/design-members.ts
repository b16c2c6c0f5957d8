import { calledMembers } from '../delivery/needs';
import type { Build } from '../pipeline/pipeline';

/**
 * The overlays, segments and objects that belong to the design, and so may be named and shown in a
 * masked file. Any other is the data's own choice, such as a signature.
 */
export function membersOfDesign({ project, members, drawer }: Build): Set<string> {
  const own = [...members, ...project.members].map(({ name }) => name);
  const called = members.flatMap((member) => calledMembers(member, drawer.setting.library));
  return new Set([...own, ...called]);
}
