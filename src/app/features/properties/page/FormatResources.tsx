import type { ReactNode } from 'react';
import type { PageDefinition, PageFormat } from '../../../../core/project/model';
import { PRELOAD } from '../../../../core/project/subcommands/objects';
import { converted, partsOf, type Binding } from '../../../ui/binding';
import { Choice, named } from '../../../ui/inputs';
import { List, Optional, Section } from '../../../ui/structure';
import { CmrUseList } from '../ColorManagementInputs';
import { localNamesOf, settingsOrNone } from '../optional-parts';
import { doubleByteNamesOf } from './common';
import { RipTurnInputs, SecondaryList } from './ObjectInputs';

// What a page format maps beyond what its lines use.

/** It shows once the definition declares fonts of both kinds. */
export function ShiftFontInputs({
  bind,
  definition,
}: {
  bind: Binding<PageFormat['shiftFonts']>;
  definition: PageDefinition;
}): ReactNode {
  const doubles = doubleByteNamesOf(definition);
  const singles = localNamesOf(definition.fonts).filter((name) => !doubles.includes(name));
  const [single = ''] = singles;
  const [double = ''] = doubles;
  if (!bind.value && !(single && double)) return null;
  return (
    <Optional
      label="Fonts that shift codes choose"
      term="SOSIFONTS"
      bind={bind}
      make={() => ({ single, double })}
    >
      {(pair) => (
        <>
          <Choice label="Single-byte font" bind={partsOf(pair).single} options={named(singles)} />
          <Choice label="Double-byte font" bind={partsOf(pair).double} options={named(doubles)} />
        </>
      )}
    </Optional>
  );
}

type Preloaded = NonNullable<PageFormat['preloaded']>;

export function PreloadInputs({
  bind,
  name,
}: {
  bind: Binding<Preloaded>;
  name: string;
}): ReactNode {
  const own = converted(
    bind,
    (list) => list.find((overlay) => overlay.name === name),
    (fresh, old) => [...old.filter((overlay) => overlay.name !== name), ...(fresh ? [fresh] : [])],
  );
  return (
    <Optional label={PRELOAD.label} term={PRELOAD.keyword} bind={own} make={() => ({ name })}>
      {(overlay) => (
        <Optional
          label="Make it into dots beforehand"
          term="PRERIP"
          bind={partsOf(overlay).turns}
          make={() => [0 as const]}
        >
          {(turns) => <RipTurnInputs bind={turns} />}
        </Optional>
      )}
    </Optional>
  );
}

export function ExternalSection({
  bind,
  definition,
}: {
  bind: Binding<PageFormat['external']>;
  definition: PageDefinition;
}): ReactNode {
  const { fonts, cmrs, resources } = partsOf(settingsOrNone(bind, { fonts: [], resources: [] }));
  const names = localNamesOf(definition.fonts);
  const [first] = names;
  return (
    <Section title="Used inside its objects (EXTREF)" folded={!bind.value}>
      <List noun="Object's font" bind={fonts} make={first === undefined ? undefined : () => first}>
        {(name) => <Choice label="Font" bind={name} options={named(names)} />}
      </List>
      <SecondaryList bind={resources} />
      <CmrUseList bind={cmrs} definition={definition} />
    </Section>
  );
}
