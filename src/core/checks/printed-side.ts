import type { Report } from '../base/diagnostics';
import { encloses, isSideways, overlaps, type Rect } from '../base/geometry';
import { inkOf, WHOLE_TEXT, WORDS, type Inked } from '../scene/printed-text';
import {
  cuts,
  isAddress,
  isWholeRecord,
  SLACK,
  type Printed,
  type SideText,
  type Surroundings,
} from './side-text';
import { meetingPairs, type Track } from './tracks';

const PHRASES = /\S+(?: \S+)*/g;

/** Looks at the data's text on each side as it prints. */
export class SideChecker {
  constructor(private readonly report: Report) {}

  /** There is a track for each text. */
  check({ texts, around }: SideText, tracks: readonly Track[]): void {
    texts.forEach((text, index) => {
      if (!tracks[index]?.isClear) this.checkAlone(text, around);
    });
    for (const [earlier, later] of meetingPairs(tracks)) {
      this.checkPair(texts[earlier] as Printed, texts[later] as Printed);
    }
  }

  private checkAlone(text: Printed, around: Surroundings): void {
    const whole = wholeOf(text);
    if (!whole) return;
    if (!encloses(text.page, whole)) {
      this.warn('text-off-page', 'runs off the page', text);
    } else if (!encloses(around.printable, whole)) {
      this.warn('text-unprintable', 'runs into the border that the printer cannot print', text);
    }
    if (isAddress(text, around) && !encloses(around.window, whole)) {
      const fault = "is part of the address, and is not all in the envelope's window";
      this.warn('address-window', fault, text);
    }
    if (around.overlays.some(({ rules }) => leavesBox(text, whole, rules))) {
      this.warn('text-out-of-box', 'runs out of its box', text);
    }
    if (around.overlays.some(({ words }) => hits(text, whole, words))) {
      this.warn('text-collision', "runs into an overlay's text", text);
    }
  }

  private checkPair(earlier: Printed, text: Printed): void {
    const whole = isOverprint(earlier, text) ? undefined : wholeOf(text);
    if (whole && hits(text, whole, wordsOf(earlier))) {
      this.warn('text-collision', 'runs into other data', earlier);
    }
  }

  private warn(code: string, fault: string, { element, item }: Printed): void {
    const record = item.source?.record;
    this.report.warn(code, `Text ${fault}.`, {
      element,
      record: record === undefined ? undefined : record + 1,
    });
  }
}

const wholeOf = ({ item, frame }: Printed): Inked | undefined => inkOf(item, frame, WHOLE_TEXT)[0];
const wordsOf = ({ item, frame }: Printed): Inked[] => inkOf(item, frame, WORDS);

/** A carriage control that prints on the same line again means to. */
function isOverprint(a: Printed, b: Printed): boolean {
  return (
    a.line === b.line &&
    a.item.source?.record !== b.item.source?.record &&
    (isSideways(a.item.turn) ? a.item.x === b.item.x : a.item.y === b.item.y)
  );
}

function hits(text: Printed, whole: Inked, others: readonly Inked[]): boolean {
  const near = others.filter((other) => overlaps(other, whole, SLACK));
  return (
    near.length > 0 &&
    wordsOf(text).some((word) => near.some((other) => overlaps(other, word, SLACK)))
  );
}

/** A comb has a rule between all the letters. */
function leavesBox(text: Printed, whole: Inked, rules: readonly Rect[]): boolean {
  const crossed = rules.filter((rule) => cuts(rule, whole));
  const isComb = crossed.length > 1 && crossed.length >= whole.text.length / 2;
  if (!crossed.length || isComb) return false;
  const pieces = inkOf(text.item, text.frame, isWholeRecord(text) ? WORDS : PHRASES);
  return pieces.some((piece) => crossed.some((rule) => cuts(rule, piece)));
}
