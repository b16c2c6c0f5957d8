import { TextInput } from '@mantine/core';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { holdUnconfirmed } from '../state/unconfirmed';
import { MIXED } from './binding';
import { releaseFocus } from './focus';

interface Props {
  label: string;
  text: string;
  /** Gives what is wrong with the text, if it cannot be taken. */
  onCommit: (text: string) => string | undefined;
  /** Is told of the text while it is being typed. */
  onDraft?: (text: string) => void;
  onStep?: (steps: number) => void;
  placeholder?: string;
  suffix?: string;
  suggestions?: readonly string[];
  /** It stands for several values, and shows none of them. */
  isMixed?: boolean;
  /** It changes what is in view, and nothing that is saved. */
  isForView?: boolean;
}

/**
 * An input whose text counts only on Enter or on leaving it, so that half a number never reaches
 * the design.
 */
export function Typed({
  label,
  text: given,
  onCommit,
  onDraft,
  onStep,
  placeholder,
  suffix,
  suggestions,
  isMixed,
  isForView,
}: Props): ReactNode {
  const text = isMixed ? '' : given;
  const [draft, setDraft] = useState<{ over: string; text: string; fault?: string }>();
  const typed = draft?.over === text ? draft : undefined;
  const list = suggestions && `suggestions-${label.replace(/\W/g, '')}`;

  /** Gives whether the text was taken. */
  function commit(): boolean {
    const fault = typed && typed.text !== text ? onCommit(typed.text) : undefined;
    setDraft(typed && fault ? { ...typed, fault } : undefined);
    return !fault;
  }

  const isUnconfirmed = !isForView && typed !== undefined && typed.text !== text;
  const confirm = useEffectEvent(commit);
  useEffect(() => (isUnconfirmed ? holdUnconfirmed(() => confirm()) : undefined), [isUnconfirmed]);

  return (
    <>
      <TextInput
        type="text"
        aria-label={label}
        value={typed?.text ?? text}
        error={typed?.fault}
        placeholder={isMixed ? MIXED : placeholder}
        list={list}
        autoComplete="off"
        spellCheck={false}
        rightSection={suffix && <span className="suffix">{suffix}</span>}
        rightSectionPointerEvents="none"
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => {
          setDraft({ over: text, text: target.value });
          onDraft?.(target.value);
        }}
        onBlur={commit}
        onKeyDown={(event) => {
          const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
          if (event.key === 'Escape') setDraft(undefined);
          const isDone = event.key === 'Enter' ? commit() : event.key === 'Escape' && !typed;
          if (isDone) {
            event.preventDefault();
            // Leaving the input would otherwise confirm the same text again.
            const input = event.currentTarget;
            queueMicrotask(() => releaseFocus(input));
          }
          if (!step || !onStep) return;
          event.preventDefault();
          onStep(event.shiftKey ? 10 * step : step);
        }}
      />
      {list && (
        <datalist id={list}>
          {suggestions.map((suggestion) => (
            <option key={suggestion} value={suggestion} />
          ))}
        </datalist>
      )}
    </>
  );
}
