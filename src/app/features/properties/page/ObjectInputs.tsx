import type { ReactNode } from 'react';
import { NAME_PAGE } from '../../../../core/afp/code-pages';
import type { CodedName } from '../../../../core/afp/modca/data-resources';
import { toHex } from '../../../../core/base/bytes';
import { ORIGIN, TURNS, type Turn } from '../../../../core/base/geometry';
import { PELS_PER_INCH } from '../../../../core/base/lengths';
import type {
  AreaOptions,
  ObjectDeclaration,
  PageDefinition,
  Prerip,
  SecondaryResource,
} from '../../../../core/project/model';
import {
  OBJECT,
  OBJECT_PART,
  PRELOAD,
  PROFILE,
} from '../../../../core/project/subcommands/objects';
import { OBJECT_ID } from '../../../../core/project/subcommands/page-definition';
import { useProject } from '../../../state/store';
import { converted, partsOf, type Binding } from '../../../ui/binding';
import { Choice, Decimal, Flag, Words } from '../../../ui/inputs';
import { Extent, Kept, List, Optional, Place, Section } from '../../../ui/structure';
import { SubcommandInput } from '../../../ui/SubcommandInput';
import { ColorInput } from '../ColorInput';
import { CmrUseList } from '../ColorManagementInputs';
import { listOrNone } from '../optional-parts';
import { HexInput } from '../HexInput';

const TYPE_OPTIONS = {
  segment: 'Page segment',
  ioca: 'Image (IOCA)',
  goca: 'Graphic (GOCA)',
  bcoca: 'Bar code (BCOCA)',
  ptoca: 'Text (PTOCA)',
  other: 'Other, such as JPEG',
};
const MAPPING_OPTIONS = [
  [undefined, 'As it says'],
  ['left', 'At the top left'],
  ['trim', 'At the top left, trimmed'],
  ['fit', 'Scaled to fit'],
  ['center', 'Centred'],
  ['repeat', 'Repeated'],
  ['fill', 'Stretched to fill'],
] as const;
const CODING_OPTIONS = [
  [undefined, 'EBCDIC'],
  ['ascii', 'ASCII'],
  ['utf-8', 'UTF-8'],
  ['utf-16', 'UTF-16'],
] as const;
/** MO:DCA's registry has this number for a resource of PDF objects. */
const PDF_RESOURCE = 26;

export function ResolutionInputs({
  bind,
}: {
  bind: Binding<AreaOptions['resolution']>;
}): ReactNode {
  return (
    <Optional
      label="Give its resolution"
      term="OBRESOLUTION"
      bind={bind}
      make={() => ({ x: 300, y: 300, unit: 'in' as const })}
    >
      {(inner) => (
        <>
          <Decimal label="Points across" bind={partsOf(inner).x} least={1} most={3276} />
          <Decimal label="Points down" bind={partsOf(inner).y} least={1} most={3276} />
          <Choice
            label="To the"
            bind={partsOf(inner).unit}
            options={{ in: 'Inch', cm: 'Centimetre' }}
          />
        </>
      )}
    </Optional>
  );
}

const AREA_TERMS = {
  placed: {
    mapping: 'OBMAP',
    color: 'OBCOLOR',
    size: 'OBSIZE',
    offset: 'OBCHPOS',
    page: 'OBPAGE',
    box: 'OBCPSS',
  },
  ripped: {
    mapping: 'RIPMAP',
    color: 'RIPCOLOR',
    size: 'RIPSIZE',
    offset: 'RIPOFFSET',
    page: 'RIPPAGE',
    box: 'RIPPSS',
  },
};

/** How an object fills its area: where a line places it, or where it is made into dots beforehand. */
export function AreaInputs<T extends AreaOptions>({
  bind,
  object,
  use,
}: {
  bind: Binding<T>;
  object: ObjectDeclaration | undefined;
  use: keyof typeof AREA_TERMS;
}): ReactNode {
  const { mapping, color, size, contentOffset, page, pdfBox } = partsOf(
    bind as unknown as Binding<AreaOptions>,
  );
  const terms = AREA_TERMS[use];
  return (
    <>
      <Choice label="Fit" term={terms.mapping} bind={mapping} options={MAPPING_OPTIONS} />
      <ColorInput label="Colour" term={terms.color} bind={color} />
      <Optional
        label="Size"
        term={terms.size}
        bind={size}
        make={() => ({ width: PELS_PER_INCH, height: PELS_PER_INCH })}
      >
        {(inner) => <Extent bind={inner} />}
      </Optional>
      <Optional label="Content offset" term={terms.offset} bind={contentOffset} make={() => ORIGIN}>
        {(inner) => <Place bind={inner} prefix="Offset" />}
      </Optional>
      {object?.type === 'other' && (
        <>
          <SubcommandInput of={{ ...OBJECT_PART.page, keyword: terms.page }} bind={page} />
          <SubcommandInput of={{ ...OBJECT_PART.pdfBox, keyword: terms.box }} bind={pdfBox} />
        </>
      )}
    </>
  );
}

