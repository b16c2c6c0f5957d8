import { concat } from '../../base/bytes';
import type { Point, Rect, Turn } from '../../base/geometry';
import { unpackBits, type Bitmap } from '../../base/raster';
import { colorOfCode, type Color } from '../color';
import { axes, layout, reserved, u16, u24, unitsPerInch } from '../layout';
import { requiredChild, type Field } from '../structured-fields';

// The IM image object of MO:DCA's appendix C is obsolete, but IBM's OGL still writes shades and
// patterns with it. Its Image Output Control (IOC) places it, and each Image Cell Position (ICP)
// repeats the raster data (IRD) that follows over a rectangle.

/** The image format that came before IOCA. All lengths are in image points. */
export interface ImImage extends Point {
  resolution: number;
  turn: Turn;
  /** 2 where each point prints as two by two. */
  magnification: number;
  color?: Color;
  cells: ImCell[];
}

/** The tile is repeated to fill the rectangle. */
export interface ImCell extends Rect {
  tile: Bitmap;
}

export const IOC = layout({ x: u24, y: u24, turn: axes, constant: reserved(8), mapping: u16 });
export const IID = layout({
  constant: reserved(12),
  resolution: unitsPerInch,
  width: u16,
  height: u16,
  constant2: reserved(6),
  cellWidth: u16,
  cellHeight: u16,
  constant3: reserved(2),
  color: u16,
});
export const ICP = layout({
  x: u16,
  y: u16,
  width: u16,
  height: u16,
  fillWidth: u16,
  fillHeight: u16,
});
const DEFAULT_SIZE = 0xffff;

/** IBM's OGL does not pad rows to whole bytes; the amount of data tells which kind this is. */
function readTile(pieces: Uint8Array[], width: number, height: number): Bitmap {
  const data = concat(pieces);
  return unpackBits(
    data,
    width,
    height,
    data.length >= Math.ceil(width / 8) * height ? undefined : width,
  );
}

export function readImImage(object: Field): ImImage {
  const { x, y, turn, mapping } = IOC.read(requiredChild(object, 'IOC').data);
  const descriptor = IID.read(requiredChild(object, 'IID').data);
  const whole = {
    x: 0,
    y: 0,
    width: descriptor.width,
    height: descriptor.height,
    fillWidth: DEFAULT_SIZE,
    fillHeight: DEFAULT_SIZE,
  };
  const coded = [{ position: whole, pieces: [] as Uint8Array[] }];
  for (const { name, data } of object.children) {
    if (name === 'ICP') coded.push({ position: ICP.read(data), pieces: [] });
    if (name === 'IRD') coded.at(-1)?.pieces.push(data);
  }
  const or = (size: number, fallback: number): number => (size === DEFAULT_SIZE ? fallback : size);
  const cells = coded
    .filter(({ pieces }) => pieces.length)
    .map(({ position, pieces }) => {
      const tile = readTile(
        pieces,
        or(position.width, descriptor.cellWidth),
        or(position.height, descriptor.cellHeight),
      );
      return {
        x: position.x,
        y: position.y,
        width: or(position.fillWidth, tile.width),
        height: or(position.fillHeight, tile.height),
        tile,
      };
    });
  return {
    x,
    y,
    turn,
    cells,
    resolution: descriptor.resolution,
    magnification: mapping === 2000 ? 2 : 1,
    color: colorOfCode(descriptor.color),
  };
}
