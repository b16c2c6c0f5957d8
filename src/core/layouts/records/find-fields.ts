import { unique } from '../../base/collections';
import { newId } from '../../project/entities';
import type { RecordField } from '../../project/model';
import { shareOf } from './sample-lines';
import {
  isAmount,
  isDate,
  isNumber,
  isReference,
  isStreet,
  isTown,
  landmarksOf,
  type Span,
} from './shapes';

// A sample shows only some of what a field can hold. So each field is given the blanks beside it
// too: text those after it, and a number those before.

type Typed = Span & { type: RecordField['type'] };

/** Enough for 9,999,999.99. */
const AMOUNT_COLUMNS = 12;
const LONGEST_ROOM = 32767;
const SPARE_DIGITS = 3;
const SPARE_LETTERS = 12;
export const LINE_COLUMNS = 40;

const valuesIn = (texts: readonly string[], { from, to }: Span): string[] =>
  texts.map((text) => text.slice(from, to).trim()).filter(Boolean);

const isBlankAt = (text: string, column: number): boolean => (text[column] ?? ' ') === ' ';

/** The dates and amounts that every record has in the same place, unless it has blanks there. */
function typedSpans(texts: readonly string[]): Typed[] {
  const spans = new Map<string, Typed>();
  for (const { type, column, from, to } of texts.flatMap(landmarksOf)) {
    const known = spans.get(`${type}${column}`) ?? { from, to };
    spans.set(`${type}${column}`, {
      type: type === 'date' ? 'date' : 'number',
      from: Math.min(from, known.from),
      to: Math.max(to, known.to),
    });
  }
  return [...spans.values()].filter((span) =>
    valuesIn(texts, span).every(span.type === 'date' ? isDate : isAmount),
  );
}

/** Whether digits end in the same column of every record, and start in different ones. */
function isRightAligned(texts: readonly string[], span: Span): boolean {
  const filled = texts.filter((text) => valuesIn([text], span).length);
  return (
    valuesIn(texts, span).every(isNumber) &&
    filled.every((text) => !isBlankAt(text, span.to - 1)) &&
    filled.some((text) => isBlankAt(text, span.from))
  );
}

/** An account number may run straight into a name. */
function withoutRunOn(texts: readonly string[], span: Span): Span[] {
  const lengths = unique(
    valuesIn(texts, span).map((value) => /^\d{5,}(?=\p{L}{2})/u.exec(value)?.[0].length),
  );
  const [length] = lengths;
  if (lengths.length > 1 || length === undefined) return [span];
  const cut = span.from + length;
  return [
    { from: span.from, to: cut },
    { from: cut, to: span.to },
  ];
}

