import { BARCODE_TYPES } from '../afp/bcoca/symbol';
import type { CodePage } from '../afp/code-pages';
import { compareBytes, concat, padBytes } from '../base/bytes';
import { HOLDS } from '../print/format/conditions';
import { formatOfLine, literalBytes, recordIdLengthOf } from '../project/lines';
import type { Condition, Line, LineField, PageDefinition, Selection } from '../project/model';

const USUAL_LENGTH = 20;
const FILLERS = [...'X90AZBY1 '];

/** Of the whole length, and ending in a mark that shows if it is cut off. */
function inventedValue({ comment, barcode }: Partial<LineField>, length: number): string {
  const name = comment?.split('\n')[0] ?? '';
  const digits = (count: number): string => ''.padEnd(count, '0123401234');
  if (barcode?.style.type === BARCODE_TYPES.CDB2OF7) return `A${digits(length - 2)}B`;
  if (barcode) return barcode.style.type === BARCODE_TYPES.UPCE ? '1234500005' : digits(length);
  if (/date|due|expir/i.test(name) && !/amount|fee/i.test(name) && length >= 8) {
    return length < 10 ? '20301231'.padEnd(length, '9') : '2030-12-31'.padEnd(length, '9');
  }
  if (/amount|total|fee|price|balance/i.test(name) && length > 3) {
    return `${',999'.repeat(length)}.99`.slice(-length).replace(/^,/, '9');
  }
  if (/account|number|zip|code|\bid\b/i.test(name)) return ''.padEnd(length, '1234567890');
  const letters = name.replace(/[^A-Za-z0-9 ]/g, '') || 'Sample';
  return `${letters.padEnd(length - 1, 'x').slice(0, length - 1)}Z`;
}

/**
 * A value for which this test is the first that is true; or with -1, none but OTHERWISE. `before`
 * is what the bytes last were.
 */
export function valueFor(
  condition: Condition,
  wanted: number,
  before: Uint8Array | undefined,
  page: CodePage,
): Uint8Array | undefined {
  const { tests, length } = condition;
  const literals = tests.map(
    ({ value }) => value && padBytes(literalBytes(value, page), length, page.blank),
  );
  const beside = literals.flatMap((literal) =>
    literal ? [0, 1, -1].map((by) => literal.with(length - 1, (literal.at(-1) ?? 0) + by)) : [],
  );
  const candidates = [
    before ?? [],
    FILLERS.map((filler) => page.encode(filler.repeat(length))),
    beside,
  ].flat();
  const firstTrue = (value: Uint8Array): number =>
    tests.findIndex(({ comparison }, index) => {
      if (comparison === 'change') return before !== undefined && compareBytes(before, value) !== 0;
      return HOLDS[comparison](compareBytes(value, literals[index] ?? value));
    });
  return candidates.find(
    (value) =>
      firstTrue(value) === wanted ||
      (wanted < 0 && tests[firstTrue(value)]?.comparison === 'always'),
  );
}

export type Key = [Selection, Uint8Array];

/**
 * A record's data for a line, from its record id on. `keys` go over the fields' values. `width` is
 * for a line that prints all of it.
 */
export function inventedRecord(
  line: Line,
  keys: readonly Key[],
  width: number,
  definition: PageDefinition,
  page: CodePage,
): Uint8Array {
  const fields =
    line.printData && !line.fields.length
      ? [{ comment: line.comment, content: { kind: 'data', start: 1, length: width } as const }]
      : line.fields;
  const values = fields
    .toSorted(
      (a, b) =>
        Number('barcode' in a && Boolean(a.barcode)) - Number('barcode' in b && Boolean(b.barcode)),
    )
    .flatMap((field): Key[] => {
      if (field.content.kind !== 'data') return [];
      return [
        [field.content, page.encode(inventedValue(field, field.content.length ?? USUAL_LENGTH))],
      ];
    });
  const parts: Uint8Array[] = [];
  for (const [{ start, fieldNumber = 1 }, value] of [...values, ...keys]) {
    const old = parts[fieldNumber - 1] ?? new Uint8Array();
    const widened = padBytes(old, Math.max(old.length, start - 1 + value.length), page.blank);
    widened.set(value, start - 1);
    parts[fieldNumber - 1] = widened;
  }
  const { recordId, delimiter } = line.layout ?? {};
  const id = recordId
    ? padBytes(
        literalBytes(recordId, page),
        recordIdLengthOf(formatOfLine(line, definition), definition),
        page.blank,
      )
    : [];
  const between = delimiter ? literalBytes(delimiter, page) : [];
  return concat([
    id,
    ...Array.from(parts, (part = Uint8Array.of(page.blank), index) =>
      concat([index ? between : [], part]),
    ),
  ]);
}
