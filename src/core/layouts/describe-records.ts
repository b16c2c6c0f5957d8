import { pageMember } from '../afp/member-names';
import { fingerprint } from '../base/collections';
import { PAPERS } from '../base/lengths';
import { coreFont } from '../fonts/catalogue';
import type { Fonts } from '../fonts/fonts';
import { BLACK, type Drawing, type Item } from '../print/display-list';
import { drawText } from '../print/draw/text';
import { literalLabel } from '../project/labels';
import { formatOfLine, recordIdLengthOf } from '../project/lines';
import type { Line, PageDefinition, Selection } from '../project/model';
import { quotedPieces, SourceWriter } from '../source/writer';

const WHOLE_LINE = 132;

/**
 * Bytes that the page definition looks at. `start` counts the carriage control and any record id.
 */
interface Column {
  name: string;
  start: number;
  length: number;
  fieldNumber?: number;
  /** The values that conditions look for. */
  values: [name: string, value: string][];
}

/** What the program must write for one or more lines. */
export interface DescribedRecord {
  name: string;
  remark: string;
  columns: Column[];
}

function columnsOf(line: Line, definition: PageDefinition): Column[] {
  const idLength = line.layout ? recordIdLengthOf(formatOfLine(line, definition), definition) : 0;
  const id = line.layout?.recordId && literalLabel(line.layout.recordId);
  const columns: Column[] = [
    { name: 'CC', start: 1, length: 1, values: [] },
    ...(id
      ? [{ name: 'Record id', start: 2, length: idLength, values: [[id, id]] } satisfies Column]
      : []),
  ];

  function take(
    name: string | undefined,
    { start, length = Math.max(1, WHOLE_LINE + 1 - start), fieldNumber }: Selection,
  ): Column {
    const column = {
      name: name?.split('\n')[0] ?? `Field ${fieldNumber ?? start}`,
      start: fieldNumber ? start : start + 1 + idLength,
      length,
      fieldNumber,
      values: [],
    };
    const known = columns.find(
      (other) =>
        other.start === column.start &&
        other.length === length &&
        other.fieldNumber === fieldNumber,
    );
    return known ?? (columns[columns.push(column) - 1] as Column);
  }

  if (line.printData && !line.fields.length) take(line.comment ?? 'Text', { start: 1 });
  for (const { comment, content } of line.fields) {
    if (content.kind === 'data' && !content.fromRecordId) take(comment, content);
  }
  for (const { name, variable } of line.includes) {
    if (variable) take(name || 'Resource name', { length: 8, ...variable });
  }
  for (const condition of line.conditions) {
    const values = condition.tests.flatMap(({ comparison, value }): [string, string][] =>
      comparison === 'eq' && value && 'text' in value ? [[condition.name, value.text]] : [],
    );
    take(`${condition.name} key`, condition).values.push(...values);
  }
  return columns.sort(
    (a, b) =>
      (a.fieldNumber ?? 0) - (b.fieldNumber ?? 0) || a.start - b.start || b.length - a.length,
  );
}

/** Lines that read their records alike are described once. */
function describeRecords(definition: PageDefinition): DescribedRecord[] {
  const records = new Map<string, DescribedRecord>();
  for (const format of definition.pageFormats) {
    format.lines.forEach((line, index) => {
      const columns = columnsOf(line, definition);
      const name = line.comment?.split('\n')[0] ?? `Line ${index + 1}`;
      const control = line.channel
        ? `, carriage control ${'123456789ABC'.charAt(line.channel - 1)}`
        : '';
      const delimiter = line.layout?.delimiter
        ? `, fields ending at ${literalLabel(line.layout.delimiter)}`
        : '';
      const repeats = line.repeat > 1 ? `, ${line.repeat} records` : '';
      const use = `${format.name} line ${index + 1}${repeats}${control}${delimiter}`;
      const known = records.get(fingerprint(columns));
      if (known) known.remark += `; ${use}`;
      else records.set(fingerprint(columns), { name, remark: use, columns });
    });
  }
  return [...records.values()];
}

