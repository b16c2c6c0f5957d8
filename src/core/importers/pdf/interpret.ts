import type * as PdfJs from 'pdfjs-dist';
import type { Rgb } from '../../afp/color';
import { fromHex } from '../../base/bytes';
import { keyFor } from '../../base/collections';
import { addTurns, contains, ORIGIN, type Point, type Rect, type Turn } from '../../base/geometry';
import { PELS_PER_POINT, type Operations, type PdfHost } from './document';
import { apply, multiply, UNIT, type Matrix } from './matrix';
import { extentOf, intersection, outlinesOf, rectOf, strokeRects } from './paths';

/** A rectangle of one colour. `operation` is its place in the page's list. */
export interface Painted extends Rect {
  operation: number;
  color: Rgb;
  dashes?: number[];
}

export interface PdfFont {
  name?: string;
  bold?: boolean;
  italic?: boolean;
  isType3Font?: boolean;
  vertical?: boolean;
  fallbackName?: string;
  fontMatrix?: number[];
  /** The library's own name for it, and the OpenType file that it has made of it. */
  loadedName?: string;
  data?: Uint8Array;
  /** The PDF does not embed it. */
  missingFile?: boolean;
}

/** One character on its baseline. Lengths are pels. */
export interface Letter extends Point {
  text: string;
  /** Its code in the font's file. */
  fontCharacter: string;
  turn: Turn;
  size: number;
  advance: number;
  /** The same for letters that are squeezed and spaced alike. */
  narrowing: string;
  font: PdfFont;
  color: Rgb;
  /** Where the library holds it, and the gap that would take its place there. */
  origin: { glyphs: unknown[]; index: number; gap: number };
  operation: number;
}

export interface PageContent {
  rects: Painted[];
  letters: Letter[];
  pictures: Rect[];
  /** The extent of each shape that is none of those. */
  others: (Rect & { operation: number; color?: Rgb })[];
}

interface State {
  matrix: Matrix;
  clip: Rect;
  /** Cut to a shape, seen through or hidden: only an image can show what is drawn so. */
  isVeiled: boolean;
  alpha: { fill: number; stroke: number };
  isMasked: boolean;
  /** Absent for a pattern. */
  fill?: Rgb;
  stroke?: Rgb;
  lineWidth: number;
  hasCaps: boolean;
  dashes: number[];
  font?: PdfFont;
  fontSize: number;
  textMatrix: Matrix;
  pen: Point;
  lineStart: Point;
  leading: number;
  rise: number;
  stretch: number;
  letterSpacing: number;
  wordSpacing: number;
  textMode: number;
}

type Glyph = number | { unicode: string; fontChar: string; width: number; isSpace: boolean };
const BLACK: Rgb = [0, 0, 0];
/** Text that is filled, or filled and stroked as a word processor's made-up bold is. */
const VISIBLE_MODES = [0, 2];

const colorOf = (hex: unknown): Rgb => [...fromHex(String(hex).slice(1))] as unknown as Rgb;
const lightened = (color: Rgb, alpha: number): Rgb =>
  color.map((level) => 255 - (255 - level) * alpha) as unknown as Rgb;

/**
 * Follows a page's operations as the library's painter would, and notes where the simple things
 * land.
 */
class Interpreter {
  readonly content: PageContent = { rects: [], letters: [], pictures: [], others: [] };
  private now: State;
  private readonly saved: State[] = [];
  private readonly hidden: boolean[] = [];
  private willClip = false;
  private operation = 0;

  constructor(
    private readonly page: PdfJs.PDFPageProxy,
    private readonly names: PdfHost['library']['OPS'],
    private readonly isVisible: (layer: unknown) => boolean,
  ) {
    const { transform, width, height } = page.getViewport({ scale: PELS_PER_POINT });
    const text = {
      fontSize: 0,
      textMatrix: UNIT,
      pen: ORIGIN,
      lineStart: ORIGIN,
      leading: 0,
      rise: 0,
      stretch: 1,
      letterSpacing: 0,
      wordSpacing: 0,
      textMode: 0,
    };
    const paint = {
      alpha: { fill: 1, stroke: 1 },
      fill: BLACK,
      stroke: BLACK,
      lineWidth: 1,
      hasCaps: false,
      dashes: [],
    };
    this.now = {
      matrix: multiply(UNIT, transform),
      clip: { ...ORIGIN, width, height },
      isVeiled: false,
      isMasked: false,
      ...paint,
      ...text,
    };
  }

  private get isPlain(): boolean {
    return !this.now.isVeiled && !this.now.isMasked && !this.hidden.includes(true);
  }

