import { toRgb, type Rgb } from '../../afp/color';
import type { Figure, Graphics } from '../../afp/goca/read-graphics';
import type { FillPattern, LineType } from '../../afp/goca/shapes';
import type { FontMap } from '../../afp/modca/font-map';
import { IDENTITY, type Point } from '../../base/geometry';
import { PELS_PER_INCH } from '../../base/lengths';
import { mapSteps, polyline, type Step } from '../../base/paths';
import type { Fonts } from '../../fonts/fonts';
import { group, type Item } from '../display-list';
import { drawText } from './text';

/** Marks and gaps, in line widths. GOCA leaves the exact lengths to the printer. */
const DASHES: Partial<Record<LineType, number[]>> = {
  dotted: [0, 2],
  shortdash: [3, 3],
  dashdot: [6, 4, 0, 4],
  dbldot: [0, 3, 0, 7],
  longdash: [12, 3],
  dshdbldot: [9, 3, 0, 3, 0, 3],
};

/** How much of the area each dot pattern inks. They are shown as tints. */
const DOT_COVERAGE: Partial<Record<FillPattern, number>> = {
  solid: 1,
  dot01: 0.87,
  dot02: 0.75,
  dot03: 0.62,
  dot04: 0.5,
  dot05: 0.37,
  dot06: 0.25,
  dot07: 0.12,
  dot08: 0.06,
};
/** The direction of each hatching, and the distance between its lines. */
const HATCHES: Partial<Record<FillPattern, [Point, number]>> = {
  vertln: [{ x: 0, y: 1 }, 16],
  horzln: [{ x: 1, y: 0 }, 16],
  bltr1: [{ x: 0.707, y: -0.707 }, 12],
  bltr2: [{ x: 0.894, y: -0.447 }, 14],
  tlbr1: [{ x: 0.707, y: 0.707 }, 12],
  tlbr2: [{ x: 0.894, y: 0.447 }, 14],
};

function drawArea(
  steps: Step[],
  pattern: FillPattern,
  color: Rgb,
  evenOdd: boolean,
  reach: number,
): Item[] {
  const coverage = DOT_COVERAGE[pattern];
  const hatch = HATCHES[pattern];
  const tint = (level: number): number => Math.round(255 - (255 - level) * (coverage ?? 1));
  if (coverage) {
    return [
      { kind: 'path', steps, evenOdd, color: [tint(color[0]), tint(color[1]), tint(color[2])] },
    ];
  }
  if (!hatch) return [];
  const [{ x, y }, gap] = hatch;
  const lines: Step[] = [];
  for (let across = -reach; across <= reach; across += gap) {
    lines.push(
      ...polyline(
        [-reach, reach].map((along) => ({ x: x * along - y * across, y: y * along + x * across })),
      ),
    );
  }
  const stroke = { width: 2, dashes: [], roundEnds: false, roundJoins: false };
  return [group(IDENTITY, [{ kind: 'path', steps: lines, color, stroke }], { clip: steps })];
}

export function drawGraphics(graphics: Graphics, fonts: Fonts, fontMap: FontMap): Item[] {
  const scale = PELS_PER_INCH / graphics.unitsPerInch;
  const toPels = ({ x, y }: Point): Point => ({ x: x * scale, y: y * scale });
  const reach = Math.min(8000, Math.hypot(graphics.width, graphics.height) * scale);

  function draw(figure: Figure): Item[] {
    const color = toRgb(figure.color);
    switch (figure.kind) {
      case 'area':
        return drawArea(
          mapSteps(figure.steps, toPels),
          figure.pattern,
          color,
          figure.evenOdd,
          reach,
        );
      case 'stroke': {
        const width = figure.width * scale;
        const dashes = (figure.dashes ?? DASHES[figure.lineType] ?? []).map(
          (length) => length * width,
        );
        const stroke = {
          width,
          dashes,
          roundEnds: figure.roundEnds || dashes.includes(0),
          roundJoins: figure.roundJoins,
        };
        if (figure.lineType === 'invisible') return [];
        return [{ kind: 'path', steps: mapSteps(figure.steps, toPels), color, stroke }];
      }
      case 'text': {
        const typeface = fonts.typeface(fontMap.get(figure.fontId) ?? [...fontMap.values()][0]);
        return drawText(
          typeface.decode(figure.bytes),
          toPels(figure),
          figure.turn,
          typeface,
          color,
        );
      }
      case 'image':
        return [
          {
            kind: 'image',
            ...toPels(figure),
            width: figure.width * scale,
            height: figure.height * scale,
            raster: figure.bitmap,
            color,
          },
        ];
    }
  }

  return graphics.figures.flatMap(draw);
}
