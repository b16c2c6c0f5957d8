import type { ReactNode } from 'react';
import type { z } from 'zod';
import type { Subcommand, Subcommands, ValuesOf } from '../../core/project/subcommands/declare';
import type { Binding, Settable } from './binding';
import { partsOf } from './binding';
import { Choice, Flag, Length, Whole, type Labelled } from './inputs';
import { NumberList } from './NumberList';
import { TypedRow } from './TypedRow';

interface Props<Schema extends z.ZodType> {
  of: Subcommand<Schema>;
  bind: Settable<NoInfer<z.infer<Schema>>>;
  /** In place of the declared ones. */
  label?: string;
  blank?: string;
  /** The values of a choice that cannot be had just now. */
  without?: readonly unknown[];
}

/** A subcommand with no numbers is left out. */
function listOf(bind: Settable<number[] | undefined>): Settable<number[]> {
  return {
    value: bind.value ?? [],
    others: bind.others?.map((other) => other ?? []),
    set: (numbers) => bind.set(numbers.length ? numbers : undefined),
  };
}

function ShortText({
  bind,
  longest,
  blank,
  ...caption
}: Labelled & { bind: Settable<string | undefined>; longest: number; blank?: string }): ReactNode {
  function commit(typed: string): string | undefined {
    const text = typed.trim();
    if (text.length > longest) return `Use up to ${longest} characters.`;
    bind.set(text || undefined);
  }
  return <TypedRow {...caption} bind={bind} text={bind.value} blank={blank} onCommit={commit} />;
}

/** The input that a subcommand's declaration calls for. */
export function SubcommandInput<Schema extends z.ZodType>({
  of,
  bind,
  label = of.label,
  blank = of.blank,
  without = [],
}: Props<Schema>): ReactNode {
  const { keyword, operand } = of;
  const caption = { label, term: label.toUpperCase() === keyword ? undefined : keyword };
  switch (operand.kind) {
    case 'number': {
      const { least, most, suffix } = operand;
      return (
        <Whole
          {...caption}
          {...{ least, most, suffix, blank }}
          bind={bind as Settable<number | undefined>}
        />
      );
    }
    case 'numbers':
      return (
        <NumberList
          {...caption}
          most={operand.most}
          blank={blank}
          bind={listOf(bind as Settable<number[] | undefined>)}
        />
      );
    case 'text':
      return (
        <ShortText
          {...caption}
          longest={operand.longest}
          blank={blank}
          bind={bind as Settable<string | undefined>}
        />
      );
    case 'length':
      return <Length {...caption} blank={blank} bind={bind as Settable<number | undefined>} />;
    case 'choice': {
      const offered = operand.options.filter(({ value }) => !without.includes(value));
      const options = offered.map((option): [unknown, string] => [option.value, option.label]);
      if (blank !== undefined) options.unshift([undefined, blank]);
      return <Choice<unknown> {...caption} options={options} bind={bind} />;
    }
    case 'yesNo':
    case 'none':
      return <Flag {...caption} bind={bind as Settable<boolean | undefined>} />;
  }
}

/** An input for each subcommand of a table, but for those that the panel shows elsewhere. */
export function SubcommandInputs<Table extends Subcommands, Part extends ValuesOf<Table> & object>({
  of,
  bind,
  except = [],
}: {
  of: Table;
  bind: Binding<Part>;
  except?: readonly (keyof Table)[];
}): ReactNode {
  const parts = partsOf(bind) as Record<string, Binding<unknown>>;
  const shown = Object.entries(of).filter(([key]) => !except.includes(key));
  return shown.map(([key, subcommand]) => (
    <SubcommandInput key={key} of={subcommand} bind={parts[key] as Binding<unknown>} />
  ));
}
