import { overlayMember } from '../afp/member-names';
import { turnSize } from '../base/geometry';
import type { Size } from '../base/lengths';
import type {
  Design,
  DocumentDesign,
  DocumentPart,
  Overlay,
  PartOf,
  Project,
  RecordField,
  RecordKind,
  RecordPlan,
} from './model';
import { elementPathOf, nameIn } from './xml-paths';

/** A field, with the kind of record that has it. */
export interface Source {
  kind: RecordKind;
  field: RecordField;
}

export function sourceOf({ kinds }: RecordPlan, id: string): Source | undefined {
  for (const kind of kinds) {
    const field = kind.fields.find((candidate) => candidate.id === id);
    if (field) return { kind, field };
  }
  return undefined;
}

/** In XML, the kind that an element starts, or else the one that has a value of it. */
export function kindOfElement({ kinds }: RecordPlan, path: string): RecordKind | undefined {
  return (
    kinds.find(({ code }) => code === path) ??
    kinds.find(({ fields }) => fields.some((field) => elementPathOf(field.path ?? '') === path))
  );
}

export const fieldAtPath = ({ kinds }: RecordPlan, path: string): RecordField | undefined =>
  kinds.flatMap(({ fields }) => fields).find((field) => field.path === path);

export const sourcesOf = (plan: RecordPlan, ids: readonly string[]): Source[] =>
  ids.flatMap((id) => sourceOf(plan, id) ?? []);

export function partOf<Kind extends DocumentPart['kind']>(
  { parts }: DocumentDesign,
  kind: Kind,
): PartOf<Kind> | undefined {
  return parts.find((part): part is PartOf<Kind> => part.kind === kind);
}

/** The ids of the fields that some part prints. */
export function placedSources({ parts }: DocumentDesign): Set<string> {
  const ids = parts.flatMap((part) => {
    if (part.kind === 'value') return part.source;
    if (part.kind === 'table') return part.columns.flatMap(({ sources }) => sources);
    return part.kind === 'pageNumber' ? [] : part.sources;
  });
  return new Set(ids);
}

export const isRow = ({ role }: Pick<RecordKind, 'role'>): boolean =>
  role === 'detail' || role === 'group' || role === 'subtotal';

/** Whether it comes before the rows. */
export const isHeading = ({ role }: RecordKind): boolean => role === 'heading' || role === 'lines';

/**
 * Whether it is lowered to record format, where a record's first bytes pick its layout. Only that
 * format has delimiters, so one delimited record to a document uses it too. XML is laid out
 * in the same way.
 */
export function usesRecordIds({ by, code, delimiter }: RecordPlan): boolean {
  if (by === 'element') return true;
  return by === 'code' ? code.start === 1 : by === 'single' && delimiter !== undefined;
}

/** Otherwise a value is only as long as it is, with no blanks to fill its room. */
export const hasFixedColumns = ({ by, delimiter }: RecordPlan): boolean =>
  by !== 'element' && !delimiter;

/** A tab may be part of a code, so only blanks are cut off. */
export const codeIn = (text: string, { start, length }: RecordPlan['code']): string =>
  text.slice(start - 1, start - 1 + length).replace(/ +$/, '');

export function idLengthOf(plan: RecordPlan): number {
  if (!usesRecordIds(plan) || plan.by === 'element') return 0;
  return plan.by === 'code' ? plan.code.length : 1;
}

export function describePlan({ by, code, kinds }: RecordPlan): string {
  if (by === 'single') return 'Each record is a document.';
  if (by === 'element') {
    const tagOf = ({ code: path = '' }: RecordKind): string => `<${nameIn(path)}>`;
    const rows = kinds.filter(({ role }) => role === 'detail').map(tagOf);
    const table = rows.length ? `, with a row for each ${rows.join(' and ')}` : '';
    return `Each ${kinds.slice(0, 1).map(tagOf).join()} is a document${table}.`;
  }
  const { start, length } = code;
  const columns = length > 1 ? `columns ${start} to ${start + length - 1}` : `column ${start}`;
  const how = {
    code: `a code in ${columns}`,
    channel: 'their channels',
    place: 'their place in the document',
  }[by];
  return `Records are told apart by ${how}: ${kinds.map(({ name }) => name).join(', ')}.`;
}

/** The overlay that a document's headings and rules are added to. */
export function frontOverlayOf({ formDefinitions, overlays }: Design): Overlay | undefined {
  const called = formDefinitions[0]?.copyGroups[0]?.subgroups[0]?.front.overlays ?? [];
  return called.flatMap((name) => overlays.filter((own) => overlayMember(own.name) === name))[0];
}

/** The size of a document's page as it is read. */
export function documentPageOf({ paper, pageDefinitions }: Project): Size {
  return turnSize(paper, pageDefinitions[0]?.pageFormats[0]?.direction ?? 0);
}
