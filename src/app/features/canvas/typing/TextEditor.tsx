import { useEffect, useRef, useState, type CSSProperties, type ReactNode } from 'react';
import {
  applyFrame,
  boundsOf,
  frameRect,
  invertFrame,
  nestFrames,
  type Frame,
  type Rect,
} from '../../../../core/base/geometry';
import { typedTextOf } from '../../../../core/edits/typed-text';
import { locate } from '../../../../core/project/entities';
import {
  caretAt,
  offsetBelow,
  offsetNear,
  rectsOfRange,
  wordAt,
} from '../../../../core/scene/caret';
import type { Carets } from '../../../../core/scene/carets-of';
import type { Typing } from '../../../../core/scene/text-places';
import { engine } from '../../../engine/client';
import { useAddedFaces } from '../../../state/faces';
import { settle } from '../../../state/history';
import { reportFailure } from '../../../state/notices';
import { useResults } from '../../../state/results';
import { useProject, useStore } from '../../../state/store';
import {
  dropTextSelection,
  showTextSelection,
  useTextSelection,
} from '../../../state/text-selection';
import { useAnswer } from '../../../state/use-answer';
import { bringIntoView, screenPoint, useViewport, viewportOf } from '../viewport';
import { TextInput } from './text-input';
import { takeKey, takePaste } from './typing-keys';

/**
 * For the keys that move by the lines on the sheet: how many rows down, and to where in the row.
 */
const ROW_KEYS: Record<string, { down: number; x?: number } | undefined> = {
  ArrowUp: { down: -1 },
  ArrowDown: { down: 1 },
  Home: { down: 0, x: -Infinity },
  End: { down: 0, x: Infinity },
};

const stopTyping = (): void => useStore.setState({ typing: undefined });
const styleOf = ({ x, y, width, height }: Rect): CSSProperties => ({
  left: x,
  top: y,
  width,
  height,
});
const toScreen = ({ frame }: Carets): Frame => nestFrames({ ...viewportOf(), turn: 0 }, frame);

/** The end of the selection that stays, and the end that moves. */
function endsOf({
  selectionStart,
  selectionEnd,
  selectionDirection,
}: HTMLTextAreaElement): [number, number] {
  if (selectionDirection === 'backward') return [selectionEnd, selectionStart];
  return [selectionStart, selectionEnd];
}

/**
 * A browser cannot set type as the printer does. So an unseen input takes the keys, the sheet shows
 * the compiled text, and the caret and the selection are drawn over it from the same layout.
 */
