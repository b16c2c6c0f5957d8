import { newId } from '../project/entities';
import type { Project, Version } from '../project/model';

export function stateOf(project: Version['state']): Version['state'] {
  const { paper, codePage, printer } = project;
  const { formDefinitions, pageDefinitions, overlays, document, labels } = project;
  // The picture that a segment was made from decides nothing, and may be large.
  const members = project.members.map((member) =>
    member.picture ? { ...member, picture: undefined } : member,
  );
  const design = { formDefinitions, pageDefinitions, overlays, members, document, labels };
  return { paper, codePage, printer, ...design };
}

export function versionOf(
  project: Project,
  name: string,
  checksum: string,
  now: Date,
  wasSent = false,
): Version {
  return { id: newId(), name, at: now.toISOString(), checksum, wasSent, state: stateOf(project) };
}

/** The version to record when a review file is made. None, if the last one sent was the same. */
export function sentVersion(project: Project, checksum: string, now: Date): Version | undefined {
  const sent = project.versions.filter(({ wasSent }) => wasSent);
  if (sent.at(-1)?.checksum === checksum) return undefined;
  return versionOf(project, `Review ${sent.length + 1}`, checksum, now, true);
}

/** What reviewers saw before the design with this checksum. */
export const lastSent = ({ versions }: Project, checksum: string): Version | undefined =>
  versions.findLast((version) => version.wasSent && version.checksum !== checksum);
