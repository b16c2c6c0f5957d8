import { isUnicode } from '../../afp/code-pages';
import { xmlEncodingFor } from '../../pipeline/project-data';
import { blankProject } from '../../project/defaults';
import { frontOverlayOf } from '../../project/document';
import { newId } from '../../project/entities';
import type {
  DocumentDesign,
  Project,
  RecordField,
  RecordKind,
  RecordPlan,
} from '../../project/model';
import { addOverlay } from '../structure';
import { dropLostSources } from './lost-sources';

/** Gives the project a document with nothing placed yet, and the resources that it needs. */
export function startDocument(project: Project, plan: RecordPlan): DocumentDesign {
  const blank = blankProject(project.name, project.paper);
  if (!project.pageDefinitions.length) project.pageDefinitions = blank.pageDefinitions;
  if (!frontOverlayOf(project)) addOverlay(project, 'front');
  const [definition] = project.pageDefinitions;
  if (definition && plan.by === 'element') {
    definition.encoding ??= xmlEncodingFor(project);
    // Unicode data prints in TrueType fonts.
    if (isUnicode(definition.encoding)) project.printer = { ...project.printer, trueType: true };
  }
  project.document = { id: newId(), ...plan, parts: [], startsNewSheet: true, sheets: {} };
  return project.document;
}

function overlapOf(
  a: RecordField,
  b: Pick<RecordField, 'start' | 'length' | 'number' | 'path'>,
): number {
  if (a.path ?? b.path) return Number(a.path === b.path);
  if (a.number ?? b.number) return Number(a.number === b.number);
  return Math.min(a.start + a.length, b.start + b.length) - Math.max(a.start, b.start);
}

/** The kinds and fields that are found anew keep the ids of those in their place. */
function withOldIds(fresh: RecordKind, old: RecordKind | undefined): RecordKind {
  const left = [...(old?.fields ?? [])];
  const fields = fresh.fields.map((field) => {
    const [nearest] = left.toSorted((a, b) => overlapOf(b, field) - overlapOf(a, field));
    if (!nearest || overlapOf(nearest, field) <= 0) return field;
    left.splice(left.indexOf(nearest), 1);
    return { ...field, id: nearest.id };
  });
  return { ...fresh, id: old?.id ?? fresh.id, fields };
}

/** What is placed stays placed, as far as its fields are still there. */
export function adoptPlan(document: DocumentDesign, plan: RecordPlan): void {
  const left = [...document.kinds];
  const kinds = plan.kinds.map((kind) => {
    const sameRole = left.filter(({ role }) => role === kind.role);
    const old = sameRole.find(({ code }) => code === kind.code) ?? sameRole[0];
    if (old) left.splice(left.indexOf(old), 1);
    return withOldIds(kind, old);
  });
  Object.assign(document, { ...plan, delimiter: plan.delimiter, kinds });
  dropLostSources(document);
}

/**
 * Makes some columns a field. Of the fields that had them, one that lies inside them becomes it,
 * and the others give way. `text` is a record of this kind.
 */
export function defineField(
  kind: RecordKind,
  { start, length, name }: Pick<RecordField, 'start' | 'length'> & { name?: string },
  text: string,
): RecordField {
  const end = start + length;
  const isInside = (own: RecordField): boolean =>
    own.start >= start && own.start + own.length <= end;
  const inside = kind.fields.find(isInside);
  if (inside?.length === length) return inside;
  const outside = kind.fields.flatMap((own): RecordField[] => {
    const ownEnd = own.start + own.length;
    if (ownEnd <= start || own.start >= end) return [own];
    const before = { ...own, length: start - own.start, decimals: undefined };
    const after = { ...own, start: end, length: ownEnd - end };
    const hasInk = (rest: RecordField): boolean =>
      rest.length > 0 && text.substr(rest.start - 1, rest.length).trim() !== '';
    return [before, after].filter(hasInk).map((rest, at) => (at ? { ...rest, id: newId() } : rest));
  });
  const replaced = kind.fields.find(
    (own) => overlapOf(own, { start, length }) > 0 && !outside.some(({ id }) => id === own.id),
  );
  const value = text.substr(start - 1, length).padEnd(length);
  const isNumber = /^ *[-+$]?\d[\d,.]*-?$/.test(value) && /[ .,]/.test(value);
  const point = value.lastIndexOf('.');
  const field: RecordField = {
    id: replaced?.id ?? newId(),
    name: name ?? replaced?.name ?? `Columns ${start}–${end - 1}`,
    start,
    length,
    type: isNumber ? 'number' : 'text',
    decimals: isNumber && point >= 0 ? length - point - 1 : undefined,
  };
  kind.fields = [...outside, field].sort((a, b) => a.start - b.start);
  return field;
}

/** The decimal point stays in its column, so the decimals change with the field's end. */
export function resizeField(
  field: RecordField,
  range: Pick<RecordField, 'start' | 'length'>,
): void {
  const growth = range.start + range.length - field.start - field.length;
  const decimals = field.decimals === undefined ? -1 : field.decimals + growth;
  Object.assign(field, range, { decimals: decimals < 0 ? undefined : decimals });
}

/** After the last field that the kind has. */
export function addRecordField(kind: RecordKind, plan: RecordPlan): RecordField {
  const last = kind.fields.at(-1);
  const first = plan.by === 'code' ? plan.code.start + plan.code.length : 1;
  const place = plan.delimiter
    ? { start: 1, number: (last?.number ?? 0) + 1 }
    : { start: last ? last.start + last.length : first };
  const name = `Field ${kind.fields.length + 1}`;
  const path = plan.by === 'element' ? `${kind.code}/field${kind.fields.length + 1}` : undefined;
  const field: RecordField = { id: newId(), name, ...place, path, length: 20, type: 'text' };
  kind.fields.push(field);
  return field;
}

export function newRecordKind(plan: RecordPlan): RecordKind {
  const codes: Partial<Record<RecordPlan['by'], string>> = {
    code: '?',
    element: `${plan.kinds[0]?.code}/element${plan.kinds.length + 1}`,
  };
  const code = codes[plan.by];
  const lines = { fewestLines: 1, mostLines: 1 };
  const kind: RecordKind = {
    id: newId(),
    name: 'New kind',
    role: 'total',
    code,
    ...lines,
    fields: [],
  };
  addRecordField(kind, plan);
  return kind;
}
