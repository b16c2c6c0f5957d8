import { cached } from '../base/collections';
import type { Report } from '../base/diagnostics';
import {
  encloses,
  frameRect,
  grow,
  IDENTITY,
  isSideways,
  nestFrames,
  ORIGIN,
  overlaps,
  type Frame,
  type Rect,
} from '../base/geometry';
import type { Build } from '../pipeline/pipeline';
import { upright, type Drawing, type Item, type TextItem } from '../print/display-list';
import type { Page } from '../print/pages';
import { envelopeWindow } from '../project/envelope';
import { inkOf, WHOLE_TEXT, WORDS, type Inked } from '../scene/printed-text';
import { originsOf } from '../scene/targets';

/** Thicker than this, a rectangle is a band of colour and no border. */
const THICKEST_RULE = 12;
/** Rounding, and the blank sides of a letter. */
const SLACK = 2;

/** What overlays put in the data's way. */
interface Fixed {
  words: Inked[];
  rules: Rect[];
}

interface Printed {
  item: TextItem;
  frame: Frame;
  whole: Inked;
  page: Rect;
  element: string;
  line: string;
}

function fixedOf(
  items: readonly Item[],
  frame: Frame,
  into: Fixed = { words: [], rules: [] },
): Fixed {
  for (const item of items) {
    if (item.kind === 'text') {
      into.words.push(...inkOf(item, frame, WORDS));
    } else if (item.kind === 'group' && item.role?.kind !== 'object') {
      fixedOf(item.items, nestFrames(frame, item.frame), into);
    } else if (item.kind === 'rects') {
      for (const rect of item.rects) {
        if (Math.min(rect.width, rect.height) <= THICKEST_RULE) {
          into.rules.push(frameRect(frame, rect));
        }
      }
    }
  }
  return into;
}

const mirrored = ({ x, y, width, height }: Rect): Rect => ({
  x: y,
  y: x,
  width: height,
  height: width,
});

/** A rule that stands across a text from its baseline to its top. */
function cuts(rule: Rect, ink: Inked): boolean {
  if (isSideways(ink.turn)) return cuts(mirrored(rule), { ...ink, ...mirrored(ink), turn: 0 });
  const spans = rule.y <= ink.y && rule.y + rule.height >= ink.y + ink.height;
  return spans && rule.x > ink.x + SLACK && rule.x + rule.width < ink.x + ink.width - SLACK;
}

/** Looks at the data's text on each side as it prints. */
export class SideChecker {
  private readonly overlays = new WeakMap<object, Map<string, Fixed>>();
  private readonly address: Set<string>;

  constructor(
    private readonly build: Build,
    private readonly report: Report,
  ) {
    this.address = new Set(build.project.editor.address);
  }

  check(drawing: Drawing, pages: readonly Page[]): void {
    const { items, width, height } = upright(drawing);
    const printed = [] as Printed[];
    const fixed = [] as Fixed[];
    const waiting = [...pages];
    const gather = (list: readonly Item[], frame: Frame, on?: { page: Page; rect: Rect }): void => {
      for (const item of list) {
        if (item.kind === 'text' && on) {
          printed.push(...this.printedOf(item, frame, on.page, on.rect));
        }
        if (item.kind !== 'group') continue;
        const inner = nestFrames(frame, item.frame);
        const page = item.role?.kind === 'page' && waiting.shift();
        if (item.role?.kind === 'overlay') {
          const places = cached(this.overlays, item.items, () => new Map<string, Fixed>());
          fixed.push(cached(places, Object.values(inner).join(), () => fixedOf(item.items, inner)));
        } else if (page && item.role?.kind === 'page') {
          gather(item.items, inner, {
            page,
            rect: frameRect(inner, { ...ORIGIN, ...item.role.size }),
          });
        } else if (!item.role) {
          gather(item.items, inner, on);
        }
      }
    };
    gather(items, IDENTITY);
    const printable = grow({ ...ORIGIN, width, height }, SLACK - this.build.project.printer.border);
    const opening = envelopeWindow({ width, height });
    printed.forEach((text, index) => {
      if (!encloses(grow(text.page, SLACK), text.whole)) {
        this.warn('text-off-page', 'runs off the page', text);
      } else if (!encloses(printable, text.whole)) {
        this.warn('text-unprintable', 'runs into the border that the printer cannot print', text);
      }
      if (
        (this.address.has(text.element) || this.address.has(text.line)) &&
        !encloses(opening, text.whole)
      ) {
        this.warn(
          'address-window',
          "is part of the address, and is not all in the envelope's window",
          text,
        );
      }
      if (fixed.some(({ rules }) => leavesBox(text, rules))) {
        this.warn('text-out-of-box', 'runs out of its box', text);
      }
      if (fixed.some(({ words }) => hits(text, words))) {
        this.warn('text-collision', "runs into an overlay's text", text);
      }
      for (let other = 0; other < index; other++) {
        const earlier = printed[other] as Printed;
        if (
          overlaps(earlier.whole, text.whole, SLACK) &&
          !isOverprint(earlier, text) &&
          hits(text, wordsOf(earlier))
        ) {
          this.warn('text-collision', 'runs into other data', earlier);
        }
      }
    });
  }

  private printedOf(item: TextItem, frame: Frame, page: Page, rect: Rect): Printed[] {
    const origin = item.source && originsOf(this.build, page)[item.source.descriptor];
    if (!origin) return [];
    return inkOf(item, frame, WHOLE_TEXT).map((whole) => ({
      item,
      frame,
      whole,
      page: rect,
      element: origin.element,
      line: origin.line,
    }));
  }

  private warn(code: string, fault: string, { element, item }: Printed): void {
    const record = item.source?.record;
    this.report.warn(code, `Text ${fault}.`, {
      element,
      record: record === undefined ? undefined : record + 1,
    });
  }
}

const wordsOf = ({ item, frame }: Printed): Inked[] => inkOf(item, frame, WORDS);

/** A carriage control that prints on the same line again means to. */
function isOverprint(a: Printed, b: Printed): boolean {
  return (
    a.line === b.line &&
    a.item.source?.record !== b.item.source?.record &&
    (isSideways(a.item.turn) ? a.item.x === b.item.x : a.item.y === b.item.y)
  );
}

function hits(text: Printed, others: readonly Inked[]): boolean {
  const near = others.filter((other) => overlaps(other, text.whole, SLACK));
  return (
    near.length > 0 &&
    wordsOf(text).some((word) => near.some((other) => overlaps(other, word, SLACK)))
  );
}

/** A whole record may cross rules at its blanks, and a comb has one between all the letters. */
function leavesBox(text: Printed, rules: readonly Rect[]): boolean {
  const crossed = rules.filter((rule) => cuts(rule, text.whole));
  const isComb = crossed.length > 1 && crossed.length >= text.whole.text.length / 2;
  if (!crossed.length || isComb) return false;
  const pieces = inkOf(text.item, text.frame, text.element === text.line ? WORDS : /\S+(?: \S+)*/g);
  return pieces.some((piece) => crossed.some((rule) => cuts(rule, piece)));
}
