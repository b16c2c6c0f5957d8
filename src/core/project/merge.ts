import type { Member } from '../afp/members';
import { toBase64 } from '../base/bytes';
import { newId } from './entities';
import type { Design, StoredMember } from './model';

export const storedMember = ({ name, bytes }: Member): StoredMember => ({
  id: newId(),
  name,
  bytes: toBase64(bytes),
});

/**
 * What is added goes first, so that the preview shows it, and takes the place of anything with its
 * name.
 */
export function mergeDesign<T extends Design>(into: T, added: Design): T {
  const merge = <Part extends { name: string }>(old: Part[], fresh: Part[]): Part[] => {
    if (!fresh.length) return old;
    return [...fresh, ...old.filter(({ name }) => !fresh.some((part) => part.name === name))];
  };
  return {
    ...into,
    // A page definition that is added says where the data prints from then on.
    ...(added.pageDefinitions.length && (into.document ?? into.labels)
      ? { document: undefined, labels: undefined }
      : {}),
    formDefinitions: merge(into.formDefinitions, added.formDefinitions),
    pageDefinitions: merge(into.pageDefinitions, added.pageDefinitions),
    overlays: merge(into.overlays, added.overlays),
    members: merge(into.members, added.members),
  };
}
