import { useRef, type ReactNode } from 'react';
import { ORIGIN } from '../../../core/base/geometry';
import { panBy, RULER, useViewport, viewportOf } from './viewport';

const LEAST_THUMB_PIXELS = 24;

/** Shows that there is more of the sheet, and drags it into view. The wheel and the keys do too. */
export function ScrollBar({ axis }: { axis: 'x' | 'y' }): ReactNode {
  const view = useViewport();
  const last = useRef(0);
  const viewport = viewportOf(view);
  const side = axis === 'x' ? 'width' : 'height';
  const track = view.room[side] - RULER;
  const before = Math.max(0, RULER - viewport[axis]);
  const after = Math.max(0, viewport[axis] + view.sheet[side] * viewport.scale - view.room[side]);
  if (before + after < 1) return null;
  const share = track / (before + track + after);
  const size = Math.max(LEAST_THUMB_PIXELS, track * share);
  const start = RULER + ((track - size) * before) / (before + after);
  return (
    <div
      className="scroll-bar"
      data-axis={axis}
      style={axis === 'x' ? { left: start, width: size } : { top: start, height: size }}
      onPointerDown={({ currentTarget, pointerId, nativeEvent }) => {
        currentTarget.setPointerCapture(pointerId);
        last.current = nativeEvent[axis];
      }}
      onPointerMove={({ currentTarget, pointerId, nativeEvent }) => {
        if (!currentTarget.hasPointerCapture(pointerId)) return;
        panBy({ ...ORIGIN, [axis]: (last.current - nativeEvent[axis]) / share });
        last.current = nativeEvent[axis];
      }}
    />
  );
}
