import type { ReactNode } from 'react';
import { ORIGIN } from '../../../../core/base/geometry';
import { withSideOverlays } from '../../../../core/edits/definition-edits';
import { newPlacement, newSubgroup } from '../../../../core/project/defaults';
import type {
  CopyGroup,
  FormDefinition,
  NUp,
  PageOverlays,
  Subgroup,
  SubgroupSide,
} from '../../../../core/project/model';
import {
  COPY_GROUP,
  N_UP,
  PLACEMENT,
  PROCESSING,
  SUBGROUP,
} from '../../../../core/project/subcommands/form-definition';
import { memberNames } from '../../../state/library/member-names';
import { useProject } from '../../../state/store';
import { converted, partsOf, type Binding } from '../../../ui/binding';
import { Choice, Flag, TURN_OPTIONS, Whole, Words } from '../../../ui/inputs';
import { NumberList } from '../../../ui/NumberList';
import { Extent, Kept, List, Optional, Place, Section } from '../../../ui/structure';
import { SubcommandInput, SubcommandInputs } from '../../../ui/SubcommandInput';
import { ArrangementButton } from '../ArrangementButton';
import { MemberList } from '../page/FormatPanel';
import { UnitsInput } from '../UnitsInput';
import { CmrUseList, COLOR_MANAGEMENT, RenderingInputs } from '../ColorManagementInputs';
import { settingsOrNone } from '../optional-parts';
import { FinishingList } from './FormPanel';
import { SheetPicture } from './SheetPicture';

/** Those that have a place of their own in the panel. All other subcommands go under "Printer". */
const SHOWN_APART = [
  'duplex',
  'constant',
  'bin',
  'present',
  'direction',
  'invoke',
  'unitsPerInch',
] as const;

const PREPRINTED = 'Stands for preprinted paper';

function SideInputs({
  bind,
  side,
  form,
}: {
  bind: Binding<SubgroupSide>;
  side: string;
  form: FormDefinition;
}): ReactNode {
  const { preprinted, suppressions } = partsOf(bind);
  const overlays = converted(
    bind,
    (old) => old.overlays,
    (names, old) => withSideOverlays(old, names),
  );
  const isPreprinted = (name: string): Binding<boolean> =>
    converted(
      preprinted,
      (own) => own === name,
      (on) => (on ? name : undefined),
    );
  const isOn = (name: string): Binding<boolean> =>
    converted(
      suppressions,
      (names) => names.includes(name),
      (on, names) => [...names.filter((other) => other !== name), ...(on ? [name] : [])],
    );
  return (
    <>
      <MemberList noun={`${side} overlay`} kind="overlay" bind={overlays}>
        {(name) => <Flag label={PREPRINTED} term="PFO" bind={isPreprinted(name)} />}
      </MemberList>
      {form.suppressions.map((name) => (
        <Flag
          key={name}
          label={`Leave ${name} off the ${side.toLowerCase()}`}
          term="SUPPRESSION"
          bind={isOn(name)}
        />
      ))}
    </>
  );
}

export function SubgroupInputs({
  bind,
  group,
  form,
}: {
  bind: Binding<Subgroup>;
  group: CopyGroup;
  form: FormDefinition;
}): ReactNode {
  const { front, back, kept } = partsOf(bind);
  return (
    <>
      <SubcommandInputs of={SUBGROUP} bind={bind} />
      <SideInputs bind={front} side="Front" form={form} />
      {group.duplex !== 'no' && <SideInputs bind={back} side="Back" form={form} />}
      <Kept bind={kept} />
    </>
  );
}

function PageOverlayInputs<T extends PageOverlays>({ bind }: { bind: Binding<T> }): ReactNode {
  const { overlays, overlaysFromPartition } = partsOf(bind as unknown as Binding<PageOverlays>);
  const names = memberNames(useProject(), 'overlay');
  return (
    <>
      <List
        noun="Page overlay"
        bind={overlays}
        make={() => ({ name: names[0] ?? 'O1NAME', ...ORIGIN, turn: 0 as const })}
      >
        {(overlay) => (
          <>
            <Words label="Member" bind={partsOf(overlay).name} longest={8} suggestions={names} />
            <Place bind={overlay} />
            <Choice
              label="Rotation"
              term="OVROTATE"
              bind={partsOf(overlay).turn}
              options={TURN_OPTIONS}
            />
            <Flag label={PREPRINTED} term="PFO" bind={partsOf(overlay).isPreprinted} />
          </>
        )}
      </List>
      {overlays.value.length > 0 && (
        <Flag label="Measured from the partition" term="PARTITION" bind={overlaysFromPartition} />
      )}
    </>
  );
}

