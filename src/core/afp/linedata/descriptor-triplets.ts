import { chunks, concat, type BytePart } from '../../base/bytes';
import { InputError } from '../../base/diagnostics';
import type { Point, Turn } from '../../base/geometry';
import { MAX_COORDINATE } from '../../base/lengths';
import {
  descriptorOf,
  flagsOf,
  styleOf,
  SYMBOL_DESCRIPTOR,
  SYMBOL_FLAGS,
  matrixParameters,
  type BarcodeStyle,
} from '../bcoca/symbol';
import { colorOfCode, ocaCode, readColorTriplets, writeColorTriplet, type Color } from '../color';
import { FILL_PATTERNS, LINE_TYPES, type ShapeStyle } from '../goca/shapes';
import { choice, fixed, flags, layout, reserved, s16, u16, u8, within } from '../layout';
import {
  findCmrs,
  findIntents,
  writeCmr,
  writeIntents,
  type CmrReference,
  type Intent,
} from '../modca/color-management';
import { DEFAULT_FONT_ID } from '../modca/font-map';
import { RESOURCE_INCLUDE } from '../modca/includes';
import { EXTENDED_LOCAL_ID, tripletKind, writeTriplet, type Triplet } from '../triplets';

// The triplets that follow an LND, RCD or XMD (Line Data, chapter 5). They make it include a
// resource, print its data as a bar code, or draw a graphic.

/**
 * `named` is false where the descriptor's data gives the name. Offsets run along the descriptor's
 * own axes.
 */
export type LineInclude = { named: boolean } & (
  | ({ kind: 'overlay' | 'segment'; name: string; turn: Turn } & Point)
  | { kind: 'object'; id: number }
);

export interface LineBarcode {
  id: number;
  style: BarcodeStyle;
  font?: number;
  color?: Color;
  /** Fields with the same symbol number are joined into one bar code. */
  joined?: { symbol: number; order: number; startsNew: boolean };
}

export interface LineGraphic extends ShapeStyle {
  styleId: number;
  part: 'whole' | 'start' | 'end';
  /** Ties a start to its end. */
  pairId: number;
  primitive: 'across' | 'down' | 'diagonal' | 'ellipse' | 'box';
  end: Point;
  radius: number;
  major: Point;
  minor: Point;
}

/** What a descriptor's triplets add to it. */
export interface Attachments {
  includes: LineInclude[];
  barcode?: LineBarcode;
  graphic?: LineGraphic;
  /** For its bar code or graphic. */
  cmrs?: CmrReference[];
  intent?: Intent;
}

/** A short triplet stands for the last long one with its id. */
export type SharedDescriptors = Map<string, Uint8Array>;

const DESCRIPTOR_ID = within(u16, 'The number of different bar codes or graphics', 1, 0xfffe);
const CORNER_AXIS = within(u16, "A rounded corner's diameter", 0, 32767);
/** Line Data, LND, "Object Reference Qualifier (X'89') Triplet". */
const NAME_FROM_DATA = tripletKind(
  0x89,
  layout({ reserved: reserved(1), use: flags(u8, { fromData: 0 }) }),
);
/** Line Data, LND, "Bar Code Symbol Descriptor (X'69') Triplet". */
const BARCODE = tripletKind(
  0x69,
  layout({ id: DESCRIPTOR_ID, use: SYMBOL_FLAGS, symbol: SYMBOL_DESCRIPTOR }),
);
/** Line Data, LND, "Additional Bar Code Parameters (X'7B') Triplet". */
const BARCODE_PARAMETERS = 0x7b;
/** More go on in further triplets. */
const MOST_PARAMETERS = 251;
/** Line Data, LND, "Concatenate Bar Code Data (X'93') Triplet". */
const JOINED = tripletKind(
  0x93,
  layout({ use: flags(u8, { startsNew: 0 }), symbol: u16, order: u16 }),
);
/** An ellipse's scale counts in 256ths. */
const FULL_SCALE = 256;
/** Where the part of triplet X'7E' starts that a short one leaves out. */
const GRAPHIC_STYLE_AT = 16;
/** Line Data, RCD, "Graphics Descriptor (X'7E') Triplet". */
const GRAPHIC = tripletKind(
  0x7e,
  layout({
    part: choice({ whole: 1, start: 2, end: 3 }),
    pairId: within(u16, 'GRAPHID', 0, 0xfffe),
    primitive: choice({ across: 1, down: 2, diagonal: 3, ellipse: 4, box: 5 }),
    reserved: reserved(1),
    // The reference's table has bits 1 and 2, and its text bits 0 and 1. The table is followed.
    use: flags(u8, { filled: 1, outlined: 2 }),
    // On a relative descriptor the end's baseline is relative too, and so has a sign.
    end: layout({ x: within(u16, "A graphic's end", 0, MAX_COORDINATE - 1), y: s16 }),
    cornerWidth: CORNER_AXIS,
    cornerHeight: CORNER_AXIS,
    scale: u16,
    styleId: DESCRIPTOR_ID,
    mix: fixed(2, 0),
    lineType: choice(LINE_TYPES),
    weight: u8,
    fractionAndPatternSet: reserved(2),
    pattern: choice(FILL_PATTERNS),
    majorX: s16,
    minorY: s16,
    minorX: s16,
    majorY: s16,
  }),
);

/**
 * The triplet's data, with the part from `idAt` on taken from an earlier triplet where this one is
 * short.
 */
