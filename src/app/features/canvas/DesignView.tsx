import { Text } from '@mantine/core';
import { memo, type ReactNode } from 'react';
import { keysOf } from '../../../core/base/collections';
import { allOf } from '../../../core/project/entities';
import { isUnplaced } from '../../state/documents';
import { prepareSide } from '../../state/prepared-side';
import { useResults } from '../../state/results';
import { goToSide } from '../../state/selection';
import { useStore, type State } from '../../state/store';
import { ActionButton } from '../../ui/ActionItems';
import { PageTurner } from '../../ui/PageTurner';
import { describeSide } from '../../widgets/describe-side';
import { TOOLS } from '../../widgets/tool-list';
import { SheetView, type CanvasExtras } from './SheetView';
import { TRUE_SCALE, useViewport, viewportOf } from './viewport';

const Tools = memo(function Tools(): ReactNode {
  return (
    <div className="bar" role="toolbar" aria-label="Tools">
      {keysOf(TOOLS).map((name) => (
        <span
          key={name}
          className={name === 'rule' || name === 'line' ? 'starts-group' : undefined}
        >
          <ActionButton name={`tool.${name}`} />
        </span>
      ))}
      <span className="spring" />
      <ActionButton name="undo" />
      <ActionButton name="redo" />
    </div>
  );
});

const Zoom = memo(function Zoom(): ReactNode {
  const scale = useViewport((state) => viewportOf(state).scale);
  return (
    <>
      <ActionButton name="zoomOut" />
      <output className="zoom" aria-label="Zoom">
        {Math.round((scale / TRUE_SCALE) * 100)}%
      </output>
      <ActionButton name="zoomIn" />
      <ActionButton name="zoomWidth" />
      <ActionButton name="zoomFit" />
      <ActionButton name="fold" />
    </>
  );
});

/** What the user can do next, where that is not plain to see. */
function hintOf({ tool, typing, columns, project }: State, isXml: boolean): string | undefined {
  if (typing?.cell) return 'Tab goes to the next cell. Press Esc when done.';
  if (typing) return 'Type on the sheet, and press Esc when done.';
  if (TOOLS[tool].hint) return TOOLS[tool].hint;
  if (project?.document && !project.document.parts.length) {
    return 'Drag a kind of record, or one of its fields, from the list below on to the sheet.';
  }
  if (!isUnplaced(project)) return undefined;
  if (isXml) return 'Drag an element or an attribute from the tree below on to the sheet.';
  if (columns) return 'Drag the picked columns on to the sheet.';
  return 'Drag over columns of a record below to pick them.';
}

function InView(): ReactNode {
  const isXml = useResults(({ summary }) => summary?.data?.format.isXml === true);
  const hint = useStore((state) => hintOf(state, isXml));
  const hasChoices = useStore(({ project }) =>
    (['copyGroup', 'pageFormat'] as const).some(
      (type) => project && allOf(project, type).length > 1,
    ),
  );
  const side = useResults(
    ({ drawn }) =>
      drawn?.facts && describeSide(drawn.facts, drawn.position !== undefined, hasChoices),
  );
  return (
    <Text size="xs" c="dimmed" truncate className="spring" role="note" aria-label="In view">
      {hint ?? side}
    </Text>
  );
}

function Pages(): ReactNode {
  const position = useResults(({ turningTo, scene }) => turningTo ?? scene?.position);
  const summary = useResults((state) => state.summary);
  if (!summary?.sides || summary.isListing) return null;
  return (
    <PageTurner
      position={position}
      count={summary.sides}
      isComplete={summary.isComplete}
      onTurn={goToSide}
      onTyped={prepareSide}
    />
  );
}

/** Each part follows the stores for itself, so that an edit draws only the sheet again. */
export function DesignView(extras: CanvasExtras): ReactNode {
  return (
    <div className="column">
      <Tools />
      <SheetView {...extras} />
      <div className="bar status">
        <InView />
        <Pages />
        <Zoom />
      </div>
    </div>
  );
}