/** What has ink in some record, outside the spans that are known already. */
function textSpans(texts: readonly string[], first: number, known: readonly Span[]): Typed[] {
  const width = texts.reduce((most, { length }) => Math.max(most, length), 0);
  const isInked = (column: number): boolean =>
    column >= first &&
    !known.some(({ from, to }) => from <= column && column < to) &&
    texts.some((text) => !isBlankAt(text, column));
  const mask = Array.from({ length: width }, (_, column) => (isInked(column) ? '#' : ' ')).join('');
  const runs = [...mask.matchAll(/#+/g)].flatMap(({ index, 0: run }) =>
    withoutRunOn(texts, { from: index, to: index + run.length }),
  );
  const spans: Typed[] = [];
  for (const run of runs) {
    const last = spans.at(-1);
    const isLaterWord =
      last?.type === 'text' &&
      last.to === run.from - 1 &&
      !valuesIn(texts, last).every(isReference);
    const values = valuesIn(texts, run);
    const isCount = values.every((value) => /^\d{1,4}$/.test(value));
    const standsAlone = texts.every((text) => isBlankAt(text, run.to + 1));
    const isNumeric =
      isRightAligned(texts, run) ||
      (isCount && standsAlone && texts.every((text) => !isBlankAt(text, run.to - 1)));
    if (isLaterWord) last.to = run.to;
    else spans.push({ ...run, type: isNumeric ? 'number' : 'text' });
  }
  return spans;
}

function widen(spans: Typed[], texts: readonly string[], first: number): void {
  spans.forEach((span, index) => {
    if (span.type !== 'number') return;
    const before = spans[index - 1];
    const gap = span.from - (before?.to ?? first);
    const room = before?.type === 'text' ? Math.floor(gap / 2) : gap;
    const lacking = valuesIn(texts, span).some(isAmount) ? AMOUNT_COLUMNS - span.to + span.from : 0;
    span.from -= Math.min(room, Math.max(SPARE_DIGITS, lacking));
  });
  spans.forEach((span, index) => {
    if (span.type === 'text') span.to = spans[index + 1]?.from ?? span.to + SPARE_LETTERS;
  });
}

function nameOf(values: readonly string[], type: RecordField['type']): string {
  const mostAre = (test: (value: string) => boolean): boolean => shareOf(values, test) > 0.7;
  if (type === 'date') return 'Date';
  if (type === 'number') return mostAre(isAmount) ? 'Amount' : 'Quantity';
  if (mostAre(isReference)) return 'Reference';
  if (mostAre(isTown)) return 'Town';
  return mostAre(isStreet) ? 'Street' : 'Description';
}

/** Fields of one name get numbers. What stands before a street or a town is taken for a name. */
function named(fields: RecordField[]): RecordField[] {
  const names = fields.map(({ name }, index) => {
    const next = fields[index + 1]?.name;
    return name === 'Description' && (next === 'Street' || next === 'Town') ? 'Name' : name;
  });
  return fields.map((field, index) => {
    const name = names[index] ?? '';
    const number = names.slice(0, index + 1).filter((other) => other === name).length;
    return { ...field, name: number > 1 ? `${name} ${number}` : name };
  });
}

/** How much follows the point in each of these, if that is the same in all. */
function decimalsOf(values: readonly string[]): number | undefined {
  const counts = unique(values.map((value) => /[.,](\d\d\D*)$|\.(\d+)$/.exec(value)?.[0].length));
  const [count] = counts;
  return counts.length === 1 && count ? count - 1 : undefined;
}

/** The field in these columns, with what the records say of its type. */
export function fieldIn(
  texts: readonly string[],
  span: Span,
  type: RecordField['type'],
): RecordField {
  const length = span.to - span.from;
  const padded = texts.map((text) => text.slice(span.from, span.to).padEnd(length));
  return {
    id: newId(),
    name: nameOf(valuesIn(texts, span), type),
    start: span.from + 1,
    length,
    type,
    decimals: type === 'number' ? decimalsOf(padded.filter((value) => value.trim())) : undefined,
  };
}

/** `first` is the first column that may hold one, counted from 0. */
export function fixedFields(texts: readonly string[], first: number): RecordField[] {
  const typed = typedSpans(texts.map((text) => text.slice(first).padStart(text.length)));
  const spans = [...typed, ...textSpans(texts, first, typed)].sort((a, b) => a.from - b.from);
  widen(spans, texts, first);
  return named(spans.map((span) => fieldIn(texts, span, span.type)));
}

function delimitedType(values: readonly string[]): RecordField['type'] {
  if (!values.length) return 'text';
  if (values.every(isDate)) return 'date';
  const isQuantity = (value: string): boolean => isNumber(value) && !/^\d{5}/.test(value);
  return values.every((value) => isAmount(value) || isQuantity(value)) ? 'number' : 'text';
}

/** A field that is as long as its value, from those of the sample that are not blank. */
export function fieldOfValues(values: readonly string[]): RecordField {
  const type = delimitedType(values);
  const longest = values.reduce((most, { length }) => Math.max(most, length), 1);
  const spare = { date: 0, number: SPARE_DIGITS, text: Math.ceil(longest / 3) }[type];
  return {
    id: newId(),
    name: nameOf(values, type),
    start: 1,
    length: Math.min(longest + spare, LONGEST_ROOM),
    type,
    decimals: type === 'number' ? decimalsOf(values) : undefined,
  };
}

/** Each record is given as its fields, numbered as a print server numbers them. */
export function delimitedFields(records: readonly string[][], skipped: number): RecordField[] {
  const count = records.reduce((most, { length }) => Math.max(most, length), 0);
  const fields = Array.from({ length: count }, (_, index): RecordField => {
    const values = records.map((record) => record[index]?.trim() ?? '').filter(Boolean);
    return { ...fieldOfValues(values), number: index + 1 };
  });
  return named(fields.slice(skipped));
}