/** In fixed format. Names end in -OUT or -REC, so that none can be a reserved word. */
export function writeCopybook(definition: PageDefinition): string {
  const taken = new Set<string>();
  function nameOf(wanted: string, end: string): string {
    const stem =
      wanted
        .normalize('NFD')
        .toUpperCase()
        .replace(/\p{M}/gu, '')
        .replace(/[^A-Z0-9]+/g, '-')
        .slice(0, 22)
        .replace(/^-|-$/g, '') || 'FIELD';
    let name = `${stem}-${end}`;
    for (let number = 2; taken.has(name); number++) name = `${stem}-${number}-${end}`;
    taken.add(name);
    return name;
  }
  const lines: string[] = [];
  const entry = (depth: number, text: string): unknown =>
    lines.push(`${' '.repeat(7 + 4 * depth)}${text}`);
  function remark(text: string): void {
    const writer = new SourceWriter((line) => `     * ${line}`);
    writer.comment(0, text);
    lines.push(writer.text.trimEnd());
  }

  remark(
    `Records for page definition ${pageMember(definition.name)}. ` +
      `Leave the first byte out if the compiler's ADV option adds it.`,
  );
  for (const { name, remark: use, columns } of describeRecords(definition)) {
    remark(`${name}: ${use}.`);
    entry(0, `01  ${nameOf(name, 'REC')}.`);
    let next = 1;
    for (const { name: own, start, length, fieldNumber, values } of columns) {
      if (fieldNumber || start < next) {
        const overlap = `bytes ${start} to ${start + length - 1}, which overlap the field above`;
        remark(`${own} is ${fieldNumber ? `delimited field ${fieldNumber}` : overlap}.`);
        if (!fieldNumber && start + length > next) {
          entry(1, `05  ${'FILLER'.padEnd(31)}PIC X(${start + length - next}).`);
        }
        if (!fieldNumber) next = Math.max(next, start + length);
        continue;
      }
      if (start > next) entry(1, `05  ${'FILLER'.padEnd(31)}PIC X(${start - next}).`);
      entry(1, `05  ${nameOf(own, 'OUT').padEnd(31)}PIC X(${length}).`);
      for (const [condition, value] of values) {
        const [literal, more] = quotedPieces(value.trimEnd() || ' ');
        if (more || /[^\x20-\x7e]/.test(value)) continue;
        entry(2, `88  ${nameOf(condition, 'IS')} VALUE`);
        entry(3, `${literal ?? ''}.`);
      }
      next = start + length;
    }
  }
  return `${lines.join('\n')}\n`;
}

/** The records as a table on one letter sheet, in as many columns and as small as it takes. */
export function drawRecordLayout(definition: PageDefinition, title: string, fonts: Fonts): Drawing {
  const rows = describeRecords(definition).flatMap(
    ({ name, remark, columns }): [string[], boolean][] => [
      [[], false],
      [[name], true],
      ...(remark.match(/.{1,75}(\s|$)/g) ?? []).map((part): [string[], boolean] => [[part], false]),
      [['Field', 'From', 'To', 'Length', 'Values'], true],
      ...columns.map(({ name: own, start, length, fieldNumber, values }): [string[], boolean] => [
        [
          own.slice(0, 30),
          ...(fieldNumber ? [`field ${fieldNumber}`, ''] : [start, start + length - 1].map(String)),
          String(length),
          values
            .map(([, value]) => value)
            .join(', ')
            .slice(0, 20),
        ],
        false,
      ]),
    ],
  );
  const width = 1400;
  const height = 2160;
  const margin = 180;
  const leading = 42;
  const columns =
    rows.length * leading <= height * 1.3
      ? 1
      : Math.ceil(Math.sqrt((rows.length * leading) / height));
  const perColumn = Math.ceil(rows.length / columns);
  const scale = Math.min(1, height / (perColumn * leading), 1680 / (columns * width));
  const write = (text: string, x: number, y: number, points: number, isBold: boolean): Item[] => {
    const typeface = fonts.typeface(coreFont('Helvetica', points, isBold));
    return drawText(text.replace(/[^\x20-\x7e\xa0-\xff]/gu, '?'), { x, y }, 0, typeface, BLACK);
  };
  const table = rows.flatMap(([cells, isBold], index) =>
    cells.flatMap((cell, at) =>
      write(
        cell,
        Math.floor(index / perColumn) * width + ([0, 560, 720, 860, 1020][at] ?? 0),
        (index % perColumn) * leading,
        9,
        isBold,
      ),
    ),
  );
  const items: Item[] = [
    ...write(
      `Record layout for ${pageMember(definition.name)} ${title}`.slice(0, 70),
      margin,
      210,
      14,
      true,
    ),
    ...write(
      'Positions count from 1 and include the carriage control (CC).',
      margin,
      265,
      9,
      false,
    ),
    { kind: 'group', frame: { x: margin, y: 310, turn: 0, scale }, items: table },
  ];
  return { ...PAPERS.letter, readingTurn: 0, items };
}
