import { readBarcodeObject } from '../../afp/bcoca/barcode-object';
import { barcodeCodePage } from '../../afp/bcoca/symbol';
import { isPrintable } from '../../afp/code-pages';
import { decodeBilevelTile, isBilevel } from '../../afp/ioca/decode-tile';
import { readImImage } from '../../afp/ioca/im-image';
import { readCodedImage } from '../../afp/ioca/image-segment';
import type { Mark, TextMark } from '../../afp/marks';
import { overlayMember } from '../../afp/member-names';
import { MEMBER_KINDS, memberKind } from '../../afp/members';
import { readContent } from '../../afp/modca/content';
import {
  UNSPECIFIED,
  writeObjectInclude,
  writeResourceInclude,
  type Mapping,
} from '../../afp/modca/includes';
import { readObjectArea, withoutOffset } from '../../afp/modca/object-area';
import { rewriteField, type Field } from '../../afp/structured-fields';
import { toBase64 } from '../../base/bytes';
import type { Report } from '../../base/diagnostics';
import {
  add,
  applyFrame,
  ORIGIN,
  roundRect,
  subtract,
  turnVector,
  type Point,
  type Rect,
} from '../../base/geometry';
import { PELS_PER_INCH, type Size } from '../../base/lengths';
import { repeatTile } from '../../base/raster';
import { DEFAULT_FONT, type Fonts } from '../../fonts/fonts';
import { ascentOfRuns, mergeRuns } from '../../lowering/text/runs';
import { newOverlay } from '../../project/defaults';
import { newId } from '../../project/entities';
import type { ElementOf, Overlay, OverlayElement } from '../../project/model';
import { inDotsOf } from '../compile-images';
import { shadeOfTile } from '../drawing/shading';
import { joinLetters } from './join-text';
import { elementOfBitmap, recognizeShapes, ruleOf, shadedBox } from './recognize';

// The way back from `compile-overlay.ts`. Each mark becomes the plainest element that prints the
// same, and what no element can say is kept as its bytes.

const rounded = ({ x, y }: Point, scale: number): Point => ({
  x: Math.round(x * scale),
  y: Math.round(y * scale),
});
/** A tile this small that fills a larger cell is a shade. */
const LARGEST_SHADE_TILE = 32;

function kept(
  label: string,
  at: Point,
  size: Partial<Size> | undefined,
  bytes: Uint8Array,
): OverlayElement {
  const width = Math.round(size?.width ?? PELS_PER_INCH);
  const height = Math.round(size?.height ?? PELS_PER_INCH);
  return { kind: 'kept', id: newId(), ...at, width, height, label, bytes: toBase64(bytes) };
}

function elementsOfImImage(object: Field): OverlayElement[] {
  const image = readImImage(object);
  if (image.resolution !== PELS_PER_INCH || image.turn || image.magnification > 1) {
    return [kept('Image', ORIGIN, undefined, rewriteField(object))];
  }
  return image.cells.map((cell) => {
    const { tile, width, height } = cell;
    const isShade =
      !image.color &&
      Math.max(tile.width, tile.height) <= LARGEST_SHADE_TILE &&
      tile.height > 2 &&
      width * height > tile.ink.length &&
      Math.min(width, height) > 12;
    if (isShade) {
      return shadedBox({ ...add(image, cell), width, height }, shadeOfTile(tile, add(image, cell)));
    }
    return elementOfBitmap(repeatTile(tile, cell), add(image, cell), image.color, true);
  });
}

/** A bilevel image as a shade or a pattern, where it is exactly one. */
function elementOfImage(
  object: Field,
  rect: Rect,
  mapping: Mapping | undefined,
  report: Report,
): OverlayElement | undefined {
  const { tiles, resolution, color } = readCodedImage(object);
  const [tile] = tiles;
  if (!tile || tiles.length > 1 || !isBilevel(tile) || resolution.x !== resolution.y) {
    return undefined;
  }
  const ink = tile.color ?? color;
  const isInPels = resolution.x === PELS_PER_INCH;
  if (mapping === 'repeat' && !ink && Math.max(tile.width, tile.height) <= LARGEST_SHADE_TILE) {
    const shade = shadeOfTile(decodeBilevelTile(tile, report), inDotsOf(rect, resolution.x));
    // A shade keeps foreign dots only as pels.
    return isInPels || !shade.dots ? shadedBox(roundRect(rect), shade) : undefined;
  }
  const isPelForPel = isInPels && rect.width === tile.width && rect.height === tile.height;
  if (!isPelForPel) return undefined;
  return elementOfBitmap(decodeBilevelTile(tile, report), rect, ink, false);
}

