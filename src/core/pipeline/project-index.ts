import { REST_OF_DATA, type Descriptor } from '../afp/linedata/descriptor';
import type { DataMap } from '../afp/linedata/page-map';
import { cached, unique } from '../base/collections';
import type { Origin } from '../compiler/compile-page';
import { elementSighter } from '../print/index/element-values';
import { fieldSighter, type IndexedLine } from '../print/index/field-values';
import type { Indexing } from '../print/index/grouping';
import { idLengthOf, sourceOf } from '../project/document';
import { originalId } from '../project/entities';
import { indexesOf } from '../project/indexes';
import type { DocumentDesign, IndexedField, Project, RecordField } from '../project/model';

// From the fields that the user has ticked to the compiled descriptors that select their values.

/** A record's field need not print, so its descriptors are made from that of its line. */
function selectionsOf(
  field: RecordField,
  base: Descriptor,
  document: DocumentDesign,
): Descriptor[] {
  const idLength = idLengthOf(document);
  const select = (
    start: number,
    length: number,
    usesRecordId: boolean,
    fieldNumber = 0,
  ): Descriptor => ({
    ...base,
    start,
    length,
    record: base.record && { ...base.record, usesRecordId, fieldNumber },
  });
  if (field.number && document.delimiter && idLength) {
    const delimited = select(0, REST_OF_DATA, false, field.number);
    const startsInId = document.by === 'single' && field.number === 1;
    return startsInId ? [select(0, 1, true), delimited] : [delimited];
  }
  const from = field.start - 1;
  const inId = Math.max(0, Math.min(field.length, idLength - from));
  const pieces = [
    select(from, inId, true),
    select(from + inId - idLength, field.length - inId, false),
  ];
  return pieces.filter(({ length }) => length > 0);
}

/** By page format, as the compiler gives them. */
type Origins = ReadonlyMap<string, Origin[]>;

interface Ticked extends IndexedField {
  /** Fields of one name make one index. */
  index: number;
}

function linesOfFormat(
  { descriptors }: DataMap,
  origins: readonly Origin[],
  ticked: readonly Ticked[],
  document: DocumentDesign | undefined,
): Map<number, IndexedLine> {
  const lines = new Map<number, IndexedLine>();
  let lineAt = 0;
  const line = (): IndexedLine => cached(lines, lineAt, () => ({ selections: new Map() }));
  origins.forEach(({ element, line: lineId, repetition }, at) => {
    const descriptor = descriptors[at];
    // Of a line that repeats, the first counts.
    if (!descriptor || repetition) return;
    const isLine = element === lineId;
    if (isLine) lineAt = at;
    const kindId = isLine ? originalId(lineId) : undefined;
    if (document && kindId === document.kinds[0]?.id) line().starts = 'always';
    for (const { field, index } of ticked) {
      const source = document && sourceOf(document, field);
      if (field === element) line().selections.set(index, [descriptor]);
      if (source && source.kind.id === kindId) {
        line().selections.set(index, selectionsOf(source.field, descriptor, document));
      }
    }
  });
  return lines;
}

/** With no document to say so, a group starts where the earliest of the fields prints. */
function markStarts(lines: readonly IndexedLine[]): void {
  const [earliest = 0] = lines[0]?.selections.keys() ?? [];
  for (const line of lines) if (line.selections.has(earliest)) line.starts = 'with-value';
}

function sighterOf(
  ticked: readonly Ticked[],
  document: DocumentDesign | undefined,
  origins: Origins,
): Indexing['sighter'] {
  if (document?.by === 'element') {
    const paths = ticked.map(({ field, index }) => ({
      index,
      path: sourceOf(document, field)?.field.path ?? '',
    }));
    return elementSighter(document.kinds[0]?.code ?? '', paths);
  }
  return fieldSighter(({ pageMap }) => {
    const formats = new Map(
      pageMap.dataMaps.map((dataMap) => [
        dataMap.name,
        linesOfFormat(dataMap, origins.get(dataMap.name) ?? [], ticked, document),
      ]),
    );
    if (!document) markStarts([...formats.values()].flatMap((own) => [...own.values()]));
    return formats;
  });
}

export function indexingOf(project: Project, origins: Origins | undefined): Indexing | undefined {
  const fields = indexesOf(project);
  if (!fields.length || !origins) return undefined;
  const names = unique(fields.map(({ name }) => name));
  const ticked = fields.map((field) => ({ ...field, index: names.indexOf(field.name) }));
  return {
    indexes: names.map((name) => ({ name, breaks: true })),
    sighter: sighterOf(ticked, project.document, origins),
    titleIndex: 0,
    isUnique: true,
  };
}
