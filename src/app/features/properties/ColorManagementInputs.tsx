import type { ReactNode } from 'react';
import { CMR_NAME_LENGTH, type Rendering } from '../../../core/afp/modca/color-management';
import { withCmrNames } from '../../../core/edits/definition-edits';
import type { CmrName, CmrUse } from '../../../core/project/model';
import {
  APPEARANCE,
  CMR_MODE,
  RENDERING,
} from '../../../core/project/subcommands/color-management';
import { converted, partsOf, type Binding } from '../../ui/binding';
import { Choice, named, Words } from '../../ui/inputs';
import { List } from '../../ui/structure';
import { SubcommandInput, SubcommandInputs } from '../../ui/SubcommandInput';
import { TypedRow } from '../../ui/TypedRow';
import { freshLocalName, listOrNone, localNamesOf } from './optional-parts';

export const COLOR_MANAGEMENT = 'Colour management';

/** A CMR's name has this in every place that says nothing. */
const FILLER = '@';

interface Naming {
  cmrNames?: CmrName[];
}

function CmrNameInput({ bind }: { bind: Binding<string> }): ReactNode {
  function commit(typed: string): string | undefined {
    const name = typed.trim();
    if (name.length > CMR_NAME_LENGTH) {
      return `It has ${CMR_NAME_LENGTH} characters, not ${name.length}.`;
    }
    bind.set(name.padEnd(CMR_NAME_LENGTH, FILLER));
  }
  return (
    <TypedRow
      label="Its full name"
      term="CMRNAME"
      bind={bind}
      text={bind.value}
      onCommit={commit}
    />
  );
}

/** The colour resources that a form or page definition can call. */
export function CmrNameList<T extends Naming>({ bind }: { bind: Binding<T> }): ReactNode {
  const names = converted(
    bind,
    ({ cmrNames = [] }) => cmrNames,
    (fresh, old) => withCmrNames(old, fresh),
  );
  const make = (): CmrName => ({
    localName: freshLocalName('CMR', names.value),
    name: FILLER.repeat(CMR_NAME_LENGTH),
  });
  return (
    <List noun="Colour resource" bind={names} make={make}>
      {(entry) => (
        <>
          <Words label="Local name" bind={partsOf(entry).localName} longest={16} />
          <CmrNameInput bind={partsOf(entry).name} />
        </>
      )}
    </List>
  );
}

/** Nothing can be added until the definition names a colour resource. */
export function CmrUseList<T extends CmrUse>({
  bind,
  definition,
  children,
}: {
  bind: Binding<T[] | undefined>;
  definition: Naming;
  children?: (use: Binding<T>) => ReactNode;
}): ReactNode {
  const names = localNamesOf(definition.cmrNames);
  const [localName] = names;
  const make = localName === undefined ? undefined : () => ({ localName, mode: 'audit' }) as T;
  return (
    <List noun="Resource in use" bind={listOrNone(bind)} make={make}>
      {(use) => {
        const parts = partsOf(use as unknown as Binding<CmrUse>);
        return (
          <>
            <Choice
              label="Colour resource"
              term="CMR"
              bind={parts.localName}
              options={named(names)}
            />
            <SubcommandInput of={{ ...CMR_MODE, keyword: '' }} bind={parts.mode} />
            {children?.(use)}
          </>
        );
      }}
    </List>
  );
}

export function RenderingInputs({
  bind,
  hasAppearance = true,
}: {
  bind: Binding<Rendering>;
  hasAppearance?: boolean;
}): ReactNode {
  return (
    <>
      <SubcommandInputs of={RENDERING} bind={bind} />
      {hasAppearance && <SubcommandInput of={APPEARANCE} bind={partsOf(bind).appearance} />}
    </>
  );
}
