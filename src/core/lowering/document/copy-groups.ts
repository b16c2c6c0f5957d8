import { derivedId } from '../../project/entities';
import type { CopyGroup } from '../../project/model';

/** Whether pages go on backs as well as fronts. */
export const printsOnBothSides = ({ duplex, constant }: CopyGroup): boolean =>
  duplex !== 'no' && constant === 'no';

/**
 * Puts another overlay in the place of the front one. Where pages go on both sides it is tied to
 * the page and not to the side, so that a back with no page stays blank. MO:DCA, Media Eject
 * Control Triplet X'45': only so can two copy groups share a sheet, too.
 */
function withOverlay(group: CopyGroup, front: string, wanted: string): CopyGroup {
  const goesWithPages = printsOnBothSides(group) && !group.nUp;
  const replaced = (name: string): string[] => {
    if (name !== front) return [name];
    return goesWithPages ? [] : [wanted];
  };
  const subgroups = group.subgroups.map((subgroup) => ({
    ...subgroup,
    front: {
      ...subgroup.front,
      overlays: subgroup.front.overlays.flatMap(replaced),
      preprinted: subgroup.front.preprinted && replaced(subgroup.front.preprinted)[0],
    },
  }));
  const declarations = group.declarations.filter(({ name }) => name !== front || name === wanted);
  if (!goesWithPages) return { ...group, subgroups, declarations };
  const isPreprinted = group.subgroups.some((own) => own.front.preprinted === front) || undefined;
  const overlays = [{ name: wanted, x: 0, y: 0, turn: 0, isPreprinted } as const];
  const nUp = { count: 1, overlays, overlaysFromPartition: true, places: [] };
  return { ...group, subgroups, declarations, nUp };
}

export function firstCopyGroup(
  group: CopyGroup,
  front: string | undefined,
  startsNewSheet: boolean,
): CopyGroup {
  const own = front ? withOverlay(group, front, front) : group;
  return { ...own, invoke: startsNewSheet || !own.nUp ? 'sheet' : 'next' };
}

/** A back that takes no data, such as the terms, is only the first sheet's. */
export function laterCopyGroup(
  group: CopyGroup,
  name: string,
  front: string,
  later: string,
): CopyGroup {
  const subgroups = group.subgroups.map((subgroup) => ({
    ...subgroup,
    id: derivedId(subgroup.id, 'later'),
    back: group.constant === 'back' ? { ...subgroup.back, overlays: [] } : subgroup.back,
  }));
  const own = withOverlay({ ...group, constant: 'no', subgroups }, front, later);
  return {
    ...own,
    id: derivedId(group.id, 'later'),
    name,
    comment: 'Later sheets',
    jog: false,
    invoke: own.nUp ? 'next' : 'sheet',
    // The sheets of a document are finished together.
    finishing: own.finishing.map((finishing) =>
      finishing.scope === 'begcoll' ? { ...finishing, scope: 'contcoll' } : finishing,
    ),
  };
}
