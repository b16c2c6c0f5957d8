import { useMemo, useState, useSyncExternalStore } from 'react';
import { cached } from '../../core/base/collections';
import type { Size } from '../../core/base/lengths';
import { loadFace, type Face } from '../../core/fonts/stand-ins';
import { canvasFamily, CanvasPainter, facesOf } from '../../core/output/paint-canvas';
import type { Drawing } from '../../core/print/display-list';
import { useAnswer } from '../state/use-answer';

function makeImage({
  width,
  height,
  rgba,
}: Size & { rgba: Uint8ClampedArray<ArrayBuffer> }): OffscreenCanvas {
  const image = new OffscreenCanvas(width, height);
  image.getContext('2d')?.putImageData(new ImageData(rgba, width, height), 0, 0);
  return image;
}

const screenPainter = new CanvasPainter(makeImage, true);
const exactPainter = new CanvasPainter(makeImage);

const faces = new Map<Face, Promise<unknown>>();
const ready = new Set<Face>();

export async function loadFacesOf({ items }: Drawing): Promise<void> {
  async function register(face: Face): Promise<void> {
    document.fonts.add(await new FontFace(canvasFamily(face), await loadFace(face)).load());
    ready.add(face);
  }
  await Promise.all(facesOf(items).map((face) => cached(faces, face, () => register(face))));
}

/** The drawing once its fonts are there; until then, the one before it. */
export function usePaintable(drawing: Drawing | undefined): Drawing | undefined {
  const isReady = useMemo(
    () => !drawing || facesOf(drawing.items).every((face) => ready.has(face)),
    [drawing],
  );
  const [shown, setShown] = useState<Drawing>();
  const loaded = useAnswer(
    async () => (drawing && !isReady ? loadFacesOf(drawing).then(() => drawing) : undefined),
    [drawing],
  );
  const paintable = isReady || loaded === drawing ? drawing : shown;
  if (paintable !== shown) setShown(paintable);
  return paintable;
}

export function paintDrawing(
  surface: CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D,
  { width, height, items }: Drawing,
  paper = true,
): void {
  surface.save();
  surface.beginPath();
  surface.rect(0, 0, width, height);
  surface.fillStyle = 'white';
  if (paper) surface.fill();
  surface.clip();
  // Otherwise letters are moved to whole pixels, which spaces them unevenly.
  surface.textRendering = 'geometricPrecision';
  // What is painted off the screen becomes a file.
  const painter = surface.canvas instanceof OffscreenCanvas ? exactPainter : screenPainter;
  painter.paint(surface, items);
  surface.restore();
}

function onPixelRatioChange(changed: () => void): () => void {
  let query: MediaQueryList | undefined;
  function watch(): void {
    query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener('change', onChange, { once: true });
  }
  function onChange(): void {
    watch();
    changed();
  }
  watch();
  return () => query?.removeEventListener('change', onChange);
}

/** It changes with the browser's zoom, and from one monitor to another. */
export const usePixelRatio = (): number =>
  useSyncExternalStore(onPixelRatioChange, () => devicePixelRatio);
