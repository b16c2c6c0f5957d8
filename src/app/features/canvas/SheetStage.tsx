import type Konva from 'konva';
import { memo, useCallback, useEffect, useLayoutEffect, useRef, type ReactNode } from 'react';
import { Image, Layer, Rect, Shape, Stage } from 'react-konva';
import { fromBase64 } from '../../../core/base/bytes';
import { subtract } from '../../../core/base/geometry';
import type { Drawing } from '../../../core/print/display-list';
import type { Scene } from '../../../core/scene/scene';
import { useProject } from '../../state/store';
import { useAnswer } from '../../state/use-answer';
import { paintDrawing, usePixelRatio } from '../../ui/painting';
import { loadImage } from '../../ui/pictures';
import { Adornments } from './Adornments';
import { Aids } from './Aids';
import { useLift, useLifted, type Lifted } from './drag-edit';
import { Handles } from './Handles';
import { Rulers } from './Rulers';
import { useViewport, viewportOf } from './viewport';

/**
 * All that prints is one shape, painted from the display list as every other output is. Konva would
 * paint a new drawing in the next frame, so it is not told of one: that is painted at once, in the
 * time that is otherwise spent waiting for the frame.
 */
function Printed({ drawing }: { drawing: Drawing }): ReactNode {
  const shape = useRef<Konva.Shape>(null);
  const latest = useRef(drawing);
  const paint = useCallback(
    ({ _context: surface }: Konva.Context) => paintDrawing(surface, latest.current, false),
    [],
  );
  useLayoutEffect(() => {
    if (latest.current === drawing) return;
    latest.current = drawing;
    shape.current?.getLayer()?.draw();
  }, [drawing]);
  return <Shape ref={shape} sceneFunc={paint} />;
}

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
      <Printed drawing={drawing} />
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

/** The layers of the canvas. They are left alone while the next scene is being made. */
export const SheetStage = memo(function SheetStage({
  scene,
  drawing,
}: {
  scene?: Scene;
  drawing?: Drawing;
}): ReactNode {
  const stage = useRef<Konva.Stage>(null);
  const lifted = useLifted(drawing);
  const ratio = usePixelRatio();
  const view = useViewport();
  const { tracing } = useProject().editor;
  const { x, y, scale } = viewportOf(view);

  useEffect(() => {
    for (const layer of stage.current?.getLayers() ?? []) {
      if (layer.getCanvas().getPixelRatio() !== ratio) layer.getCanvas().setPixelRatio(ratio);
      layer.batchDraw();
    }
  }, [ratio, view.room]);

  if (!view.room.width || !view.room.height) return null;
  return (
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
  );
});
