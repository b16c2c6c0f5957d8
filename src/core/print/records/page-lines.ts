import type { Movement } from './carriage-control';
import { NEW_PAGE } from './carriage-control';

/** What a listing's carriage controls say of its pages. */
export interface PageLines {
  lines: number;
  /** Counted from 1. Channel 1 is always the first line. */
  channels: { channel: number; line: number }[];
}

const USUAL_LINES = 60;
const MOST_LINES = 200;

/** A channel's line must lie below all that any page prints before skipping to it. */
export function pageLinesOf(moves: readonly Movement[], isMachine: boolean): PageLines {
  const places = new Map<number, number>();
  let most = 1;
  let pages = 0;
  for (let pass = 0, hasMoved = true; hasMoved && pass < 12; pass++) {
    let line = Number(isMachine);
    hasMoved = false;
    most = 1;
    pages = 0;
    let passed = new Set<number>();
    for (const move of moves) {
      const { channel, lines, prints } = move;
      if (isMachine && prints) most = Math.max(most, line);
      if (move === NEW_PAGE || channel === 1) {
        line = 1;
        pages = pages + 1;
        passed = new Set();
      } else if (channel && !passed.has(channel)) {
        hasMoved ||= line >= (places.get(channel) ?? 0);
        line = Math.max(line + 1, places.get(channel) ?? 0);
        places.set(channel, line);
        passed.add(channel);
      } else {
        line += channel ? 1 : lines;
      }
      if (!isMachine) most = Math.max(most, line);
    }
  }
  const lines =
    (pages < 2 && most > USUAL_LINES + 6) || most > MOST_LINES
      ? USUAL_LINES
      : Math.max(most, ...places.values());
  const channels = [...places]
    .map(([channel, line]) => ({ channel, line: Math.min(line, lines) }))
    .sort((a, b) => a.line - b.line);
  return { lines, channels };
}

/** The lines from each channel to the next. A line has one channel, so each gets a line of its own. */
export function runsOfLines({
  lines,
  channels,
}: PageLines): { channel: number; line: number; repeat: number }[] {
  const starts = [{ channel: 1, line: 1 }];
  for (const [index, { channel, line }] of channels.toSorted((a, b) => a.line - b.line).entries()) {
    const latest = lines - (channels.length - 1 - index);
    starts.push({
      channel,
      line: Math.max((starts.at(-1)?.line ?? 1) + 1, Math.min(line, latest)),
    });
  }
  return starts.map((start, index) => ({
    ...start,
    repeat: Math.max(1, (starts[index + 1]?.line ?? lines + 1) - start.line),
  }));
}