export function TextEditor({ typing }: { typing: Typing }): ReactNode {
  const own = typedTextOf(locate(useProject(), typing.id), typing.cell);
  const { id } = typing.group ?? typing;
  const added = useAddedFaces();
  const editor = useRef<TextInput>(undefined);
  const [firstText] = useState(own?.text.normalize('NFC'));
  const input = useRef<HTMLTextAreaElement>(null);
  /** Going up and down keeps to the place in the row where it began. */
  const column = useRef<number>(undefined);
  const { from, to } = useTextSelection();
  const [offset, setOffset] = useState(0);
  const target = useResults(({ scene }) => scene?.targets.find((one) => one.id === id));
  const isGone = useResults(({ isBusy }) => !isBusy && !target) || !own;
  const carets = useAnswer(async () => target && engine().carets(typing, target), [target]);
  useViewport();

  useEffect(() => {
    if (isGone) stopTyping();
  }, [isGone]);
  useEffect(
    () => () => {
      settle();
    },
    [],
  );
  useEffect(() => {
    const place = carets && caretAt(carets.rows, offset);
    if (place && from === to) bringIntoView(applyFrame(toScreen(carets), place));
  }, [carets, offset, from, to]);
  if (!own) return null;

  function follow(area: HTMLTextAreaElement): void {
    showTextSelection(area);
    setOffset(endsOf(area)[1]);
  }

  function choose(head: number, fixed = head): void {
    if (!input.current) return;
    input.current.setSelectionRange(
      Math.min(fixed, head),
      Math.max(fixed, head),
      head < fixed ? 'backward' : 'forward',
    );
    follow(input.current);
  }

  const anchor = (): number | undefined => (input.current ? endsOf(input.current)[0] : undefined);
  function offsetUnder(event: { clientX: number; clientY: number }): number {
    const host = input.current?.parentElement;
    if (host && carets) {
      return offsetNear(
        carets.rows,
        applyFrame(invertFrame(toScreen(carets)), screenPoint(event, host)),
      );
    }
    return 0;
  }

  const onScreen = (rect: Rect): CSSProperties =>
    carets ? styleOf(frameRect(toScreen(carets), rect)) : {};
  const { rows = [], width = 0 } = carets ?? {};
  const caret = caretAt(rows, offset);
  const block = boundsOf([
    { x: 0, y: 0, width, height: rows.at(-1)?.bottom ?? 0 },
    ...rectsOfRange(rows, 0, Infinity),
  ]);
  return (
    <div className="text-editor" onPointerDown={(event) => event.stopPropagation()}>
      <div
        className="text-block"
        style={onScreen(block)}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onMouseDown={(event) => {
          // The input keeps the focus.
          event.preventDefault();
          const under = offsetUnder(event);
          const text = input.current?.value ?? '';
          const [start, end] = event.detail > 2 ? [0, text.length] : wordAt(text, under);
          column.current = undefined;
          if (event.detail > 1) choose(end, start);
          else choose(under, event.shiftKey ? anchor() : under);
        }}
        onPointerMove={(event) => {
          event.stopPropagation();
          if (event.currentTarget.hasPointerCapture(event.pointerId)) {
            choose(offsetUnder(event), anchor());
          }
        }}
        onDoubleClick={(event) => event.stopPropagation()}
      />
      {rectsOfRange(rows, from, to).map((rect, index) => (
        <div key={index} className="text-selection" style={onScreen(rect)} />
      ))}
      {caret && from === to && <div key={offset} className="text-caret" style={onScreen(caret)} />}
      <textarea
        ref={input}
        aria-label="Text on the sheet"
        autoFocus
        wrap="off"
        defaultValue={firstText}
        style={caret && { ...onScreen(caret), width: 1 }}
        onFocus={({ target: area }) => {
          editor.current ??= new TextInput(typing, area);
          area.select();
          follow(area);
        }}
        onSelect={({ currentTarget }) => follow(currentTarget)}
        onChange={({ target: area, nativeEvent }) => {
          editor.current?.takeTyped((nativeEvent as InputEvent).isComposing);
          follow(area);
        }}
        onCompositionEnd={() => editor.current?.takeTyped(false)}
        onPaste={(event) => {
          const area = event.currentTarget;
          if (!editor.current) return;
          takePaste(event.nativeEvent, editor.current).then(() => follow(area), reportFailure);
        }}
        onBlur={({ relatedTarget }) => {
          // Words stay selected for the properties, which can style them.
          if (relatedTarget?.id === 'sheet') dropTextSelection();
          if (useStore.getState().typing === typing) stopTyping();
        }}
        onKeyDown={(event) => {
          const hasCommand = event.ctrlKey || event.metaKey;
          const move = hasCommand ? undefined : ROW_KEYS[event.key];
          const isDone =
            event.key === 'Escape' || (event.key === 'Enter' && (hasCommand || own.isOneLine));
          const [fixed, head] = endsOf(event.currentTarget);
          if (event.nativeEvent.isComposing) return;
          column.current = move?.down ? (column.current ?? caretAt(rows, head)?.x) : undefined;
          if (isDone) {
            document.getElementById('sheet')?.focus();
          } else if (editor.current && takeKey(event.nativeEvent, editor.current, typing, added)) {
            follow(event.currentTarget);
          } else if (!move || !carets) {
            return;
          } else {
            choose(
              offsetBelow(rows, head, move.down, move.x ?? column.current ?? 0),
              event.shiftKey ? fixed : undefined,
            );
          }
          event.preventDefault();
        }}
      />
    </div>
  );
}
