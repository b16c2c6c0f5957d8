import { useEffect, useRef, type DOMAttributes, type MouseEvent, type RefObject } from 'react';
import { subtract, type Point } from '../../../core/base/geometry';
import { reportFailure } from '../../state/notices';
import { select } from '../../state/selection';
import { useStore } from '../../state/store';
import { COLUMNS_TYPE } from '../../ui/drag-types';
import { abandonDrag } from './drag-edit';
import { showFeedback, useFeedback } from './feedback';
import { activeTool } from './tools';
import { placeColumns } from './tools/data';
import { newSnapper, type Gesture, type Pointer } from './tools/gesture';
import { draggingGuide, guideAt } from './tools/guides';
import { targetAt } from './tools/select';
import { middleOfRoom, panBy, RULER, screenPoint, toSheet, viewportOf, zoomBy } from './viewport';

const DRAG_PIXELS = 3;

interface Press {
  start: Point;
  last: Point;
  wasDragged: boolean;
  /** None while panning. */
  gesture?: Gesture;
}

const pointerOf = (event: MouseEvent): Pointer => ({
  ...toSheet(screenPoint(event, event.currentTarget)),
  shift: event.shiftKey,
  alt: event.altKey,
  isFree: event.ctrlKey || event.metaKey,
});

function gestureAt(screen: Point, pointer: Pointer): Gesture {
  const { tool, project } = useStore.getState();
  if (screen.x < RULER || screen.y < RULER) return draggingGuide(screen.x < RULER ? 'x' : 'y');
  const guide = project?.editor.guides[guideAt(pointer)];
  if (guide && tool === 'select') return draggingGuide(guide.axis, guideAt(pointer));
  return activeTool().press(pointer);
}

/**
 * Enter does what a click in the middle of the view would, so that every tool works from the
 * keyboard.
 */
export function clickInMiddle(): void {
  const tool = activeTool();
  const pointer = { ...toSheet(middleOfRoom()), shift: false };
  if (tool.confirm) {
    tool.confirm();
    return;
  }
  const last = useFeedback.getState().path?.at(-2);
  tool.press(pointer).release({ ...pointer, ...last }, false);
}

/** Turns the mouse and the keys that steer it into the active tool's gestures. */
export function usePointer(host: RefObject<HTMLElement | null>): DOMAttributes<HTMLElement> {
  const press = useRef<Press>(undefined);
  const isSpaceDown = useRef(false);
  const hovering = useRef<Pointer>(undefined);

  useEffect(() => {
    const element = host.current;
    const watching = new AbortController();
    const options = { signal: watching.signal, passive: false, capture: true };
    function onWheel(event: WheelEvent): void {
      event.preventDefault();
      if (event.ctrlKey || event.metaKey) {
        zoomBy(
          Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 120),
          element ? screenPoint(event, element) : undefined,
        );
      } else {
        panBy(event.shiftKey ? { x: -event.deltaY, y: 0 } : { x: -event.deltaX, y: -event.deltaY });
      }
    }
    function onKey(event: KeyboardEvent): void {
      if (event.code === 'Space') isSpaceDown.current = event.type === 'keydown';
      if (event.key === 'Alt' && hovering.current && !press.current) {
        // Or the browser would take the focus to its own menu.
        event.preventDefault();
        activeTool().hover?.({ ...hovering.current, alt: event.altKey });
      }
      if (event.key !== 'Escape' || !press.current) return;
      event.stopPropagation();
      press.current = undefined;
      abandonDrag();
      showFeedback({});
    }
    element?.addEventListener('wheel', onWheel, options);
    for (const type of ['keydown', 'keyup'] as const) window.addEventListener(type, onKey, options);
    return () => watching.abort();
  }, [host]);

  return {
    onPointerDown(event) {
      // First, so that a value being typed elsewhere is taken before the selection changes.
      event.currentTarget.focus();
      const start = screenPoint(event, event.currentTarget);
      const pointer = pointerOf(event);
      if (event.button === 2) {
        const under = targetAt(pointer);
        if (under && !useStore.getState().selection.includes(under.id)) {
          select([under.id], under.record);
        }
        return;
      }
      event.currentTarget.setPointerCapture(event.pointerId);
      press.current = {
        start,
        last: start,
        wasDragged: false,
        gesture: event.button === 1 || isSpaceDown.current ? undefined : gestureAt(start, pointer),
      };
    },
    onPointerMove(event) {
      const now = press.current;
      const screen = screenPoint(event, event.currentTarget);
      hovering.current = pointerOf(event);
      if (!now) return activeTool().hover?.(hovering.current);
      now.wasDragged ||= Math.hypot(screen.x - now.start.x, screen.y - now.start.y) > DRAG_PIXELS;
      if (!now.gesture) panBy(subtract(screen, now.last));
      else if (now.wasDragged) now.gesture.drag?.(pointerOf(event));
      now.last = screen;
    },
    onPointerUp(event) {
      const now = press.current;
      press.current = undefined;
      showFeedback({ path: useFeedback.getState().path });
      now?.gesture?.release(pointerOf(event), now.wasDragged);
    },
    onPointerCancel() {
      press.current = undefined;
      abandonDrag();
      showFeedback({});
    },
    onPointerLeave() {
      hovering.current = undefined;
      useFeedback.setState({ hovered: undefined, gaps: undefined });
    },
    onDoubleClick: (event) => activeTool().confirm?.(pointerOf(event)),
    onDragOver(event) {
      if (!event.dataTransfer.types.includes(COLUMNS_TYPE)) return;
      event.preventDefault();
      const { x, y, lines } = newSnapper().point(pointerOf(event));
      const width = (useStore.getState().columns?.length ?? 1) * 20;
      showFeedback({
        outlines: [{ x, y: y - 27, width, height: Math.max(34, 2 / viewportOf().scale) }],
        snapLines: lines,
      });
    },
    onDragLeave: () => showFeedback({}),
    onDrop(event) {
      const { columns } = useStore.getState();
      showFeedback({});
      if (!columns || !event.dataTransfer.types.includes(COLUMNS_TYPE)) return;
      event.currentTarget.focus();
      placeColumns(columns, newSnapper().point(pointerOf(event))).catch(reportFailure);
    },
  };
}
