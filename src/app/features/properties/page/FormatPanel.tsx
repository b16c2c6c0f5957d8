import type { ReactNode } from 'react';
import { PREFIXES } from '../../../../core/afp/member-names';
import { addTurns, turnSize } from '../../../../core/base/geometry';
import { renameFont, withRecordFormat } from '../../../../core/edits/definition-edits';
import { unusedName } from '../../../../core/project/declarations';
import { USUAL_DATA_FONT } from '../../../../core/project/defaults';
import { isRecordDefinition } from '../../../../core/project/lines';
import type { PageDefinition, PageFormat } from '../../../../core/project/model';
import { REPLACE } from '../../../../core/project/subcommands/common';
import { usualValues } from '../../../../core/project/subcommands/declare';
import {
  LINE,
  MARGINS,
  OBJECT_ID,
  PAGE_COUNT,
  PAGE_FORMAT,
  TRC_CODE,
} from '../../../../core/project/subcommands/page-definition';
import { memberNames } from '../../../state/library/member-names';
import { useProject } from '../../../state/store';
import { converted, partsOf, type Binding } from '../../../ui/binding';
import { Choice, TURN_OPTIONS, Whole, Words } from '../../../ui/inputs';
import { Extent, Kept, List, Optional, Section } from '../../../ui/structure';
import { SubcommandInput, SubcommandInputs } from '../../../ui/SubcommandInput';
import { ColorInput } from '../ColorInput';
import { FontPicker } from '../FontPicker';
import { UnitsInput } from '../UnitsInput';
import { DeclaredFont } from './common';

export function MemberList({
  noun,
  kind,
  bind,
}: {
  noun: string;
  kind: 'overlay' | 'segment';
  bind: Binding<string[]>;
}): ReactNode {
  const names = memberNames(useProject(), kind);
  return (
    <List
      noun={noun}
      bind={bind}
      make={() => names.find((name) => !bind.value.includes(name)) ?? `${PREFIXES[kind]}NAME`}
    >
      {(name) => <Words label="Member" bind={name} longest={8} suggestions={names} />}
    </List>
  );
}

const PAGE_COUNT_OPTIONS = {
  continue: 'Goes on',
  stop: 'Stops',
  resume: 'Resumes its own',
  reset: 'Starts again',
};

export function FormatPanel({
  bind,
  definition,
}: {
  bind: Binding<PageFormat>;
  definition: PageDefinition;
}): ReactNode {
  const { margins, pageCount, recordIdLength, trcFonts, overlays, segments } = partsOf(bind);
  const direction = converted(
    bind,
    (format) => format.direction,
    (turn, old) => ({ ...old, ...turnSize(old, addTurns(turn, -old.direction)), direction: turn }),
  );
  return (
    <>
      <Section title="Page, as it is read">
        <Extent bind={bind} />
        <SubcommandInput of={PAGE_FORMAT.direction} bind={direction} />
        <SubcommandInputs
          of={PAGE_FORMAT}
          bind={bind}
          except={['direction', 'unitsPerInch', 'recordIdLength']}
        />
        <UnitsInput bind={bind} />
        {isRecordDefinition(definition) && (
          <>
            <SubcommandInput
              of={PAGE_FORMAT.recordIdLength}
              bind={recordIdLength}
              blank={definition.recordIdLength?.toString()}
            />
            <Optional label="Margins" bind={margins} make={() => usualValues(MARGINS)}>
              {(inner) => <SubcommandInputs of={MARGINS} bind={inner} />}
            </Optional>
            <Optional
              label="Page numbering"
              term="PAGECOUNT"
              bind={pageCount}
              make={() => ({
                mode: 'continue' as const,
                first: 1,
                ...usualValues(PAGE_COUNT),
              })}
            >
              {(inner) => (
                <>
                  <Choice
                    label="The count"
                    bind={partsOf(inner).mode}
                    options={PAGE_COUNT_OPTIONS}
                  />
                  <Whole label="First number" bind={partsOf(inner).first} least={1} most={65535} />
                  <SubcommandInputs of={PAGE_COUNT} bind={inner} />
                </>
              )}
            </Optional>
          </>
        )}
      </Section>
      <Section title="Fonts chosen by the data (TRCREF)" folded={!trcFonts.value.length}>
        {!definition.fonts.length && (
          <p className="hint">Declare a font in the page definition first.</p>
        )}
        <List
          noun="Font"
          bind={trcFonts}
          make={
            definition.fonts[0] &&
            (() => ({
              code: trcFonts.value.length,
              font: definition.fonts[0]?.localName ?? '',
              direction: 0 as const,
            }))
          }
        >
          {(entry) => (
            <>
              <SubcommandInput of={TRC_CODE} bind={partsOf(entry).code} />
              <DeclaredFont label="Font" bind={partsOf(entry).font} definition={definition} />
              <SubcommandInput of={LINE.direction} bind={partsOf(entry).direction} />
              <Choice
                label="Characters turned"
                bind={partsOf(entry).rotation}
                options={[[undefined, "The font's"], ...TURN_OPTIONS]}
              />
            </>
          )}
        </List>
      </Section>
      <Section
        title="Kept ready for the data to call"
        folded={!overlays.value.length && !segments.value.length}
      >
        <MemberList noun="Overlay" kind="overlay" bind={overlays} />
        <MemberList noun="Segment" kind="segment" bind={segments} />
      </Section>
    </>
  );
}

const OBJECT_OPTIONS = {
  segment: 'Page segment',
  ioca: 'Image (IOCA)',
  goca: 'Graphic (GOCA)',
  bcoca: 'Bar code (BCOCA)',
  ptoca: 'Text (PTOCA)',
  other: 'Other, such as JPEG',
};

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
        <Choice
          label="Records are placed"
          bind={converted(bind, isRecordDefinition, (on, old) => withRecordFormat(old, on))}
          options={[
            [false, 'In turn (PRINTLINE)'],
            [true, 'By their id (LAYOUT)'],
          ]}
        />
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
