import { SegmentedControl } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { Drawing } from '../../core/print/display-list';
import { DrawingView } from './DrawingView';
import { ZoomSteps } from './PageTurner';
import { paintDrawing, usePaintable, usePixelRatio } from './painting';

interface Props {
  old?: Drawing;
  fresh?: Drawing;
  labels: [old: string, fresh: string];
}

/**
 * What only the old one has is red, what only the new one has is blue, and what both have is grey.
 */
function paintDifference(
  surface: CanvasRenderingContext2D,
  drawings: readonly Drawing[],
  scale: number,
): void {
  const { width, height } = surface.canvas;
  const [before, after] = drawings.map((drawing) => {
    surface.setTransform(scale, 0, 0, scale, 0, 0);
    surface.fillStyle = 'white';
    surface.fillRect(0, 0, width / scale, height / scale);
    paintDrawing(surface, drawing);
    return surface.getImageData(0, 0, width, height);
  }) as [ImageData, ImageData];
  for (let at = 0; at < after.data.length; at += 4) {
    const was = before.data[at + 1] as number;
    const is = after.data[at + 1] as number;
    const shared = 255 - (255 - Math.max(was, is)) * 0.45;
    const gone = Math.max(0, is - was);
    const come = Math.max(0, was - is);
    after.data.set([shared - come, shared - gone - come * 0.6, shared - gone], at);
  }
  surface.putImageData(after, 0, 0);
}

function Difference({
  old,
  fresh,
  width,
  height,
}: {
  old: Drawing;
  fresh: Drawing;
  width: number;
  height: number;
}): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const ratio = usePixelRatio();
  const before = usePaintable(old);
  const after = usePaintable(fresh);
  const size = {
    width: Math.max(old.width, fresh.width),
    height: Math.max(old.height, fresh.height),
  };
  const scale = Math.max(0.01, Math.min(width / size.width, height / size.height));
  const wide = Math.ceil(size.width * scale);
  const tall = Math.ceil(size.height * scale);
  useEffect(() => {
    const surface = canvas.current?.getContext('2d', { willReadFrequently: true });
    if (!surface || !before || !after) return;
    Object.assign(surface.canvas, { width: wide * ratio, height: tall * ratio });
    paintDifference(surface, [before, after], scale * ratio);
  }, [canvas, before, after, scale, ratio, wide, tall]);
  return (
    <canvas
      ref={canvas}
      className="drawing"
      role="img"
      aria-label="The difference"
      aria-busy={before !== old || after !== fresh}
      style={{ width: wide, height: tall }}
    />
  );
}

/** Two drawings side by side, or one over the other. */
export function Comparison({
  old,
  fresh,
  labels,
  children,
}: Props & { children?: ReactNode }): ReactNode {
  const [view, setView] = useState('sides');
  const [zoom, setZoom] = useState(1);
  const { ref, width, height } = useElementSize();
  const room = (across: number): { width: number; height: number } => ({
    width: zoom * (width / across - 32),
    height: zoom * (height - 52),
  });
  return (
    <div className="column">
      <div className="bar">
        <SegmentedControl
          size="xs"
          aria-label="View"
          value={view}
          onChange={setView}
          data={[
            { value: 'sides', label: 'Side by side' },
            { value: 'difference', label: 'Difference' },
          ]}
        />
        <span className="spring" />
        {children}
        <ZoomSteps zoom={zoom} onZoom={setZoom} />
      </div>
      <div
        ref={ref}
        className="preview-sheets"
        tabIndex={0}
        role="group"
        aria-label="The two pages"
      >
        {view === 'difference' && old && fresh ? (
          <figure>
            <Difference old={old} fresh={fresh} {...room(1)} />
            <figcaption>
              Red: only in {labels[0]}. Blue: only in {labels[1]}.
            </figcaption>
          </figure>
        ) : (
          [old, fresh].map((drawing, index) => (
            <figure key={index}>
              {drawing && (
                <DrawingView drawing={drawing} label={labels[index] ?? ''} {...room(2)} />
              )}
              <figcaption>{drawing && labels[index]}</figcaption>
            </figure>
          ))
        )}
      </div>
    </div>
  );
}
