import { rowCountOf } from '../lowering/document/geometry';
import { ANSI_CHANNELS } from '../print/records/carriage-control';
import { isHeading, isRow, partOf } from '../project/document';
import type { DocumentDesign, RecordField, RecordKind } from '../project/model';

export function valueOf({ name, length, type, decimals }: RecordField): string {
  if (type === 'date' && length >= 10) return '2026-12-28'.padEnd(length);
  if (type !== 'number') {
    return name
      .replace(/[^\w ]/g, '')
      .slice(0, length)
      .padEnd(length, 'x');
  }
  const digits = '8'.repeat(length);
  if (decimals === undefined || decimals >= length - 1) return digits;
  return `${digits.slice(decimals + 1)}.${digits.slice(0, decimals)}`;
}

/** Every field is as long as it can be. */
function recordOf(kind: RecordKind, { by, code, delimiter }: DocumentDesign): string {
  const own = by === 'code' ? (kind.code ?? '').padEnd(code.length).slice(0, code.length) : '';
  if (delimiter) {
    const count = Math.max(0, ...kind.fields.map(({ number = 0 }) => number));
    const values = Array.from({ length: count }, (_, index) => {
      const field = kind.fields.find(({ number }) => number === index + 1);
      return field ? valueOf(field) : 'X';
    });
    const text = values.join(delimiter);
    return by === 'single' ? (kind.code ?? '').charAt(0) + text.slice(1) : own + text;
  }
  const put = (record: string, start: number, text: string): string =>
    record.slice(0, start - 1).padEnd(start - 1) + text + record.slice(start - 1 + text.length);
  const filled = kind.fields.reduce(
    (record, field) => put(record, field.start, valueOf(field)),
    '',
  );
  return put(filled, code.start, own);
}

/** A short document and one that goes on for two more sheets, each record with its ANSI control. */
export function inventDocuments(document: DocumentDesign): string[] {
  const table = partOf(document, 'table');
  const rowKinds = document.kinds.filter(isRow);
  const manyRows = table ? rowCountOf(table, 'first') + rowCountOf(table, 'later') + 2 : 2;
  const recordsOf = (kind: RecordKind, count: number): string[] =>
    Array.from({ length: count }, (_, index) => {
      const channel = index === 0 ? kind.channel : undefined;
      return (channel ? ANSI_CHANNELS.charAt(channel - 1) : ' ') + recordOf(kind, document);
    });
  return [false, true].flatMap((isLong) => {
    const linesOf = (kind: RecordKind): string[] =>
      recordsOf(kind, isLong ? kind.mostLines : Math.max(1, kind.fewestLines));
    const rowsOf = (kind: RecordKind): string[] =>
      recordsOf(kind, isLong && kind.role === 'detail' ? manyRows : 1);
    return [
      ...document.kinds.filter(isHeading).flatMap(linesOf),
      ...rowKinds.flatMap(rowsOf),
      ...document.kinds.filter(({ role }) => role === 'total').flatMap(linesOf),
    ];
  });
}
