import { withListIndent } from '../../edits/text-formats';
import type { ParagraphFormat } from '../../project/model';
import type { Attributes } from './looks';
import type { Declarations } from './styles';

export type ListItem = Required<Pick<ParagraphFormat, 'list' | 'level'>> &
  Pick<ParagraphFormat, 'start'>;

const DEEPEST = 8;
const LAST_NUMBER = 399;
const ROMAN_VALUES: Record<string, number | undefined> = { i: 1, v: 5, x: 10 };

const levelOf = (depth: number): number => Math.max(0, Math.min(DEEPEST, Math.floor(depth) || 0));
const startOf = (number: number): number | undefined =>
  Number.isInteger(number) && number >= 1 && number <= LAST_NUMBER ? number : undefined;

/** An LI. Google Docs gives it its level and its kind; others, the lists that it is in. */
export function itemOfTag(
  list: { name: string; attributes: Attributes; style: Declarations } | undefined,
  depth: number,
  attributes: Attributes,
  style: Declarations,
): ListItem {
  const level = levelOf(Number(attributes['aria-level'] ?? depth) - 1);
  if (list?.name !== 'ol') return { list: 'bullet', level };
  const type = style['list-style-type'] ?? list.style['list-style-type'] ?? list.attributes.type;
  const start = startOf(Number(attributes.value ?? list.attributes.start ?? 1));
  if (/^a$|alpha|latin/i.test(type ?? '')) return { list: 'letter', level, start };
  return { list: /^i$|roman/i.test(type ?? '') ? 'roman' : 'number', level, start };
}

function romanValue(digits: string): number {
  const values = [...digits].map((digit) => ROMAN_VALUES[digit] ?? 0);
  return values.reduce((sum, own, at) => sum + (own < (values[at + 1] ?? 0) ? -own : own), 0);
}

/**
 * Word writes each item as a paragraph that starts with its marker. Nothing for a marker that a
 * list here cannot have, such as "2.1" or "(a)", which then stays as text.
 */
export function itemOfMarker(marker: string, listStyle: string): ListItem | undefined {
  const level = levelOf(Number(/level(\d+)/.exec(listStyle)?.[1] ?? 1) - 1);
  if (marker.length === 1 && !/[\da-np-z]/i.test(marker)) return { list: 'bullet', level };
  const [, digits, roman, letter] = /^(?:(\d+)|(i|[ivx]{2,})|([a-z]))\.$/.exec(marker) ?? [];
  if (roman) return { list: 'roman', level, start: romanValue(roman) };
  if (letter) return { list: 'letter', level, start: letter.charCodeAt(0) - 96 };
  const start = startOf(Number(digits));
  return start ? { list: 'number', level, start } : undefined;
}

export const asItem = (format: ParagraphFormat, item: ListItem): ParagraphFormat =>
  withListIndent({ ...format, ...item });
