import type { CodePage } from '../../afp/code-pages';
import { labelOf, pageOfDocument, readTagIn, type Tag } from '../../afp/modca/tags';
import type { Field } from '../../afp/structured-fields';
import type { IndexEntry } from './entries';

const holdsPage = (field: Field): boolean => field.name === 'BPG' || field.children.some(holdsPage);

/**
 * The tags that lead to no page of this file: those of an index file, an overlay or an empty
 * group. Each run of them is one entry.
 */
export function looseEntries(
  fields: readonly Field[],
  names?: CodePage,
  isLoose = true,
): IndexEntry[] {
  const runs: Tag[][] = [];
  fields.forEach((field, at) => {
    if (field.name !== 'TLE' || !isLoose) return;
    if (fields[at - 1]?.name !== 'TLE') runs.push([]);
    runs.at(-1)?.push(readTagIn(field, names));
  });
  const inner = fields.flatMap((field) => {
    const { name, children } = field;
    if (!children.length) return [];
    const own = name === 'BDT' || name === 'BDI' ? pageOfDocument(field) : names;
    const leadsToPage = (name === 'BPG' || name === 'BNG') && holdsPage(field);
    return looseEntries(children, own, !leadsToPage);
  });
  return [...runs.map((tags) => ({ label: labelOf(tags), tags })), ...inner];
}