/** At least one stays ticked. */
export function RipTurnInputs({ bind }: { bind: Binding<Turn[]> }): ReactNode {
  function withTurn(old: Turn[], turn: Turn, isOn: boolean): Turn[] {
    const turns = TURNS.filter((own) => (own === turn ? isOn : old.includes(own)));
    return turns.length ? turns : old;
  }
  return TURNS.map((turn) => (
    <Flag
      key={turn}
      label={`Turned by ${turn}°`}
      term="RIPROTATE"
      bind={converted(
        bind,
        (turns) => turns.includes(turn),
        (isOn, old) => withTurn(old, turn, isOn),
      )}
    />
  ));
}

function CodingInput({ bind }: { bind: Binding<CodedName['coding']> }): ReactNode {
  return <Choice label="Its name is in" bind={bind} options={CODING_OPTIONS} />;
}

/** `isCalled` where one object calls them, by names of its own. */
export function SecondaryList({
  bind,
  isCalled = false,
}: {
  bind: Binding<SecondaryResource[]>;
  isCalled?: boolean;
}): ReactNode {
  const name = 'NAME';
  const make = (): SecondaryResource => ({
    name,
    internalName: toHex(NAME_PAGE.encode(name)),
    component: PDF_RESOURCE,
  });
  return (
    <List noun="Secondary resource" bind={bind} make={make}>
      {(entry) => (
        <>
          <Words label="Member" term="OB2XNAME" bind={partsOf(entry).name} />
          <CodingInput bind={partsOf(entry).coding} />
          {isCalled && (
            <HexInput
              label="Called, in hex"
              term="OB2RESOURCE"
              bind={partsOf(entry).internalName}
            />
          )}
          <SubcommandInput
            of={{ ...OBJECT_ID, keyword: 'OB2ID' }}
            bind={partsOf(entry).component}
          />
          <SubcommandInput of={PRELOAD} bind={partsOf(entry).preload} />
        </>
      )}
    </List>
  );
}

function KeepingInputs({ bind }: { bind: Binding<ObjectDeclaration> }): ReactNode {
  const { preload, prerip } = partsOf(bind);
  const keep = converted(
    bind,
    (object) => object.keep,
    (isOn, old) =>
      isOn
        ? { ...old, keep: true }
        : { ...old, keep: undefined, preload: undefined, prerip: undefined },
  );
  const make = (): Prerip => ({ turns: [0], allPages: false });
  return (
    <>
      <SubcommandInput of={OBJECT.keep} bind={keep} />
      {keep.value && !prerip.value && <SubcommandInput of={PRELOAD} bind={preload} />}
      {keep.value && (
        <Optional label="Make it into dots beforehand" term="PRERIP" bind={prerip} make={make}>
          {(inner) => (
            <>
              <AreaInputs bind={inner} object={bind.value} use="ripped" />
              {bind.value.type === 'other' && (
                <Flag label="All its pages" term="RIPPAGE ALL" bind={partsOf(inner).allPages} />
              )}
              <RipTurnInputs bind={partsOf(inner).turns} />
            </>
          )}
        </Optional>
      )}
    </>
  );
}

export function ObjectDeclarationInputs({
  bind,
  definition,
}: {
  bind: Binding<ObjectDeclaration>;
  definition: PageDefinition;
}): ReactNode {
  const object = partsOf(bind);
  const members = useProject().members.map(({ name }) => name);
  const isOther = object.type.value === 'other';
  const canBeKept = isOther || object.type.value === 'ioca' || object.keep.value;
  return (
    <>
      <Words label="Local name" bind={object.localName} longest={16} />
      <Words label="Member" term="OBXNAME" bind={object.name} suggestions={members} />
      <Choice label="Kind" term="OBTYPE" bind={object.type} options={TYPE_OPTIONS} />
      {isOther && <SubcommandInput of={OBJECT_ID} bind={object.component} />}
      <Section title="More about the object" folded>
        <CodingInput bind={object.coding} />
        <SubcommandInput of={OBJECT.intent} bind={object.intent} />
        {isOther && <SubcommandInput of={{ ...PROFILE, keyword: '' }} bind={object.profile} />}
        {isOther && <ResolutionInputs bind={object.resolution} />}
        {canBeKept && <KeepingInputs bind={bind} />}
        <SecondaryList bind={listOrNone(object.secondaries)} isCalled />
        <CmrUseList bind={object.cmrs} definition={definition}>
          {(use) => <SubcommandInput of={PRELOAD} bind={partsOf(use).preload} />}
        </CmrUseList>
      </Section>
      <Kept bind={object.kept} />
    </>
  );
}