  obey(operation: number, name: string, values: unknown[]): void {
    const [first, second] = values;
    const a = Number(first);
    const b = Number(second);
    const set = (change: Partial<State>): State => {
      this.now = { ...this.now, ...change };
      return this.now;
    };
    const save = (): unknown => this.saved.push(this.now);
    const restore = (): unknown => {
      this.now = this.saved.pop() ?? this.now;
      return this.now;
    };
    const moveText = (x: number, y: number): void => {
      const lineStart = { x: this.now.lineStart.x + x, y: this.now.lineStart.y + y };
      set({ lineStart, pen: lineStart });
    };
    const handlers: Record<string, (() => unknown) | undefined> = {
      save,
      restore,
      transform: () => set({ matrix: multiply(this.now.matrix, values as number[]) }),
      paintFormXObjectBegin: () => {
        save();
        if (first) set({ matrix: multiply(this.now.matrix, first as number[]) });
        if (second) set({ clip: intersection(this.now.clip, this.extent(second as number[])) });
      },
      paintFormXObjectEnd: restore,
      beginGroup: () => {
        save();
        set({
          isVeiled:
            this.now.isVeiled ||
            this.now.isMasked ||
            this.now.alpha.fill < 1 ||
            Boolean((first as { smask?: unknown }).smask),
        });
      },
      endGroup: restore,
      beginMarkedContent: () => this.hidden.push(false),
      beginMarkedContentProps: () => this.hidden.push(first === 'OC' && !this.isVisible(second)),
      endMarkedContent: () => this.hidden.pop(),
      setGState: () =>
        (first as [string, unknown][]).forEach(([key, value]) => this.setParameter(key, value)),
      setFillRGBColor: () => set({ fill: colorOf(first) }),
      setStrokeRGBColor: () => set({ stroke: colorOf(first) }),
      setFillColorN: () => set({ fill: undefined }),
      setStrokeColorN: () => set({ stroke: undefined }),
      setFillTransparent: () => set({ fill: undefined }),
      setStrokeTransparent: () => set({ stroke: undefined }),
      setLineWidth: () => set({ lineWidth: a }),
      setLineCap: () => set({ hasCaps: a > 0 }),
      setDash: () => set({ dashes: first as number[] }),
      clip: () => {
        this.willClip = true;
      },
      eoClip: () => {
        this.willClip = true;
      },
      constructPath: () =>
        this.path(keyFor(this.names, first) ?? '', (second as ArrayLike<number>[])[0]),
      beginText: () => set({ textMatrix: UNIT, pen: ORIGIN, lineStart: ORIGIN }),
      setTextMatrix: () =>
        set({ textMatrix: multiply(UNIT, first as number[]), pen: ORIGIN, lineStart: ORIGIN }),
      setFont: () =>
        set({
          font: this.page.commonObjs.has(String(first))
            ? (this.page.commonObjs.get(String(first)) as PdfFont)
            : undefined,
          fontSize: b,
        }),
      setCharSpacing: () => set({ letterSpacing: a }),
      setWordSpacing: () => set({ wordSpacing: a }),
      setHScale: () => set({ stretch: a / 100 }),
      setLeading: () => set({ leading: -a }),
      setTextRise: () => set({ rise: a }),
      setTextRenderingMode: () => set({ textMode: a }),
      moveText: () => moveText(a, b),
      setLeadingMoveText: () => set({ leading: b }) && moveText(a, b),
      nextLine: () => moveText(0, this.now.leading),
      showText: () => this.text(first as Glyph[]),
    };
    this.operation = operation;
    if (/^paint(Inline)?Image(Mask)?XObject$/.test(name)) {
      this.content.pictures.push(intersection(this.now.clip, this.extent([0, 0, 1, 1])));
    } else {
      handlers[name]?.();
    }
  }

  private setParameter(key: string, value: unknown): void {
    const named = { LW: 'setLineWidth', LC: 'setLineCap', D: 'setDash', Font: 'setFont' }[key];
    if (named) this.obey(this.operation, named, Array.isArray(value) ? value : [value]);
    if (key === 'SMask') this.now = { ...this.now, isMasked: Boolean(value) };
    if (key === 'ca' || key === 'CA') {
      this.now = {
        ...this.now,
        alpha: { ...this.now.alpha, [key === 'ca' ? 'fill' : 'stroke']: Number(value) },
      };
    }
  }

  private extent([left = 0, bottom = 0, right = 0, top = 0]: number[]): Rect {
    return extentOf(
      [left, right].flatMap((x) => [bottom, top].map((y) => apply(this.now.matrix, x, y))),
    );
  }

