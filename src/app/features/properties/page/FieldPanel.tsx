import type { ReactNode } from 'react';
import { BARCODE_TYPES, newBarcodeStyle } from '../../../../core/afp/bcoca/symbol';
import { isGraphic } from '../../../../core/project/lines';
import type {
  FieldBarcode,
  FieldContent,
  Line,
  LineField,
  PageDefinition,
} from '../../../../core/project/model';
import { INTENT } from '../../../../core/project/subcommands/color-management';
import { usualValues } from '../../../../core/project/subcommands/declare';
import { GRAPHIC, PAGE_NUMBER } from '../../../../core/project/subcommands/page-definition';
import { useProject } from '../../../state/store';
import { converted, ofKind, partsOf, type Binding } from '../../../ui/binding';
import { Choice, DIRECTION_OPTIONS, Flag, Offset, Whole, Words } from '../../../ui/inputs';
import { Optional, Place, Section } from '../../../ui/structure';
import { SubcommandInput, SubcommandInputs } from '../../../ui/SubcommandInput';
import { BarcodeStyleInputs } from '../BarcodeStyleInputs';
import { ColorInput } from '../ColorInput';
import { CmrUseList, COLOR_MANAGEMENT } from '../ColorManagementInputs';
import { DeclaredFont, LiteralInput, SecondFont, SelectionInputs } from './common';
import { GraphicInputs, OUTLINES } from './GraphicInputs';

const CONTENTS: Record<FieldContent['kind'], FieldContent> = {
  data: { kind: 'data', start: 1, length: 10 },
  text: { kind: 'text', value: { text: 'Text' } },
  pageNumber: { kind: 'pageNumber', print: true },
  graphic: { kind: 'graphic', outline: OUTLINES.box, ...usualValues(GRAPHIC), lineType: 'solid' },
  endGraphic: { kind: 'endGraphic', pairId: 0 },
};

type Data = Extract<FieldContent, { kind: 'data' }>;

const XML_SOURCES = {
  content: 'Its content',
  attribute: 'An attribute (ATTR)',
  tag: 'Its start tag (STAG)',
};

function XmlSourceInputs({ bind }: { bind: Binding<Data> }): ReactNode {
  function sourceOf({ attribute, fromRecordId }: Data): keyof typeof XML_SOURCES {
    if (fromRecordId) return 'tag';
    return attribute === undefined ? 'content' : 'attribute';
  }
  const source = converted(bind, sourceOf, (chosen, old) => ({
    ...old,
    attribute: chosen === 'attribute' ? (old.attribute ?? 'name') : undefined,
    fromRecordId: chosen === 'tag' || undefined,
  }));
  return (
    <>
      <Choice label="Of the element" bind={source} options={XML_SOURCES} />
      {source.value === 'attribute' && <Words label="Attribute" bind={partsOf(bind).attribute} />}
    </>
  );
}

function ContentInputs({
  bind,
  line,
  isXml,
}: {
  bind: Binding<FieldContent>;
  line: Line;
  isXml: boolean;
}): ReactNode {
  const data = ofKind(bind, 'data');
  const text = ofKind(bind, 'text');
  const number = ofKind(bind, 'pageNumber');
  const graphic = ofKind(bind, 'graphic');
  const end = ofKind(bind, 'endGraphic');
  const ofLayouts = line.layout
    ? { pageNumber: 'The page number', graphic: 'A drawn shape', endGraphic: 'The end of a shape' }
    : {};
  return (
    <>
      <Choice
        label="Prints"
        bind={converted(
          bind,
          ({ kind }) => kind,
          (kind) => CONTENTS[kind],
        )}
        options={{ data: 'Data', text: 'Fixed text', ...ofLayouts }}
      />
      {data && isXml && <XmlSourceInputs bind={data} />}
      {data && <SelectionInputs bind={data} isDelimited={Boolean(line.layout?.delimiter)} />}
      {data && line.layout && !isXml && (
        <Flag label="From the record id" term="RECID" bind={partsOf(data).fromRecordId} />
      )}
      {text && <LiteralInput label="Text" bind={partsOf(text).value} />}
      {number && (
        <>
          <Flag label="Show it" term="PRINT" bind={partsOf(number).print} />
          <SubcommandInputs of={PAGE_NUMBER} bind={number} />
        </>
      )}
      {graphic && <GraphicInputs bind={graphic} />}
      {end && (
        <SubcommandInput of={GRAPHIC.pairId} bind={partsOf(end).pairId} label="Ends shapes" />
      )}
    </>
  );
}

