import { add } from '../base/geometry';
import { copiesOf } from '../lowering/lower';
import { copyWithNewIds, locate } from '../project/entities';
import type { Design } from '../project/model';
import { referencesTo } from './references';
import { locateAll, remove } from './structure';

/**
 * Puts a group's elements where it was placed, and gives their ids. A group that is placed nowhere
 * else goes too.
 */
export function ungroup(design: Design, ids: readonly string[]): string[] {
  return locateAll(design, ids).flatMap((located) => {
    if (located.type !== 'element' || located.entity.kind !== 'group') return [];
    const { entity, overlay, siblings } = located;
    const group = overlay.groups.find(({ name }) => name === entity.name);
    const parts = copiesOf(entity).flatMap((copy) =>
      copyWithNewIds(group?.elements ?? []).map((part) => ({ ...part, ...add(copy, part) })),
    );
    siblings.splice(siblings.indexOf(entity), 1, ...parts);
    const definition = locate(design, group?.id);
    if (definition && !referencesTo(design, definition).length) {
      remove(design, [definition.entity.id]);
    }
    return parts.map(({ id }) => id);
  });
}