  private path(painting: string, data: ArrayLike<number> | undefined): void {
    const { now, operation, content } = this;
    const outlines = outlinesOf(data, now.matrix);
    const areas = outlines.map(rectOf);
    const extent = extentOf(outlines.flatMap(({ points }) => points));
    const scale = Math.sqrt(
      Math.abs(now.matrix[0] * now.matrix[3] - now.matrix[1] * now.matrix[2]),
    );
    const lines = outlines.map((outline) =>
      strokeRects(outline, Math.max(1, now.lineWidth * scale), now.hasCaps),
    );
    const fills = /fill/i.test(painting);
    const strokes = /stroke/i.test(painting);
    const isFrame = areas.some(
      (area, index) =>
        area && areas.some((other, at) => other && at !== index && contains(other, area, -0.3)),
    );
    const isSimple =
      (!fills || (now.fill && !isFrame && areas.every(Boolean))) &&
      (!strokes || (now.stroke && lines.every(Boolean)));
    if (isSimple && this.isPlain && !this.willClip) {
      const add = (rects: (Rect | undefined)[], color: Rgb, dashes?: number[]): void => {
        for (const rect of rects) {
          if (rect) {
            content.rects.push({ ...intersection(now.clip, rect), operation, color, dashes });
          }
        }
      };
      if (fills) add(areas, lightened(now.fill ?? BLACK, now.alpha.fill));
      if (strokes) {
        add(
          lines.flat(),
          lightened(now.stroke ?? BLACK, now.alpha.stroke),
          now.dashes.length ? now.dashes.map((dash) => dash * scale) : undefined,
        );
      }
    } else if (fills || strokes) {
      content.others.push({
        ...intersection(now.clip, extent),
        operation,
        color: fills ? now.fill : now.stroke,
      });
    }
    if (this.willClip) {
      this.now = {
        ...now,
        clip: intersection(now.clip, extent),
        isVeiled: now.isVeiled || areas.length !== 1 || !areas[0],
      };
    }
    this.willClip = false;
  }

  private text(glyphs: Glyph[]): void {
    const { font, fontSize, stretch, pen, rise, fill, clip } = this.now;
    const matrix = multiply(this.now.matrix, this.now.textMatrix);
    const [a, b, c, d] = matrix;
    const angle = (Math.atan2(b, a) * 180) / Math.PI;
    const along = Math.hypot(a, b);
    const up = Math.hypot(c, d);
    const isUpright =
      Math.abs(angle - 90 * Math.round(angle / 90)) < 0.3 && a * d - b * c < 0 && fontSize > 0;
    const isText =
      font &&
      fill &&
      !font.isType3Font &&
      !font.vertical &&
      isUpright &&
      this.isPlain &&
      VISIBLE_MODES.includes(this.now.textMode);
    let x = 0;
    glyphs.forEach((glyph, index) => {
      if (typeof glyph === 'number') {
        x -= (glyph * fontSize) / 1000;
        return;
      }
      const width = glyph.width * fontSize * (font?.fontMatrix?.[0] ?? 0.001);
      const step = width + this.now.letterSpacing + (glyph.isSpace ? this.now.wordSpacing : 0);
      const at = apply(matrix, pen.x + x * stretch, pen.y + rise);
      x += step;
      if (!isText || !contains(clip, at, 2)) return;
      const shape = {
        turn: addTurns(0, 90 * Math.round(angle / 90)),
        size: fontSize * up,
        advance: (width + this.now.letterSpacing) * stretch * along,
        narrowing: `${((stretch * along) / up).toFixed(2)} ${(this.now.letterSpacing / fontSize).toFixed(2)}`,
      };
      const origin = { glyphs, index, gap: (-step * 1000) / fontSize };
      const { name, italic, fallbackName, loadedName, missingFile } = font;
      const own = this.now.textMode
        ? { name, italic, fallbackName, loadedName, missingFile, bold: true }
        : font;
      this.content.letters.push({
        ...at,
        ...shape,
        text: glyph.unicode,
        fontCharacter: glyph.fontChar,
        font: own,
        color: lightened(fill, this.now.alpha.fill),
        origin,
        operation: this.operation,
      });
    });
    this.now = { ...this.now, pen: { x: pen.x + x * stretch, y: pen.y } };
  }
}

export function interpret(
  { fnArray, argsArray }: Operations,
  ...setting: ConstructorParameters<typeof Interpreter>
): PageContent {
  const interpreter = new Interpreter(...setting);
  const names = new Map(Object.entries(setting[1]).map(([name, code]) => [code as number, name]));
  fnArray.forEach((code, operation) =>
    interpreter.obey(operation, names.get(code) ?? '', argsArray[operation] ?? []),
  );
  return interpreter.content;
}
