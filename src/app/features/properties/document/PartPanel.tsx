import type { ReactNode } from 'react';
import { BARCODE_TYPES, newBarcodeStyle } from '../../../../core/afp/bcoca/symbol';
import { placeInWindow } from '../../../../core/edits/document/placing';
import { documentPageOf, isHeading, partOf } from '../../../../core/project/document';
import type { DocumentDesign, DocumentPart, PartOf } from '../../../../core/project/model';
import { useProject } from '../../../state/store';
import { asText, converted, partsOf, type Binding } from '../../../ui/binding';
import { Choice, Flag, Length, Offset, Words } from '../../../ui/inputs';
import { Optional, Place, Section } from '../../../ui/structure';
import { BarcodeStyleInputs } from '../BarcodeStyleInputs';
import { FontPicker } from '../FontPicker';
import { Weight } from '../overlay/shape-inputs';
import { SourceChoice, SourceList } from './SourceList';
import { DetailTablePanel } from './TablePanel';

type Panel<Kind extends DocumentPart['kind']> = (props: {
  bind: Binding<PartOf<Kind>>;
  document: DocumentDesign;
}) => ReactNode;

const ValuePanel: Panel<'value'> = ({ bind, document }) => {
  const { source, width, align, font, caption, captionFont, barcode } = partsOf(bind);
  return (
    <>
      <Section title="Place">
        <Place bind={bind} />
        <Length label="Width" bind={width} least={1} />
      </Section>
      <Section title="Data">
        <SourceChoice bind={source} document={document} takes={({ role }) => role === 'heading'} />
        <FontPicker label="Font" bind={font} />
        <Choice label="Align" bind={align} options={{ left: 'Left', right: 'Right' }} />
        <Words label="Caption" bind={asText(caption)} />
        {caption.value && <FontPicker label="Caption font" bind={captionFont} />}
        <Optional
          label="As a bar code"
          bind={barcode}
          make={() => newBarcodeStyle(BARCODE_TYPES.CODE128)}
        >
          {(style) => <BarcodeStyleInputs bind={style} />}
        </Optional>
      </Section>
    </>
  );
};

const AddressPanel: Panel<'address'> = ({ bind, document }) => {
  const { font, spacing, sources } = partsOf(bind);
  const page = documentPageOf(useProject());
  const inWindow = converted<PartOf<'address'>, boolean | undefined>(
    bind,
    (address) => address.inWindow,
    (isOn = false, old) => ({ ...old, inWindow: isOn, ...(isOn ? placeInWindow(page) : {}) }),
  );
  return (
    <>
      <Section title="Place">
        <Flag label="Sits in the envelope’s window" bind={inWindow} />
        <Place bind={bind} />
        <Length label="Line spacing" bind={spacing} least={1} most={2400} />
        <FontPicker label="Font" bind={font} />
      </Section>
      <Section title="Data">
        <SourceList bind={sources} document={document} takes={isHeading} />
      </Section>
    </>
  );
};

const TotalPanel: Panel<'total'> = ({ bind, document }) => {
  const { x, y, width, follows, font, caption, weight, sources } = partsOf(bind);
  const hasTable = partOf(document, 'table') !== undefined;
  const isFollowing = hasTable && follows.value;
  return (
    <>
      <Section title="Place">
        {hasTable && (
          <Choice
            label="It prints"
            bind={follows}
            options={[
              [true, 'After the last row'],
              [false, 'In a fixed place'],
            ]}
          />
        )}
        <Offset label="X" bind={x} />
        {!isFollowing && <Offset label="Y" bind={y} />}
        <Length label="Width" bind={width} least={1} />
      </Section>
      <Section title="Look">
        <FontPicker label="Font" bind={font} />
        <Words label="Caption" bind={asText(caption)} />
        <Weight label={isFollowing ? 'Rule above' : 'Frame'} bind={weight} />
      </Section>
      <Section title="Data">
        <SourceList bind={sources} document={document} takes={({ role }) => role === 'total'} />
      </Section>
    </>
  );
};

const PageNumberPanel: Panel<'pageNumber'> = ({ bind }) => (
  <Section title="Place">
    <Place bind={bind} />
    <FontPicker label="Font" bind={partsOf(bind).font} />
    <Words label="Caption" bind={asText(partsOf(bind).caption)} />
  </Section>
);

const PANELS: { [Kind in DocumentPart['kind']]: Panel<Kind> } = {
  value: ValuePanel,
  address: AddressPanel,
  table: DetailTablePanel,
  total: TotalPanel,
  pageNumber: PageNumberPanel,
};

export function PartPanel(props: {
  bind: Binding<DocumentPart>;
  document: DocumentDesign;
}): ReactNode {
  const Inputs = PANELS[props.bind.value.kind] as Panel<DocumentPart['kind']>;
  return <Inputs {...props} />;
}
