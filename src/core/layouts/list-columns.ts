/** An offset counts from 0, and a start from 1. */
export const COLUMN_ROLES = ['name', 'start', 'offset', 'length', 'end', 'other'] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];

/** The first that fits a heading counts, so that "End position" is an end. */
const HEADINGS: [ColumnRole, RegExp][] = [
  ['end', /\b(end(ing|s)?|to|last|thru)\b/i],
  ['length', /len|size|width|bytes/i],
  ['offset', /offset/i],
  ['start', /start|begin|\bpos|from|first|\bcol/i],
  ['name', /name|field/i],
];

export function roleOfHeading(heading: string): ColumnRole {
  const words = heading.replace(/([a-z])([A-Z])|_/g, '$1 $2');
  return HEADINGS.find(([, pattern]) => pattern.test(words))?.[0] ?? 'other';
}

/** One name, one start or offset, and one length or one end, or both. */
export function areComplete(roles: readonly ColumnRole[]): boolean {
  const count = (...wanted: ColumnRole[]): number =>
    roles.filter((role) => wanted.includes(role)).length;
  return (
    count('name') === 1 &&
    count('start', 'offset') === 1 &&
    Math.max(count('length'), count('end')) === 1
  );
}
