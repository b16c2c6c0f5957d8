import { NAME_PAGE } from '../afp/code-pages';
import { fromHex } from '../base/bytes';
import { InputError, type Report } from '../base/diagnostics';
import type { NamedField, RecordLayout } from '../project/model';
import type { Item } from './cobol-items';
import { readItem } from './cobol-items';
import { cobolEntries, type CobolWord } from './cobol-words';

export const LONGEST_LAYOUT = 32767;
const MOST_FIELDS = 20_000;

/** A binary item is a halfword, a fullword or a doubleword. */
function binaryLength(digits: number): number {
  if (digits <= 4) return 2;
  return digits <= 9 ? 4 : 8;
}

function measure({
  picture,
  usage = 'display',
  hasSeparateSign,
  name,
  line,
}: Item): Pick<NamedField, 'length' | 'kind'> & { decimals: number } {
  if (typeof usage === 'number') return { length: usage, kind: 'binary', decimals: 0 };
  const symbols = picture?.replace(/(.)\((\d{1,5})\)/g, (_, symbol: string, count: string) =>
    symbol.repeat(Number(count)),
  );
  if (!symbols || !/^([-+$*,./09ABEGNPSVXZ]|CR|DB)+$/.test(symbols)) {
    throw new InputError(
      'copybook',
      picture
        ? `${picture} is not a picture.`
        : `${name} has neither a picture nor any item under it.`,
      { line },
    );
  }
  const digits = symbols.replace(/[^9]/g, '').length;
  const decimals = symbols.split('V')[1]?.length ?? 0;
  if (usage === 'unsigned') return { length: Math.ceil(digits / 2), kind: 'packed', decimals };
  if (usage === 'packed') return { length: Math.floor(digits / 2) + 1, kind: 'packed', decimals };
  if (usage === 'binary') {
    return { length: binaryLength(digits), kind: 'binary', decimals };
  }
  const positions =
    symbols.replace(/[SVP]/g, '').length +
    Number(symbols.includes('S') && hasSeparateSign === true);
  // National and double-byte characters take two bytes, and a single-byte font cannot print them.
  if (usage === 'national' || /[NG]/.test(symbols)) {
    return { length: 2 * positions, kind: 'binary', decimals };
  }
  return { length: positions, kind: /^[9SVP]+$/.test(symbols) ? 'number' : 'text', decimals };
}

const FIGURATIVES: [RegExp, string][] = [
  [/^SPACES?$/, ' '],
  [/^ZERO(E?S)?$/, '0'],
  [/^QUOTES?$/, '"'],
  [/^LOW-VALUES?$/, '\0'],
  [/^HIGH-VALUES?$/, '\x9f'],
];

/** The values of a level 88, as the record would spell them. */
function spelled(
  words: readonly CobolWord[],
  length: number,
  decimals?: number,
): NonNullable<NamedField['conditions']>[number]['values'] {
  const values: ReturnType<typeof spelled> = [];
  for (const [index, { text, isLiteral }] of words.entries()) {
    const before = words[index - 1]?.isLiteral ? '' : (words[index - 1]?.text ?? '');
    if (!isLiteral && /^(WHEN|FALSE)$/.test(text)) break;
    if (!isLiteral && /^(THRU|THROUGH|ALL)$/.test(text)) continue;
    const filler = isLiteral
      ? before === 'ALL' && text
      : FIGURATIVES.find(([pattern]) => pattern.test(text))?.[1];
    const isNumber = !isLiteral && decimals !== undefined && Number(text) >= 0;
    const own =
      !isLiteral && text.startsWith('X') ? NAME_PAGE.decode(fromHex(text.slice(2, -1))) : text;
    let value = own.padEnd(length);
    if (filler) {
      value = ''.padEnd(length, filler);
    } else if (isNumber) {
      value = String(Math.round(Number(text) * 10 ** decimals)).padStart(length, '0');
    }
    const last = values.at(-1);
    if (last && before.startsWith('THR')) last.to = value.slice(0, length);
    else values.push({ from: value.slice(0, length) });
  }
  return values;
}

