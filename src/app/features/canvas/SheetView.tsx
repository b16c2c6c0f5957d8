import { Menu } from '@mantine/core';
import {
  memo,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  type ComponentType,
  type ReactNode,
} from 'react';
import { boundsOf, type Point } from '../../../core/base/geometry';
import type { Scene } from '../../../core/scene/scene';
import { useResults } from '../../state/results';
import { useStore } from '../../state/store';
import { placesOf } from '../../state/surfaces';
import { ActionItems, type MenuEntry } from '../../ui/ActionItems';
import { usePaintable } from '../../ui/painting';
import { useFeedback } from './feedback';
import { HiddenNote } from './HiddenNote';
import { ScrollBar } from './ScrollBar';
import { SheetStage } from './SheetStage';
import { TextEditor } from './typing/TextEditor';
import { usePointer } from './use-pointer';
import { reveal, useViewport, viewportOf, type Viewport } from './viewport';

/** What is selected from elsewhere, or has just been pasted, is brought into view once. */
function useRevealing(): void {
  const selection = useStore((state) => state.selection);
  const scene = useResults((state) => (state.isBusy ? undefined : state.scene));
  const revealed = useRef(selection);
  useEffect(() => {
    if (!scene || revealed.current === selection) return;
    revealed.current = selection;
    const rects = placesOf(selection).map(({ rect }) => rect);
    if (rects.length) reveal(boundsOf(rects));
  }, [scene, selection]);
}

/** What the shell adds to the canvas from other features. */
export interface CanvasExtras {
  contextMenu: MenuEntry[];
  /** Controls that stand over the sheet. */
  Pins: ComponentType<{ scene: Scene; view: Viewport }>;
}

export const SheetView = memo(function SheetView({ contextMenu, Pins }: CanvasExtras): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const handlers = usePointer(host);
  const scene = useResults((state) => state.scene);
  const isBusy = useResults((state) => state.isBusy);
  const tool = useStore((state) => state.tool);
  const typing = useStore((state) => state.typing);
  const drawing = usePaintable(scene?.drawing);
  const view = useViewport();
  const cursor =
    useFeedback((state) => state.cursor) ?? (tool === 'select' ? 'default' : 'crosshair');
  const [menuAt, setMenuAt] = useState<Point>();
  const viewport = viewportOf(view);
  const { x, y, scale } = viewport;
  const { width = 1, height = 1 } = drawing ?? {};

  useLayoutEffect(
    () => useViewport.setState({ sheet: { width, height }, chosen: undefined, scrolled: 0 }),
    [width, height],
  );
  useRevealing();
  useEffect(() => {
    const observer = new ResizeObserver(
      ([entry]) =>
        entry &&
        useViewport.setState({
          room: { width: entry.contentRect.width, height: entry.contentRect.height },
        }),
    );
    if (host.current) observer.observe(host.current);
    return () => observer.disconnect();
  }, []);

  return (
    <div className="sheet-view">
      <div
        ref={host}
        id="sheet"
        role="application"
        aria-label="The sheet"
        aria-busy={isBusy || !drawing || drawing !== scene?.drawing}
        data-position={scene?.position}
        data-view={`${x} ${y} ${scale}`}
        tabIndex={0}
        style={{ cursor }}
        {...handlers}
        onContextMenu={(event) => {
          event.preventDefault();
          setMenuAt({ x: event.clientX, y: event.clientY });
        }}
      >
        <SheetStage scene={scene} drawing={drawing} />
        {typing && <TextEditor key={JSON.stringify(typing)} typing={typing} />}
      </div>
      <ScrollBar axis="x" />
      <ScrollBar axis="y" />
      <HiddenNote />
      {scene && <Pins scene={scene} view={viewport} />}
      {menuAt && (
        <Menu opened onClose={() => setMenuAt(undefined)} position="bottom-start" offset={0}>
          <Menu.Target>
            <span style={{ position: 'fixed', left: menuAt.x, top: menuAt.y }} />
          </Menu.Target>
          <Menu.Dropdown>
            <ActionItems names={contextMenu} />
          </Menu.Dropdown>
        </Menu>
      )}
    </div>
  );
});
