import { Library } from '../afp/library';
import { MEMBER_KINDS, memberKind, type Member } from '../afp/members';
import { pictureFormat } from '../afp/pictures';
import { unique } from '../base/collections';
import { describeFault, Report } from '../base/diagnostics';
import { isTrueType } from '../fonts/truetype';
import { librariesOf } from '../pipeline/libraries';
import { fontMembers, needsOf } from './needs';

export interface CatalogueEntry {
  name: string;
  kind: string;
  size: number;
  uses: string[];
  usedBy: string[];
  /** Why it cannot be read. */
  fault?: string;
}

export function catalogueOf(members: readonly Member[]): CatalogueEntry[] {
  const library = new Library(librariesOf(members).fetch);
  const entries = members.map(({ name, bytes }): CatalogueEntry => {
    const report = new Report();
    const bare = isTrueType(bytes) ? 'TrueType font' : pictureFormat(bytes) && 'picture';
    const resource = bare ? undefined : report.attempt(() => library.find(name));
    const kind = resource && memberKind(resource);
    const needs = report.attempt(() => needsOf(resource));
    const uses = unique([
      ...(needs?.members ?? []),
      ...(needs?.fonts.flatMap(fontMembers) ?? []),
    ]).sort();
    const [fault] = report.diagnostics.map(describeFault);
    return {
      name,
      kind: bare ?? (kind ? MEMBER_KINDS[kind].label : 'other file'),
      size: bytes.length,
      uses,
      usedBy: [],
      fault,
    };
  });
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  for (const { name, uses } of entries) {
    for (const used of uses) byName.get(used)?.usedBy.push(name);
  }
  return entries;
}

/** The members outside a set that call one of its members, directly or through others. */
export function affectedBy(
  name: string,
  set: readonly string[],
  catalogue: readonly CatalogueEntry[],
): string[] {
  const reached = new Set([name]);
  for (const one of reached) {
    for (const { name: user, uses } of catalogue) if (uses.includes(one)) reached.add(user);
  }
  return [...reached].filter((member) => !set.includes(member)).sort();
}
