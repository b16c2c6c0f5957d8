import { Button, Text, TextInput } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { useVirtualizer } from '@tanstack/react-virtual';
import { Search } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { indexesOf } from '../../../core/project/indexes';
import { findText } from '../../../core/scene/item-bounds';
import { engine } from '../../engine/client';
import type { Engine, Summary } from '../../engine/engine';
import { runAction } from '../../state/actions';
import { notify, reportFailure } from '../../state/notices';
import { useResults } from '../../state/results';
import { goToSide } from '../../state/selection';
import { useProject, useStore } from '../../state/store';
import { useAnswer } from '../../state/use-answer';
import { DrawingView } from '../../ui/DrawingView';
import { counted } from '../../ui/format';
import { PageTurner, ZoomSteps } from '../../ui/PageTurner';
import { TaskProgress, useTask } from '../../ui/TaskProgress';
import { describeSide } from '../../widgets/describe-side';
import { DocumentFinder } from './DocumentFinder';

type Side = NonNullable<Awaited<ReturnType<Engine['side']>>> & { position: number };
const THUMBNAIL_HEIGHT = 132;

/** Both sides of the sheet that a side is on. */
async function sheetAt(position: number): Promise<Side[]> {
  const near = await Promise.all(
    [position - 1, position, position + 1].map((at) =>
      engine()
        .side(at)
        .then((side) => side && { ...side, position: at }),
    ),
  );
  return near.filter(
    (side): side is Side => side !== undefined && side.facts.sheet === near[1]?.facts.sheet,
  );
}

function Thumbnail({
  position,
  top,
  isCurrent,
}: {
  position: number;
  top: number;
  isCurrent: boolean;
}): ReactNode {
  const side = useAnswer(() => engine().side(position), [useProject(), position]);
  return (
    <button
      className="thumbnail"
      style={{ top, height: THUMBNAIL_HEIGHT }}
      aria-label={`Go to page ${position + 1}`}
      aria-current={isCurrent}
      onClick={() => goToSide(position)}
    >
      {side && (
        <DrawingView
          drawing={side.drawing}
          width={96}
          height={100}
          label={`Page ${position + 1}`}
        />
      )}
      <span>
        {position + 1}
        {side?.facts.side === 'back' && ' back'}
      </span>
    </button>
  );
}

function Thumbnails({ count, position }: { count: number; position: number }): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count,
    getScrollElement: () => host.current,
    estimateSize: () => THUMBNAIL_HEIGHT,
  });
  useEffect(() => list.scrollToIndex(position), [list, position]);
  return (
    <nav ref={host} className="thumbnails" aria-label="Pages">
      <div style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, start }) => (
          <Thumbnail key={index} position={index} top={start} isCurrent={index === position} />
        ))}
      </div>
    </nav>
  );
}

function totalsOf({ pages, sheetsByBin, isListing }: Summary): string {
  const sheets = sheetsByBin.map(([bin, count]) => `${counted(count, 'sheet')} from bin ${bin}`);
  return [
    counted(pages, 'page') + ' of data',
    ...sheets,
    ...(isListing ? ['as a plain listing: the project has no print lines'] : []),
  ].join(' · ');
}

function ShownSide({
  side,
  width,
  height,
  found,
}: {
  side: Side;
  width: number;
  height: number;
  found: string;
}): ReactNode {
  const highlights = useMemo(() => findText(side.drawing, found), [side, found]);
  return (
    <figure>
      <DrawingView
        drawing={side.drawing}
        width={width}
        height={height}
        highlights={highlights}
        label={`Page ${side.position + 1} as it prints`}
      />
      <figcaption style={{ maxWidth: width }}>{describeSide(side.facts)}</figcaption>
    </figure>
  );
}

export function PreviewView(): ReactNode {
  const project = useProject();
  const summary = useResults((state) => state.summary);
  const count = summary?.sides ?? 0;
  const position = Math.max(
    0,
    Math.min(
      useStore((state) => state.position),
      summary?.isComplete ? count - 1 : Infinity,
    ),
  );
  const sides = useAnswer(() => sheetAt(position), [project, position]);
  const { ref, width, height } = useElementSize();
  const [zoom, setZoom] = useState(1);
  const [wanted, setWanted] = useState('');
  const task = useTask();
  const isIndexed = useMemo(() => indexesOf(project).length > 0, [project]);

  async function findNext(): Promise<void> {
    const found = await task.start('findSide', wanted, sides?.at(-1)?.position ?? position);
    if (found === undefined) notify('info', `No page has "${wanted}".`);
    else goToSide(found);
  }

  return (
    <div className="column">
      <div className="bar">
        <TextInput
          aria-label="Find text"
          placeholder="Find text"
          leftSection={<Search size={13} />}
          value={wanted}
          onChange={({ target }) => setWanted(target.value)}
          onKeyDown={({ key }) => {
            if (key === 'Enter' && wanted) findNext().catch(reportFailure);
          }}
        />
        {isIndexed && <DocumentFinder />}
        {Boolean(task.pages) && <TaskProgress task={task} />}
        <span className="spring" />
        {summary?.isListing && (
          <Button variant="light" onClick={() => runAction('suggest')}>
            Suggest a page definition…
          </Button>
        )}
        {count > 0 && (
          <PageTurner
            position={position}
            count={count}
            isComplete={summary?.isComplete}
            onTurn={goToSide}
          />
        )}
        <ZoomSteps zoom={zoom} onZoom={setZoom} />
      </div>
      <div className="preview">
        {count > 0 && <Thumbnails count={count} position={position} />}
        <div
          ref={ref}
          className="preview-sheets"
          tabIndex={0}
          role="group"
          aria-label="The printed sheet"
        >
          {sides?.map((side) => (
            <ShownSide
              key={side.facts.side}
              side={side}
              width={zoom * (width / sides.length - 32)}
              height={zoom * (height - 60)}
              found={wanted}
            />
          ))}
          {sides?.length === 0 && (
            <div className="empty">
              <Text size="sm">
                {project.samples.length
                  ? 'The sample prints no page. The problems panel may say why.'
                  : 'Load sample data to see the pages.'}
              </Text>
              <Button onClick={() => runAction('loadData')}>Load sample data…</Button>
            </div>
          )}
        </div>
      </div>
      <div className="bar status">
        <Text size="xs" c="dimmed" role="note" aria-label="Totals">
          {summary && totalsOf(summary)}
        </Text>
      </div>
    </div>
  );
}
