import type { ReactNode } from 'react';
import { Circle, Group, Line, Rect, Shape, Text } from 'react-konva';
import { grow, ORIGIN, type Rect as Area } from '../../../core/base/geometry';
import { PELS_PER_INCH, type Size } from '../../../core/base/lengths';
import { envelopeWindow } from '../../../core/project/envelope';
import type { EditorData } from '../../../core/project/model';
import { usePreferences } from '../../state/preferences';
import { useProject } from '../../state/store';
import { placesInView } from '../../state/surfaces';
import { AxisLine, COLORS, HAIRLINE } from './Adornments';
import { gridOfView } from './tools/gesture';

export const AID_LABELS: Record<EditorData['aids'][number], string> = {
  border: 'Unprintable border',
  holes: 'Punch holes',
  folds: 'Fold marks',
  window: '#10 envelope window',
};

const INCH = PELS_PER_INCH;
const DASHED = { stroke: COLORS.aid, dash: [5, 4], ...HAIRLINE };
const LEAST_GRID_PIXELS = 5;

function Grid({ sheet, scale }: { sheet: Size; scale: number }): ReactNode {
  const grid = gridOfView(usePreferences((state) => state.grid));
  if (!grid.width) return null;
  const every = 2 ** Math.max(0, Math.ceil(Math.log2(LEAST_GRID_PIXELS / (grid.width * scale))));
  return (
    <Shape
      sceneFunc={({ _context: surface }) => {
        surface.fillStyle = 'rgb(59 91 219 / 14%)';
        for (let x = grid.x; x < sheet.width; x += grid.width * every) {
          surface.fillRect(x, 0, 1 / scale, sheet.height);
        }
        for (let y = grid.y; y < sheet.height; y += grid.height * every) {
          surface.fillRect(0, y, sheet.width, 1 / scale);
        }
      }}
    />
  );
}

/** What helps to place things and never prints. */
export function Aids({
  sheet,
  scale,
  isBack,
  cuts = [],
}: {
  cuts?: Area[];
  sheet: Size;
  scale: number;
  isBack: boolean;
}): ReactNode {
  const { editor, printer } = useProject();
  const showsGrid = usePreferences((state) => state.showsGrid);
  const { width, height } = sheet;
  const holes = [-4.25, 0, 4.25]
    .map((inches) => height / 2 + inches * INCH)
    .filter((y) => y > 0 && y < height);
  return (
    <Group listening={false}>
      {showsGrid && <Grid sheet={sheet} scale={scale} />}
      {editor.aids.includes('border') && (
        <Rect
          {...grow({ ...ORIGIN, width, height }, -printer.border / 2)}
          stroke="rgb(232 89 12 / 16%)"
          strokeWidth={printer.border}
        />
      )}
      {editor.aids.includes('holes') &&
        holes.map((y) => (
          <Circle
            key={y}
            x={isBack ? width - 0.375 * INCH : 0.375 * INCH}
            y={y}
            radius={(5 / 32) * INCH}
            {...DASHED}
          />
        ))}
      {editor.aids.includes('folds') &&
        [1, 2].map((third) => (
          <Line
            key={third}
            points={[0, (height * third) / 3, width, (height * third) / 3]}
            {...DASHED}
          />
        ))}
      {editor.aids.includes('window') && !isBack && (
        <Rect {...envelopeWindow(sheet)} cornerRadius={30} {...DASHED} />
      )}
      {cuts.map((cut, index) => (
        <Rect key={index} {...cut} {...DASHED} stroke={COLORS.cut} />
      ))}
      {placesInView(editor).map(({ name, ...rect }, index) => (
        <Group key={index}>
          <Rect {...rect} fill="rgb(232 89 12 / 6%)" {...DASHED} />
          <Text
            {...rect}
            text={name}
            fill={COLORS.aid}
            fontSize={22}
            padding={6}
            align="right"
            wrap="none"
            ellipsis
          />
        </Group>
      ))}
      {editor.guides.map((guide, index) => (
        <AxisLine key={index} {...guide} color={COLORS.guide} />
      ))}
    </Group>
  );
}
