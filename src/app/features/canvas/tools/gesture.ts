import { add, ORIGIN, roundPoint, type Point, type Rect } from '../../../../core/base/geometry';
import { snap, type Snap } from '../../../../core/scene/snapping';
import type { Target } from '../../../../core/scene/targets';
import { GRIDS, usePreferences } from '../../../state/preferences';
import { useStore } from '../../../state/store';
import { activeSurface, sceneTargets, sheetRect } from '../../../state/surfaces';
import { viewportOf } from '../viewport';

/** The pointer in the view's pels. */
export interface Pointer extends Point {
  shift: boolean;
  /** Makes a drag copy, and a hover measure. */
  alt?: boolean;
  /** Ctrl or Command turns snapping off. */
  isFree?: boolean;
}

/**
 * From a press to its release. `drag` is called only once the pointer has left where it was
 * pressed.
 */
export interface Gesture {
  drag?(pointer: Pointer): void;
  release(pointer: Pointer, wasDragged: boolean): void;
}

export interface Tool {
  press(pointer: Pointer): Gesture;
  hover?(pointer: Pointer): void;
  /** A double click, or Enter. */
  confirm?(pointer?: Pointer): void;
}

/** Screen pixels as pels. */
export const reach = (pixels: number): number => pixels / viewportOf().scale;

export interface Snapper {
  others: Target[];
  rect(rect: Rect, anchor: Point, pointer: Pointer): Snap;
  point(pointer: Pointer): Point & Pick<Snap, 'lines'>;
}

/** Snaps to what is on the sheet now, but for the parts that are about to move. */
export function newSnapper(moving: readonly string[] = []): Snapper {
  const { grid, snapsToElements } = usePreferences.getState();
  const others = sceneTargets().filter(
    ({ id, rect }) => !moving.includes(id) && rect.width > 0 && rect.height > 0,
  );
  const magnets = {
    rects: snapsToElements ? [sheetRect(), ...others.map(({ rect }) => rect)] : [],
    guides: useStore.getState().project?.editor.guides ?? [],
    grid: gridOfView(grid),
    reach: reach(4),
  };
  const rect: Snapper['rect'] = (moved, anchor, { isFree }) =>
    isFree ? { shift: ORIGIN, lines: [] } : snap(moved, anchor, magnets);
  return {
    others,
    rect,
    point(pointer) {
      const { shift, lines } = rect(
        { x: pointer.x, y: pointer.y, width: 0, height: 0 },
        pointer,
        pointer,
      );
      return { ...roundPoint(add(pointer, shift)), lines };
    },
  };
}

/**
 * A grid of characters and lines starts at the corner of the page; any other at the corner of the
 * sheet.
 */
export function gridOfView(name: keyof typeof GRIDS): Rect {
  const { width, height } = GRIDS[name];
  const { x, y } = (width === height ? undefined : activeSurface('pageFormat')?.frame) ?? ORIGIN;
  return { x, y, width, height };
}