function completed(
  triplets: Triplet[],
  kind: { id: number },
  idAt: number,
  shared: SharedDescriptors,
): Uint8Array | undefined {
  const data = triplets.find(({ id }) => id === kind.id)?.data;
  if (!data) return undefined;
  const key = `${kind.id} ${u16.read(data, idAt)}`;
  if (data.length > idAt + 2) shared.set(key, data.subarray(idAt));
  return concat([data.subarray(0, idAt), shared.get(key) ?? data.subarray(idAt)]);
}

function readIncludes(triplets: Triplet[]): LineInclude[] {
  let named = true;
  return triplets.flatMap((triplet): LineInclude[] => {
    const resource = RESOURCE_INCLUDE.find([triplet]);
    const object = EXTENDED_LOCAL_ID.find([triplet]);
    if (NAME_FROM_DATA.find([triplet])?.use.fromData) named = false;
    const placed = resource && {
      ...resource,
      kind: resource.kind === 'preprinted' ? 'overlay' : resource.kind,
    };
    const include = placed ?? (object && { kind: 'object' as const, id: object.id });
    if (!include) return [];
    const result = [{ ...include, named }];
    named = true;
    return result;
  });
}

function readBarcode(triplets: Triplet[], shared: SharedDescriptors): LineBarcode | undefined {
  const data = completed(triplets, BARCODE, 0, shared);
  if (!data) return undefined;
  const { id, use, symbol } = BARCODE.codec.read(data);
  if (!symbol.type) {
    throw new InputError(
      'afp-structure',
      `Bar code descriptor ${id} is used before it is defined.`,
    );
  }
  const parameters = concat(
    triplets.filter(({ id }) => id === BARCODE_PARAMETERS).map(({ data }) => data.subarray(1)),
  );
  const joined = JOINED.find(triplets);
  return {
    id,
    style: styleOf(symbol, use, parameters),
    font: symbol.font === DEFAULT_FONT_ID ? undefined : symbol.font,
    color: colorOfCode(symbol.color),
    joined: joined && {
      symbol: joined.symbol,
      order: joined.order,
      startsNew: joined.use.startsNew === true,
    },
  };
}

function readGraphic(triplets: Triplet[], shared: SharedDescriptors): LineGraphic | undefined {
  const data = completed(triplets, GRAPHIC, GRAPHIC_STYLE_AT, shared);
  if (!data) return undefined;
  const { use, part, pairId, primitive, end, styleId, lineType, pattern, ...values } =
    GRAPHIC.codec.read(data);
  const colors = readColorTriplets(triplets);
  const scaled = (x: number, y: number): Point => ({
    x: Math.round((x * values.scale) / FULL_SCALE),
    y: Math.round((y * values.scale) / FULL_SCALE),
  });
  const isArea = primitive === 'box' || primitive === 'ellipse';
  return {
    styleId,
    part,
    pairId,
    primitive,
    end,
    lineType,
    radius: Math.floor(Math.min(values.cornerWidth, values.cornerHeight) / 2),
    major: scaled(values.majorX, values.majorY),
    minor: scaled(values.minorX, values.minorY),
    weight: isArea && !use.outlined ? 0 : values.weight || 1,
    color: colors.length > 1 ? colors[1] : colors[0],
    fill: isArea && use.filled ? { pattern, color: colors[0] } : undefined,
  };
}

export function readAttachments(triplets: Triplet[], shared: SharedDescriptors): Attachments {
  const cmrs = findCmrs(triplets);
  return {
    cmrs: cmrs.length ? cmrs : undefined,
    intent: findIntents(triplets).goca,
    includes: readIncludes(triplets),
    barcode: readBarcode(triplets, shared),
    graphic: readGraphic(triplets, shared),
  };
}

function writeBarcode({
  id,
  style,
  font = DEFAULT_FONT_ID,
  color,
  joined,
}: LineBarcode): BytePart[] {
  const parameters = matrixParameters(style);
  return [
    BARCODE.write({ id, use: flagsOf(style), symbol: descriptorOf(style, font, ocaCode(color)) }),
    ...chunks(parameters, MOST_PARAMETERS).map((piece) =>
      writeTriplet(BARCODE_PARAMETERS, [0], piece),
    ),
    JOINED.write(joined && { ...joined, use: joined }),
  ];
}

function writeGraphic(graphic: LineGraphic): BytePart[] {
  const { fill, color, major, minor, radius } = graphic;
  const plain: Color = { model: 'oca', name: 'default' };
  // With two colours, the first is the fill's and the second the outline's.
  const colors = fill && (fill.color ?? color) ? [fill.color ?? plain, color ?? plain] : [color];
  const triplet = GRAPHIC.write({
    ...graphic,
    use: { filled: fill !== undefined, outlined: graphic.weight > 0 },
    cornerWidth: radius * 2,
    cornerHeight: radius * 2,
    scale: FULL_SCALE,
    pattern: fill?.pattern ?? 'nofill',
    majorX: major.x,
    majorY: major.y,
    minorX: minor.x,
    minorY: minor.y,
  });
  return [...colors.map(writeColorTriplet), triplet];
}

export function writeAttachments(attachments: Attachments): BytePart[] {
  const { includes, barcode, graphic, cmrs = [], intent } = attachments;
  return [
    ...includes.flatMap((include) => [
      include.named ? [] : NAME_FROM_DATA.write({ use: { fromData: true } }),
      include.kind === 'object'
        ? EXTENDED_LOCAL_ID.write({ type: 'object', id: include.id })
        : RESOURCE_INCLUDE.write(include),
    ]),
    ...(barcode ? writeBarcode(barcode) : []),
    ...(graphic ? writeGraphic(graphic) : []),
    ...cmrs.map(writeCmr),
    writeIntents({ goca: intent }),
  ];
}
