import { rename } from '../../../core/edits/references';
import { locate, type Located } from '../../../core/project/entities';
import { withFirstLine } from '../../../core/project/labels';
import type { Entity } from '../../../core/project/model';
import { edit } from '../../state/history';
import type { OutlineNode } from './outline-rows';

/** These have no plain name beside their own, so that is the one that is changed. */
const NAMED_ITSELF: Located['type'][] = ['group', 'condition', 'member'];

export function canRename({ type, entity }: Located): boolean {
  return type !== 'document' && !(type === 'member' && entity.name.endsWith('.ttf'));
}

/** The name that renaming starts from. */
export function nameToEdit({ located, label }: OutlineNode): string {
  return located?.type === 'member' ? located.entity.name : label;
}

export function renamePart(id: string, name: string): void {
  edit((project) => {
    const located = locate(project, id);
    if (!located) return;
    const entity: Entity = located.entity;
    if (NAMED_ITSELF.includes(located.type)) rename(project, id, name);
    else if (located.type === 'column') located.entity.heading = name;
    else entity.comment = withFirstLine(entity.comment, name);
  });
}
