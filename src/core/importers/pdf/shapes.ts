import type { Color, Rgb } from '../../afp/color';
import { sameData } from '../../base/collections';
import { overlaps, type Rect } from '../../base/geometry';
import { recognizeShapes, ruleOf, shadedBox } from '../../compiler/decompile/recognize';
import type { OverlayElement } from '../../project/model';
import type { Painted } from './interpret';
import { isThin, without } from './paths';

/** From 0 for white to 1 for black. */
export const darknessOf = ([red, green, blue]: Rgb): number =>
  1 - (0.299 * red + 0.587 * green + 0.114 * blue) / 255;
export const isWhite = (color: Rgb): boolean => darknessOf(color) < 0.015;

export const PALEST_SOLID = 0.4;

export const rgbOf = (color: Rgb): Color => ({
  model: 'rgb',
  values: color.map((level) => Math.round(level / 2.55)),
});

/** Greys are left to the printer's black. */
export function colorFor(color: Rgb, hasColor: boolean): Color | undefined {
  const isGrey = Math.max(...color) - Math.min(...color) < 12;
  return hasColor && !isGrey ? rgbOf(color) : undefined;
}

/**
 * A thin line keeps its weight and its middle; an area keeps its edges, so that neighbours still
 * meet.
 */
function onPels({ x, y, width, height }: Rect): Rect {
  const fit = (start: number, size: number, isWeight: boolean): [number, number] => {
    const whole = Math.max(
      1,
      isWeight ? Math.round(size) : Math.round(start + size) - Math.round(start),
    );
    return [Math.max(0, Math.round(isWeight ? start + (size - whole) / 2 : start)), whole];
  };
  const thin = isThin({ x, y, width, height });
  const [left, wide] = fit(x, width, thin && width < height);
  const [top, tall] = fit(y, height, thin && width >= height);
  return { x: left, y: top, width: wide, height: tall };
}

/** Programs draw a table's line cell by cell, and shade a row cell by cell. */
function joined(rects: readonly Painted[]): Painted[] {
  let all = rects.map((rect) => ({ ...rect }));
  for (const [along, length, across, breadth] of [
    ['x', 'width', 'y', 'height'],
    ['y', 'height', 'x', 'width'],
  ] as const) {
    const open = new Map<string, Painted>();
    all = all
      .sort((a, b) => a[along] - b[along])
      .filter((rect) => {
        const key = [
          Math.round(rect[across] * 2),
          Math.round(rect[breadth] * 2),
          rect.color,
          rect.dashes,
          isThin(rect) && rect[length] > rect[breadth],
        ].join();
        const last = open.get(key);
        if (!last || rect[along] > last[along] + last[length] + 0.6) return open.set(key, rect);
        last[length] = Math.max(last[length], rect[along] + rect[length] - last[along]);
        return false;
      });
  }
  return all;
}

export function shapeElements(painted: readonly Painted[], hasColor: boolean): OverlayElement[] {
  // Ink cannot be taken off again, so what a later area covers is cut away.
  let showing: Painted[] = [];
  for (const rect of painted.filter(({ width, height }) => width > 0.01 && height > 0.01)) {
    if (!isThin(rect) || isWhite(rect.color)) {
      showing = showing.flatMap((under) => {
        if (overlaps(under, rect, 0.3) && !sameData(under.color, rect.color)) {
          return without(under, rect).map((part) => ({ ...under, ...part }));
        }
        return under;
      });
    }
    if (!isWhite(rect.color)) showing.push(rect);
  }
  const elements = joined(showing).map((own): OverlayElement => {
    const rect = onPels(own);
    const color = colorFor(own.color, hasColor);
    const darkness = darknessOf(own.color);
    const [dash = 0] = own.dashes ?? [];
    const weight = Math.min(rect.width, rect.height);
    const isRule = isThin(rect) && (weight <= 4 || darkness > 0.4);
    if (isRule || (darkness > 0.97 && !color)) {
      const broken = dash <= 1.5 * weight ? 'dotted' : 'dashed';
      // A printer with one ink makes a pale line of dots.
      const isPale = darkness < PALEST_SOLID;
      if (isPale && hasColor) {
        return { ...ruleOf(rect, rgbOf(own.color)), style: own.dashes ? broken : 'solid' };
      }
      const unbroken = isPale ? 'dotted' : 'solid';
      return { ...ruleOf(rect, color), style: own.dashes ? broken : unbroken };
    }
    const box = shadedBox(rect, { level: Math.max(2, Math.round(100 * darkness)) });
    return color ? { ...box, shade: undefined, fill: color } : box;
  });
  const byPlace = (a: OverlayElement, b: OverlayElement): number => a.y - b.y || a.x - b.x;
  const rules = (direction: string): OverlayElement[] =>
    elements.filter((one) => one.kind === 'rule' && one.direction === direction).sort(byPlace);
  return recognizeShapes([
    ...elements.filter(({ kind }) => kind === 'box').sort(byPlace),
    ...rules('across'),
    ...rules('down'),
  ]);
}
