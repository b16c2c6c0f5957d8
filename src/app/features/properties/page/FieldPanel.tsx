import type { ReactNode } from 'react';
import { BARCODE_TYPES, newBarcodeStyle } from '../../../../core/afp/bcoca/symbol';
import { FILL_PATTERNS, LINE_TYPES } from '../../../../core/afp/goca/shapes';
import { keysOf } from '../../../../core/base/collections';
import { isGraphic } from '../../../../core/project/lines';
import type {
  FieldBarcode,
  FieldContent,
  Graphic,
  Line,
  LineField,
  PageDefinition,
} from '../../../../core/project/model';
import { ROUNDINGS } from '../../../../core/project/schema/page-definition';
import { usualValues } from '../../../../core/project/subcommands/declare';
import { GRAPHIC, PAGE_NUMBER } from '../../../../core/project/subcommands/page-definition';
import { useProject } from '../../../state/store';
import { converted, ofKind, partsOf, type Binding } from '../../../ui/binding';
import { Choice, DIRECTION_OPTIONS, Flag, Offset, Whole, Words } from '../../../ui/inputs';
import { Optional, Place, Section } from '../../../ui/structure';
import { SubcommandInput, SubcommandInputs } from '../../../ui/SubcommandInput';
import { BarcodeStyleInputs } from '../BarcodeStyleInputs';
import { ColorInput } from '../ColorInput';
import { DeclaredFont, LiteralInput, SelectionInputs } from './common';

const OUTLINES: Record<Graphic['outline']['kind'], Graphic['outline']> = {
  box: { kind: 'box', width: 480, height: 120 },
  line: { kind: 'line', width: 480, height: 0 },
  ellipse: { kind: 'ellipse', major: { x: 120, y: 0 }, minor: { x: 0, y: 120 } },
};

const CONTENTS: Record<FieldContent['kind'], FieldContent> = {
  data: { kind: 'data', start: 1, length: 10 },
  text: { kind: 'text', value: { text: 'Text' } },
  pageNumber: { kind: 'pageNumber', print: true },
  graphic: { kind: 'graphic', outline: OUTLINES.box, ...usualValues(GRAPHIC), lineType: 'solid' },
  endGraphic: { kind: 'endGraphic', pairId: 0 },
};

const inCapitals = <T extends string>(names: readonly T[]): [T, string][] =>
  names.map((name) => [name, name.toUpperCase()]);

function GraphicInputs({ bind }: { bind: Binding<Graphic> }): ReactNode {
  const { outline, pairId, weight, lineType, fill } = partsOf(bind);
  const box = ofKind(outline, 'box');
  const line = ofKind(outline, 'line');
  const ellipse = ofKind(outline, 'ellipse');
  const sized = box ? partsOf(box) : line && partsOf(line);
  return (
    <>
      <Choice
        label="Shape"
        bind={converted(
          outline,
          ({ kind }) => kind,
          (kind) => OUTLINES[kind],
        )}
        options={{ box: 'Box', line: 'Line', ellipse: 'Circle or ellipse' }}
      />
      {sized && (
        <>
          <Offset label="Across" bind={sized.width} />
          <Offset label="Down" bind={sized.height} blank="Until ended" />
        </>
      )}
      {sized && sized.height.value === undefined && (
        <SubcommandInput of={GRAPHIC.pairId} bind={pairId} />
      )}
      {box && (
        <Choice
          label="Corners"
          term="ROUNDED"
          bind={partsOf(box).rounded}
          options={[[undefined, 'Square'], ...inCapitals(ROUNDINGS)]}
        />
      )}
      {ellipse && (
        <>
          <Place prefix="First axis" bind={partsOf(ellipse).major} />
          <Place prefix="Second axis" bind={partsOf(ellipse).minor} />
        </>
      )}
      <SubcommandInput of={GRAPHIC.weight} bind={weight} />
      <Choice
        label="Style"
        term="LINETYPE"
        bind={lineType}
        options={inCapitals(keysOf(LINE_TYPES))}
      />
      {!line && (
        <Optional
          label="Filled"
          term="FILL"
          bind={fill}
          make={() => ({ pattern: 'dot07' as const })}
        >
          {(inner) => (
            <>
              <Choice
                label="Pattern"
                bind={partsOf(inner).pattern}
                options={inCapitals(keysOf(FILL_PATTERNS))}
              />
              <ColorInput label="Fill colour" bind={partsOf(inner).color} />
            </>
          )}
        </Optional>
      )}
    </>
  );
}

function ContentInputs({ bind, line }: { bind: Binding<FieldContent>; line: Line }): ReactNode {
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
      {data && <SelectionInputs bind={data} isDelimited={Boolean(line.layout?.delimiter)} />}
      {data && line.layout && (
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
      <BarcodeStyleInputs bind={style} />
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
  const { content, follows, direction, font, color, suppression, alignRight, barcode } =
    partsOf(bind);
  const suppressions = useProject().formDefinitions[0]?.suppressions;
  const isText = !isGraphic(content.value);
  return (
    <>
      <Section title="Content">
        <ContentInputs bind={content} line={line} />
      </Section>
      <Section title="Place, from its line">
        <Place bind={bind} term="POSITION" />
        {isText && <Flag label="Follows the field before" term="CURRENT" bind={follows} />}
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
    </>
  );
}
