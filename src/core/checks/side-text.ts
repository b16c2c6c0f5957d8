import { cached } from '../base/collections';
import {
  frameRect,
  grow,
  IDENTITY,
  isSideways,
  nestFrames,
  ORIGIN,
  type Frame,
  type Rect,
} from '../base/geometry';
import type { Build } from '../pipeline/pipeline';
import { upright, type Drawing, type Item, type TextItem } from '../print/display-list';
import type { Page } from '../print/pages';
import type { SheetSide } from '../print/sheets';
import { envelopeWindow } from '../project/envelope';
import { inkOf, WORDS, type Inked } from '../scene/printed-text';
import { originsOf } from '../scene/targets';

/** Thicker than this, a rectangle is a band of colour and no border. */
const THICKEST_RULE = 12;
/** Rounding, and the blank sides of a letter. */
export const SLACK = 2;

/** What an overlay puts in the data's way. */
interface Fixed {
  words: Inked[];
  rules: Rect[];
}

/** A text that the data prints. */
export interface Printed {
  item: TextItem;
  frame: Frame;
  /** Its page, with slack, and which of the side's pages that is. */
  page: Rect;
  pageIndex: number;
  element: string;
  line: string;
}

/** What the data's text must keep within, and clear of. */
export interface Surroundings {
  /** The same for all sides that have the same pages and overlays in the same places. */
  key: string;
  overlays: Fixed[];
  printable: Rect;
  window: Rect;
  /** The ids of what must show in the window. */
  address: ReadonlySet<string>;
}

/** A side as it reads upright. */
export interface SideText {
  texts: Printed[];
  around: Surroundings;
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
export function cuts(rule: Rect, ink: Omit<Inked, 'text'>, slack = SLACK): boolean {
  if (isSideways(ink.turn)) return cuts(mirrored(rule), { ...mirrored(ink), turn: 0 }, slack);
  const spare = SLACK - slack;
  const spans = rule.y <= ink.y + spare && rule.y + rule.height + spare >= ink.y + ink.height;
  return spans && rule.x > ink.x + slack && rule.x + rule.width < ink.x + ink.width - slack;
}

export const isAddress = ({ element, line }: Printed, { address }: Surroundings): boolean =>
  address.has(element) || address.has(line);

/** A whole record may cross rules at its blanks, and a field only where it has several. */
export const isWholeRecord = ({ element, line }: Printed): boolean => element === line;

const frameKey = ({ x, y, turn, scale }: Frame): string => `${x} ${y} ${turn} ${scale}`;

/** Sorts what a drawing holds into the data's text and all that is around it. */
export class SideReader {
  private readonly overlays = new WeakMap<object, Map<string, Fixed>>();
  private readonly address: Set<string>;

  constructor(private readonly build: Build) {
    this.address = new Set(build.project.editor.address);
  }

  read(drawing: Drawing, side: SheetSide): SideText {
    const { items, width, height } = upright(drawing);
    const pages = side.pages.flatMap(({ page }) => page ?? []);
    const texts: Printed[] = [];
    const overlays: Fixed[] = [];
    const keys = [`${width} ${height}`];
    let pageIndex = -1;
    const gather = (list: readonly Item[], frame: Frame): void => {
      for (const item of list) {
        if (item.kind !== 'group') continue;
        const { role } = item;
        const inner = nestFrames(frame, item.frame);
        if (role?.kind === 'overlay') {
          const places = cached(this.overlays, item.items, () => new Map<string, Fixed>());
          overlays.push(cached(places, frameKey(inner), () => fixedOf(item.items, inner)));
          keys.push(role.name, frameKey(inner));
        } else if (role?.kind === 'page') {
          const page = pages[++pageIndex] as Page;
          const rect = grow(frameRect(inner, { ...ORIGIN, ...role.size }), SLACK);
          this.addTexts(item.items, page, { frame: inner, page: rect, pageIndex }, texts);
          keys.push(page.dataMap?.name ?? '', frameKey(inner));
        }
        if (!role || role.kind === 'page') gather(item.items, inner);
      }
    };
    gather(items, IDENTITY);
    const around = {
      key: keys.join(),
      overlays,
      printable: grow({ ...ORIGIN, width, height }, SLACK - this.build.project.printer.border),
      window: envelopeWindow({ width, height }),
      address: this.address,
    };
    return { texts, around };
  }

  private addTexts(
    items: readonly Item[],
    ofPage: Page,
    { frame, page, pageIndex }: Pick<Printed, 'frame' | 'page' | 'pageIndex'>,
    texts: Printed[],
  ): void {
    const origins = originsOf(this.build, ofPage);
    for (const item of items) {
      if (item.kind !== 'text') continue;
      const origin = item.source && origins[item.source.descriptor];
      if (!origin) continue;
      texts.push({ item, frame, page, pageIndex, element: origin.element, line: origin.line });
    }
  }
}
