import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { addPageNumber, setContinues } from '../../../../core/edits/document/continuation';
import { remove } from '../../../../core/edits/structure';
import { rowCountOf, rowsKeptForTotal } from '../../../../core/lowering/document/geometry';
import { frontOverlayOf, isRow, partOf, usesRecordIds } from '../../../../core/project/document';
import { derivedId } from '../../../../core/project/entities';
import type { DocumentDesign, PartOf, TableColumn } from '../../../../core/project/model';
import { edit } from '../../../state/history';
import { useResults } from '../../../state/results';
import { goToSide } from '../../../state/selection';
import { useProject, useStore } from '../../../state/store';
import { asText, partsOf, type Binding } from '../../../ui/binding';
import { Choice, Flag, Length, Offset, Words } from '../../../ui/inputs';
import { Place, Section } from '../../../ui/structure';
import { FontPicker } from '../FontPicker';
import { ShadeInputs, Weight } from '../overlay/shape-inputs';
import { Sides } from './DocumentPanel';
import { SourceList } from './SourceList';

interface Props<T> {
  bind: Binding<T>;
  document: DocumentDesign;
}

function SheetSwitch(): ReactNode {
  const front = frontOverlayOf(useProject());
  const isLater = useResults(({ scene }) => scene?.surfaces.some((surface) => surface.isLater));
  const showLater = (): void => useStore.setState({ focus: front && derivedId(front.id, 'later') });
  return (
    <Button variant="default" my={4} onClick={isLater ? () => goToSide(0) : showLater}>
      {isLater ? 'Show the first sheet' : 'Show a later sheet'}
    </Button>
  );
}

function PageNumberSwitch({ document }: { document: DocumentDesign }): ReactNode {
  const part = partOf(document, 'pageNumber');
  if (!usesRecordIds(document) && !part) {
    return (
      <p className="hint">
        A print server can number pages only if each record starts with a code, so later sheets say
        “Continued” instead.
      </p>
    );
  }
  const toggle = (): boolean =>
    edit((project) => {
      if (part) remove(project, [part.id]);
      else if (project.document) addPageNumber(project, project.document);
    });
  return <Flag label="Number the pages" bind={{ value: part !== undefined, set: toggle }} />;
}

function Continuation({ bind, document }: Props<PartOf<'table'>>): ReactNode {
  const table = bind.value;
  const continues = table.laterY !== undefined;
  const rows = (sheet: 'first' | 'later'): number =>
    rowCountOf(table, sheet) - rowsKeptForTotal(document);
  return (
    <Section title="Sheets">
      <Flag
        label="Continues on more sheets"
        bind={{
          value: continues,
          set: (isOn = false) => edit((project) => setContinues(project, isOn)),
        }}
      />
      <Sides document={document} />
      {continues && (
        <>
          <PageNumberSwitch document={document} />
          <Offset label="Y on later sheets" bind={partsOf(bind).laterY} />
          <SheetSwitch />
        </>
      )}
      <p className="hint">
        The first sheet holds {rows('first')} rows
        {continues && `, and each later one ${rows('later')}`}.
      </p>
    </Section>
  );
}

export function DetailTablePanel({ bind, document }: Props<PartOf<'table'>>): ReactNode {
  const { height, rowHeight, headingHeight, font, headingFont, groupFont } = partsOf(bind);
  const { weight, columnWeight, rowWeight, headingShade, bandShade } = partsOf(bind);
  const hasGroups = document.kinds.some((kind) => isRow(kind) && kind.role !== 'detail');
  return (
    <>
      <Continuation bind={bind} document={document} />
      <Section title="Place">
        <Place bind={bind} />
        <Length label="Height" bind={height} least={1} />
        <Length label="Row height" bind={rowHeight} least={1} most={2400} />
        <Length label="Heading height" bind={headingHeight} />
      </Section>
      <Section title="Look">
        <FontPicker label="Font" bind={font} />
        <FontPicker label="Heading font" bind={headingFont} />
        {hasGroups && <FontPicker label="Group font" bind={groupFont} />}
        <Weight label="Border" bind={weight} />
        <Weight label="Column rules" bind={columnWeight} />
        <Weight label="Row rules" bind={rowWeight} />
        <ShadeInputs label="Shaded heading" term="" bind={headingShade} />
        <ShadeInputs label="Stripes" term="" bind={bandShade} />
      </Section>
    </>
  );
}

const ALIGNMENTS = { left: 'Left', right: 'Right', decimal: 'On the decimal point' };

export function ColumnPanel({ bind, document }: Props<TableColumn>): ReactNode {
  const { heading, width, align, sources } = partsOf(bind);
  return (
    <>
      <div className="section">
        <Words label="Heading" bind={asText(heading)} />
        <Length label="Width" bind={width} least={1} />
        <Choice label="Align" bind={align} options={ALIGNMENTS} />
      </div>
      <Section title="Data">
        <SourceList bind={sources} document={document} takes={isRow} />
      </Section>
    </>
  );
}
