import type { ReactNode } from 'react';
import { PLAIN_RECORD_ID_LENGTH } from '../../../core/afp/linedata/descriptor';
import { addTurns, turnSize } from '../../../core/base/geometry';
import { renameFont, withRecordFormat } from '../../../core/editing/definition-edits';
import { unusedName } from '../../../core/project/declarations';
import { USUAL_DATA_FONT } from '../../../core/project/defaults';
import { isRecordDefinition } from '../../../core/project/lines';
import type { PageDefinition, PageFormat } from '../../../core/project/model';
import { useProject } from '../../store/store';
import { converted, partsOf, type Binding } from '../binding';
import { ColorInput } from '../ColorInput';
import { FontPicker } from '../FontPicker';
import { Choice, DIRECTION_OPTIONS, Flag, Length, TURN_OPTIONS, Whole, Words } from '../inputs';
import { UnitsInput } from '../UnitsInput';
import { Extent, Kept, List, Optional, Section } from '../structure';
import { DeclaredFont, memberNames } from './common';

export function MemberList({
  noun,
  prefix,
  bind,
}: {
  noun: string;
  prefix: 'O1' | 'S1';
  bind: Binding<string[]>;
}): ReactNode {
  const names = memberNames(useProject(), prefix);
  return (
    <List noun={noun} bind={bind} make={() => names.find((name) => !bind.value.includes(name)) ?? `${prefix}NAME`}>
      {(name) => <Words label="Member" bind={name} longest={8} suggestions={names} />}
    </List>
  );
}

const PAGE_COUNT_OPTIONS = { continue: 'Goes on', stop: 'Stops', resume: 'Resumes its own', reset: 'Starts again' };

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
        <Choice label="Direction" bind={direction} options={DIRECTION_OPTIONS} />
        <UnitsInput bind={bind} />
        {isRecordDefinition(definition) && (
          <>
            <Whole
              label="Length of ids"
              term="RECIDLEN"
              bind={recordIdLength}
              least={1}
              most={250}
              blank={String(definition.recordIdLength ?? PLAIN_RECORD_ID_LENGTH)}
            />
            <Optional label="Margins" bind={margins} make={() => ({ left: 0, top: 0, right: 0, bottom: 0 })}>
              {(inner) =>
                (['left', 'top', 'right', 'bottom'] as const).map((side) => (
                  <Length key={side} label={`At the ${side}`} bind={partsOf(inner)[side]} />
                ))
              }
            </Optional>
            <Optional
              label="Page numbering"
              term="PAGECOUNT"
              bind={pageCount}
              make={() => ({ mode: 'continue' as const, first: 1, countsComposed: false, countsConstant: false })}
            >
              {(inner) => (
                <>
                  <Choice label="The count" bind={partsOf(inner).mode} options={PAGE_COUNT_OPTIONS} />
                  <Whole label="First number" bind={partsOf(inner).first} least={1} most={65535} />
                  <Flag label="Count composed pages" term="CMP" bind={partsOf(inner).countsComposed} />
                  <Flag label="Count constant pages" term="CCP" bind={partsOf(inner).countsConstant} />
                </>
              )}
            </Optional>
          </>
        )}
      </Section>
      <Section title="Fonts chosen by the data (TRCREF)" folded={!trcFonts.value.length}>
        {!definition.fonts.length && <p className="hint">Declare a font in the page definition first.</p>}
        <List
          noun="Font"
          bind={trcFonts}
          make={
            definition.fonts[0] &&
            (() => ({ code: trcFonts.value.length, font: definition.fonts[0]?.localName ?? '', direction: 0 as const }))
          }
        >
          {(entry) => (
            <>
              <Whole label="Code" bind={partsOf(entry).code} most={126} />
              <DeclaredFont label="Font" bind={partsOf(entry).font} definition={definition} />
              <Choice label="Direction" bind={partsOf(entry).direction} options={DIRECTION_OPTIONS} />
              <Choice
                label="Characters turned"
                bind={partsOf(entry).rotation}
                options={[[undefined, "The font's"], ...TURN_OPTIONS]}
              />
            </>
          )}
        </List>
      </Section>
      <Section title="Kept ready for the data to call" folded={!overlays.value.length && !segments.value.length}>
        <MemberList noun="Overlay" prefix="O1" bind={overlays} />
        <MemberList noun="Segment" prefix="S1" bind={segments} />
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
          <Whole label="Length of ids" term="RECIDLEN" bind={recordIdLength} least={1} most={250} blank="10" />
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
        <Flag label="Replace it in the library" term="REPLACE" bind={replace} />
      </Section>
      <Section title="Fonts">
        <List noun="Font" bind={fonts} make={() => ({ localName: fresh('FONT', fonts.value), font: USUAL_DATA_FONT })}>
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
                  set: (color) => partsOf(entry).color.set(color ?? { model: 'oca', name: 'default' }),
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
              <Words label="Member" term="OBXNAME" bind={partsOf(entry).name} suggestions={members} />
              <Choice label="Kind" term="OBTYPE" bind={partsOf(entry).type} options={OBJECT_OPTIONS} />
              {entry.value.type === 'other' && (
                <Whole label="Registered number" term="OBID" bind={partsOf(entry).component} most={255} />
              )}
              <Kept bind={partsOf(entry).kept} />
            </>
          )}
        </List>
      </Section>
    </>
  );
}
