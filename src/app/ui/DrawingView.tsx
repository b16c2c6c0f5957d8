import { useEffect, useRef, type ReactNode } from 'react';
import type { Rect } from '../../core/base/geometry';
import type { Drawing } from '../../core/print/display-list';
import { paintDrawing, usePaintable, usePixelRatio } from './painting';

interface Props {
  drawing: Drawing;
  /** The most room it may take. */
  width: number;
  height: number;
  label: string;
  highlights?: readonly Rect[];
}

/** A drawing to look at, as large as fits. */
export function DrawingView({ drawing, width, height, label, highlights }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const shown = usePaintable(drawing);
  const ratio = usePixelRatio();
  const size = shown ?? drawing;
  const scale = Math.max(0, Math.min(width / size.width, height / size.height));
  const wide = Math.round(size.width * scale);
  const tall = Math.round(size.height * scale);
  useEffect(() => {
    const surface = canvas.current?.getContext('2d');
    if (!surface || !shown) return;
    Object.assign(surface.canvas, { width: wide * ratio, height: tall * ratio });
    surface.scale(scale * ratio, scale * ratio);
    paintDrawing(surface, shown);
    surface.fillStyle = 'rgb(255 200 0 / 40%)';
    for (const rect of highlights ?? []) surface.fillRect(rect.x, rect.y, rect.width, rect.height);
  }, [shown, scale, ratio, wide, tall, highlights]);
  return (
    <canvas
      ref={canvas}
      className="drawing"
      role="img"
      aria-label={label}
      aria-busy={shown !== drawing}
      style={{ width: wide, height: tall }}
    />
  );
}
