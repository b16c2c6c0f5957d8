import type { Rgb } from '../afp/color';
import { cached } from '../base/collections';
import { addTurns, frameRect, invertFrame, type Frame, type Rect } from '../base/geometry';
import type { Size } from '../base/lengths';
import type { Step } from '../base/paths';
import type { Raster } from '../base/raster';
import type { Face } from '../fonts/stand-ins';
import { advanceOf, pitchOf } from '../fonts/typeface';
import {
  rasterOf,
  rasterSizeOf,
  type GroupItem,
  type ImageItem,
  type Item,
  type PathItem,
  type TextItem,
} from '../print/display-list';
import { visitItems } from '../print/draw/visit';
import { tonesOfImage } from './shade-tones';

/** The part of a 2D canvas that is used, which a browser's and a server's both have. */
export interface Surface<Image> {
  fillStyle: unknown;
  strokeStyle: unknown;
  font: string;
  lineWidth: number;
  lineCap: string;
  lineJoin: string;
  imageSmoothingEnabled: boolean;
  imageSmoothingQuality: string;
  save(): void;
  restore(): void;
  translate(x: number, y: number): void;
  rotate(radians: number): void;
  scale(x: number, y: number): void;
  getTransform(): Record<'a' | 'b' | 'c' | 'd' | 'e' | 'f', number>;
  setTransform(a: number, b: number, c: number, d: number, e: number, f: number): void;
  readonly canvas: Size;
  globalAlpha: number;
  globalCompositeOperation: string;
  textRendering: string;
  beginPath(): void;
  closePath(): void;
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
  rect(x: number, y: number, width: number, height: number): void;
  fillRect(x: number, y: number, width: number, height: number): void;
  fill(rule?: 'evenodd' | 'nonzero'): void;
  stroke(): void;
  clip(): void;
  setLineDash(dashes: number[]): void;
  fillText(text: string, x: number, y: number): void;
  drawImage(image: Image, x: number, y: number, width: number, height: number): void;
}

/** An image is a canvas of its own, and so can be painted on too. */
interface Layer extends Size {
  getContext(kind: '2d'): unknown;
}

/** The name that a stand-in must be registered under before painting. */
export const canvasFamily = (face: Face): string => `pelform-${face}`;

export function facesOf(items: readonly Item[]): Face[] {
  const faces = new Set<Face>();
  visitItems(
    items,
    (item) => item.kind === 'text' && 'face' in item.font && faces.add(item.font.face),
  );
  return [...faces];
}

const css = ([red, green, blue]: Rgb): string => `rgb(${red},${green},${blue})`;
/** Text is set at this size and scaled, so that hinting cannot move it. */
const NOMINAL_SIZE = 100;

/**
 * Averages blocks of `step` by `step` points. A canvas that shrinks a dot pattern by itself makes
 * moiré of it.
 */
function reduced(
  raster: Raster,
  color: Rgb,
  step: number,
  tones?: Float32Array,
): Size & { rgba: Uint8ClampedArray<ArrayBuffer> } {
  if ('rgba' in raster) return { ...raster, rgba: new Uint8ClampedArray(raster.rgba) };
  const width = Math.ceil(raster.width / step);
  const height = Math.ceil(raster.height / step);
  const rgba = new Uint8ClampedArray(width * height * 4);
  const ink = tones ?? raster.ink;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const right = Math.min(raster.width, (x + 1) * step);
      const bottom = Math.min(raster.height, (y + 1) * step);
      let inked = 0;
      for (let row = y * step; row < bottom; row++) {
        for (let column = x * step; column < right; column++) {
          inked += ink[row * raster.width + column] ?? 0;
        }
      }
      const at = (y * width + x) * 4;
      rgba.set(color, at);
      rgba[at + 3] = (255 * inked) / ((right - x * step) * (bottom - y * step));
    }
  }
  return { width, height, rgba };
}

/** A dot takes this many pixels before it can be shown as one. */
const PIXELS_OF_A_DOT = 2;
/** A rule that is thinner than this many pixels is put on whole ones. */
const THIN_PIXELS = 3;

function pixelsPerUnit<Image>(surface: Surface<Image>): number {
  const { a, b } = surface.getTransform();
  return Math.hypot(a, b);
}

