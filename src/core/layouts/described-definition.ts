import { InputError } from '../base/diagnostics';
import { ORIGIN } from '../base/geometry';
import { newLayout, newLine } from '../project/defaults';
import { idLengthOf, isRow } from '../project/document';
import type { DocumentDesign, Line, PageDefinition, Project, RecordKind } from '../project/model';

function lineOf(kind: RecordKind, document: DocumentDesign): Line {
  const { by, delimiter } = document;
  const idLength = by === 'code' ? idLengthOf(document) : 0;
  const layout = {
    ...newLayout(),
    recordId: idLength ? { text: kind.code ?? '' } : undefined,
    delimiter: delimiter === undefined ? undefined : { text: delimiter },
  };
  const fields = kind.fields.map(({ id, name, start, length, number: fieldNumber }) => {
    const place = fieldNumber ? { start: 1, fieldNumber } : { start: start - idLength };
    return { id, comment: name, ...ORIGIN, content: { kind: 'data', ...place, length } as const };
  });
  return {
    ...newLine(ORIGIN),
    comment: kind.name,
    layout: idLength || delimiter ? layout : undefined,
    channel: kind.channel,
    repeat: isRow(kind) ? 1 : kind.mostLines,
    fields,
  };
}

/**
 * The page definition whose records a programmer is told of. For a document it has a line for each
 * kind of record, since what lowering adds asks nothing of the program.
 */
export function describedDefinition(project: Project): PageDefinition | undefined {
  const { document, pageDefinitions } = project;
  const [definition] = pageDefinitions;
  const [format] = definition?.pageFormats ?? [];
  if (definition?.isXml || document?.by === 'element') {
    const message = 'XML has no record layout. Invented sample data shows the elements that print.';
    throw new InputError('xml-layout', message);
  }
  if (!document || !definition || !format) return definition;
  const lines = document.kinds.map((kind) => lineOf(kind, document));
  const recordIdLength = document.by === 'code' ? idLengthOf(document) : 0;
  return { ...definition, pageFormats: [{ ...format, recordIdLength, lines }] };
}
