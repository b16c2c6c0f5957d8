import type { ReactNode } from 'react';
import { PREFIXES } from '../../../../core/afp/member-names';
import { addTurns, turnSize } from '../../../../core/base/geometry';
import { withMappedOverlays } from '../../../../core/edits/definition-edits';
import { isRecordDefinition } from '../../../../core/project/lines';
import type { PageDefinition, PageFormat } from '../../../../core/project/model';
import { usualValues } from '../../../../core/project/subcommands/declare';
import {
  LINE,
  MARGINS,
  PAGE_COUNT,
  PAGE_FORMAT,
  TRC_CODE,
} from '../../../../core/project/subcommands/page-definition';
import { memberNames } from '../../../state/library/member-names';
import { useProject } from '../../../state/store';
import { converted, partsOf, type Binding } from '../../../ui/binding';
import { Choice, TURN_OPTIONS, Whole, Words } from '../../../ui/inputs';
import { Extent, List, Optional, Section } from '../../../ui/structure';
import { SubcommandInput, SubcommandInputs } from '../../../ui/SubcommandInput';
import { UnitsInput } from '../UnitsInput';
import { CmrUseList, COLOR_MANAGEMENT, RenderingInputs } from '../ColorManagementInputs';
import { listOrNone, settingsOrNone } from '../optional-parts';
import { DeclaredFont } from './common';
import { ExternalSection, PreloadInputs, ShiftFontInputs } from './FormatResources';

export function MemberList({
  noun,
  kind,
  bind,
  children,
}: {
  noun: string;
  kind: 'overlay' | 'segment';
  bind: Binding<string[]>;
  /** More about each member. */
  children?: (name: string) => ReactNode;
}): ReactNode {
  const names = memberNames(useProject(), kind);
  return (
    <List
      noun={noun}
      bind={bind}
      make={() => names.find((name) => !bind.value.includes(name)) ?? `${PREFIXES[kind]}NAME`}
    >
      {(name) => (
        <>
          <Words label="Member" bind={name} longest={8} suggestions={names} />
          {children?.(name.value)}
        </>
      )}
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
  const { margins, pageCount, recordIdLength, trcFonts, segments, preloaded, rendering, cmrs } =
    partsOf(bind);
  const overlays = converted(
    bind,
    (format) => format.overlays,
    (names, old) => withMappedOverlays(old, names),
  );
  const { isXml } = definition;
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
        <ShiftFontInputs bind={partsOf(bind).shiftFonts} definition={definition} />
        {isRecordDefinition(definition) && (
          <>
            {!isXml && (
              <SubcommandInput
                of={PAGE_FORMAT.recordIdLength}
                bind={recordIdLength}
                blank={definition.recordIdLength?.toString()}
              />
            )}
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
        <MemberList noun="Overlay" kind="overlay" bind={overlays}>
          {(name) => <PreloadInputs bind={listOrNone(preloaded)} name={name} />}
        </MemberList>
        <MemberList noun="Segment" kind="segment" bind={segments} />
      </Section>
      <ExternalSection bind={partsOf(bind).external} definition={definition} />
      <Section title={COLOR_MANAGEMENT} folded={!rendering.value && !cmrs.value}>
        <RenderingInputs bind={settingsOrNone(rendering, {})} hasAppearance={false} />
        <CmrUseList bind={cmrs} definition={definition} />
      </Section>
    </>
  );
}