function BarcodeInputs({
  bind,
  definition,
}: {
  bind: Binding<FieldBarcode>;
  definition: PageDefinition;
}): ReactNode {
  const { name, style, font, joined } = partsOf(bind);
  return (
    <>
      <BarcodeStyleInputs bind={style} isEbcdic={(definition.encoding ?? 'ebcdic') === 'ebcdic'} />
      <DeclaredFont
        label="Text font"
        term="HRIFONT"
        bind={font}
        definition={definition}
        blank="The printer's"
      />
      <Words label="Bar code name" bind={name} longest={8} blank="None" />
      <Optional
        label="Joined from several fields"
        term="BCDSYMB"
        make={() => ({ symbol: 'SYMBOL', order: 1, startsNew: false })}
        bind={converted(
          bind,
          (old) => old.joined,
          (value, old) => ({ ...old, joined: value, name: old.name ?? (value && 'JOINED') }),
        )}
      >
        {(inner) => (
          <>
            <Words label="Symbol" bind={partsOf(inner).symbol} longest={8} />
            <Whole label="Order" term="BCDSEQ" bind={partsOf(inner).order} most={65535} />
            <Flag label="Starts a new symbol" term="BCDNEW" bind={partsOf(inner).startsNew} />
          </>
        )}
      </Optional>
      {joined.value && (
        <p className="hint">Fields with the same bar code name and symbol make one code.</p>
      )}
    </>
  );
}

export function FieldPanel({
  bind,
  line,
  definition,
}: {
  bind: Binding<LineField>;
  line: Line;
  definition: PageDefinition;
}): ReactNode {
  const {
    content,
    follows,
    gap,
    direction,
    font,
    secondFont,
    color,
    suppression,
    alignRight,
    barcode,
    cmrs,
  } = partsOf(bind);
  const isXml = definition.isXml === true;
  const graphic = ofKind(content, 'graphic');
  const suppressions = useProject().formDefinitions[0]?.suppressions;
  const isText = !isGraphic(content.value);
  return (
    <>
      <Section title="Content">
        <ContentInputs bind={content} line={line} isXml={isXml} />
      </Section>
      <Section title="Place, from its line">
        <Place bind={bind} term="POSITION" />
        {isText && <Flag label="Follows the field before" term="CURRENT" bind={follows} />}
        {isText && isXml && follows.value && (
          <Offset label="After a gap of" term="CPOS" bind={gap} blank="None" />
        )}
        {isText && line.layout && <Flag label="Ends there" term="ALIGN RIGHT" bind={alignRight} />}
        {isText && (
          <Choice
            label="Direction"
            bind={direction}
            options={[[undefined, "The line's"], ...DIRECTION_OPTIONS]}
          />
        )}
      </Section>
      <Section title="Look">
        {isText && !barcode.value && (
          <DeclaredFont label="Font" bind={font} definition={definition} blank="The line's" />
        )}
        {isText && !barcode.value && (
          <SecondFont bind={secondFont} definition={definition} blank="Usual" />
        )}
        <ColorInput label="Colour" bind={color} blank="The line's" />
        {isText && (
          <Words
            label="Left off by"
            term="SUPPRESSION"
            bind={suppression}
            longest={8}
            blank="Nothing"
            suggestions={suppressions}
          />
        )}
        {isText && (
          <Optional
            label="As a bar code"
            bind={barcode}
            make={() => ({ style: newBarcodeStyle(BARCODE_TYPES.CODE128) })}
          >
            {(inner) => <BarcodeInputs bind={inner} definition={definition} />}
          </Optional>
        )}
      </Section>
      {(graphic ?? (barcode.value && definition.cmrNames)) && (
        <Section title={COLOR_MANAGEMENT} folded={!cmrs.value && !graphic?.value.intent}>
          {graphic && <SubcommandInput of={INTENT} bind={partsOf(graphic).intent} />}
          <CmrUseList bind={cmrs} definition={definition} />
        </Section>
      )}
    </>
  );
}
