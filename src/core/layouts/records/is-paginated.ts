import { shareOf, splitBefore, type SampleLine } from './sample-lines';

const TOP_LINES = 8;

function isColumnHeading(text: string): boolean {
  const titles = text.trim().split(/ {2,}/);
  const isRule = /^[-=_ ]{20,}$/.test(text);
  return isRule || (titles.length >= 3 && titles.every((title) => /^\p{L}[^\d]*$/u.test(title)));
}

/** Whether the program has made the pages itself, with their numbers or column headings. */
export function isPaginated(lines: readonly SampleLine[]): boolean {
  if (lines.some(({ followsFormFeed }) => followsFormFeed)) return true;
  const tops = splitBefore(lines, ({ channel }) => channel === 1).map((page) =>
    page.slice(0, TOP_LINES).map(({ text }) => text),
  );
  const isNumbered = (top: string[]): boolean => top.some((text) => /\bpage\b\W*\d/i.test(text));
  const counts = ([first = '']: string[], index: number): boolean =>
    first.endsWith(` ${index + 1}`);
  if (tops.length > 1 && tops.every(counts)) return true;
  const headings = tops[0]?.filter(isColumnHeading) ?? [];
  const isHeaded = (top: string[]): boolean => top.some((text) => headings.includes(text));
  return shareOf(tops, (top) => isNumbered(top) || isHeaded(top)) > 0.7;
}
