import { formMember, overlayMember, pageMember } from '../afp/member-names';
import { sourceOf } from './document';
import type { Located } from './entities';
import type {
  DocumentDesign,
  DocumentPart,
  FieldContent,
  Line,
  Literal,
  OverlayElement,
} from './model';
import { PART_LABELS } from './schema/document';
import { ELEMENT_LABELS } from './schema/overlay';

export const literalLabel = (literal: Literal): string =>
  'hex' in literal ? `X'${literal.hex}'` : literal.text;

function contentLabel(content: FieldContent, isXml = false): string {
  if (content.kind === 'text') return `"${literalLabel(content.value)}"`;
  if (content.kind === 'pageNumber') return 'Page number';
  if (content.kind === 'endGraphic') return 'End of graphic';
  if (content.kind === 'graphic') return `Drawn ${content.outline.kind}`;
  if (content.attribute) return `Attribute ${content.attribute}`;
  if (content.fieldNumber) return `Field ${content.fieldNumber}`;
  if (isXml && content.fromRecordId) return 'Start tag';
  if (isXml && content.start === 1 && !content.length) return 'Content';
  if (content.length === 1) return `Column ${content.start}`;
  if (content.length) return `Columns ${content.start}–${content.start + content.length - 1}`;
  return `Columns from ${content.start}`;
}

function lineLabel({ layout, repeat, channel }: Line, number: number): string {
  if (layout?.tags) return layout.tags.join('/');
  if (layout) return `Layout ${layout.recordId ? literalLabel(layout.recordId).trim() : 'DEFAULT'}`;
  return `Line ${number}${repeat > 1 ? ` × ${repeat}` : ''}${channel ? `, channel ${channel}` : ''}`;
}

function elementLabel(element: OverlayElement): string {
  const inner = 'text' in element ? element.text : undefined;
  const runs = element.kind === 'text' ? element.runs : inner?.runs;
  const words = runs
    ?.map(({ text }) => text)
    .join('')
    .trim()
    .split('\n')[0];
  const label = element.kind === 'kept' ? element.label : undefined;
  const detail = 'name' in element ? element.name : label;
  return words || [ELEMENT_LABELS[element.kind], detail].filter(Boolean).join(' ');
}

function partLabel(part: DocumentPart, document: DocumentDesign): string {
  const field = part.kind === 'value' ? sourceOf(document, part.source)?.field : undefined;
  return field?.name ?? PART_LABELS[part.kind];
}

/**
 * What a part is called on screen: its name, or else the first line of its comment, or else what it
 * is.
 */
export function entityLabel(located: Located): string {
  const named = 'comment' in located.entity ? located.entity.comment?.split('\n')[0] : undefined;
  const number = located.siblings.indexOf(located.entity) + 1;
  switch (located.type) {
    case 'formDefinition':
      return formMember(located.entity.name);
    case 'pageDefinition':
      return pageMember(located.entity.name);
    case 'overlay':
      return overlayMember(located.entity.name);
    case 'subgroup':
      return named || `Copy set ${number}`;
    case 'line':
      return named || lineLabel(located.entity, number);
    case 'field':
      return named || contentLabel(located.entity.content, located.definition.isXml);
    case 'element':
      return named || elementLabel(located.entity);
    case 'document':
      return 'Documents';
    case 'part':
      return named || partLabel(located.entity, located.document);
    case 'column':
      return located.entity.heading || `Column ${number}`;
    default:
      return located.entity.name;
  }
}

/** A comment with another first line, which is the part's name. */
export function withFirstLine(comment: string | undefined, name: string): string | undefined {
  return [name, ...(comment?.split('\n').slice(1) ?? [])].join('\n').trim() || undefined;
}

export const TYPE_LABELS: Record<Located['type'], string> = {
  formDefinition: 'Form definition',
  copyGroup: 'Copy group',
  subgroup: 'Subgroup',
  pageDefinition: 'Page definition',
  pageFormat: 'Page format',
  line: 'Print line',
  field: 'Field',
  condition: 'Condition',
  overlay: 'Overlay',
  group: 'Group',
  element: 'Element',
  member: 'Resource',
  document: 'Documents',
  recordKind: 'Kind of record',
  recordField: 'Field of a record',
  part: 'Data',
  column: 'Column',
};

/** What sort of thing a part is, as closely as that can be said. */
export function kindLabel(located: Located): string {
  if (located.type === 'element') return ELEMENT_LABELS[located.entity.kind];
  return located.type === 'part' ? PART_LABELS[located.entity.kind] : TYPE_LABELS[located.type];
}

export function describeEntity(located: Located): string {
  const label = entityLabel(located).slice(0, 40);
  const type = located.type === 'element' ? TYPE_LABELS.element : kindLabel(located);
  // An unnamed line's label says what it is already.
  if (located.type === 'line' && label.startsWith('Line ')) return `print ${label.toLowerCase()}`;
  return type === label ? type.toLowerCase() : `${type.toLowerCase()} ${label}`;
}
