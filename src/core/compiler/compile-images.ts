import type { Color } from '../afp/color';
import { writeImageObject, type ImagePlacement } from '../afp/ioca/write-image';
import type { Mark } from '../afp/marks';
import { readObject } from '../afp/read-fields';
import { add, ORIGIN, roundPoint, subtract, type Point, type Rect } from '../base/geometry';
import { PELS_PER_INCH, type Size } from '../base/lengths';
import type { Bitmap } from '../base/raster';
import type { PrinterProfile, Shade } from '../project/model';
import { checkColor } from './context';
import { fillPolygons, polygonBounds } from './drawing/rasterize';
import { applyShade, shadeResolution, shadeTile } from './drawing/shading';
import { splitArea } from './drawing/split-area';

/** The overlay that shapes are drawn on, and what its printer takes. */
export type Canvas = Size & Pick<PrinterProfile, 'goca' | 'resolution'>;

/** A bitmap that covers a rectangle of the overlay. One with no ink needs no object. */
export function imageMarks(
  bitmap: Bitmap | undefined,
  rect: Rect,
  style: Pick<ImagePlacement, 'resolution' | 'color' | 'mapping'>,
): Mark[] {
  if (!bitmap?.ink.includes(1)) return [];
  const color = checkColor(style.color);
  const bytes = writeImageObject(bitmap, {
    ...style,
    color,
    x: rect.x,
    y: rect.y,
    area: rect,
    from: 'page',
  });
  return [{ kind: 'embedded', object: readObject(bytes) }];
}

/** What polygons cover of a rectangle of the overlay, in the printer's dots. */
function bitmapOf(polygons: readonly Point[][], rect: Rect, resolution: number): Bitmap {
  const scale = resolution / PELS_PER_INCH;
  const inDots = (point: Point): Point => {
    const { x, y } = subtract(point, rect);
    return { x: x * scale, y: y * scale };
  };
  const size = { width: Math.ceil(rect.width * scale), height: Math.ceil(rect.height * scale) };
  return fillPolygons(
    polygons.map((polygon) => polygon.map(inDots)),
    size,
  );
}

export function polygonMarks(
  polygons: readonly Point[][],
  color: Color | undefined,
  canvas: Canvas,
): Mark[] {
  const rect = polygonBounds(polygons, canvas);
  const { resolution } = canvas;
  return rect ? imageMarks(bitmapOf(polygons, rect, resolution), rect, { resolution, color }) : [];
}

/** Where a point of the overlay is among the printer's dots. */
export const inDotsOf = ({ x, y }: Point, resolution: number): Point =>
  roundPoint({ x: (x * resolution) / PELS_PER_INCH, y: (y * resolution) / PELS_PER_INCH });

function isUprightRectangle(outline: readonly Point[]): boolean {
  return (
    outline.length === 4 &&
    outline.every(({ x, y }, index) => {
      const next = outline[(index + 1) % outline.length] ?? ORIGIN;
      return (x === next.x) !== (y === next.y);
    })
  );
}

/**
 * A shaded rectangle is one small tile that the printer repeats, which is what MO:DCA, appendix C,
 * "IM Image Object", gives new programs in place of the cells that IBM's OGL writes. Only a curved
 * or slanting edge is sent dot by dot.
 */
export function shadeMarks(outline: Point[], shade: Shade, canvas: Canvas): Mark[] {
  const bounds = polygonBounds([outline], canvas);
  if (!bounds) return [];
  const resolution = shadeResolution(shade, canvas.resolution);
  const pieces = isUprightRectangle(outline)
    ? [{ ...bounds, isFull: true }]
    : splitArea(bitmapOf([outline], bounds, PELS_PER_INCH)).map((piece) => ({
        ...piece,
        ...add(piece, bounds),
      }));
  return pieces.flatMap((piece) => {
    const origin = inDotsOf(piece, resolution);
    if (piece.isFull) {
      return imageMarks(shadeTile(shade, origin), piece, { resolution, mapping: 'repeat' });
    }
    return imageMarks(applyShade(bitmapOf([outline], piece, resolution), origin, shade), piece, {
      resolution,
    });
  });
}
