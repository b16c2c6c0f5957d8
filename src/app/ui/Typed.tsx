import { TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';

interface Props {
  label: string;
  text: string;
  /** Gives what is wrong with the text, if it cannot be taken. */
  onCommit: (text: string) => string | undefined;
  onStep?: (steps: number) => void;
  placeholder?: string;
  suffix?: string;
  suggestions?: readonly string[];
}

/**
 * An input whose text counts only on Enter or on leaving it, so that half a number never reaches
 * the design.
 */
export function Typed({
  label,
  text,
  onCommit,
  onStep,
  placeholder,
  suffix,
  suggestions,
}: Props): ReactNode {
  const [draft, setDraft] = useState<{ over: string; text: string; fault?: string }>();
  const typed = draft?.over === text ? draft : undefined;
  const list = suggestions && `suggestions-${label.replace(/\W/g, '')}`;

  function commit(): void {
    const fault = typed && typed.text !== text ? onCommit(typed.text) : undefined;
    setDraft(typed && fault ? { ...typed, fault } : undefined);
  }

  return (
    <>
      <TextInput
        type="text"
        aria-label={label}
        value={typed?.text ?? text}
        error={typed?.fault}
        placeholder={placeholder}
        list={list}
        autoComplete="off"
        spellCheck={false}
        rightSection={suffix && <span className="suffix">{suffix}</span>}
        rightSectionPointerEvents="none"
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => setDraft({ over: text, text: target.value })}
        onBlur={commit}
        onKeyDown={(event) => {
          const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
          if (event.key === 'Enter') commit();
          if (event.key === 'Escape') setDraft(undefined);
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
