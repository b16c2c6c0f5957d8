import { toRgb } from '../../afp/color';
import type { Library } from '../../afp/library';
import type { Content, Mark, ResourceMark, TextMark } from '../../afp/marks';
import { MEMBER_KINDS } from '../../afp/members';
import { isDataObject, readContent, readMarks } from '../../afp/modca/content';
import { UNSPECIFIED, type ObjectInclude } from '../../afp/modca/includes';
import { readObjectArea } from '../../afp/modca/object-area';
import { isPdf, pictureFormat } from '../../afp/pictures';
import type { Field } from '../../afp/structured-fields';
import { cached } from '../../base/collections';
import { InputError, type Report, type Severity } from '../../base/diagnostics';
import { IDENTITY, nestFrames, ORIGIN, type Frame } from '../../base/geometry';
import { MAX_COORDINATE, PELS_PER_INCH } from '../../base/lengths';
import type { Fonts } from '../../fonts/fonts';
import type { Typeface } from '../../fonts/typeface';
import { group, type GroupItem, type Item } from '../display-list';
import type { ContinuousForms } from '../medium-geometry';
import {
  drawImImage,
  fitToArea,
  present,
  presentPicture,
  type Fitting,
  type Presentation,
} from './objects';
import { drawText } from './text';

const NO_SUPPRESSIONS: readonly number[] = [];
const MAX_NESTING = 8;
/** A few overlays that each include the next many times would otherwise take for ever to paint. */
const MOST_ITEMS = 1_000_000;

const sizes = new WeakMap<readonly Item[], number>();
function sizeOf(items: readonly Item[]): number {
  return cached(sizes, items, () =>
    items.reduce((sum, item) => sum + (item.kind === 'group' ? sizeOf(item.items) : 1), 1),
  );
}

/**
 * An Include Object's size and content offset replace the object's own, and have units of their
 * own.
 */
function areaOfInclude(include: ObjectInclude, own: Fitting): Fitting {
  const size = include.size ? { ...include.size, unitsPerInch: include.unitsPerInch } : own.size;
  const contentUnits = include.content
    ? include.unitsPerInch
    : (own.size?.unitsPerInch ?? PELS_PER_INCH);
  const scale = (size?.unitsPerInch ?? PELS_PER_INCH) / contentUnits;
  const { x, y } = include.content ?? own.content;
  return {
    size,
    content: { x: x * scale, y: y * scale },
    mapping: include.mapping ?? own.mapping,
    color: own.color,
  };
}

export interface DrawSetting {
  library: Library;
  fonts: Fonts;
  report: Report;
  /** How bad a resource that cannot be found or read is. */
  missing: Severity;
  /** Without it, the printer takes cut sheets. */
  continuous?: ContinuousForms;
}

/** Turns marks into display items, and keeps what it made of each resource. */
export class Drawer {
  private readonly overlays = new Map<string, Item[]>();
  private readonly presentations = new WeakMap<object, Presentation>();
  private readonly including: string[] = [];

  constructor(readonly setting: DrawSetting) {}

  async content(
    { marks, unitsPerInch }: Pick<Content, 'marks' | 'unitsPerInch'>,
    suppressed = NO_SUPPRESSIONS,
  ): Promise<Item[]> {
    const scale = PELS_PER_INCH / unitsPerInch;
    const items: Item[] = [];
    let included = 0;
    for (const mark of marks) {
      if (mark.kind === 'text') {
        if (mark.suppression !== undefined && suppressed.includes(mark.suppression)) continue;
        const typeface = this.setting.fonts.typeface(mark.font);
        if (typeface.loading) await typeface.loading;
        this.addText(mark, typeface, scale, items);
      } else if (mark.kind === 'rule') {
        const rect = {
          x: mark.x * scale,
          y: mark.y * scale,
          width: mark.width * scale,
          height: mark.height * scale,
        };
        items.push({ kind: 'rects', rects: [rect], color: toRgb(mark.color) });
      } else {
        for (const item of await this.guarded(mark, () => this.resource(mark, scale))) {
          included += sizeOf(item.items);
          item.source = mark.source;
          items.push(item);
        }
        if (included > MOST_ITEMS) {
          throw new InputError(
            'too-large',
            `What one page or overlay includes comes to more than ${MOST_ITEMS} things to draw.`,
          );
        }
      }
    }
    return items;
  }

  private async guarded(mark: Mark, draw: () => Promise<GroupItem[]>): Promise<GroupItem[]> {
    try {
      return await draw();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { code, place } = error.diagnostic;
      const record = mark.source?.record;
      let where = {};
      if (record !== undefined) where = { record: record + 1 };
      else if (mark.kind === 'embedded') where = { byte: mark.object.offset };
      const severity = code === 'not-drawn' ? 'warning' : this.setting.missing;
      this.setting.report.add({ ...error.diagnostic, severity, place: { ...where, ...place } });
      return [];
    }
  }

  private addText(
    { x, y, turn, bytes, font, color, source }: TextMark,
    typeface: Typeface,
    scale: number,
    items: Item[],
  ): void {
    const start = { x: x * scale, y: y * scale };
    const text = typeface.decode(bytes);
    if (font?.rotation) {
      const turned = drawText(text, start, turn, typeface, toRgb(color), font.rotation);
      for (const item of turned) items.push({ ...item, source });
      return;
    }
    const drawn = typeface.drawnFor(text);
    items.push({
      kind: 'text',
      x: start.x,
      y: start.y,
      turn,
      text,
      font: drawn,
      color: toRgb(color),
      source,
    });
  }

