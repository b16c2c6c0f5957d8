import { chunks, concat, readSigned, toHex } from '../../base/bytes';
import { keyFor } from '../../base/collections';
import { InputError, type Report } from '../../base/diagnostics';
import {
  add,
  addTurns,
  ORIGIN,
  rectBetween,
  type Point,
  type Rect,
  type Turn,
} from '../../base/geometry';
import type { Size } from '../../base/lengths';
import { arcCurves, ellipse, ellipsePoint, roundedRect, type Step } from '../../base/paths';
import { unpackBits, type Bitmap } from '../../base/raster';
import { colorOfCode, readColorSpecification, type Color } from '../color';
import { s16, u16, u8, unitsToTheInch } from '../layout';
import { joinedData, requiredChild, type Field } from '../structured-fields';
import {
  AREA_FLAGS,
  FILL_PATTERNS,
  LINE_TYPES,
  ORDER,
  type FillPattern,
  type LineType,
} from './shapes';
import { SEGMENT, WINDOW, WINDOW_PARAMETER } from './write-graphics';

// Follows the drawing orders in a graphics object's Graphics Data (GAD) fields, as a printer does
// (GOCA, chapter 7). Between Begin Area and End Area, primitives make the outline of one filled
// figure. GOCA's y axis runs up, so every point is turned over as it is read.

export type Figure = { color?: Color } & (
  | {
      kind: 'stroke';
      steps: Step[];
      width: number;
      lineType: LineType;
      dashes?: number[];
      roundEnds: boolean;
      roundJoins: boolean;
    }
  | { kind: 'area'; steps: Step[]; pattern: FillPattern; evenOdd: boolean }
  | ({ kind: 'text'; bytes: Uint8Array; fontId: number; turn: Turn } & Point)
  | ({ kind: 'image'; bitmap: Bitmap } & Rect)
);

/** Figures are measured from the top left corner of the window, with y running down. */
export interface Graphics extends Size {
  unitsPerInch: number;
  figures: Figure[];
}

/** An order "at the current position" has the code of the one "at a given position" less this. */
const GIVEN_POSITION = 0x40;
const PRIMITIVES: readonly number[] = [
  ORDER.box,
  ORDER.line,
  ORDER.marker,
  ORDER.text,
  ORDER.fillet,
  ORDER.fullArc,
  ORDER.beginImage,
  ORDER.relativeLine,
  ORDER.partialArc,
  ORDER.bezier,
];
/** The flags of Begin Segment. Any other segment starts with the default attributes. */
const UNCHAINED = 0x80;
const APPENDED = 0x06;
const FLAT_END = 1;
const SQUARE_END = 2;
const BEVEL_JOIN = 1;
const MITER_JOIN = 3;
const CUSTOM_PATTERN = 0xde;

const NO_OPERATION = 0x00;
const EXTENDED_ORDER = 0xfe;

/** GOCA, "Drawing Orders": an order has no operand, one byte, or a length of one or two bytes. */
function operandOf(
  bytes: Uint8Array,
  at: number,
  isShort: boolean,
): { start: number; length: number } {
  if (bytes[at] === NO_OPERATION) return { start: at + 1, length: 0 };
  if (isShort) return { start: at + 1, length: 1 };
  if (bytes[at] === EXTENDED_ORDER) return { start: at + 4, length: u16.read(bytes, at + 2) };
  return { start: at + 2, length: u8.read(bytes, at + 1) };
}

function* orders(bytes: Uint8Array): Generator<[number, Uint8Array]> {
  for (let at = 0; at < bytes.length;) {
    const code = u8.read(bytes, at);
    // The code itself tells the short format: its first bit is clear, and its fifth is set.
    const isShort = code < 0x80 && (code & 0x08) !== 0;
    const { start, length } = operandOf(bytes, at, isShort);
    at = start + length;
    yield [code, bytes.subarray(start, at)];
  }
}

interface Attributes {
  color?: Color;
  multiplier: number;
  lineType: LineType;
  dashes?: number[];
  end: number;
  join: number;
  pattern: FillPattern;
  fontId: number;
  textTurn: Turn;
  major: Point;
  minor: Point;
  position: Point;
}

class GraphicsReader {
  readonly figures: Figure[] = [];
  private now: Attributes;
  private area?: {
    steps: Step[];
    outlined: boolean;
    evenOdd: boolean;
    color?: Color;
    pattern: FillPattern;
    end?: Point;
  };
  private image?: Point & Size & { rows: Uint8Array[] };

  constructor(
    private readonly window: ReturnType<typeof WINDOW.read>,
    private readonly unitsPerInch: number,
    private readonly report: Report,
  ) {
    this.now = this.defaults();
  }

  private defaults(): Attributes {
    const arc = { major: { x: 1, y: 0 }, minor: { x: 0, y: -1 } };
    return {
      multiplier: 1,
      lineType: 'solid',
      end: 0,
      join: 0,
      pattern: 'solid',
      fontId: 0,
      textTurn: 0,
      position: this.point(new Uint8Array()),
      ...arc,
    };
  }

