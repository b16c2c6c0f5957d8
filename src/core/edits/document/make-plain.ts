import { allEntities, isDerived, newId } from '../../project/entities';
import { withLeftOutOf } from '../../project/left-out';
import type { Overlay, Project } from '../../project/model';

/** Makes a lowered project one to keep: each of its parts gets an id of its own. */
export function asPlainProject(lowered: Project, original = lowered): Project {
  const { formDefinitions, pageDefinitions, overlays, editor } = lowered;
  const withAllElements = (own: Overlay): Overlay =>
    withLeftOutOf(original.overlays.find(({ id }) => id === own.id) ?? own, own);
  const copy = structuredClone({ formDefinitions, pageDefinitions, editor });
  // An element that first and later sheets share becomes two.
  const design = {
    ...lowered,
    ...copy,
    overlays: overlays.map((own) => structuredClone(withAllElements(own))),
  };
  const seen = new Set<string>();
  const renamed = new Map<string, string>();
  for (const entity of allEntities({ ...design, members: [] })) {
    const { id } = entity;
    if (isDerived(id) || seen.has(id)) entity.id = newId();
    if (isDerived(id)) renamed.set(id, entity.id);
    seen.add(id);
  }
  const now = (id: string): string => renamed.get(id) ?? id;
  const marks = Object.entries(editor.unprinted).filter(([, own]) => own.length);
  design.editor.address = editor.address.map(now);
  design.editor.fillers = editor.fillers.map(now);
  design.editor.unprinted = Object.fromEntries(marks.map(([id, own]) => [now(id), own]));
  return design;
}
