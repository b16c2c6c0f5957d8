import { codeIn, idLengthOf } from '../project/document';
import type { DocumentDesign, RecordField, RecordKind } from '../project/model';

/** A record's kind, and where its fields lie in it. Columns count from 1. */
export interface RecordReading {
  id: string;
  fields: { id: string; start: number; length: number }[];
}

function delimitedSpans(
  text: string,
  fields: readonly RecordField[],
  document: DocumentDesign,
): RecordReading['fields'] {
  const { delimiter = '', by } = document;
  let from = by === 'code' ? idLengthOf(document) : 0;
  if (from && text.startsWith(delimiter, from)) from += delimiter.length;
  return text
    .slice(from)
    .split(delimiter)
    .flatMap(({ length }, index) => {
      const start = from + 1;
      from += length + delimiter.length;
      const field = fields.find(({ number }) => number === index + 1);
      return field && length ? { id: field.id, start, length } : [];
    });
}

/** A code says what a record is. Without one, it is what it was printed as. */
export function readAsKind(
  text: string,
  printedAs: string | undefined,
  document: DocumentDesign,
): RecordReading | undefined {
  const { by, code, kinds, delimiter } = document;
  const own = codeIn(text, code);
  const hasCode = (kind: RecordKind): boolean =>
    kind.code !== undefined && codeIn(kind.code, { ...code, start: 1 }) === own;
  const kind =
    kinds.find((one) => by === 'code' && hasCode(one)) ?? kinds.find(({ id }) => id === printedAs);
  if (!kind) return undefined;
  const { id, fields } = kind;
  return { id, fields: delimiter ? delimitedSpans(text, fields, document) : fields };
}
