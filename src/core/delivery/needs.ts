import type { Library } from '../afp/library';
import { readPageMap } from '../afp/linedata/page-map';
import { memberOfMark } from '../afp/marks';
import type { Member } from '../afp/members';
import { readContent } from '../afp/modca/content';
import { readEnvironment } from '../afp/modca/environment';
import { fontLabel, type FontReference } from '../afp/modca/font-map';
import { readFormMap } from '../afp/modca/form-map';
import type { Field } from '../afp/structured-fields';
import { unique } from '../base/collections';
import { Report } from '../base/diagnostics';

/** What a compiled resource calls on. */
export interface Needs {
  members: string[];
  fonts: FontReference[];
}

export function needsOf(resource: Field | undefined): Needs {
  if (resource?.name === 'BFM') {
    const overlays = readFormMap(resource).mediumMaps.flatMap((medium) => [
      ...medium.overlays,
      ...medium.positions.flatMap((place) => place.overlays),
    ]);
    return { members: unique(overlays.map(({ name }) => name)), fonts: [] };
  }
  if (resource?.name === 'BPM') {
    const { dataMaps, objects, preloading } = readPageMap(resource);
    const groups = [...dataMaps.map(({ environment }) => environment), preloading];
    // A CMR is found by a table that its installer makes, and a profile is in the printer.
    const mapped = groups
      .flatMap((group) => group?.resources ?? [])
      .filter((own) => own.kind !== 'cmr' && own.kind !== 'profile');
    const named = dataMaps.flatMap(({ descriptors, environment }) => [
      ...environment.overlays,
      ...environment.segments,
      ...descriptors.flatMap(({ includes }) =>
        includes.flatMap((include) => ('name' in include ? include.name : [])),
      ),
    ]);
    const members = unique([...named, ...[...objects, ...mapped].map(({ name }) => name)]).filter(
      Boolean,
    );
    return {
      members,
      fonts: groups.flatMap((group) => [...(group?.fonts.values() ?? [])]),
    };
  }
  if (resource?.name !== 'BMO') return { members: [], fonts: [] };
  const { marks } = readContent(resource, { measure: () => 0, report: new Report() });
  const members = unique(marks.flatMap((mark) => memberOfMark(mark) ?? []));
  return { members, fonts: [...readEnvironment(resource).fonts.values()] };
}

export const calledMembers = ({ name }: Pick<Member, 'name'>, library: Library): string[] =>
  needsOf(library.find(name)).members;

/** The members that make up a font on the host. */
export function fontMembers(font: FontReference): string[] {
  if (font.characterSet) return [font.characterSet, font.codePage ?? []].flat();
  return [font.codedFont ?? fontLabel(font)];
}
