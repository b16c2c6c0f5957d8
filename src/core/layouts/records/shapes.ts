// What the values in a record look like, whatever they say.

const DATE = /\d{4}([-/.])\d\d\1\d\d|\d\d([-/.])\d\d\2(?:\d{4}|\d\d)/g;
/** Two decimals after a point or a comma, perhaps with a sign on either side. */
const AMOUNT = /[-+]?[$£€]?\d(?:[\d,.']*\d)?[.,]\d\d(?!\d)(?:-|CR\b|DB\b)?/g;

const whole = (pattern: RegExp): RegExp => new RegExp(`^(?:${pattern.source})$`);
const WHOLE_DATE = whole(DATE);
const WHOLE_AMOUNT = whole(AMOUNT);

export const isDate = (value: string): boolean => WHOLE_DATE.test(value);
export const isAmount = (value: string): boolean => WHOLE_AMOUNT.test(value);
export const isNumber = (value: string): boolean => /^[-+]?\d[\d,.]*-?$/.test(value);
/** One word with digits in it, such as an account number. */
export const isReference = (value: string): boolean => /^(?=.*\d)\S{5,}$/.test(value);
export const isStreet = (value: string): boolean => /^\d+\w?,? \p{L}/u.test(value);

/** A place with a postal code before or after its name. */
export function isTown(value: string): boolean {
  const endsInCode = /\p{L}.* (?:\d{5}(?:-\d{4})?|[A-Z]\w{1,3} \d[A-Z]\w)$/u;
  return endsInCode.test(value) || /^\d{5} \p{L}+$/u.test(value);
}

/** Columns of a record, counted from 0. `to` is the first that is not among them. */
export interface Span {
  from: number;
  to: number;
}

/** A date by its first column, or an amount by that of its point, which stay put in a field. */
export interface Landmark extends Span {
  type: 'date' | 'amount';
  column: number;
}

export function landmarksOf(text: string): Landmark[] {
  const dates = [...text.matchAll(DATE)].map(({ index, 0: found }): Landmark => ({
    type: 'date',
    column: index,
    from: index,
    to: index + found.length,
  }));
  const undated = text.replace(DATE, (found) => ' '.repeat(found.length));
  const amounts = [...undated.matchAll(AMOUNT)].map(({ index, 0: found }): Landmark => ({
    type: 'amount',
    column: index + found.search(/[.,]\d\d\D*$/),
    from: index,
    to: index + found.length,
  }));
  return [...dates, ...amounts];
}

/** A single run of words, as a line of an address is. */
export function isPlainLine(text: string): boolean {
  const words = text.trim();
  const hasGap = /\S {3,}\S/.test(words);
  return /\p{L}/u.test(words) && !hasGap && !isReference(words) && !landmarksOf(text).length;
}

/** The same for records that have the same fields. */
export function shapeOf(text: string): string {
  if (isPlainLine(text)) return 'plain';
  return landmarksOf(text)
    .map(({ type, column }) => `${type}${column}`)
    .join();
}
