import { ActionIcon, Menu } from '@mantine/core';
import { useVirtualizer } from '@tanstack/react-virtual';
import { EyeOff, Lock, Plus } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { locate } from '../../../core/project/entities';
import { TYPE_LABELS } from '../../../core/project/labels';
import type { Project } from '../../../core/project/model';
import { useResults } from '../../state/results';
import { select, toggleSelected } from '../../state/selection';
import { useProject, useStore } from '../../state/store';
import { ActionItems, type MenuEntry } from '../../ui/ActionItems';
import { OVERLAY_TYPE } from '../../ui/drag-types';
import { elementRows, resourceRows, type OutlineRow } from './outline-rows';

const ROW_HEIGHT = 24;
const idOf = ({ located }: OutlineRow): string => located.entity.id;

/** Arrows move through it, Shift extends the selection, and Enter goes on to the properties. */
function PartList({
  label,
  rows,
  inView = [],
}: {
  label: string;
  rows: OutlineRow[];
  inView?: readonly string[];
}): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const { editor } = useProject();
  const selection = useStore((state) => state.selection);
  const [cursor, setCursor] = useState<string>();
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => host.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 30,
  });
  const active = rows.findIndex(
    (row) => idOf(row) === (cursor && selection.includes(cursor) ? cursor : selection.at(-1)),
  );
  useEffect(() => {
    if (active >= 0) list.scrollToIndex(active);
  }, [list, active]);

  function choose(
    index: number,
    { shiftKey, ctrlKey, metaKey }: Pick<KeyboardEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>,
  ): void {
    const row = rows[index];
    if (!row) return;
    const from = rows.findIndex((other) => idOf(other) === selection[0]);
    const range = rows.slice(Math.min(from, index), Math.max(from, index) + 1).map(idOf);
    setCursor(idOf(row));
    if (ctrlKey || metaKey) toggleSelected(idOf(row));
    else if (shiftKey && from >= 0) select(index < from ? range.reverse() : range);
    else select([idOf(row)]);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const index = {
      ArrowDown: active + 1,
      ArrowUp: Math.max(0, active - 1),
      Home: 0,
      End: rows.length - 1,
    }[event.key];
    if (index !== undefined) {
      choose(index, event);
    } else if (event.key === 'Enter') {
      document.querySelector<HTMLElement>('.properties input')?.focus();
    } else {
      return;
    }
    event.preventDefault();
  }

  if (!rows.length) return <p className="hint">Nothing here yet. Pick a tool above the sheet.</p>;
  return (
    <div
      ref={host}
      className="part-list"
      role="listbox"
      aria-label={label}
      aria-multiselectable
      aria-activedescendant={rows[active] && `part-${idOf(rows[active])}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div role="presentation" style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, start }) => {
          const { located, label: text, depth, icon: Icon } = rows[index] as OutlineRow;
          const { id } = located.entity;
          return (
            <div
              key={id}
              id={`part-${id}`}
              role="option"
              aria-selected={selection.includes(id)}
              aria-label={
                ['element', 'part', 'document'].includes(located.type)
                  ? text
                  : `${TYPE_LABELS[located.type]} ${text}`
              }
              title={TYPE_LABELS[located.type]}
              data-in-view={inView.includes(id)}
              style={{ top: start, height: ROW_HEIGHT, paddingLeft: 10 + depth * 16 }}
              draggable={located.type === 'overlay'}
              onDragStart={({ dataTransfer }) => dataTransfer.setData(OVERLAY_TYPE, text)}
              onClick={(event) => choose(index, event)}
            >
              <Icon size={13} />
              <span>{text}</span>
              {editor.locked.includes(id) && <Lock size={11} aria-label="Locked" />}
              {editor.hidden.includes(id) && <EyeOff size={11} aria-label="Hidden" />}
            </div>
          );
        })}
      </div>
    </div>
  );
}

/**
 * The scene comes a moment after the choice of a page format. Until then, the one before must not
 * be listed beside it.
 */
function partsInView(project: Project, shown: string[], focus: string | undefined): string[] {
  const isFormat = (id: string | undefined): boolean => locate(project, id)?.type === 'pageFormat';
  const isOnItsWay = isFormat(focus) && !shown.some((id) => id === focus);
  return [...shown.filter((id) => !(isOnItsWay && isFormat(id))), focus ?? ''].filter(Boolean);
}

export function Outline({ addMenu }: { addMenu: MenuEntry[] }): ReactNode {
  const project = useProject();
  const shown = useResults((state) => state.scene?.surfaces.map(({ id }) => id).join() ?? '');
  const focus = useStore((state) => state.focus);
  const inView = useMemo(
    () => partsInView(project, shown.split(','), focus),
    [project, shown, focus],
  );
  const resources = useMemo(() => resourceRows(project), [project]);
  const elements = useMemo(() => elementRows(project, inView), [project, inView]);
  return (
    <nav className="outline" aria-label="Parts of the design">
      <header>
        <h2>Resources</h2>
        <Menu position="bottom-start">
          <Menu.Target>
            <ActionIcon aria-label="Add a resource">
              <Plus size={15} />
            </ActionIcon>
          </Menu.Target>
          <Menu.Dropdown>
            <ActionItems names={addMenu} />
          </Menu.Dropdown>
        </Menu>
      </header>
      <div className="resources" style={{ height: Math.max(2, resources.length) * ROW_HEIGHT + 6 }}>
        <PartList label="Resources" rows={resources} inView={inView} />
      </div>
      <header>
        <h2>On this side</h2>
      </header>
      <PartList label="Elements" rows={elements} />
    </nav>
  );
}
