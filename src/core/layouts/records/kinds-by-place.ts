import { unique } from '../../base/collections';
import { MOST_KIND_LINES } from '../../project/schema/document';
import {
  endInTowns,
  foundKind,
  foundLines,
  MOST_ADDRESS_LINES,
  type FoundKind,
} from './found-kind';
import { commonest, shareOf, splitBefore, type SampleLine } from './sample-lines';
import { isPlainLine, isTown, shapeOf } from './shapes';

// With no code, a record is known by the channel that was last skipped to, and by how many lines
// have passed since. The records from one skip to the next are a run.

type Run = readonly SampleLine[];

const textsIn = (runs: readonly Run[]): string[] => runs.flat().map(({ text }) => text);
const lengthsVary = (runs: readonly Run[]): boolean =>
  unique(runs.map(({ length }) => length)).length > 1;

/** The plain lines that a run starts with. An address ends with its town. */
function plainStart(run: Run): string[] {
  const end = run.findIndex(({ text }) => !isPlainLine(text));
  const texts = textsIn([end < 0 ? run : run.slice(0, end)]);
  const town = texts.findIndex((text, index) => index > 0 && isTown(text.trim()));
  return town < 0 ? texts : texts.slice(0, town + 1);
}

/** Whether what is left of these runs is rows: many records, each like the next. */
function startsRows(runs: readonly Run[]): boolean {
  const shapeAt = (run: Run, index: number): string => shapeOf(run[index]?.text ?? '');
  const longer = runs.filter(({ length }) => length > 1);
  if (runs.some(({ length }) => !length)) return true;
  if (!longer.length) return false;
  const usual = commonest(textsIn(runs).map(shapeOf));
  const isUsual = shareOf(runs, (run) => shapeAt(run, 0) === usual) >= 0.5;
  const repeats = shareOf(longer, (run) => shapeAt(run, 0) === shapeAt(run, 1)) > 0.5;
  if (lengthsVary(runs)) return isUsual || repeats;
  return repeats && usual !== 'plain' && usual !== '';
}

/** The kind that the runs start with, and how many records of each it takes. */
function nextKind(runs: readonly Run[], hasRows: boolean, isFirst: boolean): [FoundKind, number] {
  const blocks = runs.map(plainStart);
  const counts = unique(blocks.map(({ length }) => length));
  const most = Math.max(...counts);
  const endsRuns = runs.every((run, index) => run.length === blocks[index]?.length);
  const isBlock = most > 1 && most <= MOST_ADDRESS_LINES && !hasRows;
  if (isBlock && endsRuns && (counts.length > 1 || endInTowns(blocks))) {
    return [foundLines(blocks, true), Infinity];
  }
  if (isBlock && counts.length === 1 && endInTowns(blocks)) {
    return [foundLines(blocks, false), most];
  }
  // Nothing tells a print server where a block of varying length ends, so the rest is rows.
  const isUneven = isBlock && counts.length > 1;
  if (!isFirst && !hasRows && (isUneven || startsRows(runs))) {
    return [foundKind('detail', textsIn(runs)), Infinity];
  }
  if (hasRows && lengthsVary(runs)) {
    const longest = Math.max(...runs.map(({ length }) => length));
    const mostLines = Math.min(longest + 1, MOST_KIND_LINES);
    return [{ ...foundKind('total', textsIn(runs)), mostLines }, Infinity];
  }
  const firsts = textsIn(runs.map((run) => run.slice(0, 1)));
  return [foundKind(hasRows ? 'total' : 'heading', firsts), 1];
}

function addKindsOfRuns(kinds: FoundKind[], all: readonly Run[]): void {
  let runs = all;
  let channel = all[0]?.[0]?.channel;
  while (runs.some(({ length }) => length)) {
    const hasRows = kinds.some(({ role }) => role === 'detail');
    const [kind, count] = nextKind(runs, hasRows, !kinds.length);
    // The lines that are spaced over on the way to the next kind count as this one's.
    const longest = runs.toSorted((a, b) => b.length - a.length)[0] ?? [];
    if (count < longest.length) {
      const spaced = longest.slice(1, count + 1).reduce((sum, line) => sum + line.spaced, 0);
      kind.mostLines = Math.max(1, spaced);
      kind.fewestLines = kind.mostLines;
    }
    kinds.push({ ...kind, channel });
    channel = undefined;
    runs = runs.map((run) => run.slice(count));
  }
}

/** Nothing if a document goes back to a channel, which print lines cannot follow on one page. */
export function kindsByPlace(documents: readonly Run[]): FoundKind[] | undefined {
  const runsOf = documents.map((lines) => splitBefore(lines, (line) => Boolean(line.channel)));
  const orders = runsOf.map((runs) => runs.map(([first]) => first?.channel));
  const order = unique(orders.toSorted((a, b) => b.length - a.length).flat());
  const keepsOrder = (own: (number | undefined)[]): boolean =>
    own.every((channel, at) => !at || order.indexOf(channel) > order.indexOf(own[at - 1]));
  if (!orders.every(keepsOrder)) return undefined;
  const kinds: FoundKind[] = [];
  for (const channel of order) {
    addKindsOfRuns(
      kinds,
      runsOf.flat().filter(([first]) => first?.channel === channel),
    );
  }
  return kinds;
}

const LONGEST_DOCUMENT = 60;

/** How many records each document has, where nothing marks its start but they all have as many. */
export function periodOf(texts: readonly string[], shape = shapeOf): number | undefined {
  const shapes = texts.map((text) => shape(text));
  const isMarked = (own: string): boolean => own !== 'plain' && own !== '';
  if (!shapes.some(isMarked) && !texts.some((text) => isTown(text.trim()))) return undefined;
  const marks = shapes.map((own, at) => `${own} ${own === 'plain' && isTown(texts[at] ?? '')}`);
  for (let period = 1; period <= Math.min(LONGEST_DOCUMENT, texts.length / 2); period++) {
    const fits = marks.filter((mark, index) => mark === marks[index % period]).length;
    if (fits >= 0.9 * marks.length) return period;
  }
  return undefined;
}
