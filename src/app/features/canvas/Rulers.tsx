import { useComputedColorScheme } from '@mantine/core';
import { memo, type ReactNode } from 'react';
import { Shape } from 'react-konva';
import { UNITS } from '../../../core/base/length-text';
import { PELS_PER_INCH } from '../../../core/base/lengths';
import { usePreferences } from '../../state/preferences';
import { RULER, useViewport, viewportOf } from './viewport';

const LEAST_LABEL_PIXELS = 44;
const SCHEMES = {
  light: { ground: '#fff', ink: '#6b7280' },
  dark: { ground: '#242424', ink: '#a6a7ab' },
};

/** Inches are halved, and other units go by ones, twos and fives. */
function labelStep(least: number, isBinary: boolean): number {
  if (isBinary) return 2 ** Math.ceil(Math.log2(least));
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** In pixels: longest at a label, and shortest away from a half. */
function tickSize(tick: number, parts: number): number {
  if (tick % parts === 0) return 9;
  return (tick * 2) % parts === 0 ? 5 : 3;
}

export const Rulers = memo(function Rulers(): ReactNode {
  const view = useViewport();
  const viewport = viewportOf(view);
  const { room } = view;
  const unit = usePreferences((state) => state.unit);
  const { ground, ink } = SCHEMES[useComputedColorScheme()];
  const pixels = (viewport.scale * PELS_PER_INCH) / UNITS[unit];
  const step = labelStep(LEAST_LABEL_PIXELS / pixels, unit === 'in');
  const parts = unit === 'in' ? 8 : 5;

  function paint(
    surface: CanvasRenderingContext2D,
    origin: number,
    length: number,
    isDown: boolean,
  ): void {
    surface.fillStyle = ground;
    surface.fillRect(0, 0, isDown ? RULER : length, isDown ? length : RULER);
    surface.fillStyle = ink;
    for (let tick = Math.ceil(((RULER - origin) / pixels / step) * parts); ; tick++) {
      const at = Math.round(origin + (tick / parts) * step * pixels);
      if (at > length) return;
      const size = tickSize(tick, parts);
      if (isDown) surface.fillRect(RULER - size, at, size, 1);
      else surface.fillRect(at, RULER - size, 1, size);
      if (tick % parts) continue;
      surface.save();
      surface.translate(isDown ? 9 : at, isDown ? at : 9);
      surface.rotate(isDown ? -Math.PI / 2 : 0);
      surface.fillText(String(Number(((tick / parts) * step).toFixed(4))), 0, 0);
      surface.restore();
    }
  }

  return (
    <Shape
      sceneFunc={({ _context: surface }) => {
        Object.assign(surface, { font: '9px system-ui, sans-serif', textAlign: 'center' });
        paint(surface, viewport.x, room.width, false);
        paint(surface, viewport.y, room.height, true);
      }}
    />
  );
});
