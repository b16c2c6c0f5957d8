import type { Rgb } from '../../afp/color';
import { toLatin1 } from '../../base/bytes';
import { cached } from '../../base/collections';
import { turnVector, type Frame, type Rect } from '../../base/geometry';
import { packBits, type Raster } from '../../base/raster';
import {
  rasterOf,
  type GroupItem,
  type ImageItem,
  type Item,
  type PathItem,
  type RectsItem,
  type TextItem,
} from '../../print/display-list';
import { numbers, pathOperators, type PdfFile } from './file';
import { PdfFonts } from './fonts';
import { number, PdfBytes } from './pdf-bytes';
import { placeText } from './place-text';

/** ISO 32000, 11.4.5: within an isolated group white covers black, and only the whole is blended. */
const ISOLATED = '/Group<</S/Transparency/I true>>';
const MULTIPLY = '/ExtGState<</Multiply<</BM/Multiply>>>>';
const rectangle = ({ x, y, width, height }: Rect): string => `${numbers(x, y, width, height)} re`;
const levels = (color: Rgb): string => numbers(...color.map((level) => level / 255));

const isSameColor = (color: Rgb, other: Rgb | undefined): boolean =>
  color === other || color.every((level, index) => level === other?.[index]);

function addMatrix({ x, y, turn, scale }: Frame, into: PdfBytes): void {
  const across = turnVector({ x: scale, y: 0 }, turn);
  const down = turnVector({ x: 0, y: scale }, turn);
  for (const value of [across.x, across.y, down.x, down.y, x, y]) into.addNumber(value);
  into.add('cm\n');
}

/** Writes the operators of display items. Each overlay and each image goes into the file once. */
export class Painter {
  private readonly fonts = new PdfFonts();
  private readonly objects: string[] = [];
  /** The forms that are painted with `MULTIPLY`, by their operators. */
  private readonly blended = new Map<string, string>();
  private readonly names = new WeakMap<object, string>();

  constructor(
    private readonly file: PdfFile,
    private readonly resources: string,
  ) {}

  paint(items: readonly Item[], into: PdfBytes): void {
    let color: Rgb | undefined;
    let lastText: TextItem | undefined;
    for (const item of items) {
      if (lastText && item.kind !== 'text') into.add('ET\n');
      if (item.kind !== 'group' && !isSameColor(item.color, color)) {
        color = item.color;
        into.add(`${levels(color)} rg\n`);
      }
      if (item.kind === 'text') this.text(item, lastText, into);
      else if (item.kind === 'group') this.group(item, into);
      else into.add(`${this.shape(item)}\n`);
      lastText = item.kind === 'text' ? item : undefined;
    }
    if (lastText) into.add('ET\n');
  }

  /** The entries of the dictionary of resources. */
  async resourceEntries(): Promise<string> {
    const fonts = `/Font<<${await this.fonts.embed(this.file)}>>`;
    return `${fonts}/XObject<<${this.objects.join('')}>>${this.blended.size ? MULTIPLY : ''}`;
  }

  /** Texts that follow one another share a text object. */
  private text(item: TextItem, last: TextItem | undefined, into: PdfBytes): void {
    if (!last) {
      into.add('BT ');
      this.fonts.forgetSelection();
    }
    placeText(item, last, into);
    this.fonts.show(item.text, item.font, into);
  }

  private shape(item: RectsItem | PathItem | ImageItem): string {
    switch (item.kind) {
      case 'rects':
        return item.rects.length ? `${item.rects.map(rectangle).join('\n')} f` : '';
      case 'path':
        return item.steps.length ? this.path(item) : '';
      case 'image': {
        const { x, y, width, height } = item;
        const raster = rasterOf(item);
        if (!raster.width || !raster.height) return '';
        const name = this.named(raster, () => this.image(raster));
        return `q ${numbers(width, 0, 0, -height, x, y + height)} cm/${name} Do Q`;
      }
    }
  }

  private path({ steps, color, stroke, evenOdd }: PathItem): string {
    if (!stroke) return `${pathOperators(steps)} ${evenOdd ? 'f*' : 'f'}`;
    const dashes = stroke.dashes.some(Boolean) ? numbers(...stroke.dashes) : '';
    const style =
      `${number(stroke.width)} w ${Number(stroke.roundEnds)} J ` +
      `${Number(stroke.roundJoins)} j[${dashes}]0 d`;
    return `q ${levels(color)} RG ${style}\n${pathOperators(steps)} S Q`;
  }

  private group({ frame, clip, items, shared, multiplies }: GroupItem, into: PdfBytes): void {
    if (!items.length) return;
    into.add('q ');
    addMatrix(frame, into);
    if (clip) into.add(`${Array.isArray(clip) ? pathOperators(clip) : rectangle(clip)} W n\n`);
    if (multiplies) {
      const operators = this.apart(items);
      const listed = (): string => this.listed(this.form(operators, ISOLATED));
      into.add(`/Multiply gs/${cached(this.blended, toLatin1(operators), listed)} Do `);
    } else if (shared) {
      into.add(`/${this.named(items, () => this.form(this.apart(items)))} Do `);
    } else {
      this.paint(items, into);
    }
    into.add('Q\n');
  }

  private apart(items: readonly Item[]): Uint8Array {
    const operators = new PdfBytes();
    this.paint(items, operators);
    return operators.take();
  }

  private form(operators: Uint8Array, entries = ''): string {
    const box = '/BBox[-32767 -32767 32767 32767]';
    return this.file.stream(
      `/Type/XObject/Subtype/Form${box}${entries}/Resources ${this.resources}`,
      operators,
    );
  }

  /** Gives an XObject its name among the resources. */
  private listed(reference: string): string {
    return `X${this.objects.push(`/X${this.objects.length + 1} ${reference}`)}`;
  }

  private named(key: object, write: () => string): string {
    return cached(this.names, key, () => this.listed(write()));
  }

  private image(raster: Raster): string {
    const head = `/Type/XObject/Subtype/Image/Width ${raster.width}/Height ${raster.height}`;
    if ('ink' in raster) {
      return this.file.stream(`${head}/ImageMask true/Decode[1 0]`, packBits(raster));
    }
    const alpha = raster.rgba.filter((_, at) => at % 4 === 3);
    const mask = alpha.every((level) => level === 255)
      ? ''
      : `/SMask ${this.file.stream(`${head}/ColorSpace/DeviceGray/BitsPerComponent 8`, alpha)}`;
    return this.file.stream(
      `${head}/ColorSpace/DeviceRGB/BitsPerComponent 8${mask}`,
      raster.rgba.filter((_, at) => at % 4 < 3),
    );
  }
}
