import { unique } from '../../base/collections';
import { codeIn } from '../../project/document';
import type { Role } from '../../project/model';
import { MOST_KIND_LINES } from '../../project/schema/document';
import { startingCode, type Code } from './find-code';
import { foundKind, foundLines, MOST_ADDRESS_LINES, type FoundKind } from './found-kind';
import { shareOf, splitBefore } from './sample-lines';
import { isPlainLine } from './shapes';

interface Coded {
  code: string;
  text: string;
}

/** A kind that the first documents lack goes after the one that it is first seen to follow. */
function orderOf(documents: readonly Coded[][]): string[] {
  const order: string[] = [];
  for (const records of documents) {
    records.forEach(({ code }, index) => {
      if (order.includes(code)) return;
      const earlier = records.slice(0, index).map((record) => order.indexOf(record.code));
      order.splice(Math.max(-1, ...earlier) + 1, 0, code);
    });
  }
  return order;
}

/** What a row is, by what stands beside it. `main` is the commonest kind of row. */
function rowRole(code: string, main: string, rowRuns: readonly string[][]): Role {
  const runs = rowRuns.filter((run) => run.includes(code));
  const repeats = runs.some((run) => run.some((own, at) => own === code && run[at + 1] === code));
  if (code === main || repeats) return 'detail';
  if (runs.every((run) => run[0] === code && run.at(-1) !== code)) return 'group';
  return runs.every((run) => run.at(-1) === code) ? 'subtotal' : 'detail';
}

export function kindsByCode(
  texts: readonly string[],
  code: Code,
  delimiter: string | undefined,
): FoundKind[] {
  const all = texts.map((text) => ({ code: codeIn(text, code), text }));
  const start = startingCode(all.map((record) => record.code));
  const documents = splitBefore(all, (record) => record.code === start).filter(
    ([first]) => first?.code === start,
  );
  // A header of the whole file belongs to no document, and prints on a sheet of its own.
  const order = unique([...orderOf(documents), ...all.map((record) => record.code)]);
  const blocksOf = (wanted: string): string[][] =>
    documents.map((records) =>
      records.filter((record) => record.code === wanted).map(({ text }) => text),
    );
  const textsOf = (wanted: string): string[] =>
    all.filter((record) => record.code === wanted).map(({ text }) => text);
  const mostOf = (wanted: string): number =>
    Math.max(1, ...blocksOf(wanted).map(({ length }) => length));
  function isLines(wanted: string): boolean {
    const isOneValue = (text: string): boolean => {
      const data = text.slice(code.start - 1 + code.length);
      if (!delimiter) return isPlainLine(data);
      const values = data.split(delimiter).filter((value) => /\p{Ll}|\d/u.test(value));
      return values.length <= 1 && isPlainLine(values[0] ?? data);
    };
    const isUnbroken = documents.every(
      (records) =>
        records.filter((one, at) => one.code === wanted && records[at - 1]?.code !== wanted)
          .length <= 1,
    );
    const most = mostOf(wanted);
    const isShort = most > 1 && most <= MOST_ADDRESS_LINES;
    return isShort && isUnbroken && shareOf(textsOf(wanted), isOneValue) > 0.8;
  }

  const repeated = order.filter((own) => mostOf(own) > 1 && !isLines(own));
  const [main] = repeated.toSorted((a, b) => textsOf(b).length - textsOf(a).length);
  // A run of lines after the last of the main rows, such as tax and sum, is part of the total.
  const isAfterRows = (own: string): boolean =>
    main !== undefined &&
    documents.every((records) => {
      const codes = records.map((record) => record.code);
      return !codes.includes(own) || codes.indexOf(own) > codes.lastIndexOf(main);
    }) &&
    order.indexOf(own) > order.indexOf(main);
  const repeatedRows = repeated.filter((own) => !isAfterRows(own) || mostOf(own) > 4);
  const rowRuns = documents.map((records) => {
    const codes = records.map((record) => record.code);
    const isRowCode = (own: string): boolean => repeatedRows.includes(own);
    const from = codes.findIndex(isRowCode);
    return from < 0 ? [] : codes.slice(from, codes.findLastIndex(isRowCode) + 1);
  });

  return order.map((own): FoundKind => {
    const kind = (role: Role): FoundKind => ({ ...foundKind(role, textsOf(own)), code: own });
    if (main && rowRuns.some((run) => run.includes(own))) return kind(rowRole(own, main, rowRuns));
    const isInDocuments = blocksOf(own).some(({ length }) => length);
    if (isInDocuments && isAfterRows(own)) {
      return { ...kind('total'), mostLines: Math.min(mostOf(own), MOST_KIND_LINES) };
    }
    return isLines(own) ? { ...foundLines(blocksOf(own), true), code: own } : kind('heading');
  });
}
