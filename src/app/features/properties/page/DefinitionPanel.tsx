import { type ReactNode } from 'react';
import { withElements, withEncoding, withoutElements } from '../../../../core/edits/data-kinds';
import {
  withDeclaredFonts,
  withObjects,
  withTagPaths,
} from '../../../../core/edits/definition-edits';
import { withLayouts, withPrintLines } from '../../../../core/edits/layouts';
import { isDoubleByte } from '../../../../core/fonts/font-encodings';
import { fontFor } from '../../../../core/project/declarations';
import { USUAL_DATA_FONT } from '../../../../core/project/defaults';
import { isRecordDefinition } from '../../../../core/project/lines';
import { type PageDefinition } from '../../../../core/project/model';
import { REPLACE } from '../../../../core/project/subcommands/common';
import { PRELOAD } from '../../../../core/project/subcommands/objects';
import { PAGE_FORMAT } from '../../../../core/project/subcommands/page-definition';
import { engine } from '../../../engine/client';
import { reporting } from '../../../state/notices';
import { hasDocument, useProject } from '../../../state/store';
import { converted, partsOf, type Binding } from '../../../ui/binding';
import { Choice, Flag, Words } from '../../../ui/inputs';
import { Kept, List, Section } from '../../../ui/structure';
import { SubcommandInput } from '../../../ui/SubcommandInput';
import { ColorInput } from '../ColorInput';
import { CmrNameList, COLOR_MANAGEMENT } from '../ColorManagementInputs';
import { FontPicker } from '../FontPicker';
import { freshLocalName } from '../optional-parts';
import { ObjectDeclarationInputs } from './ObjectInputs';
import { TagsInput } from './TagsInput';

interface Props {
  bind: Binding<PageDefinition>;
}

const PLACINGS = {
  lines: 'In turn (PRINTLINE)',
  records: 'By their id (LAYOUT)',
  xml: 'As XML (XLAYOUT)',
};
type Placing = keyof typeof PLACINGS;

const ENCODING_OPTIONS = [
  [undefined, 'Not stated'],
  ['ebcdic', 'EBCDIC'],
  ['ascii', 'ASCII'],
  ['utf-8', 'UTF-8'],
  ['utf-16', 'UTF-16'],
] as const;

function placingOf(definition: PageDefinition): Placing {
  if (definition.isXml) return 'xml';
  return isRecordDefinition(definition) ? 'records' : 'lines';
}

function PlacingChoice({ bind }: Props): ReactNode {
  const placing = placingOf(bind.value);

  async function change(chosen: Placing): Promise<void> {
    const ids = placing === 'lines' && chosen === 'records' && (await engine().sampleIds());
    bind.update((old) => {
      if (chosen === 'xml') return withElements(old);
      if (ids) return withLayouts(old, ids);
      const ofRecords = old.isXml ? withoutElements(old) : old;
      return chosen === 'lines' ? withPrintLines(ofRecords) : ofRecords;
    });
  }

  return (
    <Choice
      label="Records are placed"
      bind={{ value: placing, set: (chosen) => reporting(() => change(chosen))() }}
      options={PLACINGS}
    />
  );
}

function DataSection({ bind }: Props): ReactNode {
  const { replace, note, recordIdLength } = partsOf(bind);
  const encoding = converted(
    bind,
    (definition) => definition.encoding,
    (chosen, old) => withEncoding(old, chosen),
  );
  return (
    <Section title="Data">
      {!hasDocument() && <PlacingChoice bind={bind} />}
      {placingOf(bind.value) === 'records' && (
        <SubcommandInput of={PAGE_FORMAT.recordIdLength} bind={recordIdLength} />
      )}
      <Choice
        label="Encoding"
        term="UDTYPE"
        bind={encoding}
        options={ENCODING_OPTIONS.filter(([value]) => value ?? !bind.value.isXml)}
      />
      <Words label="Note in the object" term="COMMENT" bind={note} blank="" />
      <SubcommandInput of={REPLACE} bind={replace} />
    </Section>
  );
}

function FontsSection({ bind }: Props): ReactNode {
  const definition = bind.value;
  const fonts = converted(
    bind,
    (old) => old.fonts,
    (fresh, old) => withDeclaredFonts(old, fresh),
  );
  const hasShifts = !definition.isXml && (definition.encoding ?? 'ebcdic') === 'ebcdic';
  const make = (): PageDefinition['fonts'][number] => ({
    localName: freshLocalName('FONT', fonts.value),
    font: fontFor(definition, USUAL_DATA_FONT),
  });
  return (
    <Section title="Fonts">
      <List noun="Font" bind={fonts} make={make}>
        {(entry) => {
          const { localName, font, preload, kept } = partsOf(entry);
          const fitted = converted(
            font,
            (own) => own,
            (picked) => fontFor(definition, picked),
          );
          const isDouble = converted(font, isDoubleByte, (isOn, old) => ({
            ...old,
            encoding: isOn ? ('double-byte' as const) : undefined,
          }));
          return (
            <>
              <Words label="Local name" longest={16} bind={localName} />
              <FontPicker label="Font" bind={fitted} />
              {(hasShifts || isDouble.value) && (
                <Flag label="For double-byte text" term="DBCS" bind={isDouble} />
              )}
              {font.value.trueType && <SubcommandInput of={PRELOAD} bind={preload} />}
              <Kept bind={kept} />
            </>
          );
        }}
      </List>
    </Section>
  );
}

function ColorsSection({ bind }: Props): ReactNode {
  const { colors } = partsOf(bind);
  return (
    <Section title="Named colours" folded={!colors.value.length}>
      <List
        noun="Colour"
        bind={colors}
        make={() => ({
          localName: freshLocalName('COLOR', colors.value),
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
  );
}

function ObjectsSection({ bind }: Props): ReactNode {
  const [member] = useProject().members;
  const objects = converted(
    bind,
    (old) => old.objects,
    (fresh, old) => withObjects(old, fresh),
  );
  return (
    <Section title="Objects" folded={!objects.value.length}>
      <List
        noun="Object"
        bind={objects}
        make={() => ({
          localName: freshLocalName('OBJECT', objects.value),
          name: member?.name ?? 'S1NAME',
          type: 'segment' as const,
        })}
      >
        {(entry) => <ObjectDeclarationInputs bind={entry} definition={bind.value} />}
      </List>
    </Section>
  );
}

function TagPathsSection({ bind }: Props): ReactNode {
  const paths = converted(
    bind,
    ({ tagPaths = [] }) => tagPaths,
    (fresh, old) => withTagPaths(old, fresh),
  );
  return (
    <Section title="Named elements" folded={!paths.value.length}>
      <List
        noun="Named element"
        bind={paths}
        make={() => ({ localName: freshLocalName('TAGS', paths.value), tags: ['element'] })}
      >
        {(entry) => (
          <>
            <Words label="Local name" bind={partsOf(entry).localName} longest={16} />
            <TagsInput bind={partsOf(entry).tags} />
          </>
        )}
      </List>
    </Section>
  );
}

export function PageDefinitionPanel({ bind }: Props): ReactNode {
  return (
    <>
      <DataSection bind={bind} />
      <FontsSection bind={bind} />
      {bind.value.isXml && <TagPathsSection bind={bind} />}
      <ColorsSection bind={bind} />
      <ObjectsSection bind={bind} />
      <Section title={COLOR_MANAGEMENT} folded={!bind.value.cmrNames}>
        <CmrNameList bind={bind} />
      </Section>
    </>
  );
}