  private point(data: Uint8Array): Point {
    return { x: s16.read(data) - this.window.left, y: this.window.top - s16.read(data, 2) };
  }

  obey(code: number, data: Uint8Array): void {
    const { now } = this;
    const value = u8.read(data);
    // A box alone has two reserved bytes before its first point.
    const operands = (code | GIVEN_POSITION) === ORDER.box ? data.subarray(2) : data;
    if (PRIMITIVES.includes(code)) {
      this.draw(code, this.point(operands), operands.subarray(4));
      return;
    }
    if (PRIMITIVES.includes(code + GIVEN_POSITION)) {
      this.draw(code + GIVEN_POSITION, now.position, operands);
      return;
    }
    switch (code) {
      case ORDER.segment:
        if ((SEGMENT.read(data).flags & (APPENDED | UNCHAINED)) === 0) this.now = this.defaults();
        break;
      case ORDER.position:
        now.position = this.point(data);
        break;
      case ORDER.color:
      case ORDER.extendedColor:
        now.color = colorOfCode(code === ORDER.color ? 0xff00 + value : u16.read(data));
        break;
      case ORDER.processColor:
        now.color = readColorSpecification(data);
        break;
      case ORDER.lineWidth:
      case ORDER.fractionalWidth:
        now.multiplier = value + u8.read(data, 1) / 256 || 1;
        break;
      case ORDER.lineType:
        Object.assign(now, { lineType: keyFor(LINE_TYPES, value) ?? 'solid', dashes: undefined });
        break;
      case ORDER.customLineType:
        Object.assign(now, {
          lineType: 'solid',
          dashes: chunks(data, 2).map((pair) => u16.read(pair) / 256),
        });
        break;
      case ORDER.lineEnd:
        now.end = value;
        break;
      case ORDER.lineJoin:
        now.join = value;
        break;
      case ORDER.pattern:
        now.pattern = keyFor(FILL_PATTERNS, value) ?? (value ? 'nofill' : 'solid');
        break;
      case ORDER.characterSet:
        now.fontId = value;
        break;
      case ORDER.characterAngle:
        now.textTurn = addTurns(
          0,
          -90 * Math.round(Math.atan2(s16.read(data, 2), s16.read(data)) / (Math.PI / 2)),
        );
        break;
      case ORDER.arcParameters:
        now.major = { x: s16.read(data), y: -s16.read(data, 6) };
        now.minor = { x: s16.read(data, 4), y: -s16.read(data, 2) };
        break;
      case ORDER.beginArea:
        this.area = {
          steps: [],
          outlined: (value & AREA_FLAGS.outlined) !== 0,
          evenOdd: (value & AREA_FLAGS.winding) === 0,
          color: now.color,
          pattern: now.pattern,
        };
        break;
      case ORDER.endArea:
        this.endArea();
        break;
      case ORDER.imageData:
        this.image?.rows.push(data);
        break;
      case ORDER.endImage:
        this.endImage();
        break;
      case CUSTOM_PATTERN:
        this.report.warn('not-drawn', 'Custom fill patterns in graphics are not drawn.');
    }
  }

  private draw(code: number, start: Point, data: Uint8Array): void {
    const { now } = this;
    const points = chunks(data, 4).map((bytes) => this.point(bytes));
    const scaled = (at: number): [Point, Point] => {
      const scale = u16.read(data, at) / 256;
      return [now.major, now.minor].map(({ x, y }) => ({ x: x * scale, y: y * scale })) as [
        Point,
        Point,
      ];
    };
    now.position = start;
    if (code === ORDER.line) {
      this.trace(
        start,
        points.map(({ x, y }) => ['L', x, y]),
        points.at(-1),
      );
    } else if (code === ORDER.relativeLine) {
      let end = start;
      const steps = chunks(data, 2).map((pair): Step => {
        end = add(end, { x: readSigned(pair, 0, 1), y: -readSigned(pair, 1, 1) });
        return ['L', end.x, end.y];
      });
      this.trace(start, steps, end);
    } else if (code === ORDER.bezier) {
      const curves = chunks(data, 12).filter((bytes) => bytes.length === 12);
      const steps = curves.map(
        (bytes) =>
          [
            'C',
            ...chunks(bytes, 4).flatMap((pair) => Object.values(this.point(pair)) as number[]),
          ] as Step,
      );
      this.trace(start, steps, points.at(-1));
    } else if (code === ORDER.fillet) {
      this.trace(start, fillet(start, points), points.at(-1));
    } else if (code === ORDER.box) {
      const rect = rectBetween(start, this.point(data));
      const width = u16.read(data, 4);
      const height = u16.read(data, data.length > 6 ? 6 : 4);
      const radius = { x: Math.min(width, rect.width) / 2, y: Math.min(height, rect.height) / 2 };
      this.outline(roundedRect(rect, [radius, radius, radius, radius]));
    } else if (code === ORDER.fullArc) {
      this.outline(ellipse(start, ...scaled(0)));
    } else if (code === ORDER.partialArc) {
      const [centre = ORIGIN] = points;
      const [from = 0, sweep = 0] = [6, 10].map(
        (at) => (readSigned(data, at, 4) / 65536) * (Math.PI / 180),
      );
      const first = ellipsePoint(centre, ...scaled(4), from);
      const turned = Math.min(Math.abs(sweep), 2 * Math.PI);
      this.trace(
        start,
        [['L', first.x, first.y], ...arcCurves(centre, ...scaled(4), from, turned)],
        ellipsePoint(centre, ...scaled(4), from + turned),
      );
    } else if (code === ORDER.text) {
      this.figures.push({
        kind: 'text',
        ...start,
        bytes: data,
        fontId: now.fontId,
        turn: now.textTurn,
        color: now.color,
      });
    } else if (code === ORDER.beginImage) {
      this.image = { ...start, width: u16.read(data, 2), height: u16.read(data, 4), rows: [] };
    } else {
      this.report.warn('not-drawn', `The graphics order X'${toHex([code])}' is not drawn.`);
    }
  }

