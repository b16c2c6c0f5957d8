import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { select, toggleSelected } from '../../state/selection';
import { useStore } from '../../state/store';
import type { OutlineNode } from './outline-rows';
import { PartRow, ROW_HEIGHT } from './PartRow';
import { canRename } from './renaming';
import { idsOf, pathTo, rowsOf, type TreeRow } from './tree-rows';

interface Props {
  label: string;
  nodes: OutlineNode[];
  search?: string;
  inView?: readonly string[];
}

type Modifiers = Pick<KeyboardEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>;

/** Arrows move through it and fold it, Shift extends the selection, and Enter goes on to the properties. */
export function PartTree({ label, nodes, search, inView = [] }: Props): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const selection = useStore((state) => state.selection);
  const [opened, setOpened] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [cursor, setCursor] = useState<{ key: string; selection: string[] }>();
  const rows = useMemo(() => rowsOf(nodes, opened, search), [nodes, opened, search]);
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => host.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 30,
  });
  const renaming = useStore((state) => state.renaming);
  const isOwnChoice = cursor?.selection === selection;
  const activeKey = isOwnChoice ? cursor.key : selection.at(-1);
  const active = rows.findIndex(({ key }) => key === activeKey);
  // What is picked on the sheet is unfolded to.
  const path = JSON.stringify(
    (!isOwnChoice && selection.length === 1 && pathTo(nodes, activeKey ?? '')) || [],
  );

  useEffect(() => {
    const keys = JSON.parse(path) as string[];
    setOpened((old) =>
      keys.every((key) => old.get(key))
        ? old
        : new Map([...old, ...keys.map((key) => [key, true] as const)]),
    );
  }, [path, activeKey]);

  useEffect(() => {
    if (active >= 0) list.scrollToIndex(active);
  }, [list, active]);

  const fold = ({ key, isOpen }: TreeRow): void => setOpened(new Map(opened).set(key, !isOpen));

  function choose(index: number, { shiftKey, ctrlKey, metaKey }: Modifiers): void {
    const row = rows[index];
    if (!row) return;
    const from = rows.findIndex(({ key }) => key === selection[0]);
    const range = rows
      .slice(Math.min(from, index), Math.max(from, index) + 1)
      .filter(({ located, isOpen }) => located ?? !isOpen)
      .flatMap(idsOf);
    if (row.located && (ctrlKey || metaKey)) toggleSelected(row.key);
    else if (shiftKey && from >= 0) select(index < from ? range.reverse() : range);
    else select(idsOf(row));
    setCursor({ key: row.key, selection: useStore.getState().selection });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = rows[active];
    const index = {
      ArrowDown: active + 1,
      ArrowUp: Math.max(0, active - 1),
      Home: 0,
      End: rows.length - 1,
    }[event.key];
    const opens = { ArrowRight: true, ArrowLeft: false }[event.key];
    if (index !== undefined) {
      choose(index, event);
    } else if (opens !== undefined && row?.isOpen !== undefined) {
      if (row.isOpen !== opens) fold(row);
    } else if (event.key === 'Enter') {
      document.querySelector<HTMLElement>('.properties input')?.focus();
    } else {
      return;
    }
    event.preventDefault();
  }

  if (!rows.length) {
    return (
      <p className="hint">
        {search
          ? 'Nothing here has those words.'
          : 'Nothing here yet. Pick a tool above the sheet.'}
      </p>
    );
  }
  return (
    <div
      ref={host}
      className="part-list"
      role="tree"
      aria-label={label}
      aria-multiselectable
      aria-activedescendant={rows[active] && `part-${rows[active].key.replaceAll(' ', '-')}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div role="presentation" style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, start }) => {
          const row = rows[index] as TreeRow;
          const mayRename = row.located && canRename(row.located);
          return (
            <PartRow
              key={row.key}
              row={row}
              top={start}
              isInView={inView.includes(row.key)}
              isActive={index === active}
              isRenaming={renaming === row.key}
              onChoose={(event) => choose(index, event)}
              onFold={() => fold(row)}
              onRename={(isOn) =>
                useStore.setState({ renaming: isOn && mayRename ? row.key : undefined })
              }
            />
          );
        })}
      </div>
    </div>
  );
}
