import { useVirtualizer } from '@tanstack/react-virtual';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { NAME_PAGE } from '../../../core/afp/code-pages';
import { describeValues, type InspectedField } from '../../../core/afp/inspect';
import { chunks, toHex } from '../../../core/base/bytes';

const ROW_HEIGHT = 22;
/** The X'5A' and the introducer. */
const HEAD_BYTES = 9;

function hexDump(bytes: Uint8Array, from: number, to: number): string {
  const line = (row: Uint8Array, index: number): string =>
    `${String(from + index * 16).padStart(8)}  ` +
    `${toHex(row).replace(/../g, '$& ').padEnd(48)} ` +
    `${NAME_PAGE.decode(row).replace(/[^ -~]/g, '·')}`;
  return chunks(bytes.subarray(from, to), 16).map(line).join('\n');
}

/** The positions of the fields that are not inside a folded object. */
function unfolded(fields: readonly InspectedField[], folded: ReadonlySet<number>): number[] {
  let hiddenBelow = Infinity;
  return fields.flatMap(({ depth }, index) => {
    if (depth > hiddenBelow) return [];
    hiddenBelow = folded.has(index) ? depth : Infinity;
    return index;
  });
}

/** The tree of structured fields, and beside it the chosen one decoded and as bytes. */
export function Inspector({
  fields,
  bytes,
}: {
  fields: InspectedField[];
  bytes: Uint8Array;
}): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const [chosen, setChosen] = useState(0);
  const [folded, setFolded] = useState<ReadonlySet<number>>(new Set());
  const shown = useMemo(() => unfolded(fields, folded), [fields, folded]);
  const list = useVirtualizer({
    count: shown.length,
    getScrollElement: () => host.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 20,
  });
  const field = fields[chosen];
  const fold = (index: number, isFolded: boolean): void =>
    setFolded(
      new Set(isFolded ? [...folded, index] : [...folded].filter((other) => other !== index)),
    );

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!event.key.startsWith('Arrow')) return;
    event.preventDefault();
    if (!step) {
      fold(chosen, event.key === 'ArrowLeft');
      return;
    }
    setChosen(shown[shown.indexOf(chosen) + step] ?? chosen);
    list.scrollToIndex(shown.indexOf(chosen) + step);
  }

  return (
    <div className="inspector">
      <div
        ref={host}
        className="part-list"
        role="tree"
        aria-label="Structured fields"
        aria-activedescendant={`field-${chosen}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div role="presentation" style={{ height: list.getTotalSize() }}>
          {list.getVirtualItems().map(({ index: row, start }) => {
            const index = shown[row] ?? 0;
            const { depth, name, title, values } = fields[index] as InspectedField;
            const hasChildren = (fields[index + 1]?.depth ?? 0) > depth;
            const Chevron = folded.has(index) ? ChevronRight : ChevronDown;
            return (
              <div
                key={index}
                id={`field-${index}`}
                role="treeitem"
                aria-level={depth + 1}
                aria-selected={index === chosen}
                aria-expanded={hasChildren ? !folded.has(index) : undefined}
                style={{ top: start, height: ROW_HEIGHT, paddingLeft: 4 + depth * 14 }}
                onClick={() => setChosen(index)}
              >
                <Chevron
                  size={13}
                  visibility={hasChildren ? 'visible' : 'hidden'}
                  onClick={() => fold(index, !folded.has(index))}
                />
                <span>
                  <b>{name}</b> {title} <small>{describeValues(values).slice(0, 200)}</small>
                </span>
              </div>
            );
          })}
        </div>
      </div>
      {field && (
        <div role="region" aria-label="The chosen field" tabIndex={0}>
          <b>
            {field.title}, X&apos;{field.id}&apos;, at byte {field.offset}, with {field.length}{' '}
            bytes of data
          </b>
          <pre>
            {hexDump(
              bytes,
              field.offset,
              fields[chosen + 1]?.offset ?? field.offset + field.length + HEAD_BYTES,
            )}
          </pre>
          <pre>{JSON.stringify(field.values, null, 2)}</pre>
        </div>
      )}
    </div>
  );
}
