import { encode } from 'fast-png';
import type { Rgb } from '../afp/color';
import { toBase64, toHex } from '../base/bytes';
import { cached } from '../base/collections';
import type { Frame, Rect } from '../base/geometry';
import { mapSteps, type Step } from '../base/paths';
import { packBits, type Raster } from '../base/raster';
import { loadFace, type Face } from '../fonts/stand-ins';
import { advanceOf, type DrawnFont } from '../fonts/typeface';
import {
  rasterOf,
  type GroupItem,
  type Item,
  type PathItem,
  type TextItem,
} from '../print/display-list';

/** Where each character of a text starts, before the font's stretch. */
function startsOf(text: string, font: DrawnFont): number[] {
  let along = 0;
  return Array.from(text, (character) => {
    const start = along;
    along += advanceOf(font, character) / font.stretch;
    return start;
  });
}

export const escapeMarkup = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const short = (...values: number[]): string =>
  values.map((value) => Math.round(value * 100) / 100).join(' ');
const hex = (color: Rgb): string => `#${toHex(color.map(Math.round))}`;
const pathData = (steps: readonly Step[]): string =>
  steps.map(([verb, ...values]) => verb + short(...values)).join('');
const rectData = ({ x, y, width, height }: Rect): string =>
  `M${short(x, y)}h${short(width)}v${short(height)}h${short(-width)}z`;
function transform({ x, y, turn, scale }: Frame, across = 1): string {
  const rotation = turn ? `rotate(${turn})` : '';
  const scaling = scale === 1 && across === 1 ? '' : `scale(${scale * across} ${scale})`;
  return `translate(${short(x, y)})${rotation}${scaling}`;
}

function pngOf(raster: Raster, [red, green, blue]: Rgb): Uint8Array {
  const { width, height } = raster;
  if ('rgba' in raster) return encode({ width, height, data: raster.rgba });
  return encode({
    width,
    height,
    data: packBits(raster),
    depth: 1,
    channels: 1,
    palette: [
      [255, 255, 255, 0],
      [red, green, blue, 255],
    ],
  });
}

/**
 * Writes display items as SVG for one HTML page. Each overlay, image and font goes into the page
 * once.
 */
export class SvgPainter {
  private readonly definitions: string[] = [];
  private readonly faces = new Set<Face>();
  private readonly names = new WeakMap<object, Map<string, string>>();

  paint(items: readonly Item[]): string {
    return items.map((item) => this.markupOf(item)).join('');
  }

  /** What the painted items refer to. It must stand in the same page. */
  async shared(): Promise<{ svg: string; css: string }> {
    const rules = [...this.faces].map(async (face) => {
      const file = toBase64(await loadFace(face));
      return `@font-face{font-family:${face};src:url(data:font/woff;base64,${file})}`;
    });
    const text =
      'svg text{white-space:pre;font-kerning:none;font-variant-ligatures:none;' +
      'text-rendering:geometricPrecision}svg .preprinted{mix-blend-mode:multiply}';
    return {
      svg: `<defs>${this.definitions.join('')}</defs>`,
      css: (await Promise.all(rules)).join('') + text,
    };
  }

  private define(key: object, variant: string, write: (id: string) => string): string {
    return cached(
      cached(this.names, key, () => new Map<string, string>()),
      variant,
      () => {
        const at = this.definitions.push('') - 1;
        this.definitions[at] = write(`d${at}`);
        return `#d${at}`;
      },
    );
  }

  private markupOf(item: Item): string {
    if (item.kind === 'group') return this.group(item);
    if (item.kind === 'text') return this.text(item);
    if (item.kind === 'path') return this.path(item);
    if (item.kind === 'rects') {
      return `<path fill="${hex(item.color)}" d="${item.rects.map(rectData).join('')}"/>`;
    }
    const { color, x, y, width, height } = item;
    const raster = rasterOf(item);
    if (!raster.width || !raster.height) return '';
    const image = this.define(
      raster,
      hex(color),
      (id) =>
        `<image id="${id}" width="${raster.width}" height="${raster.height}" ` +
        `href="data:image/png;base64,${toBase64(pngOf(raster, color))}"/>`,
    );
    return (
      `<use href="${image}" transform="translate(${short(x, y)})scale(${width / raster.width} ` +
      `${height / raster.height})"/>`
    );
  }

  private group({ frame, clip, items, shared, multiplies }: GroupItem): string {
    if (!items.length) return '';
    const inner = shared
      ? `<use href="${this.define(items, '', (id) => `<g id="${id}">${this.paint(items)}</g>`)}"/>`
      : this.paint(items);
    const outline = clip && (Array.isArray(clip) ? pathData(clip) : rectData(clip));
    const clipPath = (id: string): string =>
      `<clipPath id="${id}"><path d="${outline}"/></clipPath>`;
    const clipping = outline && ` clip-path="url(${this.define(this, outline, clipPath)})"`;
    const blending = multiplies ? ' class="preprinted"' : '';
    return `<g transform="${transform(frame)}"${clipping ?? ''}${blending}>${inner}</g>`;
  }

  private path({ steps, color, stroke, evenOdd }: PathItem): string {
    if (!stroke) {
      return (
        '<path ' +
        `fill="${hex(color)}"${evenOdd ? ' fill-rule="evenodd"' : ''} d="${pathData(steps)}"/>`
      );
    }
    const ends =
      `stroke-linecap="${stroke.roundEnds ? 'round' : 'butt'}" ` +
      `stroke-linejoin="${stroke.roundJoins ? 'round' : 'miter'}"`;
    return (
      `<path fill="none" stroke="${hex(color)}" stroke-width="${short(stroke.width)}" ` +
      `stroke-dasharray="${short(...stroke.dashes)}" ${ends} d="${pathData(steps)}"/>`
    );
  }

  private text({ x, y, turn, text, font, color }: TextItem): string {
    const placing = transform({ x, y, turn, scale: 1 }, font.stretch);
    const place = `fill="${hex(color)}" transform="${placing}"`;
    if ('face' in font) {
      this.faces.add(font.face);
      const starts = font.wholePels ? ` x="${short(...startsOf(text, font))}"` : '';
      return (
        `<text ${place}${starts} font-family="${font.face}" ` +
        `font-size="${font.size}">${escapeMarkup(text)}</text>`
      );
    }
    const starts = startsOf(text, font);
    const glyphs = Array.from(text, (character, index) => {
      const glyph = font.glyphs.get(character);
      const outline = (): string =>
        pathData(
          mapSteps(glyph?.steps ?? [], (point) => ({
            x: point.x * font.size,
            y: -point.y * font.size,
          })),
        );
      if (!glyph?.steps.length) return '';
      const path = (id: string): string => `<path id="${id}" d="${outline()}"/>`;
      const href = this.define(glyph, String(font.size), path);
      return `<use x="${short(starts[index] ?? 0)}" href="${href}"/>`;
    });
    return `<g ${place}>${glyphs.join('')}</g>`;
  }
}