/** Lists an item's fields from `offset` on, and gives the offset after it. */
function place(
  item: Item,
  offset: number,
  depth: number,
  subscripts: number[],
  fields: NamedField[],
): number {
  for (let copy = 1; copy <= (item.occurs ?? 1); copy++) {
    const own = item.occurs ? [...subscripts, copy] : subscripts;
    const simple = item.children.length ? undefined : measure(item);
    const boundary =
      item.isAligned && simple?.kind === 'binary'
        ? Math.min(simple.length, item.usage === 8 ? 8 : 4)
        : 1;
    const start = Math.ceil(offset / boundary) * boundary;
    const field: NamedField = {
      name: item.name + (own.length ? `(${own.join(',')})` : ''),
      start: start + 1,
      length: 0,
      depth,
      kind: simple?.kind ?? 'group',
      picture: item.picture,
    };
    if (item.name !== 'FILLER') fields.push(field);
    const starts = new Map<string, number>();
    offset = start + (simple?.length ?? 0);
    for (const child of item.children) {
      const from = child.redefines === undefined ? offset : starts.get(child.redefines);
      if (from === undefined) {
        throw new InputError(
          'copybook',
          `${child.name} redefines ${child.redefines ?? ''}, ` +
            'which does not come before it at its level.',
          { line: child.line },
        );
      }
      starts.set(child.name, from);
      const inherited = {
        ...child,
        usage: child.usage ?? item.usage,
        hasSeparateSign: child.hasSeparateSign ?? item.hasSeparateSign,
      };
      offset = Math.max(offset, place(inherited, from, depth + 1, own, fields));
    }
    // Each copy of a table starts on the boundary of its widest aligned item.
    if (item.occurs && item.children.length) {
      offset = start + Math.ceil((offset - start) / widestBoundary(item)) * widestBoundary(item);
    }
    field.length = offset - start;
    if (offset > LONGEST_LAYOUT || fields.length > MOST_FIELDS || !field.length) {
      throw new InputError(
        'copybook',
        `${item.name} is empty, or makes the record longer than ` +
          `${LONGEST_LAYOUT} bytes or ${MOST_FIELDS} fields.`,
        { line: item.line },
      );
    }
    const decimals = simple?.kind === 'number' ? simple.decimals : undefined;
    if (item.conditions.length) {
      field.conditions = item.conditions.map(({ name, values = [] }) => ({
        name,
        values: spelled(values, field.length, decimals),
      }));
    }
  }
  return offset;
}

function widestBoundary(item: Item): number {
  if (item.children.length) return Math.max(...item.children.map(widestBoundary));
  if (item.isAligned && measure(item).kind === 'binary') {
    return Math.min(measure(item).length, item.usage === 8 ? 8 : 4);
  }
  return 1;
}

/** Whether a layout starts with a byte that is named like a carriage control. */
export function guessControlBytes(fields: readonly NamedField[]): number {
  return Number(
    fields.some(
      ({ start, length, name }) =>
        start === 1 &&
        length === 1 &&
        /(^|[-_ ])(CC|C?CTL|CNTL|CTRL|ASA|ANSI)($|[-_ ])|CARR|CONTROL/i.test(name),
    ),
  );
}

/** One layout for each level 01. `name` is for a copybook that starts below that. */
export function readCopybook(
  lines: readonly string[],
  name: string,
  report: Report,
): RecordLayout[] {
  const records: Item[] = [];
  let open: Item[] = [];
  for (const words of cobolEntries(lines)) {
    if (/^(FD|SD|DATA|FILE|WORKING-STORAGE|LINKAGE)$/.test(words[0]?.text ?? '')) continue;
    const item = readItem(words, report);
    if (item.level === 88) {
      open.at(-1)?.conditions.push(item);
    } else if (item.level === 66) {
      report.note('copybook', `${item.name} only renames other fields, and is left out.`, {
        line: item.line,
      });
    } else if (item.level === 1 || item.level === 77) {
      open = [item];
      records.push(item);
    } else {
      if (!open.length) {
        open = [{ level: 1, name, line: item.line, conditions: [], children: [] }];
        records.push(...open);
      }
      open = open.filter(({ level }, index) => !index || level < item.level);
      const parent = open.at(-1) as Item;
      if (parent.picture) {
        throw new InputError(
          'copybook',
          `${parent.name} has a picture, so ${item.name} cannot be under it.`,
          {
            line: item.line,
          },
        );
      }
      parent.children.push(item);
      open.push(item);
    }
  }
  if (!records.length) throw new InputError('copybook', 'There is no record layout here.');
  return records.map((record) => {
    const all: NamedField[] = [];
    place(record, 0, 0, [], all);
    const fields = record.children.length
      ? all.filter(({ depth }) => depth).map((field) => ({ ...field, depth: field.depth - 1 }))
      : all;
    return { name: record.name, controlBytes: guessControlBytes(fields), fields };
  });
}
