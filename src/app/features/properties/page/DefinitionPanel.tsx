import { type ReactNode } from 'react';
import { renameFont } from '../../../../core/edits/definition-edits';
import { withLayouts, withPrintLines } from '../../../../core/edits/layouts';
import { unusedName } from '../../../../core/project/declarations';
import { USUAL_DATA_FONT } from '../../../../core/project/defaults';
import { isRecordDefinition } from '../../../../core/project/lines';
import { type PageDefinition } from '../../../../core/project/model';
import { REPLACE } from '../../../../core/project/subcommands/common';
import { OBJECT_ID, PAGE_FORMAT } from '../../../../core/project/subcommands/page-definition';
import { engine } from '../../../engine/client';
import { reporting } from '../../../state/notices';
import { hasDocument, useProject } from '../../../state/store';
import { converted, partsOf, type Binding } from '../../../ui/binding';
import { Choice, Words } from '../../../ui/inputs';
import { Kept, List, Section } from '../../../ui/structure';
import { SubcommandInput } from '../../../ui/SubcommandInput';
import { ColorInput } from '../ColorInput';
import { FontPicker } from '../FontPicker';

const OBJECT_OPTIONS = {
  segment: 'Page segment',
  ioca: 'Image (IOCA)',
  goca: 'Graphic (GOCA)',
  bcoca: 'Bar code (BCOCA)',
  ptoca: 'Text (PTOCA)',
  other: 'Other, such as JPEG',
};

function PlacingChoice({ bind }: { bind: Binding<PageDefinition> }): ReactNode {
  async function change(usesLayouts: boolean): Promise<void> {
    const ids = usesLayouts && (await engine().sampleIds());
    bind.update((old) => (ids ? withLayouts(old, ids) : withPrintLines(old)));
  }
  return (
    <Choice
      label="Records are placed"
      bind={{
        value: isRecordDefinition(bind.value),
        set: (usesLayouts) => reporting(() => change(usesLayouts))(),
      }}
      options={[
        [false, 'In turn (PRINTLINE)'],
        [true, 'By their id (LAYOUT)'],
      ]}
    />
  );
}

export function PageDefinitionPanel({ bind }: { bind: Binding<PageDefinition> }): ReactNode {
  const { replace, note, encoding, recordIdLength, fonts, colors, objects } = partsOf(bind);
  const members = useProject().members.map(({ name }) => name);
  const fresh = (stem: string, list: readonly { localName: string }[]): string =>
    unusedName(
      stem,
      10,
      list.map(({ localName }) => localName),
    );
  return (
    <>
      <Section title="Data">
        {!hasDocument() && <PlacingChoice bind={bind} />}
        {isRecordDefinition(bind.value) && (
          <SubcommandInput of={PAGE_FORMAT.recordIdLength} bind={recordIdLength} />
        )}
        <Choice
          label="Encoding"
          term="UDTYPE"
          bind={encoding}
          options={[
            [undefined, 'Not stated'],
            ['ebcdic', 'EBCDIC'],
            ['ascii', 'ASCII'],
          ]}
        />
        <Words label="Note in the object" term="COMMENT" bind={note} blank="" />
        <SubcommandInput of={REPLACE} bind={replace} />
      </Section>
      <Section title="Fonts">
        <List
          noun="Font"
          bind={fonts}
          make={() => ({ localName: fresh('FONT', fonts.value), font: USUAL_DATA_FONT })}
        >
          {(entry) => (
            <>
              <Words
                label="Local name"
                longest={16}
                bind={converted(
                  bind,
                  () => entry.value.localName,
                  (name, old) => renameFont(old, entry.value.localName, name),
                )}
              />
              <FontPicker label="Font" bind={partsOf(entry).font} />
              <Kept bind={partsOf(entry).kept} />
            </>
          )}
        </List>
      </Section>
      <Section title="Named colours" folded={!colors.value.length}>
        <List
          noun="Colour"
          bind={colors}
          make={() => ({
            localName: fresh('COLOR', colors.value),
            color: { model: 'oca' as const, name: 'blue' as const },
          })}
        >
          {(entry) => (
            <>
              <Words label="Local name" bind={partsOf(entry).localName} longest={10} />
              <ColorInput
                label="Colour"
                bind={{
                  value: entry.value.color,
                  set: (color) =>
                    partsOf(entry).color.set(color ?? { model: 'oca', name: 'default' }),
                }}
              />
            </>
          )}
        </List>
      </Section>
      <Section title="Objects" folded={!objects.value.length}>
        <List
          noun="Object"
          bind={objects}
          make={() => ({
            localName: fresh('OBJECT', objects.value),
            name: members[0] ?? 'S1NAME',
            type: 'segment' as const,
          })}
        >
          {(entry) => (
            <>
              <Words label="Local name" bind={partsOf(entry).localName} longest={16} />
              <Words
                label="Member"
                term="OBXNAME"
                bind={partsOf(entry).name}
                suggestions={members}
              />
              <Choice
                label="Kind"
                term="OBTYPE"
                bind={partsOf(entry).type}
                options={OBJECT_OPTIONS}
              />
              {entry.value.type === 'other' && (
                <SubcommandInput of={OBJECT_ID} bind={partsOf(entry).component} />
              )}
              <Kept bind={partsOf(entry).kept} />
            </>
          )}
        </List>
      </Section>
    </>
  );
}
