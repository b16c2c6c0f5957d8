import { ChevronDown, ChevronRight, EyeOff, Lock, PrinterX } from 'lucide-react';
import { useState, type DragEvent, type MouseEvent, type ReactNode } from 'react';
import { moveBeside } from '../../../core/edits/structure';
import type { Located } from '../../../core/project/entities';
import { entityLabel, TYPE_LABELS } from '../../../core/project/labels';
import { isLeftOut } from '../../../core/project/left-out';
import { edit } from '../../state/history';
import { selected } from '../../state/selection';
import { useProject, useStore } from '../../state/store';
import { OVERLAY_TYPE } from '../../ui/drag-types';
import { nameToEdit, renamePart } from './renaming';
import type { TreeRow } from './tree-rows';

export const ROW_HEIGHT = 24;
const INDENT = 12;
const PARTS_TYPE = 'application/x-pelform-parts';

/** The parts that are being dragged. A browser does not tell until they are dropped. */
let dragged: Located[] = [];

/** For those who cannot see the icon. */
function spokenName({ located, label }: TreeRow): string {
  if (!located || ['element', 'part', 'document'].includes(located.type)) return label;
  return `${TYPE_LABELS[located.type]} ${entityLabel(located)}`;
}

function NameEditor({ row, onDone }: { row: TreeRow; onDone: () => void }): ReactNode {
  const first = nameToEdit(row);
  return (
    <input
      autoFocus
      aria-label="New name"
      defaultValue={first}
      onFocus={({ target }) => target.select()}
      onClick={(event) => event.stopPropagation()}
      onBlur={({ target }) => {
        if (target.value !== first) renamePart(row.key, target.value);
        onDone();
      }}
      onKeyDown={(event) => {
        const input = event.currentTarget;
        event.stopPropagation();
        if (event.key === 'Escape') input.value = first;
        if (event.key === 'Escape' || event.key === 'Enter') {
          input.closest<HTMLElement>('[role=tree]')?.focus();
        }
      }}
    />
  );
}

interface Props {
  row: TreeRow;
  top: number;
  isInView: boolean;
  isActive: boolean;
  isRenaming: boolean;
  onChoose: (event: MouseEvent) => void;
  onFold: () => void;
  onRename: (isOn: boolean) => void;
}

export function PartRow({
  row,
  top,
  isInView,
  isActive,
  isRenaming,
  onChoose,
  onFold,
  onRename,
}: Props): ReactNode {
  const { key, located, label, detail, depth, isOpen, icon: Icon } = row;
  const { editor } = useProject();
  const isSelected = useStore((state) => state.selection.includes(key));
  const [dropSide, setDropSide] = useState<'before' | 'after'>();
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  const doesNotPrint = located?.type === 'element' && isLeftOut(located.entity);

  function onDragStart({ dataTransfer }: DragEvent): void {
    dragged = isSelected ? selected() : [located ?? []].flat();
    dataTransfer.setData(PARTS_TYPE, key);
    if (located?.type === 'overlay') dataTransfer.setData(OVERLAY_TYPE, entityLabel(located));
  }

  function onDragOver(event: DragEvent): void {
    const isOfThisList = dragged.some(({ entity }) =>
      located?.siblings.some(({ id }) => id === entity.id),
    );
    if (!event.dataTransfer.types.includes(PARTS_TYPE) || !isOfThisList) return;
    event.preventDefault();
    setDropSide(
      event.clientY < event.currentTarget.getBoundingClientRect().top + ROW_HEIGHT / 2
        ? 'before'
        : 'after',
    );
  }

  function onDrop(): void {
    const ids = dragged.map(({ entity }) => entity.id);
    if (dropSide) edit((project) => moveBeside(project, ids, key, dropSide));
    setDropSide(undefined);
  }

  return (
    <div
      id={`part-${key.replaceAll(' ', '-')}`}
      role="treeitem"
      aria-level={depth + 1}
      aria-expanded={isOpen}
      aria-selected={isSelected}
      aria-label={spokenName(row)}
      title={[label, detail, located && TYPE_LABELS[located.type]].filter(Boolean).join('\n')}
      data-folder={!located}
      data-in-view={isInView}
      data-active={isActive}
      data-drop={dropSide}
      data-left-out={doesNotPrint}
      style={{ top, height: ROW_HEIGHT, paddingLeft: 2 + depth * INDENT }}
      draggable={located !== undefined && !isRenaming}
      onDragLeave={() => setDropSide(undefined)}
      onClick={onChoose}
      onDoubleClick={() => onRename(true)}
      {...{ onDragStart, onDragOver, onDrop }}
    >
      <i
        className="twisty"
        onDoubleClick={(event) => event.stopPropagation()}
        onClick={(event) => {
          if (isOpen === undefined) return;
          event.stopPropagation();
          onFold();
        }}
      >
        {isOpen !== undefined && <Chevron size={12} />}
      </i>
      <Icon size={13} />
      {isRenaming ? (
        <NameEditor row={row} onDone={() => onRename(false)} />
      ) : (
        <span>
          <span className="label">{label}</span> {detail && <small>{detail}</small>}
        </span>
      )}
      {editor.locked.includes(key) && <Lock size={11} aria-label="Locked" />}
      {editor.hidden.includes(key) && <EyeOff size={11} aria-label="Hidden, but prints" />}
      {doesNotPrint && <PrinterX size={11} aria-label="Does not print" />}
    </div>
  );
}
