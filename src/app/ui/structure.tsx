import { ActionIcon, Button, Text } from '@mantine/core';
import { ArrowUp, Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Point } from '../../core/base/geometry';
import type { Size } from '../../core/base/lengths';
import { converted, itemOf, partsOf, present, type Binding } from './binding';
import { Flag, Length, Offset, type Labelled } from './inputs';

/** A folded section draws nothing until it is opened. */
export function Section({
  title,
  folded = false,
  children,
}: {
  title: string;
  folded?: boolean;
  children: ReactNode;
}): ReactNode {
  const [isOpen, setOpen] = useState(!folded);
  return (
    <details
      className="section"
      open={isOpen}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>{title}</summary>
      {isOpen && children}
    </details>
  );
}

/** A tick that gives a value, and the controls for it. */
export function Optional<T>({
  bind,
  make,
  children,
  ...caption
}: Labelled & {
  bind: Binding<T | undefined>;
  make: () => NoInfer<T>;
  children: (bind: Binding<T>) => ReactNode;
}): ReactNode {
  const inner = present(bind);
  return (
    <>
      <Flag
        {...caption}
        bind={converted<T | undefined, boolean | undefined>(
          bind,
          (value) => value !== undefined,
          (isOn, old) => (isOn ? (old ?? make()) : undefined),
        )}
      />
      {inner && !bind.others?.includes(undefined) && (
        <div className="inset" role="group" aria-label={`${caption.label} settings`}>
          {children(inner)}
        </div>
      )}
    </>
  );
}

interface ListProps<T> {
  /** What one item is called. */
  noun: string;
  bind: Binding<T[]>;
  /** Without it nothing can be added. */
  make?: () => NoInfer<T>;
  least?: number;
  children: (bind: Binding<T>, index: number) => ReactNode;
}

export function List<T>({ noun, bind, make, least = 0, children }: ListProps<T>): ReactNode {
  const moveUp = (index: number): void =>
    bind.update((old) => old.toSpliced(index - 1, 2, ...old.slice(index - 1, index + 1).reverse()));
  if (bind.others?.some(({ length }) => length !== bind.value.length)) {
    return <p className="hint">{noun}: mixed. Select one part to see its own.</p>;
  }

  return (
    <>
      {bind.value.map((_, index) => (
        <div key={index} className="item" role="group" aria-label={`${noun} ${index + 1}`}>
          <div className="item-head">
            <span>
              {noun} {index + 1}
            </span>
            {index > 0 && (
              <ActionIcon size="xs" aria-label="Move up" onClick={() => moveUp(index)}>
                <ArrowUp size={12} />
              </ActionIcon>
            )}
            {bind.value.length > least && (
              <ActionIcon
                size="xs"
                aria-label="Remove"
                onClick={() => bind.update((old) => old.toSpliced(index, 1))}
              >
                <X size={12} />
              </ActionIcon>
            )}
          </div>
          {children(itemOf(bind, index), index)}
        </div>
      ))}
      {make && (
        <Button
          size="compact-xs"
          variant="subtle"
          my={2}
          leftSection={<Plus size={12} />}
          onClick={() => bind.update((old) => [...old, make()])}
        >
          Add {noun.toLowerCase()}
        </Button>
      )}
    </>
  );
}

export function Place<T extends Point>({
  bind,
  prefix,
  term,
}: {
  bind: Binding<T>;
  prefix?: string;
  term?: string;
}): ReactNode {
  const { x, y } = partsOf(bind as unknown as Binding<Point>);
  return (
    <>
      <Offset label={prefix ? `${prefix} X` : 'X'} term={term} bind={x} />
      <Offset label={prefix ? `${prefix} Y` : 'Y'} bind={y} />
    </>
  );
}

export function Extent<T extends Size>({ bind }: { bind: Binding<T> }): ReactNode {
  const { width, height } = partsOf(bind as unknown as Binding<Size>);
  return (
    <>
      <Length label="Width" bind={width} least={1} />
      <Length label="Height" bind={height} least={1} />
    </>
  );
}

/** Subcommands that are written back to the source but not compiled. */
export function Kept({ bind }: { bind: Binding<string[] | undefined> }): ReactNode {
  const kept = present(bind);
  return (
    kept && (
      <List noun="Kept in source only" bind={kept}>
        {({ value }) => (
          <Text size="xs" ff="monospace">
            {value}
          </Text>
        )}
      </List>
    )
  );
}
