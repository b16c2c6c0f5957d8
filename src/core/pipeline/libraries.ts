import { loadEverySet } from '../afp/double-byte/sets';
import { Library } from '../afp/library';
import { type Member } from '../afp/members';
import type { FontReference } from '../afp/modca/font-map';
import { type Field } from '../afp/structured-fields';
import { fromBase64 } from '../base/bytes';
import { cached } from '../base/collections';
import { type Report, type Severity } from '../base/diagnostics';
import { isDoubleByte } from '../fonts/font-encodings';
import { isTrueType } from '../fonts/truetype';
import { type Drawer } from '../print/draw/drawer';
import { addInlineResources, openDrawer } from '../print/job';
import { fontsOfDesign, shippedFacesIn } from '../project/font-uses';
import type { Design } from '../project/model';
import { type Project, type StoredMember } from '../project/model';
import { stockMember } from './stock';

/** Libraries outside the project. */
export interface Libraries {
  fetch(name: string): Uint8Array | undefined;
  fontFiles: readonly Uint8Array[];
}

export function librariesOf(members: readonly Member[]): Libraries {
  const byName = new Map(members.map(({ name, bytes }) => [name, bytes]));
  return { fetch: (name) => byName.get(name), fontFiles: [...byName.values()].filter(isTrueType) };
}

export const NO_LIBRARIES: Libraries = { fetch: () => undefined, fontFiles: [] };

const decoded = new WeakMap<StoredMember, Uint8Array>();
export const bytesOfMember = (member: StoredMember): Uint8Array =>
  cached(decoded, member, () => fromBase64(member.bytes));

/**
 * Finds members first among those inline in a print file, then among those given, then in the
 * libraries, then among the stock definitions.
 */
export async function openMembers(
  project: Pick<Project, 'members' | 'codePage'> &
    Partial<Design & Pick<Project, 'printer'>> & { usedFonts?: FontReference[] },
  libraries: Libraries,
  report: Report,
  missing: Severity = 'error',
  inline: readonly Field[] = [],
): Promise<Drawer> {
  const { members, codePage } = project;
  const stored = new Map(members.map((member) => [member.name, bytesOfMember(member)]));
  const library = new Library(
    (name) => stored.get(name) ?? libraries.fetch(name) ?? stockMember(name),
  );
  addInlineResources(inline, library);
  const used = project.usedFonts ?? fontsOfDesign(project);
  if (used.some(isDoubleByte)) await loadEverySet();
  return openDrawer({
    library,
    codePage,
    fontFiles: [...stored.values(), ...libraries.fontFiles],
    shipped: shippedFacesIn(used),
    missing,
    report,
    continuous: project.printer?.continuous,
  });
}