function elementsOfObject(object: Field, scale: number, report: Report): OverlayElement[] {
  if (object.name === 'BII') return elementsOfImImage(object);
  const area = readObjectArea(object);
  const place = rounded(area, scale);
  const areaScale = PELS_PER_INCH / (area.size?.unitsPerInch ?? PELS_PER_INCH);
  const size = area.size && {
    width: area.size.width * areaScale,
    height: area.size.height * areaScale,
  };
  if (object.name === 'BBC') {
    const { unitsPerInch, symbols } = readBarcodeObject(object);
    const own = PELS_PER_INCH / unitsPerInch;
    const inPels = (length: number | undefined): number | undefined =>
      length && Math.round(length * own);
    const barcodes = symbols.map(({ style, data, font, color, ...at }): ElementOf<'barcode'> => ({
      kind: 'barcode',
      id: newId(),
      ...rounded(applyFrame({ ...place, turn: area.turn, scale: own }, at), 1),
      data: barcodeCodePage(style).decode(data),
      style: { ...style, height: inPels(style.height), width: inPels(style.width) },
      turn: area.turn,
      font,
      color,
    }));
    if (barcodes.every(({ data }) => isPrintable(data))) return barcodes;
  }
  const element =
    object.name === 'BIM' &&
    !area.turn &&
    size &&
    elementOfImage(object, { ...place, ...size }, area.mapping, report);
  if (element) return [element];
  const kind = memberKind(object);
  return [
    kept(
      kind ? MEMBER_KINDS[kind].label : 'object',
      place,
      size,
      rewriteField(withoutOffset(object)),
    ),
  ];
}

function elementsOf(
  mark: Exclude<Mark, TextMark>,
  scale: number,
  report: Report,
): OverlayElement[] {
  switch (mark.kind) {
    case 'rule': {
      const from = rounded(mark, scale);
      const to = rounded(add(mark, { x: mark.width, y: mark.height }), scale);
      return [
        ruleOf(
          { ...from, width: Math.max(1, to.x - from.x), height: Math.max(1, to.y - from.y) },
          mark.color,
        ),
      ];
    }
    case 'segment':
      return [{ kind: 'segment', id: newId(), ...rounded(mark, scale), name: mark.name }];
    case 'overlay':
      return [
        kept(
          `overlay ${mark.name}`,
          rounded(mark, scale),
          undefined,
          writeResourceInclude({ ...mark, ...ORIGIN }),
        ),
      ];
    case 'object': {
      const { include } = mark;
      const at = include.x === UNSPECIFIED ? ORIGIN : rounded(include, scale);
      const inPels = (length: number): number => (length * PELS_PER_INCH) / include.unitsPerInch;
      const size = include.size && {
        width: inPels(include.size.width),
        height: inPels(include.size.height),
      };
      return [
        kept(`object ${include.name}`, at, size, writeObjectInclude({ ...include, ...ORIGIN })),
      ];
    }
    case 'embedded':
      return elementsOfObject(mark.object, scale, report);
  }
}

/** Text marks that follow one another on a baseline are the runs of one element. */
function textOf(marks: readonly TextMark[], scale: number, fonts: Fonts): OverlayElement[] {
  const runs = mergeRuns(
    marks.map(({ font = DEFAULT_FONT, bytes, color }) => ({
      text: fonts.typeface(font).decode(bytes),
      font,
      color,
    })),
  );
  const [first] = marks;
  if (!first || !runs.some(({ text }) => text.trim())) return [];
  const corner = subtract(
    rounded(first, scale),
    turnVector({ x: 0, y: ascentOfRuns(runs, fonts) }, first.turn),
  );
  return [{ kind: 'text', id: newId(), ...corner, runs, align: 'left', turn: first.turn }];
}

export function decompileOverlay(
  name: string,
  field: Field,
  fonts: Fonts,
  report: Report,
): Overlay {
  const { marks, unitsPerInch, width, height } = readContent(field, {
    measure: fonts.measure,
    report,
  });
  const scale = PELS_PER_INCH / unitsPerInch;
  if (scale !== 1 && marks.some(({ kind }) => kind === 'text' || kind === 'rule')) {
    report.warn(
      'rounded',
      `${overlayMember(name)} has ${unitsPerInch} units to the inch; ` +
        'its positions are rounded to 240.',
    );
  }
  const elements: OverlayElement[] = [];
  let line: TextMark[] = [];
  for (const mark of [...marks, undefined]) {
    const last = line.at(-1);
    const isOnLine =
      mark?.kind === 'text' &&
      mark.follows &&
      mark.turn === last?.turn &&
      Math.abs(turnVector(subtract(mark, last), mark.turn).y) < 0.01;
    if (!isOnLine) {
      elements.push(...textOf(line, scale, fonts));
      line = [];
    }
    if (mark?.kind === 'text') {
      line.push(mark);
    } else if (mark) {
      for (const element of report.attempt(() => elementsOf(mark, scale, report)) ?? []) {
        elements.push(element);
      }
    }
  }
  return {
    ...newOverlay(name, { width: Math.round(width * scale), height: Math.round(height * scale) }),
    elements: recognizeShapes(joinLetters(elements, fonts)),
  };
}
