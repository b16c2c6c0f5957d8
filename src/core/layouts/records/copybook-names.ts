import type { NamedField, RecordField, RecordLayout } from '../../project/model';
import { fieldIn } from './find-fields';
import { shareOf } from './sample-lines';
import { isAmount, isDate, isNumber, type Span } from './shapes';

// A copybook may describe several kinds of record, as layouts of their own or as groups that
// redefine each other. Each kind takes its fields from the one that fits its records best.

type Placed = NamedField & Span;

/** INV-DUE-DATE becomes "Inv due date". */
function plainName(name: string): string {
  if (name !== name.toUpperCase()) return name;
  const words = name.toLowerCase().replace(/[-_]+/g, ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** For the whole layout and for each group in it, the fields that can print and do not overlap. */
function readingsOf({ fields, controlBytes }: RecordLayout): Placed[][] {
  const groups = fields.flatMap(({ kind, depth }, index) => {
    const end = fields.findIndex((other, at) => at > index && other.depth <= depth);
    return kind === 'group' ? [fields.slice(index + 1, end < 0 ? undefined : end)] : [];
  });
  return [[], ...groups].map((preferred) => {
    const taken: Placed[] = [];
    for (const field of [...preferred, ...fields]) {
      const from = field.start - 1 - controlBytes;
      const to = from + field.length;
      const isFree = taken.every((other) => other.to <= from || to <= other.from);
      if (field.kind !== 'group' && from >= 0 && isFree) taken.push({ ...field, from, to });
    }
    return taken
      .filter(({ kind }) => kind === 'text' || kind === 'number')
      .sort((a, b) => a.from - b.from);
  });
}

const valuesOf = (texts: readonly string[], { from, to }: Span): string[] =>
  texts.map((text) => text.slice(from, to).trim()).filter(Boolean);

/** A field counts for a reading if it holds whole values, and against it if it cuts them. */
function fitOf(reading: readonly Placed[], texts: readonly string[]): number {
  const cutsWord = (text: string, column: number): boolean =>
    /^(?:.\p{Ll}|\d[,.]|[,.]\d)$/u.test(text.slice(Math.max(0, column - 1), column + 1));
  const scores = reading.map((field) => {
    const values = valuesOf(texts, field);
    const isCut = shareOf(texts, (text) => cutsWord(text, field.from) || cutsWord(text, field.to));
    const isWrongType = field.kind === 'number' && !values.every((value) => /\d/.test(value));
    const hasGap = shareOf(values, (value) => /\S {3,}\S/.test(value)) > 0.5;
    if (isCut > 0.2 || isWrongType || hasGap) return -3;
    return values.length ? 1 : -0.5;
  });
  const isCovered = (text: string): boolean =>
    [...text].every(
      (character, at) => character === ' ' || reading.some(({ from, to }) => from <= at && at < to),
    );
  return scores.reduce((sum, score) => sum + score, 0) - 3 * (1 - shareOf(texts, isCovered));
}

function typeOf(texts: readonly string[], field: Placed): RecordField['type'] {
  const values = valuesOf(texts, field);
  if (values.every(isDate)) return 'date';
  const isPadded = texts.some((text) => text[field.from] === ' ');
  const isNumeric = values.every((value) => isAmount(value) || isNumber(value));
  return isNumeric && (isPadded || values.some(isAmount)) ? 'number' : 'text';
}

/** Nothing if no layout fits. `isCode` tells the columns that only say which kind a record is. */
export function fieldsFromLayouts(
  texts: readonly string[],
  layouts: readonly RecordLayout[],
  isCode: (span: Span) => boolean,
): RecordField[] | undefined {
  const some = texts.slice(0, 200);
  const [best] = layouts
    .flatMap(readingsOf)
    .map((reading) => ({ reading, fit: fitOf(reading, some) }))
    .sort((a, b) => b.fit - a.fit);
  if (!best || best.fit <= 0) return undefined;
  return best.reading
    .filter((field) => !isCode(field) && valuesOf(texts, field).length)
    .map((field) => ({
      ...fieldIn(texts, field, typeOf(texts, field)),
      name: plainName(field.name),
    }));
}
