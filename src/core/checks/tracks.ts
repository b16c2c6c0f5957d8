import { cached } from '../base/collections';
import {
  addTurns,
  boundsOf,
  encloses,
  grow,
  isSideways,
  overlaps,
  type Point,
  type Rect,
} from '../base/geometry';
import { advanceOf, pitchOf } from '../fonts/typeface';
import type { TextItem } from '../print/display-list';
import { inkBetween } from '../scene/printed-text';
import {
  cuts,
  isAddress,
  isWholeRecord,
  SLACK,
  type Printed,
  type SideText,
  type Surroundings,
} from './side-text';

// A descriptor prints in the same few places on page after page. If all the ink that such a place
// has ever had is clear of its surroundings, so is each text that printed there. That spares a close
// look at most texts, and tells whether a move can have changed what a close look would find.

/** In pels. What comes this near to a fault counts as one, so that rounding cannot hide it. */
const DOUBT = 0.01;
const BLANK = 0x20;

/** A stretch of a baseline, in pels from the start of its track's first text. */
interface Span {
  from: number;
  to: number;
}

/** How far a text starts after another on the same baseline. */
function distance(from: Point, to: TextItem): number {
  const along = isSideways(to.turn) ? to.y - from.y : to.x - from.x;
  return to.turn < 180 ? along : -along;
}

/** One baseline of one descriptor in one font, and the ink of all the texts that printed on it. */
export class Track {
  /** Around all its ink. */
  bounds: Rect = boundsOf([]);
  /** No text on it can be at fault, unless it meets other data. */
  isClear = true;
  /** In order, and apart. */
  private spans: Span[] = [];
  private readonly pitch?: number;

  /** `first` is text number `index` of the side at `position`. */
  constructor(
    readonly first: Printed,
    readonly position: number,
    readonly index: number,
  ) {
    this.pitch = pitchOf(first.item.font);
  }

  take({ item }: Printed, around: Surroundings): void {
    if (!this.addInk(item)) return;
    this.bounds = boundsOf(this.inkAt(this.first));
    this.isClear = !this.hazardsAt(this.first, around).length;
  }

  /** Its ink, if its first text is where this one is. */
  inkAt({ item, frame }: Printed): Rect[] {
    return this.spans.map(({ from, to }) => inkBetween(item, frame, from, to));
  }

  /** All of the surroundings that may bear on a fault, if its first text is where this one is. */
  hazardsAt(first: Printed, around: Surroundings): Rect[] {
    const ink = this.inkAt(first);
    if (!ink.length) return [];
    const whole = boundsOf(ink);
    const turn = addTurns(first.frame.turn, first.item.turn);
    const limits = [first.page, around.printable];
    if (isAddress(first, around)) limits.push(around.window);
    const hazards = limits.filter((limit) => !encloses(limit, grow(whole, DOUBT)));
    for (const { rules, words } of around.overlays) {
      const crosses = (rule: Rect, rect: Rect): boolean =>
        cuts(rule, { ...rect, turn }, SLACK - DOUBT);
      // Rules that only pass between the words still count towards a comb.
      const crossing = rules.filter((rule) => crosses(rule, whole));
      if (crossing.some((rule) => ink.some((piece) => crosses(rule, piece)))) {
        hazards.push(...crossing);
      }
      hazards.push(...words.filter((word) => ink.some((piece) => mayMeet(word, piece))));
    }
    return hazards;
  }

  /** Whether the text has ink where no earlier one had. */
  private addInk(item: TextItem): boolean {
    const { text, font } = item;
    const { pitch } = this;
    const leastGap = isWholeRecord(this.first) ? 1 : 2;
    let hasGrown = false;
    let along = distance(this.first.item, item);
    let from = along;
    let to = along;
    let blanks = leastGap;
    for (let at = 0; at < text.length; at++) {
      const start = along;
      along += pitch ?? advanceOf(font, text.charAt(at));
      if (text.charCodeAt(at) !== BLANK) {
        if (blanks >= leastGap) from = start;
        to = along;
        blanks = 0;
      } else if (++blanks === leastGap) {
        hasGrown = this.addSpan(from, to) || hasGrown;
      }
    }
    return (blanks < leastGap && this.addSpan(from, to)) || hasGrown;
  }

  private addSpan(from: number, to: number): boolean {
    const { spans } = this;
    for (const span of spans) if (span.from <= from && to <= span.to) return false;
    // Columns that have had ink in different texts can make one piece in a later text.
    const reach = (isWholeRecord(this.first) ? 0 : (this.pitch ?? 0)) + DOUBT;
    const met = spans.filter((span) => span.from - reach <= to && from <= span.to + reach);
    const joined = {
      from: Math.min(from, met[0]?.from ?? from),
      to: Math.max(to, met.at(-1)?.to ?? to),
    };
    const before = spans.filter((span) => span.to + reach < from);
    this.spans = [...before, joined, ...spans.slice(before.length + met.length)];
    return true;
  }
}

const mayMeet = (one: Rect, other: Rect): boolean => overlaps(one, other, SLACK - DOUBT);

/** The indexes of each two tracks whose texts may meet, the earlier first. */
export function meetingPairs(tracks: readonly Track[]): [number, number][] {
  const pairs: [number, number][] = [];
  // Most lie below all that came before them.
  let bottom = -Infinity;
  tracks.forEach(({ bounds }, index) => {
    for (let other = 0; other < index && bounds.y < bottom; other++) {
      if (mayMeet((tracks[other] as Track).bounds, bounds)) pairs.push([other, index]);
    }
    bottom = Math.max(bottom, bounds.y + bounds.height);
  });
  return pairs;
}

/** The tracks of all the sides that have the same surroundings. */
export class Tracks {
  readonly all: Track[] = [];
  /** By descriptor, and then by baseline. */
  private readonly places = new Map<number | undefined, Map<number, Track[]>>();

  /** Gives the track of each text. */
  take({ texts, around }: SideText, position: number): Track[] {
    return texts.map((text, index) => {
      const track = this.trackOf(text, position, index);
      track.take(text, around);
      return track;
    });
  }

  /**
   * All that bears on the faults of these tracks' texts, given their first sides as some design
   * prints them. Where two designs give the same, each text has the same faults in both.
   */
  hazardsIn(sides: ReadonlyMap<number, SideText>): unknown[] {
    const placed = this.all.map((track) => {
      const side = sides.get(track.position);
      const first = side?.texts[track.index];
      if (!first) return undefined;
      const ink = track.inkAt(first);
      return { ink, bounds: boundsOf(ink), hazards: track.hazardsAt(first, side.around) };
    });
    return placed.map((own) => {
      if (!own) return 'gone';
      const meetsData = placed.some(
        (other) => other && other !== own && mayMeet(other.bounds, own.bounds),
      );
      return (meetsData || own.hazards.length > 0) && [own.ink, own.hazards];
    });
  }

  private trackOf(text: Printed, position: number, index: number): Track {
    const { turn, font, x, y, source } = text.item;
    const baselines = cached(this.places, source?.descriptor, () => new Map<number, Track[]>());
    const near = cached(baselines, isSideways(turn) ? x : y, () => []);
    for (const track of near) {
      const { item, pageIndex } = track.first;
      if (pageIndex === text.pageIndex && item.font === font && item.turn === turn) return track;
    }
    const track = new Track(text, position, index);
    near.push(track);
    this.all.push(track);
    return track;
  }
}
