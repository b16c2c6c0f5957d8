import { Menu } from '@mantine/core';
import type Konva from 'konva';
import {
  memo,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  type ComponentType,
  type ReactNode,
} from 'react';
import { Image, Layer, Rect, Shape, Stage } from 'react-konva';
import { fromBase64 } from '../../../core/base/bytes';
import { boundsOf, subtract, type Point } from '../../../core/base/geometry';
import type { Drawing } from '../../../core/print/display-list';
import type { Scene } from '../../../core/scene/scene';
import { useResults } from '../../state/results';
import { useProject, useStore } from '../../state/store';
import { placesOf } from '../../state/surfaces';
import { useAnswer } from '../../state/use-answer';
import { ActionItems, type MenuEntry } from '../../ui/ActionItems';
import { paintDrawing, usePaintable, usePixelRatio } from '../../ui/painting';
import { loadImage } from '../../ui/pictures';
import { Adornments } from './Adornments';
import { Aids } from './Aids';
import { useLift, useLifted, type Lifted } from './drag-edit';
import { useFeedback } from './feedback';
import { Handles } from './Handles';
import { HiddenNote } from './HiddenNote';
import { Rulers } from './Rulers';
import { ScrollBar } from './ScrollBar';
import { TextEditor } from './typing/TextEditor';
import { usePointer } from './use-pointer';
import { reveal, useViewport, viewportOf, type Viewport } from './viewport';

/** All that prints is one shape, painted from the display list as every other output is. */
const Sheet = memo(function Sheet({
  drawing,
  tracing,
}: {
  drawing: Drawing;
  tracing?: string;
}): ReactNode {
  const image = useAnswer(
    async () =>
      tracing ? loadImage({ name: 'The picture to trace', bytes: fromBase64(tracing) }) : undefined,
    [tracing],
  );
  const size = { width: drawing.width, height: drawing.height };
  return (
    <>
      <Rect
        {...size}
        fill="white"
        stroke="rgb(0 0 0 / 18%)"
        strokeWidth={1}
        strokeScaleEnabled={false}
      />
      {image && <Image {...size} image={image} opacity={0.35} />}
      <Shape sceneFunc={({ _context: surface }) => paintDrawing(surface, drawing, false)} />
    </>
  );
});

/** What is being moved on a crowded sheet. */
function Following({ moved, at }: Lifted): ReactNode {
  const by = useLift((state) => state.by);
  return (
    <Shape
      {...subtract(by, at)}
      listening={false}
      sceneFunc={({ _context: surface }) => paintDrawing(surface, moved, false)}
    />
  );
}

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
  const stage = useRef<Konva.Stage>(null);
  const handlers = usePointer(host);
  const scene = useResults((state) => state.scene);
  const isBusy = useResults((state) => state.isBusy);
  const tool = useStore((state) => state.tool);
  const typing = useStore((state) => state.typing);
  const drawing = usePaintable(scene?.drawing);
  const lifted = useLifted(drawing);
  const ratio = usePixelRatio();
  const view = useViewport();
  const cursor =
    useFeedback((state) => state.cursor) ?? (tool === 'select' ? 'default' : 'crosshair');
  const [menuAt, setMenuAt] = useState<Point>();
  const { tracing } = useProject().editor;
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
  useEffect(() => {
    for (const layer of stage.current?.getLayers() ?? []) {
      if (layer.getCanvas().getPixelRatio() !== ratio) layer.getCanvas().setPixelRatio(ratio);
      layer.batchDraw();
    }
  }, [ratio, view.room]);

  return (
    <div className="sheet-view">
      <div
        ref={host}
        id="sheet"
        role="application"
        aria-label="The sheet"
        aria-busy={isBusy || !drawing || drawing !== scene?.drawing}
        data-view={`${x} ${y} ${scale}`}
        tabIndex={0}
        style={{ cursor }}
        {...handlers}
        onContextMenu={(event) => {
          event.preventDefault();
          setMenuAt({ x: event.clientX, y: event.clientY });
        }}
      >
        {view.room.width > 0 && view.room.height > 0 && (
          <Stage ref={stage} {...view.room}>
            <Layer x={x} y={y} scaleX={scale} scaleY={scale} listening={false}>
              {drawing && <Sheet drawing={lifted?.still ?? drawing} tracing={tracing} />}
            </Layer>
            <Layer x={x} y={y} scaleX={scale} scaleY={scale}>
              {lifted && <Following {...lifted} />}
              {scene && scene.surfaces.length > 0 && (
                <Aids
                  cuts={scene.cuts}
                  sheet={scene.drawing}
                  scale={scale}
                  isBack={scene.facts?.side === 'back'}
                />
              )}
              {scene && <Adornments scene={scene} scale={scale} />}
              {scene && <Handles scene={scene} />}
            </Layer>
            <Layer listening={false}>
              <Rulers />
            </Layer>
          </Stage>
        )}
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
