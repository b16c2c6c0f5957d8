import { useVirtualizer } from '@tanstack/react-virtual';
import { useRef, type ReactNode } from 'react';
import type { PlacedEntry } from '../../../core/print/index/entries';

const ROW_HEIGHT = 28;

/** A row for each tagged group or page, which leads to it. */
export function TagList({
  entries,
  onGo,
}: {
  entries: readonly PlacedEntry[];
  onGo(position: number): void;
}): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count: entries.length,
    getScrollElement: () => host.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 20,
  });
  return (
    <div ref={host} className="tag-list" role="group" aria-label="Index tags" tabIndex={0}>
      <div style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, start }) => {
          const { tags, position } = entries[index] as PlacedEntry;
          return (
            <button
              key={index}
              style={{ top: start, height: ROW_HEIGHT }}
              disabled={position === undefined}
              onClick={() => onGo(position ?? 0)}
            >
              <small>{position === undefined ? 'No page' : `Page ${position + 1}`}</small>
              {tags.map(({ name, value }, at) => (
                <span key={at} title={`${name}: ${value}`}>
                  {' '}
                  <small>{name}</small> {value}
                </span>
              ))}
            </button>
          );
        })}
      </div>
    </div>
  );
}