  private async resource(
    mark: Exclude<Mark, { kind: 'text' | 'rule' }>,
    scale: number,
  ): Promise<GroupItem[]> {
    if (mark.kind === 'embedded') return [await this.object(mark.object, IDENTITY, scale)];
    if (mark.kind === 'object') return this.included(mark.include, scale);
    const frame = { x: mark.x * scale, y: mark.y * scale, turn: mark.turn, scale: 1 };
    const role = { kind: mark.kind, name: mark.name };
    if (mark.kind === 'overlay') {
      return [group(frame, await this.overlay(mark.name), { role, shared: true })];
    }
    return [group(IDENTITY, await this.segment(this.find(mark), frame, scale), { role })];
  }

  private find({ kind, name }: Pick<ResourceMark, 'kind' | 'name'>): Field {
    const begin = kind === 'overlay' ? 'BMO' : 'BPS';
    const resource = this.setting.library.find(name, begin);
    if (resource) return resource;
    throw new InputError(
      'missing-resource',
      `The ${MEMBER_KINDS[begin].label} ${name} is not in the project or a library.`,
      {},
      { name },
    );
  }

  private async overlay(name: string): Promise<Item[]> {
    const known = this.overlays.get(name);
    if (known) return known;
    if (this.including.includes(name) || this.including.length >= MAX_NESTING) {
      throw new InputError(
        'nested-overlay',
        'Overlays include one another ' +
          `${this.including.includes(name) ? 'without end' : `more than ${MAX_NESTING} deep`}: ` +
          `${[...this.including, name].join(', ')}.`,
      );
    }
    const { fonts, report } = this.setting;
    const content = readContent(this.find({ kind: 'overlay', name }), {
      measure: fonts.measure,
      report,
    });
    this.including.push(name);
    // One that fails is reported once, and is blank from then on.
    const items = await this.content(content)
      .finally(() => this.including.pop())
      .catch((error: unknown) => {
        this.overlays.set(name, []);
        throw error;
      });
    this.overlays.set(name, items);
    return items;
  }

  /**
   * `origin` is the segment's reference point, and `scale` the pels to one unit of what includes
   * it.
   */
  async segment(segment: Field, origin: Frame, scale: number): Promise<Item[]> {
    const { fonts, report } = this.setting;
    const page = {
      unitsPerInch: PELS_PER_INCH / scale,
      width: MAX_COORDINATE,
      height: MAX_COORDINATE,
    };
    const marks = readMarks(
      segment,
      { ...page, fonts: new Map(), overlays: [], segments: [] },
      { measure: fonts.measure, report },
    );
    const items: Item[] = [];
    for (const mark of marks) {
      if (mark.kind === 'embedded') items.push(await this.object(mark.object, origin, scale));
      if (mark.kind === 'text' || mark.kind === 'rule') {
        items.push(group({ ...origin, turn: 0 }, await this.content({ ...page, marks: [mark] })));
      }
    }
    return items;
  }

  private async presentation(
    key: object,
    make: () => Promise<Presentation>,
  ): Promise<Presentation> {
    const presentation = this.presentations.get(key) ?? (await make());
    this.presentations.set(key, presentation);
    return presentation;
  }

  async object(object: Field, origin: Frame, scale: number): Promise<GroupItem> {
    if (object.name === 'BII') {
      const { items } = await this.presentation(object, () =>
        Promise.resolve({ items: [drawImImage(object, ORIGIN)], usualMapping: 'left' }),
      );
      return group({ ...origin, turn: 0 }, items);
    }
    const area = readObjectArea(object);
    const own = { x: area.x * scale, y: area.y * scale, turn: area.turn, scale: 1 };
    const presentation = await this.presentation(object, () => present(object, this.setting));
    return fitToArea(presentation, area, area.from === 'segment' ? nestFrames(origin, own) : own);
  }

  /** What an Include Object says overrides what the object says of itself. */
  private async included(include: ObjectInclude, scale: number): Promise<GroupItem[]> {
    const { library } = this.setting;
    const place = (own = ORIGIN): Frame => ({
      x: (include.x === UNSPECIFIED ? own.x : include.x) * scale,
      y: (include.y === UNSPECIFIED ? own.y : include.y) * scale,
      turn: include.turn,
      scale: 1,
    });
    const isChanged = Boolean(include.color ?? include.pageOffset ?? include.resolution);
    // A PDF is drawn by its crop box, which without one of its own is its media box.
    if (include.pdfBox && include.pdfBox !== 'cropbox') {
      const message =
        `${include.name} is shown at the size of its crop box, ` +
        `and the printer takes its ${include.pdfBox.toUpperCase()}.`;
      this.setting.report.warn('not-drawn', message);
    }
    const file = library.bytesOf(include.name);
    if (file && (pictureFormat(file) ?? isPdf(file))) {
      const area = areaOfInclude(include, { content: ORIGIN });
      return [
        fitToArea(
          await this.presentation(isChanged ? include : file, () =>
            presentPicture(file, include.pageOffset, include),
          ),
          area,
          place(),
        ),
      ];
    }
    const resource = library.find(include.name);
    if (!resource) {
      throw new InputError(
        'missing-resource',
        `The object ${include.name} is not in the project or a library.`,
        {},
        { name: include.name },
      );
    }
    const items: GroupItem[] = [];
    for (const object of (resource.name === 'BPS' ? resource.children : [resource]).filter(
      isDataObject,
    )) {
      if (object.name === 'BII') {
        items.push(group(place(), [await this.object(object, IDENTITY, scale)]));
        continue;
      }
      const own = readObjectArea(object);
      const area = areaOfInclude(include, own);
      const presentation = await this.presentation(isChanged ? include : object, () =>
        present(object, this.setting, include),
      );
      items.push(fitToArea(presentation, area, place(own)));
    }
    if (!items.length) {
      throw new InputError(
        'not-drawn',
        `The object ${include.name} holds nothing that Pelform draws.`,
      );
    }
    return items;
  }
}
