import { Button, Group, Modal } from '@mantine/core';
import type { ReactNode } from 'react';
import { sameData } from '../../../../core/base/collections';
import { boundsOf, grow, type Rect } from '../../../../core/base/geometry';
import { describeLengths } from '../../../../core/base/length-text';
import type { Size } from '../../../../core/base/lengths';
import {
  arrangeLabels,
  arrangePages,
  pageCells,
  pagesOf,
  type Pages,
} from '../../../../core/edits/arrangements';
import { labelCells } from '../../../../core/lowering/labels';
import { labelSheetsFor } from '../../../../core/project/label-sheets';
import type { Labels } from '../../../../core/project/schema/project';
import { edit } from '../../../state/history';
import { usePreferences } from '../../../state/preferences';
import { closeDialog, useProject } from '../../../state/store';
import { binding, partsOf } from '../../../ui/binding';
import { counted } from '../../../ui/format';
import { Length, Whole } from '../../../ui/inputs';
import { Extent } from '../../../ui/structure';

const PAGES: Pages[] = [1, 2, 3, 4].flatMap((count) =>
  [false, true].map((isWide) => ({ count, isWide })),
);

const PICTURE_PIXELS = 84;

interface PictureProps {
  sheet: Size;
  cells: Rect[];
  title: string;
  isChosen: boolean;
  onChoose: () => void;
}

function Picture({ sheet, cells, title, isChosen, onChoose }: PictureProps): ReactNode {
  const unit = usePreferences((state) => state.unit);
  const { width, height } = cells[0] ?? sheet;
  const inset = Math.max(sheet.width, sheet.height) / 120;
  return (
    <button aria-pressed={isChosen} onClick={onChoose}>
      <svg
        viewBox={`0 0 ${sheet.width} ${sheet.height}`}
        width={PICTURE_PIXELS}
        height={PICTURE_PIXELS}
        aria-hidden
      >
        <rect className="sheet" width={sheet.width} height={sheet.height} />
        {cells.map((cell, index) => (
          <rect key={index} {...grow(cell, -inset)} />
        ))}
      </svg>
      <b>{title}</b>
      <small>{describeLengths([width, height], unit)}</small>
    </button>
  );
}

function LabelInputs({ labels }: { labels: Labels }): ReactNode {
  const bind = binding(labels, (change) =>
    edit((project) => arrangeLabels(project, change(labels))),
  );
  const { x, y, across, down, gap } = partsOf(bind);
  return (
    <div className="label-inputs">
      <Whole label="Across" bind={across} least={1} most={20} />
      <Whole label="Down" bind={down} least={1} most={50} />
      <Extent bind={bind} />
      <Length label="Left margin" bind={x} />
      <Length label="Top margin" bind={y} />
      <Length label="Gap across" bind={partsOf(gap).x} />
      <Length label="Gap down" bind={partsOf(gap).y} />
    </div>
  );
}

export function ArrangementDialog(): ReactNode {
  const project = useProject();
  const { paper, labels } = project;
  return (
    <Modal opened onClose={closeDialog} size={900} title="Pages, cards and labels">
      <h2>Pages to a side (N_UP)</h2>
      <p className="hint">Each is a page of its own, with the overlay and the size shown.</p>
      <div className="arrangements">
        {PAGES.map((pages) => {
          const cells = pageCells(pages, paper);
          const title = `${pages.count} ${pages.isWide ? 'landscape' : 'portrait'}`;
          const isChosen = !labels && sameData(pages, pagesOf(project));
          const onChoose = (): boolean => edit((draft) => arrangePages(draft, pages));
          return (
            <Picture
              key={title}
              sheet={boundsOf(cells)}
              {...{ cells, title, isChosen, onChoose }}
            />
          );
        })}
      </div>
      <h2>Labels and small cards</h2>
      <p className="hint">
        You design the first, and the others follow. Choose the nearest, and then type your stock’s
        measures.
      </p>
      <div className="arrangements">
        {labelSheetsFor(paper).map((stock, index) => (
          <Picture
            key={index}
            sheet={paper}
            cells={labelCells(stock)}
            title={counted(stock.across * stock.down, stock.gap.x ? 'label' : 'card')}
            isChosen={sameData(stock, labels)}
            onChoose={() => edit((draft) => arrangeLabels(draft, stock))}
          />
        ))}
      </div>
      {labels && <LabelInputs labels={labels} />}
      <Group justify="flex-end" mt="sm">
        <Button onClick={closeDialog}>Done</Button>
      </Group>
    </Modal>
  );
}
