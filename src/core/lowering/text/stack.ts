import type { Pels } from '../../base/lengths';
import type { Fonts } from '../../fonts/fonts';
import type { ElementOf, Paragraphs, Run } from '../../project/model';
import type { Row } from './rows';
import { ascentOfRuns } from './runs';

// Rows one under another, dealt out to columns.

export type Text = Omit<Paragraphs, 'turn'> & Pick<ElementOf<'text'>, 'columns' | 'height'>;

interface Stacked {
  row: Row;
  column: number;
  baseline: Pels;
  ascent: Pels;
  bottom: Pels;
}

/** A row's measures. `step` is from the baseline of the row before it. */
interface Measured {
  row: Row;
  ascent: Pels;
  descent: Pels;
  step: Pels;
  mayStartColumn: boolean;
}

function runsOf({ parts, paragraph }: Row): Run[] {
  const printed = parts.flatMap(({ runs }) => runs);
  return printed.some(({ raise }) => !raise) ? printed : [paragraph.style];
}

/** No line of a paragraph is left alone, and a heading of one bold line stays with its text. */
function mayBreak(before: Row | undefined, row: Row, fonts: Fonts): boolean {
  if (!before) return false;
  if (!row.startsParagraph) return !before.startsParagraph && !row.endsParagraph;
  const isBold = runsOf(before).every(({ font }) => fonts.typeface(font).traits.bold);
  return !(before.startsParagraph && isBold);
}

function measure(rows: readonly Row[], text: Text, fonts: Fonts): Measured[] {
  let below = 0;
  return rows.map((row, index) => {
    const { format } = row.paragraph;
    const before = rows[index - 1];
    const typefaces = runsOf(row).map(({ font }) => fonts.typeface(font));
    const ascent = ascentOfRuns(runsOf(row), fonts);
    const descent = Math.max(...typefaces.map((typeface) => typeface.descent));
    // As in a word processor, two paragraphs are as far apart as either asks.
    const gap = Math.max(format.before ?? 0, before?.paragraph.format.after ?? 0);
    const spacing = (format.lineSpacing ?? text.lineSpacing ?? 0) || below + ascent;
    below = Math.max(...typefaces.map((typeface) => typeface.lineHeight - typeface.ascent));
    const step = row.startsParagraph ? gap + spacing : spacing;
    return { row, ascent, descent, step, mayStartColumn: mayBreak(before, row, fonts) };
  });
}

/** A row that would pass `limit` starts the next column, for as long as there is one. */
function deal(rows: readonly Measured[], count: number, limit: Pels): Stacked[] {
  const stacked: Stacked[] = [];
  for (let column = 0; stacked.length < rows.length; column++) {
    const rest = rows.slice(stacked.length);
    let baseline = 0;
    const all = rest.map(({ row, ascent, descent, step }, index): Stacked => {
      baseline = index ? baseline + step : ascent;
      return { row, column, baseline, ascent, bottom: baseline + descent };
    });
    const over = all.findIndex(({ bottom }, index) => index > 0 && bottom > limit);
    const good = rest.findLastIndex(({ mayStartColumn }, index) => mayStartColumn && index <= over);
    const end = good > 0 ? good : over;
    const isLast = column === count - 1 || over < 0;
    for (const own of isLast ? all : all.slice(0, end)) stacked.push(own);
  }
  return stacked;
}

export const heightOf = (stacked: readonly Stacked[]): Pels =>
  stacked.reduce((most, { bottom }) => Math.max(most, bottom), 0);

/** Columns with no height of their own are made as even as can be. */
export function stack(given: readonly Row[], text: Text, fonts: Fonts): Stacked[] {
  const rows = measure(given, text, fonts);
  const count = text.columns?.count ?? 1;
  if (count === 1 || text.height) return deal(rows, count, text.height ?? Infinity);
  let tooLow = 0;
  let enough = heightOf(deal(rows, 1, Infinity));
  while (enough - tooLow > 1) {
    const limit = Math.floor((tooLow + enough) / 2);
    if (heightOf(deal(rows, count, limit)) <= limit) enough = limit;
    else tooLow = limit;
  }
  return deal(rows, count, enough);
}
