import Papa from 'papaparse';
import { sameData } from '../base/collections';
import { InputError, Report } from '../base/diagnostics';
import type { NamedField, RecordLayout } from '../project/model';
import { guessControlBytes, LONGEST_LAYOUT } from './copybook';
import type { ColumnRole } from './list-columns';
import { areComplete, roleOfHeading } from './list-columns';

function wholeNumber(cell = ''): number {
  if (/^\d+([.,]0+)?$/.test(cell)) return parseInt(cell);
  // A spreadsheet may write any number with an exponent.
  if (/^[\d.]+e[-+]?\d+$/i.test(cell) && Number.isInteger(Number(cell))) return Number(cell);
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

const isNumber = (cell: string | undefined): boolean => !Number.isNaN(wholeNumber(cell));
const isHeading = (cells: readonly string[]): boolean =>
  cells.filter(Boolean).length > 2 && !cells.some(isNumber);

/** With no heading the third column is the length, unless it reads better as the end. */
function rolesWithoutHeading(rows: readonly string[][]): ColumnRole[] {
  const follows = (next: (start: number, third: number) => number): boolean =>
    rows
      .slice(1)
      .every(
        ([, start], index) =>
          wholeNumber(start) === next(wholeNumber(rows[index]?.[1]), wholeNumber(rows[index]?.[2])),
      );
  const isDoubtful = follows((_, end) => end + 1) && !follows((start, length) => start + length);
  return ['name', 'start', isDoubtful ? 'other' : 'length'];
}

function rolesUnder(heading: readonly string[], rows: readonly string[][]): ColumnRole[] {
  return heading.map(roleOfHeading).map((role, column) => {
    // "Field no" is over numbers, and "Position type" over words.
    const hasNumbers = rows.filter((cells) => isNumber(cells[column])).length * 2 >= rows.length;
    return hasNumbers === (role === 'name') ? 'other' : role;
  });
}

function doubt(
  headings: readonly string[],
  roles: readonly ColumnRole[],
  line: number,
): InputError {
  const message =
    `It is not plain what the columns hold: ${headings.join(', ')}. One must be the name, one the start or offset, ` +
    'and one the length or end. Say which with --columns, such as other,name,start,length.';
  return new InputError(
    'field-list-heading',
    message,
    { line },
    { headings: headings.join('\n'), roles: roles.join() },
  );
}

/**
 * A name, a start and a length to a line, as a spreadsheet gives them. Under a heading they may be
 * in any order, with an end for the length. `given` says what the columns hold.
 */
export function readFieldList(
  lines: readonly string[],
  name: string,
  report: Report,
  given?: readonly ColumnRole[],
): RecordLayout {
  const rows = rowsOf(lines);
  const firstField = rows.findIndex((cells) => cells.filter(isNumber).length > 1);
  const headingAt = rows.slice(0, firstField < 0 ? undefined : firstField).findLastIndex(isHeading);
  const heading = rows[headingAt];
  const body = rows
    .slice(headingAt + 1)
    .filter((cells) => cells.some(Boolean) && !sameData(cells, heading));
  if (!body.length) throw new InputError('field-list', 'There is no field in this list.');
  const roles = given ?? (heading ? rolesUnder(heading, body) : rolesWithoutHeading(body));
  if (!areComplete(roles)) throw doubt(heading ?? body[0] ?? [], roles, Math.max(0, headingAt) + 1);
  const least = Number(!roles.includes('offset'));
  const fields: NamedField[] = [];
  for (const cells of body) {
    const place = { line: rows.indexOf(cells) + 1 };
    const cell = (role: ColumnRole): string | undefined => cells[roles.indexOf(role)];
    const from = wholeNumber(cell('start') ?? cell('offset'));
    const byEnd = wholeNumber(cell('end')) - from + 1;
    const length = roles.includes('length') ? wholeNumber(cell('length')) : byEnd;
    const start = from + 1 - least;
    const title = cell('name');
    const isFree = fields.every((field) => start >= field.start + field.length);
    if (
      cells === body.at(-1) &&
      cells.some((own) => /^(total|record length)/i.test(own)) &&
      fields.length &&
      !isFree
    ) {
      report.note('field-list', 'This row is taken for the total, and is no field.', place);
    } else if (title && start >= 1 && length >= 1 && from + length <= LONGEST_LAYOUT) {
      fields.push({ name: title, start, length, depth: 0, kind: 'text' });
      if (least && byEnd && byEnd !== length) {
        report.warn(
          'field-list',
          `The length and the end of ${title} disagree. The length counts.`,
          place,
        );
      }
    } else {
      throw new InputError(
        'field-list',
        `Expected a name, a start from ${least} and a length, but found "${cells.join(', ')}".`,
        place,
      );
    }
  }
  return { name, controlBytes: guessControlBytes(fields), fields };
}
