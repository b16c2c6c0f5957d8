import type { Point } from '../base/geometry';
import { ANSI_CHANNELS } from '../print/records/carriage-control';
import type { Records } from '../print/records/records';
import type { Line, PageDefinition, PageFormat } from '../project/model';
import { addLine, usualSpacing } from './mapping';

// A record prints on the line that its carriage control brings it to. So to print one record of a
// page, the page format needs a line for every record before it: not only in this document, but in
// the longest of the sample.

/** The lines from one skip to a channel up to the next. */
interface Run {
  channel: number;
  /** How many lines it has in the documents of the sample. */
  fewest: number;
  most: number;
}

/**
 * The runs of a record's document, and which line of which run is the record's, both counted from
 * 0.
 */
export interface LinePlan {
  runs: Run[];
  run: number;
  line: number;
  /**
   * The record ends a run whose length varies, so that its line gets other kinds of record in other
   * documents.
   */
  shifts: boolean;
}

const ANSI_SPACES: Record<string, number | undefined> = { '+': 0, '0': 2, '-': 3 };
const LONGEST_PAGE = 200;
const SAMPLED_RECORDS = 20_000;

function controlOf(records: Records, index: number): string {
  const isAnsi = records.format.carriageControl === 'ansi';
  return (isAnsi && records.page.decode(records.at(index).subarray(0, 1))) || ' ';
}

/** The runs from the record at the top of a page, as far as `last` or the end of the page. */
function runsFrom(records: Records, top: number, last = Infinity): Run[] {
  const runs: Run[] = [];
  for (
    let index = top;
    index <= Math.min(last, top + LONGEST_PAGE) && records.has(index);
    index++
  ) {
    const control = controlOf(records, index);
    if (control === '1' && index > top) break;
    const channel = ANSI_CHANNELS.indexOf(control) + 1;
    const run = channel ? undefined : runs.at(-1);
    const lines = channel ? 1 : (ANSI_SPACES[control] ?? 1);
    if (run) run.most += lines;
    else runs.push({ channel, fewest: 0, most: Math.max(1, lines) });
  }
  return runs.map((run) => ({ ...run, fewest: run.most }));
}

/** Nothing if the record is too far down its page for that to be a form. */
export function planLines(records: Records, record: number): LinePlan | undefined {
  let top = record;
  while (top > 0 && controlOf(records, top) !== '1') top--;
  if (record - top > LONGEST_PAGE) return undefined;
  const reached = runsFrom(records, top, record);
  const runs = runsFrom(records, top);
  const run = reached.length - 1;
  const line = (reached[run]?.most ?? 1) - 1;
  const endsRun = runs[run]?.most === line + 1;
  for (let index = 0; index < SAMPLED_RECORDS && records.has(index); index++) {
    const others = controlOf(records, index) === '1' ? runsFrom(records, index) : [];
    others.forEach((other, at) => {
      const own = runs[at];
      if (own?.channel !== other.channel) return;
      own.fewest = Math.min(own.fewest, other.most);
      own.most = Math.max(own.most, other.most);
    });
  }
  return { runs, run, line, shifts: endsRun && line > 0 && runs[run]?.fewest !== runs[run]?.most };
}

/** A page format's lines, in runs that each start at a channel. */
function runsOfLines({ lines }: PageFormat): Line[][] {
  const runs: Line[][] = [];
  for (const line of lines) {
    if (line.channel || !runs.length) runs.push([]);
    runs.at(-1)?.push(line);
  }
  return runs;
}

const countLines = (lines: readonly Line[] = []): number =>
  lines.reduce((sum, { repeat }) => sum + repeat, 0);

/** Whether a page runs out of lines before it reaches the record that a plan is for. */
export function lacksLines(format: PageFormat, plan: LinePlan): boolean {
  const runs = runsOfLines(format);
  // A format that skips by channels of its own is not one that was built up a record at a time.
  const followsPlan = runs.every(
    ([first], index) => !index || first?.channel === plan.runs[index]?.channel,
  );
  return (
    followsPlan &&
    !format.lines.some(({ layout }) => layout) &&
    countLines(runs[plan.run]) <= plan.line
  );
}

/**
 * Adds the lines that a plan lacks. The record's own is at `at`; the fillers on the way to it print
 * nothing.
 */
export function addPlannedLines(
  definition: PageDefinition,
  format: PageFormat,
  plan: LinePlan,
  at: Point,
): { line: Line; fillers: Line[] } {
  const runs = runsOfLines(format);
  const added: Line[] = [];
  plan.runs.slice(0, plan.run + 1).forEach(({ channel, fewest, most }, index) => {
    const lines = runs[index] ?? [];
    runs[index] = lines;
    const add = (repeat: number): void => {
      const line = addLine(definition, format, at, {
        repeat,
        ...(channel && !lines.length ? { channel } : {}),
      });
      lines.push(line);
      added.push(line);
    };
    // Each record that every document has gets a line to itself, so that a field can be dragged
    // from it later.
    while (countLines(lines) < (index === plan.run ? plan.line + 1 : fewest)) add(1);
    if (index < plan.run && countLines(lines) < most) add(most - countLines(lines));
  });
  format.lines = runs.flat();
  const fillers = added.slice(0, -1);
  placeAbove(fillers, at.y, usualSpacing(format));
  return { line: added.at(-1) as Line, fillers };
}

/** Where there is no room for the usual spacing, they close up. */
function placeAbove(fillers: readonly Line[], bottom: number, usual: number): void {
  const count = countLines(fillers);
  const top = Math.min(bottom, usual);
  const spacing = Math.max(1, Math.min(usual, Math.floor((bottom - top) / count)));
  let y = Math.max(top, bottom - count * spacing);
  for (const filler of fillers) {
    filler.printData = false;
    filler.y = y;
    if (filler.repeat > 1) filler.spacing = spacing;
    y += filler.repeat * spacing;
  }
}
