import { ActionIcon, Text } from '@mantine/core';
import { ChevronLeft, ChevronRight, ZoomIn, ZoomOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { Typed } from './Typed';

interface Props {
  /** Counted from 0. */
  position: number | undefined;
  count: number;
  isComplete?: boolean;
  onTurn: (position: number) => void;
  /** Is told of each page whose number has been typed but not yet entered. */
  onTyped?: (position: number) => void;
}

export function PageTurner({
  position = -1,
  count,
  isComplete = true,
  onTurn,
  onTyped,
}: Props): ReactNode {
  function tellOfDraft(text: string): void {
    const number = Number(text);
    if (Number.isInteger(number) && number >= 1 && number <= count) onTyped?.(number - 1);
  }
  function goTo(text: string): string | undefined {
    if (!/^\d+$/.test(text.trim())) return 'Type a page number.';
    onTurn(Math.max(1, Math.min(isComplete ? count : Infinity, Number(text))) - 1);
  }
  return (
    <div className="page-turner">
      <ActionIcon
        aria-label="Previous page"
        disabled={position <= 0}
        onClick={() => onTurn(position - 1)}
      >
        <ChevronLeft size={15} />
      </ActionIcon>
      <Typed
        label="Page"
        text={position < 0 ? '' : String(position + 1)}
        onCommit={goTo}
        onDraft={tellOfDraft}
        isForView
      />
      <Text size="xs" c="dimmed" role="note" aria-label="Page count">
        of {count}
        {isComplete ? '' : '…'}
      </Text>
      <ActionIcon
        aria-label="Next page"
        disabled={position >= count - 1}
        onClick={() => onTurn(position + 1)}
      >
        <ChevronRight size={15} />
      </ActionIcon>
    </div>
  );
}

const MOST_ZOOM = 6;

/** Zoom in multiples of the size that fits. */
export function ZoomSteps({
  zoom,
  onZoom,
}: {
  zoom: number;
  onZoom: (zoom: number) => void;
}): ReactNode {
  return (
    <>
      <ActionIcon aria-label="Zoom out" disabled={zoom <= 1} onClick={() => onZoom(zoom - 1)}>
        <ZoomOut size={15} />
      </ActionIcon>
      <ActionIcon
        aria-label="Zoom in"
        disabled={zoom >= MOST_ZOOM}
        onClick={() => onZoom(zoom + 1)}
      >
        <ZoomIn size={15} />
      </ActionIcon>
    </>
  );
}
