import type { Rgb } from '../../afp/color';
import { cached } from '../../base/collections';
import { addTurns, turnVector, type Frame, type Rect } from '../../base/geometry';
import { PELS_PER_INCH } from '../../base/lengths';
import { packBits, type Raster } from '../../base/raster';
import type { GroupItem, Item, PathItem, TextItem } from '../../print/display-list';
import type { IndexedDrawing } from '../../print/job';
import {
  number,
  numbers,
  pathOperators,
  PdfFile,
  portableDeflate,
  utf16Hex,
  type Deflate,
} from './file';
import { PdfFonts } from './fonts';
import { writeOutline, type Bookmark } from './outline';

// Paints the display list as a PDF (ISO 32000). The file is written in one pass, and its
// cross-reference table comes last.

const POINTS_PER_PEL = 72 / PELS_PER_INCH;
/** ISO 32000, 11.4.5: within an isolated group white covers black, and only the whole is blended. */
const ISOLATED = '/Group<</S/Transparency/I true>>';
const MULTIPLY = '/ExtGState<</Multiply<</BM/Multiply>>>>';
const rectangle = ({ x, y, width, height }: Rect): string => `${numbers(x, y, width, height)} re`;
const levels = (color: Rgb): string => numbers(...color.map((level) => level / 255));

function matrix({ x, y, turn, scale }: Frame): string {
  const across = turnVector({ x: scale, y: 0 }, turn);
  const down = turnVector({ x: 0, y: scale }, turn);
  return `${numbers(across.x, across.y, down.x, down.y, x, y)} cm`;
}

/** Writes the operators of display items. Each overlay and each image goes into the file once. */
class Painter {
  readonly fonts = new PdfFonts();
  readonly objects: string[] = [];
  /** The forms that are painted with `MULTIPLY`, by their operators. */
  readonly blended = new Map<string, string>();
  /** Of the last text, which the next is likely to share. */
  private axes?: Pick<TextItem, 'font' | 'turn'> & { operands: string };
  private readonly names = new WeakMap<object, string>();

  constructor(
    private readonly file: PdfFile,
    private readonly resources: string,
  ) {}

  paint(items: readonly Item[]): string {
    let operators = '';
    let current: Rgb | undefined;
    for (const item of items) {
      if (
        item.kind !== 'group' &&
        item.color !== current &&
        !(current && item.color.every((level, index) => level === current?.[index]))
      ) {
        current = item.color;
        operators += `${levels(current)} rg\n`;
      }
      operators += `${this.operatorsOf(item)}\n`;
    }
    return operators;
  }

  private operatorsOf(item: Item): string {
    switch (item.kind) {
      case 'text':
        return this.text(item);
      case 'rects':
        return item.rects.length ? `${item.rects.map(rectangle).join('\n')} f` : '';
      case 'path':
        return item.steps.length ? this.path(item) : '';
      case 'image': {
        const { x, y, width, height, raster } = item;
        if (!raster.width || !raster.height) return '';
        const name = this.named(raster, () => this.image(raster));
        return `q ${numbers(width, 0, 0, -height, x, y + height)} cm/${name} Do Q`;
      }
      case 'group':
        return this.group(item);
    }
  }

  private text({ x, y, turn, text, font }: TextItem): string {
    if (font !== this.axes?.font || turn !== this.axes.turn) {
      const along = turnVector({ x: font.size * font.stretch, y: 0 }, turn);
      const up = turnVector({ x: 0, y: -font.size }, turn);
      this.axes = { font, turn, operands: numbers(along.x, along.y, up.x, up.y) };
    }
    return `BT ${this.axes.operands} ${number(x)} ${number(y)} Tm${this.fonts.show(text, font)} ET`;
  }

  private path({ steps, color, stroke, evenOdd }: PathItem): string {
    if (!stroke) return `${pathOperators(steps)} ${evenOdd ? 'f*' : 'f'}`;
    const dashes = stroke.dashes.some(Boolean) ? numbers(...stroke.dashes) : '';
    const style =
      `${number(stroke.width)} w ${Number(stroke.roundEnds)} J ` +
      `${Number(stroke.roundJoins)} j[${dashes}]0 d`;
    return `q ${levels(color)} RG ${style}\n${pathOperators(steps)} S Q`;
  }

  private group({ frame, clip, items, shared, multiplies }: GroupItem): string {
    if (!items.length) return '';
    const clipping = clip
      ? `${Array.isArray(clip) ? pathOperators(clip) : rectangle(clip)} W n\n`
      : '';
    const start = `q ${matrix(frame)}\n${clipping}`;
    if (multiplies) {
      const operators = this.paint(items);
      const name = cached(this.blended, operators, () =>
        this.listed(this.form(operators, ISOLATED)),
      );
      return `${start}/Multiply gs/${name} Do Q`;
    }
    if (shared) return `${start}/${this.named(items, () => this.form(this.paint(items)))} Do Q`;
    return `${start}${this.paint(items)}Q`;
  }

  private form(operators: string, entries = ''): string {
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

/**
 * One page for each drawing. The file comes in pieces, so that a job of any length takes little
 * memory.
 */
export async function* writePdf(
  drawings: AsyncIterable<IndexedDrawing> | Iterable<IndexedDrawing>,
  title: string,
  deflate: Deflate = portableDeflate,
): AsyncGenerator<Uint8Array> {
  const file = new PdfFile(deflate);
  const tree = file.reserve();
  const resources = file.reserve();
  const painter = new Painter(file, resources);
  const pages: string[] = [];
  const bookmarks: Bookmark[] = [];
  for await (const { width, height, readingTurn, items, entries = [] } of drawings) {
    const flipped = numbers(POINTS_PER_PEL, 0, 0, -POINTS_PER_PEL, 0, height * POINTS_PER_PEL);
    const toPoints = `${flipped} cm\n`;
    const contents = file.stream('', toPoints + painter.paint(items));
    const size = numbers(width * POINTS_PER_PEL, height * POINTS_PER_PEL);
    const box = `/MediaBox[0 0 ${size}]/Rotate ${addTurns(0, -readingTurn)}`;
    const page = file.object(
      `<</Type/Page/Parent ${tree}${box}/Resources ${resources}/Contents ${contents}>>`,
    );
    pages.push(page);
    for (const { label } of entries) bookmarks.push({ label, page });
    yield file.take();
  }
  file.object(
    `<</Font<<${await painter.fonts.embed(file)}>>/XObject<<${painter.objects.join('')}>>${painter.blended.size ? MULTIPLY : ''}>>`,
    resources,
  );
  file.object(`<</Type/Pages/Count ${pages.length}/Kids[${pages.join('\n')}]>>`, tree);
  const outline = writeOutline(bookmarks, file);
  const catalog = file.object(
    `<</Type/Catalog/Pages ${tree}${outline}/ViewerPreferences<</PrintScaling/None>>>>`,
  );
  file.end(
    `/Root ${catalog}/Info ${file.object(`<</Title<FEFF${utf16Hex(title)}>/Producer(Pelform)>>`)}`,
  );
  yield file.take();
}
