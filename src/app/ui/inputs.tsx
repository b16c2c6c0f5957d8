import { Checkbox, NativeSelect, Textarea } from '@mantine/core';
import { createContext, use, type ReactNode } from 'react';
import { formatLength, parseLength } from '../../core/base/length-text';
import { MAX_COORDINATE, PELS_PER_INCH } from '../../core/base/lengths';
import { usePreferences } from '../state/preferences';
import { isMixed, MIXED, type Binding, type Settable } from './binding';
import { releaseFocus } from './focus';
import { Typed } from './Typed';

/** Of the resource whose properties are shown. */
export const UnitsPerInch = createContext(PELS_PER_INCH);

/** Plain words, and the AFP term that stands beside them. */
export interface Labelled {
  label: string;
  term?: string;
}

function Caption({ label, term }: Labelled): ReactNode {
  return (
    <span className="caption">
      {label} {term && <small>{term}</small>}
    </span>
  );
}

export function Row({ children, ...caption }: Labelled & { children: ReactNode }): ReactNode {
  return (
    <div className="row">
      <Caption {...caption} />
      <div className="control">{children}</div>
    </div>
  );
}

interface NumberProps extends Labelled {
  bind: Settable<number | undefined> | Binding<number | undefined>;
  least?: number;
  most?: number;
  /** What an empty input means. Without it a value is needed. */
  blank?: string;
  suffix?: string;
}

function Numeric({
  label,
  term,
  bind,
  least = 0,
  most = MAX_COORDINATE,
  blank,
  suffix,
  show,
  read,
}: NumberProps & {
  show: (value: number) => string;
  read: (text: string) => number | undefined;
}): ReactNode {
  function commit(text: string): string | undefined {
    const value = text.trim() ? read(text) : undefined;
    if (value === undefined ? text.trim() || blank === undefined : value < least || value > most) {
      return `Use ${show(least)} to ${show(most)}${suffix ? ` ${suffix}` : ''}.`;
    }
    bind.set(value);
  }

  function step(steps: number): void {
    const stepped = (old = 0): number => Math.max(least, Math.min(most, old + steps));
    if ('update' in bind) bind.update(stepped);
    else bind.set(stepped(bind.value));
  }

  return (
    <Row label={label} term={term}>
      <Typed
        label={label}
        text={bind.value === undefined ? '' : show(bind.value)}
        placeholder={blank}
        suffix={suffix}
        isMixed={isMixed(bind)}
        onCommit={commit}
        onStep={step}
      />
    </Row>
  );
}

export function Whole(props: NumberProps): ReactNode {
  return (
    <Numeric
      {...props}
      show={String}
      read={(text) => (/^\s*-?\d+\s*$/.test(text) ? Number(text) + 0 : undefined)}
    />
  );
}
export function Decimal(props: NumberProps): ReactNode {
  return (
    <Numeric
      {...props}
      show={String}
      read={(text) => Number(text.replace(',', '.')) || undefined}
    />
  );
}

/** In the user's unit; it takes any other, and sums. */
export function Length(props: NumberProps): ReactNode {
  const unit = usePreferences((state) => state.unit);
  const unitsPerInch = use(UnitsPerInch);
  return (
    <Numeric
      {...props}
      suffix={unit}
      show={(value) => formatLength(value, unit, unitsPerInch)}
      read={(text) => parseLength(text, unit, unitsPerInch)}
    />
  );
}

export function Offset(props: NumberProps): ReactNode {
  return <Length least={-MAX_COORDINATE} {...props} />;
}

interface WordsProps extends Labelled {
  bind: Settable<string | undefined>;
  blank?: string;
  /** For names, which are in capitals on the host. */
  longest?: number;
  suggestions?: readonly string[];
}

export function Words({ label, term, bind, blank, longest, suggestions }: WordsProps): ReactNode {
  function commit(typed: string): string | undefined {
    const text = longest ? typed.trim().toUpperCase() : typed;
    if (
      longest &&
      (text.length > longest || !/^[A-Z0-9#@$_]*$/.test(text) || (!text && blank === undefined))
    ) {
      return `Use 1 to ${longest} letters, digits, #, @ or $.`;
    }
    bind.set(text || (blank === undefined ? '' : undefined));
  }
  return (
    <Row label={label} term={term}>
      <Typed
        label={label}
        text={bind.value ?? ''}
        placeholder={blank}
        suggestions={suggestions}
        isMixed={isMixed(bind)}
        onCommit={commit}
      />
    </Row>
  );
}

export function Lines({
  label,
  bind,
}: Labelled & { bind: Settable<string | undefined> }): ReactNode {
  return (
    <Textarea
      aria-label={label}
      placeholder={label}
      autosize
      maxRows={6}
      my={4}
      value={bind.value ?? ''}
      onChange={({ target }) => bind.set(target.value || undefined)}
    />
  );
}

export function Flag({
  bind,
  ...caption
}: Labelled & { bind: Settable<boolean | undefined> }): ReactNode {
  return (
    <Checkbox
      className="flag"
      label={<Caption {...caption} />}
      checked={!isMixed(bind) && (bind.value ?? false)}
      indeterminate={isMixed(bind)}
      onChange={({ target }) => bind.set(target.checked)}
    />
  );
}

export type Options<T> = readonly (readonly [T, string])[] | Partial<Record<T & string, string>>;

export function Select<T>({
  label,
  bind,
  options,
}: {
  label: string;
  bind: Settable<T>;
  options: Options<NoInfer<T>>;
}): ReactNode {
  const given = (Array.isArray(options) ? options : Object.entries(options)) as (readonly [
    T,
    string,
  ])[];
  // A value from a file may be one that is not offered.
  const all = given.some(([value]) => value === bind.value)
    ? given
    : [...given, [bind.value, String(bind.value ?? '')] as const];
  const data = all.map(([, text], index) => ({ value: String(index), label: text }));
  const mixed = isMixed(bind) ? [{ value: MIXED, label: MIXED, disabled: true }] : [];
  return (
    <NativeSelect
      aria-label={label}
      value={mixed[0]?.value ?? all.findIndex(([value]) => value === bind.value)}
      data={[...mixed, ...data]}
      onChange={({ target }) => {
        bind.set((all[Number(target.value)] as readonly [T, string])[0]);
        releaseFocus(target);
      }}
    />
  );
}

export function Choice<T>({
  label,
  term,
  ...rest
}: Labelled & { bind: Settable<T>; options: Options<NoInfer<T>> }): ReactNode {
  return (
    <Row label={label} term={term}>
      <Select label={label} {...rest} />
    </Row>
  );
}

export const named = (names: readonly string[]): [string, string][] =>
  names.map((name) => [name, name]);
export const LANDSCAPE_OPTIONS = [
  [false, 'Portrait'],
  [true, 'Landscape'],
] as const;
export const TURN_OPTIONS = [
  [0, '0°'],
  [90, '90°'],
  [180, '180°'],
  [270, '270°'],
] as const;
export const DIRECTION_OPTIONS = [
  [0, 'Across'],
  [90, 'Down'],
  [180, 'Back'],
  [270, 'Up'],
] as const;