/** Thin rules start on whole pixels and cover at least half of one, so that they always show. */
function sharpenerFor<Image>(surface: Surface<Image>): (rect: Rect) => Rect {
  const { a, b, e, f } = surface.getTransform();
  const scale = Math.hypot(a, b);
  const turn = addTurns(0, 90 * Math.round(Math.atan2(b, a) / (Math.PI / 2)));
  const frame = { x: e, y: f, turn, scale };
  const back = invertFrame(frame);

  function span(at: number, size: number): [number, number] {
    if (size >= THIN_PIXELS) return [at, size];
    const whole = Math.max(1, Math.round(size));
    // What is thinner than a pixel fills a part of one, which shows as a dark grey.
    return [Math.round(at + (size - whole) / 2), size < 1 ? Math.max(0.5, size) : whole];
  }

  return (rect) => {
    const shown = frameRect(frame, rect);
    // The dots of a dotted rule would run together.
    const isDot = Math.max(shown.width, shown.height) < 1;
    if (isDot || !rect.width || !rect.height) return rect;
    const [x, width] = span(shown.x, shown.width);
    const [y, height] = span(shown.y, shown.height);
    return frameRect(back, { x, y, width, height });
  };
}

export class CanvasPainter<Image extends Layer> {
  private layer?: Image;
  private readonly images = new WeakMap<Raster, Map<string, Image>>();

  constructor(
    private readonly makeImage: (pixels: Size & { rgba: Uint8ClampedArray<ArrayBuffer> }) => Image,
    /** On a screen, hairlines always show and shades are flat. A file gets the exact picture. */
    private readonly isScreen = false,
  ) {}

  paint(surface: Surface<Image>, items: readonly Item[]): void {
    const sharpened = this.isScreen ? sharpenerFor(surface) : undefined;
    let color = '';
    for (const item of items) {
      if (item.kind !== 'group' && css(item.color) !== color) {
        color = css(item.color);
        surface.fillStyle = color;
        surface.strokeStyle = color;
      }
      if (item.kind === 'rects') {
        fillRects(surface, sharpened && !item.isBars ? item.rects.map(sharpened) : item.rects);
        continue;
      }
      surface.beginPath();
      surface.save();
      if (item.kind === 'group') {
        this.group(surface, item);
      } else if (item.kind === 'text') {
        paintText(surface, item);
      } else if (item.kind === 'path') {
        paintPath(surface, item, this.isScreen ? 1 / pixelsPerUnit(surface) : 0);
      } else {
        this.image(surface, item);
      }
      surface.restore();
    }
  }

  private group(surface: Surface<Image>, { frame, clip, items, multiplies }: GroupItem): void {
    enterFrame(surface, frame);
    if (clip) {
      surface.beginPath();
      if (Array.isArray(clip)) trace(surface, clip);
      else surface.rect(clip.x, clip.y, clip.width, clip.height);
      surface.clip();
    }
    if (multiplies) this.multiply(surface, items);
    else this.paint(surface, items);
  }

  /** Painted straight on, the items would blend with one another too. */
  private multiply(surface: Surface<Image>, items: readonly Item[]): void {
    const { width, height } = surface.canvas;
    this.layer ??= this.makeImage({ width: 1, height: 1, rgba: new Uint8ClampedArray(4) });
    // Giving a canvas its size clears it.
    Object.assign(this.layer, { width, height });
    const own = this.layer.getContext('2d') as Surface<Image>;
    const { a, b, c, d, e, f } = surface.getTransform();
    own.setTransform(a, b, c, d, e, f);
    own.textRendering = surface.textRendering;
    this.paint(own, items);
    surface.setTransform(1, 0, 0, 1, 0, 0);
    surface.globalCompositeOperation = 'multiply';
    surface.drawImage(this.layer, 0, 0, width, height);
  }

