import type { Located } from '../project/entities';
import { entityLabel } from '../project/labels';
import type { ElementKind } from '../project/model';
import { ELEMENT_LABELS } from '../project/schema/overlay';

/** Where the designer's own word for a kind would mean little to a reviewer. */
const ELEMENTS: Partial<Record<ElementKind, string>> = {
  rule: 'a line',
  path: 'a shape',
  pattern: 'a picture',
  group: 'a group of shapes',
  segment: 'a picture',
  comb: 'a row of boxes',
  kept: 'a picture',
};

const PARTS: Record<Exclude<Located['type'], 'element' | 'part'>, string> = {
  formDefinition: 'the paper handling',
  copyGroup: 'the paper handling',
  subgroup: 'the copies',
  pageDefinition: 'the placing of data',
  pageFormat: 'a page layout',
  line: 'a line of data',
  field: 'a piece of data',
  condition: 'a rule for starting new pages',
  overlay: 'a printed background',
  group: 'a group of shapes',
  member: 'a picture or typeface',
  document: 'the reading of the data',
  recordKind: 'the reading of the data',
  recordField: 'a piece of data',
  column: 'a column of the table',
};

/** What a part is called for someone who knows nothing of how it is printed. */
export function plainLabel(located: Located): string {
  const isPlaced =
    located.type === 'element' || located.type === 'line' || located.type === 'field';
  if (isPlaced && located.entity.comment) return entityLabel(located);
  if (located.type === 'part') return `the ${entityLabel(located).toLowerCase()}`;
  if (located.type !== 'element') return PARTS[located.type];
  if (located.entity.kind === 'text') return `“${entityLabel(located).slice(0, 40)}”`;
  const { kind } = located.entity;
  return ELEMENTS[kind] ?? `a ${ELEMENT_LABELS[kind].toLowerCase()}`;
}
