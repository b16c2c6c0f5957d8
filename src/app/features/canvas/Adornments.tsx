import { memo, useMemo, type ReactNode } from 'react';
import { Group, Label, Line, Rect, Shape, Tag, Text } from 'react-konva';
import type { Point } from '../../../core/base/geometry';
import { grow } from '../../../core/base/geometry';
import { formatLength } from '../../../core/base/length-text';
import type { Scene } from '../../../core/scene/scene';
import type { Target } from '../../../core/scene/targets';
import { usePreferences } from '../../state/preferences';
import { useStore } from '../../state/store';
import { paintDrawing, usePaintable } from '../../ui/painting';
import { useFeedback } from './feedback';
import { MARKER_PIXELS } from './tools/select';

export const COLORS = {
  selection: '#3b5bdb',
  data: '#0c8599',
  snap: '#e8336d',
  guide: '#15aabf',
  aid: '#e8590c',
  cut: '#868e96',
  fault: 'rgb(240 62 62 / 45%)',
};
/** Reaches past any edge of the view. */
const FAR = 100_000;
const THIN_PIXELS = 5;

export const HAIRLINE = { strokeWidth: 1, strokeScaleEnabled: false };
const flat = (points: readonly Point[]): number[] => points.flatMap(({ x, y }) => [x, y]);

export function AxisLine({
  axis,
  at,
  color,
}: {
  axis: 'x' | 'y';
  at: number;
  color: string;
}): ReactNode {
  return (
    <Line
      points={axis === 'x' ? [at, -FAR, at, FAR] : [-FAR, at, FAR, at]}
      stroke={color}
      {...HAIRLINE}
    />
  );
}

/** Tints every field, and points to every print line, as one shape. */
function DataMarks({ targets, scale }: { targets: readonly Target[]; scale: number }): ReactNode {
  const selection = useStore((state) => state.selection);
  const record = useStore((state) => state.record);
  return (
    <Shape
      sceneFunc={({ _context: surface }) => {
        for (const target of targets) {
          const { id, type, rect, anchor } = target;
          surface.fillStyle =
            type === 'line' && selection.includes(id) ? COLORS.selection : COLORS.data;
          surface.globalAlpha = record !== undefined && target.record === record ? 0.22 : 0.08;
          if (type !== 'element' && !target.isHollow) {
            surface.fillRect(rect.x, rect.y, rect.width, rect.height);
          }
          if (type !== 'line') continue;
          const size = Math.min(MARKER_PIXELS / scale, 36);
          surface.globalAlpha = selection.includes(id) ? 1 : 0.45;
          surface.beginPath();
          surface.moveTo(anchor.x - 2 / scale, anchor.y);
          for (const down of [-0.4, 0.4]) {
            surface.lineTo(anchor.x - 2 / scale - size * 0.7, anchor.y + size * down);
          }
          surface.fill();
        }
      }}
    />
  );
}

/**
 * Faintly, and only on a sheet without data or when selected, so that it is not taken for what
 * prints.
 */
function UnprintedText({ scene: { drawing, targets, position } }: { scene: Scene }): ReactNode {
  const selection = useStore((state) => state.selection);
  const faint = usePaintable(
    useMemo(() => {
      const items = targets.flatMap(({ id, unprinted }) =>
        unprinted && (position === undefined || selection.includes(id)) ? unprinted : [],
      );
      return { ...drawing, items };
    }, [drawing, targets, position, selection]),
  );
  return (
    <Shape
      opacity={0.5}
      sceneFunc={({ _context: surface }) => faint && paintDrawing(surface, faint, false)}
    />
  );
}

function Gap({ from, to, scale }: { from: Point; to: Point; scale: number }): ReactNode {
  const unit = usePreferences((state) => state.unit);
  const text = `${formatLength(Math.hypot(to.x - from.x, to.y - from.y), unit)} ${unit}`;
  return (
    <>
      <Line points={flat([from, to])} stroke={COLORS.snap} dash={[3, 3]} {...HAIRLINE} />
      <Label
        x={(from.x + to.x) / 2}
        y={(from.y + to.y) / 2}
        scaleX={1 / scale}
        scaleY={1 / scale}
        offsetX={text.length * 3}
        offsetY={8}
      >
        <Tag fill={COLORS.snap} cornerRadius={3} />
        <Text text={text} fill="white" fontSize={10} padding={3} />
      </Label>
    </>
  );
}

/**
 * All that the editor draws over the sheet. It follows the scene and not the project, so an edit
 * draws it once.
 */
export const Adornments = memo(function Adornments({
  scene,
  scale,
}: {
  scene: Scene;
  scale: number;
}): ReactNode {
  const { targets } = scene;
  const selection = useStore((state) => state.selection);
  const { hovered, marquee, outlines, snapLines, gaps, path } = useFeedback();
  const chosen = useMemo(() => new Set(selection), [selection]);
  const rects =
    outlines ??
    targets.filter(({ id }) => chosen.has(id) || id === hovered).map(({ rect }) => rect);
  return (
    <Group listening={false}>
      <DataMarks targets={targets} scale={scale} />
      <UnprintedText scene={scene} />
      <Shape
        fill={COLORS.fault}
        sceneFunc={(surface, shape) => {
          surface.beginPath();
          const faults = targets.flatMap((target) => target.faults ?? []);
          for (const { x, y, width, height } of faults) surface.rect(x, y, width, height);
          surface.fillShape(shape);
        }}
      />
      <Shape
        stroke={COLORS.selection}
        {...HAIRLINE}
        sceneFunc={(surface, shape) => {
          surface.beginPath();
          for (const rect of rects) {
            // The outline of a rule would hide whether it is dashed.
            const isThin = Math.min(rect.width, rect.height) * scale < THIN_PIXELS;
            const { x, y, width, height } = isThin ? grow(rect, THIN_PIXELS / 2 / scale) : rect;
            surface.rect(x, y, width, height);
          }
          surface.strokeShape(shape);
        }}
      />
      {marquee && (
        <Rect {...marquee} fill="rgb(59 91 219 / 8%)" stroke={COLORS.selection} {...HAIRLINE} />
      )}
      {path && <Line points={flat(path)} stroke={COLORS.selection} {...HAIRLINE} />}
      {snapLines?.map((line) => (
        <AxisLine key={line.axis} {...line} color={COLORS.snap} />
      ))}
      {gaps?.map(([from, to], index) => (
        <Gap key={index} from={from} to={to} scale={scale} />
      ))}
    </Group>
  );
});
