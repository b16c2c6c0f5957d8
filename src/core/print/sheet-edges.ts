import type { Content, Mark, TextMark } from '../afp/marks';
import { readContent } from '../afp/modca/content';
import type { PagePosition } from '../afp/modca/form-map';
import type { SideControls } from '../afp/modca/side-controls';
import { cached } from '../base/collections';
import { Report } from '../base/diagnostics';
import {
  add,
  contains,
  frameRect,
  IDENTITY,
  invertFrame,
  nestFrames,
  ORIGIN,
  turnSize,
  turnVector,
  type Frame,
  type Rect,
} from '../base/geometry';
import { PELS_PER_INCH, type Size } from '../base/lengths';
import { pitchOf } from '../fonts/typeface';
import type { DrawSetting } from './draw/drawer';
import { mediumGeometry } from './medium-geometry';
import { mediumOverlays, placesOfPages } from './page-places';
import type { Page } from './pages';
import type { SheetSide } from './sheets';

/** In pels: rounding, and the blank sides of a letter. */
const SLACK = 2;
/** In ems. No character is wider, so most text need not be measured. */
const WIDEST_CHARACTER = 1.1;

/** The part of a medium where marks print, and what users call it. */
interface Limit {
  rect: Rect;
  name: 'sheet' | 'N_UP partition';
}

interface Place {
  origin: Frame;
  limit: Limit;
}

/** A page that is composed only once, however often its content is asked for. */
export function composedOnce(page: Page): Page {
  let content: Content | undefined;
  return {
    ...page,
    content: () => {
      content ??= page.content();
      return content;
    },
  };
}

/** Warns of text that a printer would cut off. */
export class SheetEdges {
  private readonly checkedOverlays = new Set<string>();
  private readonly places = new WeakMap<SideControls, Map<PagePosition, Place>>();
  /** Of the last text, whose font the next is likely to share. */
  private widest?: { font: TextMark['font']; pels: number };

  constructor(
    private readonly paper: Size,
    private readonly setting: DrawSetting,
  ) {}

  check(side: SheetSide): void {
    const known = cached(this.places, side.controls, () => new Map<PagePosition, Place>());
    const isNew = !side.pages.length || side.pages.some(({ position }) => !known.has(position));
    if (isNew) this.checkForms(side, known);
    for (const { position, page } of side.pages) {
      const place = known.get(position);
      if (page && place) this.checkMarks(page.content(), place.origin, place.limit);
    }
  }

  /** Checks the overlays of a kind of side, and notes where its pages lie. */
  private checkForms(side: SheetSide, places: Map<PagePosition, Place>): void {
    const { unitsPerInch } = side.medium;
    const geometry = mediumGeometry(side.medium, this.paper, this.setting.continuous);
    const sheet: Limit = {
      rect: { ...ORIGIN, ...turnSize(geometry.paper, geometry.frame.turn) },
      name: 'sheet',
    };
    this.checkMarks({ unitsPerInch, marks: mediumOverlays(side) }, IDENTITY, sheet);
    for (const { position, origin, clip, overlays } of placesOfPages(side, geometry)) {
      const limit: Limit = clip ? { rect: clip, name: 'N_UP partition' } : sheet;
      this.checkMarks({ unitsPerInch, marks: overlays }, origin, limit);
      places.set(position, { origin, limit });
    }
  }

  private checkMarks(
    content: Pick<Content, 'marks' | 'unitsPerInch'>,
    origin: Frame,
    limit: Limit,
    owner = '',
  ): void {
    const scale = PELS_PER_INCH / content.unitsPerInch;
    const visible = frameRect(invertFrame(origin), limit.rect);
    for (const mark of content.marks) {
      if (mark.kind === 'overlay') {
        const place = { x: mark.x * scale, y: mark.y * scale, turn: mark.turn, scale: 1 };
        if (!owner) this.checkOverlay(mark.name, nestFrames(origin, place), limit);
      } else if (
        mark.kind === 'text' &&
        !this.isWellInside(mark, scale, visible) &&
        !this.shows(mark, scale, visible)
      ) {
        this.warn(mark, limit, owner);
      }
    }
  }

  /** What is wrong with the overlay itself is reported when it is drawn. */
  private checkOverlay(name: string, origin: Frame, limit: Limit): void {
    const key = JSON.stringify([name, origin, limit.rect]);
    if (this.checkedOverlays.has(key)) return;
    this.checkedOverlays.add(key);
    const { library, fonts } = this.setting;
    const report = new Report();
    const content = report.attempt(() => {
      const overlay = library.find(name, 'BMO');
      return overlay && readContent(overlay, { measure: fonts.measure, report });
    });
    if (content) this.checkMarks(content, origin, limit, name);
  }

  private widestOf(font: TextMark['font']): number {
    if (!this.widest || this.widest.font !== font) {
      const { drawn } = this.setting.fonts.typeface(font);
      this.widest = { font, pels: pitchOf(drawn) ?? drawn.size * drawn.stretch * WIDEST_CHARACTER };
    }
    return this.widest.pels;
  }

  private isWellInside(
    { x, y, turn, bytes, font }: TextMark,
    scale: number,
    visible: Rect,
  ): boolean {
    const reach = turnVector({ x: bytes.length * this.widestOf(font), y: 0 }, turn);
    const start = { x: x * scale, y: y * scale };
    return contains(visible, start, SLACK) && contains(visible, add(start, reach), SLACK);
  }

  private shows({ x, y, turn, bytes, font }: TextMark, scale: number, visible: Rect): boolean {
    const typeface = this.setting.fonts.typeface(font);
    const start = { x: x * scale, y: y * scale };
    const isVisibleAt = (along: number): boolean =>
      contains(visible, add(start, turnVector({ x: along, y: 0 }, turn)), SLACK);
    const text = typeface.decode(bytes).trimEnd();
    const indent = text.slice(0, text.length - text.trimStart().length);
    return !text || (isVisibleAt(typeface.width(indent)) && isVisibleAt(typeface.width(text)));
  }

  private warn({ source }: Mark, { name }: Limit, overlay: string): void {
    const text = overlay ? `Text of overlay ${overlay}` : 'Text';
    const record = source?.record === undefined ? undefined : source.record + 1;
    this.setting.report.warn(
      'text-off-sheet',
      `${text} runs off the ${name}, and is cut off there.`,
      { record },
    );
  }
}