function NUpInputs({ bind, group }: { bind: Binding<NUp>; group: CopyGroup }): ReactNode {
  const { count, places } = partsOf(bind);
  const sides = group.duplex === 'no' ? (['front'] as const) : (['front', 'back'] as const);
  const usual = (partitions: number): NUp['places'] =>
    sides.flatMap((side) =>
      Array.from({ length: partitions }, (_, index) => newPlacement(index + 1, side, group.offset)),
    );
  return (
    <>
      <SubcommandInput
        of={N_UP}
        bind={converted(
          bind,
          (old) => old.count,
          (chosen, old) => ({
            ...old,
            count: chosen,
            places: old.places.length ? usual(chosen) : [],
          }),
        )}
      />
      <Flag
        label="Place each page myself"
        term="PLACE"
        bind={converted(
          places,
          (list) => list.length > 0,
          (on) => (on ? usual(count.value) : []),
        )}
      />
      {!places.value.length && <PageOverlayInputs bind={bind} />}
      <List
        noun="Page"
        bind={places}
        make={places.value.length ? () => newPlacement(1, 'front', group.offset) : undefined}
      >
        {(place) => {
          const { partition, side, hidden, offset } = partsOf(place);
          return (
            <>
              <Whole label="Partition" bind={partition} least={1} most={count.value} />
              <Choice label="Side" bind={side} options={{ front: 'Front', back: 'Back' }} />
              <Place bind={offset} prefix="Offset" />
              <SubcommandInputs of={PLACEMENT} bind={place} />
              <Flag label="Left out by viewers" term="VIEW NO" bind={hidden} />
              <PageOverlayInputs bind={place} />
            </>
          );
        }}
      </List>
    </>
  );
}

function PrinterInputs({ bind }: { bind: Binding<CopyGroup> }): ReactNode {
  const { mediumSize, processing, declarations, kept } = partsOf(bind);
  const { paper } = useProject();
  return (
    <Section title="Printer" folded>
      <SubcommandInputs of={COPY_GROUP} bind={bind} except={SHOWN_APART} />
      <UnitsInput bind={bind} />
      <Optional
        label="Size of the medium"
        term="XMSIZE, YMSIZE"
        bind={mediumSize}
        make={() => paper}
      >
        {(size) => <Extent bind={size} />}
      </Optional>
      <Optional
        label="Processing"
        term="PROCESSING"
        bind={processing}
        make={() => ({ mediaInformation: [], perforate: false, cut: true })}
      >
        {(inner) => (
          <>
            <NumberList
              label="Marks"
              term="MEDIA_INFO"
              bind={partsOf(inner).mediaInformation}
              most={255}
            />
            <SubcommandInputs of={PROCESSING} bind={inner} />
          </>
        )}
      </Optional>
      <List
        noun="Overlay declaration"
        bind={declarations}
        make={() => ({
          name: bind.value.subgroups[0]?.front.overlays[0] ?? 'O1NAME',
          raster: true,
        })}
      >
        {(entry) => (
          <>
            <Words label="Member" bind={partsOf(entry).name} longest={8} />
            <Words label="Local name" bind={partsOf(entry).localName} longest={16} blank="None" />
            <Flag label="Kept as dots in the printer" term="RASTER" bind={partsOf(entry).raster} />
          </>
        )}
      </List>
      <Kept bind={kept} />
    </Section>
  );
}

export function CopyGroupPanel({
  bind,
  form,
}: {
  bind: Binding<CopyGroup>;
  form: FormDefinition;
}): ReactNode {
  const {
    constant,
    bin,
    offset,
    backOffset,
    present,
    direction,
    subgroups,
    nUp,
    invoke,
    finishing,
  } = partsOf(bind);
  const group = bind.value;
  const duplex = converted(
    bind,
    (old) => old.duplex,
    (chosen, old): CopyGroup => ({
      ...old,
      duplex: chosen,
      constant: chosen === 'no' && old.constant !== 'front' ? 'no' : old.constant,
    }),
  );
  return (
    <>
      <Section title="Sheet">
        <SheetPicture bind={bind} />
        <SubcommandInput of={COPY_GROUP.duplex} bind={duplex} />
        <SubcommandInput
          of={COPY_GROUP.constant}
          bind={constant}
          without={group.duplex === 'no' ? ['back', 'both'] : []}
        />
        <SubcommandInput of={COPY_GROUP.bin} bind={bin} />
        <Place bind={offset} prefix="Offset" term="OFFSET" />
        {group.duplex !== 'no' && <Place bind={backOffset} prefix="Back offset" />}
        <SubcommandInput of={COPY_GROUP.present} bind={present} />
        <SubcommandInput of={COPY_GROUP.direction} bind={direction} />
      </Section>
      <Section title="Copies (SUBGROUP)" folded={group.subgroups.length === 1}>
        <List noun="Copy set" bind={subgroups} least={1} make={newSubgroup}>
          {(subgroup) => <SubgroupInputs bind={subgroup} group={group} form={form} />}
        </List>
      </Section>
      <Section title="Several pages to a side (N_UP)" folded={!group.nUp}>
        <ArrangementButton />
        <Optional
          label="Divide the sheet"
          bind={nUp}
          make={() => ({ count: 2, overlays: [], overlaysFromPartition: false, places: [] })}
        >
          {(inner) => <NUpInputs bind={inner} group={group} />}
        </Optional>
        <SubcommandInput of={COPY_GROUP.invoke} bind={invoke} />
      </Section>
      <FinishingList
        bind={finishing}
        scopes={{ sheet: 'Each sheet', begcoll: 'A new set of sheets', contcoll: 'The set so far' }}
      />
      <PrinterInputs bind={bind} />
      <Section title={COLOR_MANAGEMENT} folded={!group.rendering && !group.cmrs}>
        <RenderingInputs bind={settingsOrNone(partsOf(bind).rendering, {})} />
        <CmrUseList bind={partsOf(bind).cmrs} definition={form} />
      </Section>
    </>
  );
}