  /** An open figure, which within an area joins the one before it if it starts where that ended. */
  private trace(start: Point, steps: Step[], end = start): void {
    const joins = this.area?.end?.x === start.x && this.area.end.y === start.y;
    if (steps.length) this.outline(joins ? steps : [['M', start.x, start.y], ...steps]);
    if (this.area && steps.length) this.area.end = end;
    this.now.position = end;
  }

  private outline(steps: Step[]): void {
    if (this.area) {
      for (const step of steps) this.area.steps.push(step);
      this.area.end = undefined;
      return;
    }
    const { color, lineType, dashes, multiplier, end, join } = this.now;
    const style = {
      roundEnds: end !== FLAT_END && end !== SQUARE_END,
      roundJoins: join !== BEVEL_JOIN && join !== MITER_JOIN,
    };
    // The reference recommends 1/120 inch as the normal width.
    this.figures.push({
      kind: 'stroke',
      steps,
      color,
      lineType,
      dashes,
      width: (multiplier * this.unitsPerInch) / 120,
      ...style,
    });
  }

  private endArea(): void {
    if (!this.area) return;
    const { steps, outlined, evenOdd, color, pattern } = this.area;
    this.area = undefined;
    this.figures.push({ kind: 'area', steps, evenOdd, color, pattern });
    if (outlined) {
      this.outline([
        ...steps.flatMap((step, index): Step[] =>
          index && step[0] === 'M' ? [['Z'], step] : [step],
        ),
        ['Z'],
      ]);
    }
  }

  private endImage(): void {
    if (!this.image) return;
    const { x, y, width, height, rows } = this.image;
    // GOCA, Window Specification, note 2: with no resolution, a point is a pel of the printer. A window
    // in a printer's units was most likely made for that printer.
    const printer = [240, 300, 600].includes(this.unitsPerInch) ? this.unitsPerInch : 240;
    const scale = this.unitsPerInch / (this.window.imageUnits / 10 || printer);
    const bitmap = unpackBits(concat(rows), width, height);
    this.figures.push({
      kind: 'image',
      x,
      y,
      width: width * scale,
      height: height * scale,
      bitmap,
      color: this.now.color,
    });
    this.image = undefined;
  }
}

/** A curve that touches the middle of each inner side of the points' polygon. */
function fillet(start: Point, points: Point[]): Step[] {
  if (points.length < 2) return points.map(({ x, y }) => ['L', x, y]);
  let from = start;
  return points.slice(0, -1).map((corner, index): Step => {
    const next = points[index + 1] ?? corner;
    const to =
      index === points.length - 2
        ? next
        : { x: (corner.x + next.x) / 2, y: (corner.y + next.y) / 2 };
    const toward = (end: Point): [number, number] => [
      (end.x + 2 * corner.x) / 3,
      (end.y + 2 * corner.y) / 3,
    ];
    const step: Step = ['C', ...toward(from), ...toward(to), to.x, to.y];
    from = to;
    return step;
  });
}

export function readGraphics(object: Field, report: Report): Graphics {
  const descriptor = requiredChild(requiredChild(object, 'BOG'), 'GDD').data;
  const [, data] = [...orders(descriptor)].find(([code]) => code === WINDOW_PARAMETER) ?? [];
  if (!data) {
    throw new InputError('afp-structure', 'A graphics object has no window.', {
      byte: object.offset,
    });
  }
  const window = WINDOW.read(data);
  const unitsPerInch = unitsToTheInch(window.base, window.xUnits);
  const reader = new GraphicsReader(window, unitsPerInch, report);
  for (const [code, operands] of orders(joinedData(object, 'GAD'))) reader.obey(code, operands);
  return {
    unitsPerInch,
    width: window.right - window.left,
    height: window.top - window.bottom,
    figures: reader.figures,
  };
}