  private image(surface: Surface<Image>, item: ImageItem): void {
    const { x, y, width, height, color } = item;
    const points = rasterSizeOf(item);
    if (!points.width || !points.height) return;
    const pointsPerPixel = points.width / (width * pixelsPerUnit(surface));
    const hidesDots = this.isScreen && pointsPerPixel > 1 / PIXELS_OF_A_DOT;
    const tones = hidesDots ? tonesOfImage(item) : undefined;
    if (typeof tones === 'number') {
      surface.globalAlpha *= tones;
      fillRects(surface, [sharpenerFor(surface)({ x, y, width, height })]);
      return;
    }
    const raster = rasterOf(item);
    const step =
      'ink' in raster && pointsPerPixel > 1.01
        ? 2 ** Math.min(5, Math.ceil(Math.log2(pointsPerPixel) - 0.4))
        : 1;
    const versions = cached(this.images, raster, () => new Map<string, Image>());
    const image = cached(versions, `${step} ${css(color)} ${tones ? 'flat' : ''}`, () =>
      this.makeImage(reduced(raster, color, step, tones)),
    );
    surface.imageSmoothingEnabled = 'rgba' in raster || pointsPerPixel > 1.01;
    surface.imageSmoothingQuality = 'high';
    surface.drawImage(image, x, y, width, height);
  }
}

/** Several make one path, so that no seam shows between them. One alone is quicker without. */
function fillRects<Image>(surface: Surface<Image>, rects: readonly Rect[]): void {
  const [only] = rects;
  if (only && rects.length === 1) {
    surface.fillRect(only.x, only.y, only.width, only.height);
    return;
  }
  surface.beginPath();
  for (const { x, y, width, height } of rects) surface.rect(x, y, width, height);
  surface.fill();
}

function enterFrame<Image>(surface: Surface<Image>, { x, y, turn, scale }: Frame): void {
  surface.translate(x, y);
  if (turn) surface.rotate((turn * Math.PI) / 180);
  if (scale !== 1) surface.scale(scale, scale);
}

function trace<Image>(surface: Surface<Image>, steps: readonly Step[]): void {
  for (const step of steps) {
    if (step[0] === 'M') {
      surface.moveTo(step[1], step[2]);
    } else if (step[0] === 'L') {
      surface.lineTo(step[1], step[2]);
    } else if (step[0] === 'C') {
      surface.bezierCurveTo(step[1], step[2], step[3], step[4], step[5], step[6]);
    } else {
      surface.closePath();
    }
  }
}

function paintPath<Image>(
  surface: Surface<Image>,
  { steps, stroke, evenOdd }: PathItem,
  leastWidth: number,
): void {
  trace(surface, steps);
  if (!stroke) {
    surface.fill(evenOdd ? 'evenodd' : 'nonzero');
    return;
  }
  surface.lineWidth = Math.max(leastWidth, stroke.width);
  surface.lineCap = stroke.roundEnds ? 'round' : 'butt';
  surface.lineJoin = stroke.roundJoins ? 'round' : 'miter';
  surface.setLineDash(stroke.dashes);
  surface.stroke();
}

/**
 * The fixed-pitch stand-in has no kerning or ligatures in ASCII, and strays a 300th of an em in
 * this many letters.
 */
const RUN = 32;

/** Each character is put where the font's metrics say, so the canvas never measures. */
function paintText<Image>(surface: Surface<Image>, { x, y, turn, text, font }: TextItem): void {
  const em = 'face' in font ? NOMINAL_SIZE : 1;
  const across = (font.size * font.stretch) / em;
  const down = font.size / em;
  enterFrame(surface, { x, y, turn, scale: 1 });
  surface.scale(across, 'face' in font ? down : -down);
  if ('face' in font) surface.font = `${NOMINAL_SIZE}px "${canvasFamily(font.face)}"`;
  const pitch = pitchOf(font);
  if (pitch && /^[ -~]*$/.test(text)) {
    for (let at = 0; at < text.length; at += RUN) {
      surface.fillText(text.slice(at, at + RUN), (at * pitch) / across, 0);
    }
    return;
  }
  let along = 0;
  for (const character of text) {
    const advance = advanceOf(font, character) / across;
    if ('glyphs' in font) {
      trace(surface, font.glyphs.get(character)?.steps ?? []);
      surface.translate(advance, 0);
    } else if (character !== ' ') {
      surface.fillText(character, along, 0);
    }
    along += advance;
  }
  if ('glyphs' in font) surface.fill();
}
