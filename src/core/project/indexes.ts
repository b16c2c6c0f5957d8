import { sourceOf } from './document';
import { locator, type Located } from './entities';
import { entityLabel } from './labels';
import type { IndexedField, Project } from './model';
import { LONGEST_TAG_NAME } from './schema/project';

/** What ticking a part would index by, with the name that it is offered. Only data can be. */
export function indexableOf(located: Located): IndexedField | undefined {
  const name = entityLabel(located).slice(0, LONGEST_TAG_NAME) || 'Key';
  const own = { field: located.entity.id, name };
  switch (located.type) {
    case 'recordField':
      return own;
    case 'field':
      return located.entity.content.kind === 'data' ? own : undefined;
    case 'line':
      return located.entity.fields.length || !located.entity.printData ? undefined : own;
    case 'part': {
      const { entity, document } = located;
      const source = entity.kind === 'value' ? sourceOf(document, entity.source) : undefined;
      return source && { field: source.field.id, name };
    }
    default:
      return undefined;
  }
}

/** The ticked fields that the design still has. */
export function indexesOf(project: Project): IndexedField[] {
  const find = locator(project);
  return (project.indexes ?? []).filter(({ field }) => {
    const located = find(field);
    return located !== undefined && indexableOf(located) !== undefined;
  });
}
