import { useVirtualizer } from '@tanstack/react-virtual';
import {
  useDeferredValue,
  useEffect,
  useEffectEvent,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
  type UIEvent,
} from 'react';
import { allOf } from '../../../core/project/entities';
import { engine } from '../../engine/client';
import type { Summary } from '../../engine/engine';
import { usePreferences } from '../../state/preferences';
import { useResults } from '../../state/results';
import { goToRecord } from '../../state/selection';
import { useProject, useStore } from '../../state/store';
import { useAnswer } from '../../state/use-answer';
import { ElementLine } from './ElementLine';
import { COLUMN } from './RecordFrame';
import { RecordLine } from './RecordLine';
import { RecordNote } from './RecordNote';

const LINE_HEIGHT = 18;
const BATCH = 10;
const LONGEST_RULER = 4000;
/**
 * A browser cannot scroll through more than some millions of pixels, so the list holds a range of a
 * long file.
 */
const WINDOW_SIZE = 200_000;

/** As a host's editor draws it: ----+----1----+----2. */
function rulerOf(columns: number): string {
  return Array.from(
    { length: Math.ceil(columns / 10) },
    (_, ten) => '····+' + String((ten + 1) * 10).padStart(5, '·'),
  ).join('');
}

export function RecordList({ count, longest, format }: NonNullable<Summary['data']>): ReactNode {
  const { isXml } = format;
  const host = useRef<HTMLDivElement>(null);
  const project = useProject();
  const record = useStore((state) => state.record);
  const showsHex = usePreferences((state) => state.showsHex) && !isXml;
  const rulerHeight = isXml ? 0 : LINE_HEIGHT;
  const onPage = useResults((state) => state.drawn?.facts?.records);
  const height = LINE_HEIGHT * (showsHex ? 3 : 1);
  const [wantedBase, setBase] = useState(0);
  const baseNear = (wanted: number): number => Math.max(0, Math.min(wanted, count - WINDOW_SIZE));
  const base = baseNear(wantedBase);
  const list = useVirtualizer({
    count: Math.min(count, WINDOW_SIZE),
    getScrollElement: () => host.current,
    estimateSize: () => height,
    overscan: 4,
    paddingStart: rulerHeight,
    scrollPaddingStart: rulerHeight,
  });
  const items = list.getVirtualItems();
  const from = base + Math.floor((items[0]?.index ?? 0) / BATCH) * BATCH;
  const to = base + Math.ceil(((items.at(-1)?.index ?? 0) + 1) / BATCH) * BATCH;
  const rows =
    useDeferredValue(useAnswer(() => engine().rows(from, to - from), [project, from, to])) ?? [];
  const lines = useMemo(
    () => new Map(allOf(project, 'line').map(({ entity }) => [entity.id, entity])),
    [project],
  );
  const gutter =
    Math.max(110, 24 + 2 * COLUMN * String(count).length) +
    COLUMN * Math.max(1, ...rows.map(({ control }) => control.length));
  const first = onPage?.[0];

  useEffect(() => list.measure(), [list, height]);
  const follow = useEffectEvent(show);
  // A page or a record may be shown before the count has come as far.
  const isCounted = Math.max(first ?? 0, record ?? 0) < count;
  useEffect(() => follow(first, 'start'), [first, isCounted]);
  useEffect(() => follow(record, 'auto'), [record, first, isCounted]);

  function show(index: number | undefined, align: 'start' | 'end' | 'auto'): void {
    if (index === undefined) return;
    const next =
      index >= base && index < base + WINDOW_SIZE ? base : baseNear(index - WINDOW_SIZE / 2);
    setBase(next);
    list.scrollToIndex(index - next, { align });
  }

  function onScrollEnd({
    currentTarget: { scrollTop, scrollHeight, clientHeight },
  }: UIEvent): void {
    if (base > 0 && scrollTop < 1) {
      show(base - 1, 'start');
    } else if (base + WINDOW_SIZE < count && scrollTop + clientHeight > scrollHeight - 2) {
      show(base + WINDOW_SIZE, 'end');
    }
  }

  /**
   * Up and down move among the records; left and right move the picked columns, and with Shift
   * their end.
   */
  function onKeyDown(event: KeyboardEvent): void {
    const down = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const across = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    const { columns } = useStore.getState();
    if (down) {
      goToRecord(Math.max(0, Math.min(count - 1, (record ?? -1) + down)));
    } else if (!across || isXml) {
      return;
    } else if (!columns || columns.record !== record) {
      useStore.setState({
        record: record ?? 0,
        columns: { record: record ?? 0, start: 1, length: 1 },
      });
    } else {
      useStore.setState({
        columns: event.shiftKey
          ? { ...columns, length: Math.max(1, columns.length + across) }
          : { ...columns, start: Math.max(1, columns.start + across) },
      });
    }
    event.preventDefault();
  }

  return (
    <div className="record-list">
      <div
        ref={host}
        className="records"
        role={isXml ? 'treegrid' : 'grid'}
        aria-label={isXml ? 'Elements' : 'Records'}
        aria-rowcount={count}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onScrollEnd={onScrollEnd}
      >
        <div
          role="rowgroup"
          style={{
            height: list.getTotalSize(),
            minWidth: isXml ? 0 : gutter + (longest + 10) * COLUMN,
          }}
        >
          {!isXml && (
            <div className="column-ruler" aria-hidden style={{ paddingLeft: gutter }}>
              {rulerOf(Math.min(LONGEST_RULER, longest))}
            </div>
          )}
          {rows.map((row) => {
            const props = {
              row,
              line: lines.get(row.landing?.line ?? ''),
              document: project.document,
              top: rulerHeight + (row.record - base) * height,
              gutter,
              isInView: onPage?.includes(row.record) ?? false,
            };
            return row.element ? (
              <ElementLine key={row.record} {...props} element={row.element} />
            ) : (
              <RecordLine key={row.record} {...props} showsHex={showsHex} />
            );
          })}
        </div>
      </div>
      <RecordNote row={rows.find((row) => row.record === record)} />
    </div>
  );
}
