import Papa from 'papaparse';
import { InputError } from '../base/diagnostics';
import type { NamedField, RecordLayout } from '../project/model';
import { guessControlBytes, LONGEST_LAYOUT } from './copybook';

const HEADINGS = {
  start: /start|pos|from|offset/i,
  length: /len|size/i,
  end: /\bend|\bto\b/i,
  name: /name|field/i,
};
function wholeNumber(cell = ''): number {
  if (/^\d+([.,]0+)?$/.test(cell)) return parseInt(cell);
  if (!/^\d{1,2}[,. ]\d{3}$/.test(cell)) return NaN;
  return Number(cell.replace(/\D/, ''));
}

function rowsOf(lines: readonly string[]): string[][] {
  const count = (delimiter: string): number =>
    lines.filter((line) => line.split(delimiter).length > 2).length;
  const delimiter = ['\t', ';', '|', ','].reduce((best, other) =>
    count(other) > count(best) ? other : best,
  );
  const rows = count(delimiter)
    ? Papa.parse<string[]>(lines.join('\n'), { delimiter }).data
    : lines.map((line) => /^\s*(.*?)\s+(\S+)\s+(\S+)\s*$/.exec(line)?.slice(1) ?? [line]);
  return rows.map((cells) => cells.map((cell) => cell.trim()));
}

/**
 * A name, a start and a length to a line, as a spreadsheet gives them. Under a heading they may be
 * in any order, with an end for the length.
 */
export function readFieldList(lines: readonly string[], name: string): RecordLayout {
  const rows = rowsOf(lines);
  const isHeading = (cells: string[]): boolean =>
    cells.some((cell) => HEADINGS.start.test(cell)) &&
    cells.length > 2 &&
    cells.every((cell) => Number.isNaN(wholeNumber(cell)));
  const first = rows.findIndex(isHeading);
  const heading = rows[first] ?? ['name', 'start', 'length'];
  const [start, length, end] = [HEADINGS.start, HEADINGS.length, HEADINGS.end].map((pattern) =>
    heading.findIndex((cell) => pattern.test(cell)),
  ) as [number, number, number];
  const title = Math.max(
    0,
    heading.findIndex(
      (cell, index) => HEADINGS.name.test(cell) && ![start, length, end].includes(index),
    ),
  );
  // An offset counts from 0.
  const shift = Number(/offset/i.test(heading[start] ?? ''));
  const fields = rows.flatMap((cells, index): NamedField[] => {
    if (index <= first || !cells.some(Boolean) || isHeading(cells)) return [];
    const from = wholeNumber(cells[start]);
    const size = length < 0 ? wholeNumber(cells[end]) - from + 1 : wholeNumber(cells[length]);
    if (!cells[title] || !(from + shift >= 1 && size >= 1 && from + size <= LONGEST_LAYOUT)) {
      throw new InputError(
        'field-list',
        `Expected a name, a start from ${1 - shift} and a length, but found "${cells.join(', ')}".`,
        { line: index + 1 },
      );
    }
    return [{ name: cells[title], start: from + shift, length: size, depth: 0, kind: 'text' }];
  });
  if (!fields.length) throw new InputError('field-list', 'There is no field in this list.');
  return { name, controlBytes: guessControlBytes(fields), fields };
}
