import type { ReactNode } from 'react';
import type {
  ElementKind,
  ElementOf,
  Overlay,
  OverlayElement,
} from '../../../../core/project/model';
import { MOST_COMB_CELLS, MOST_TABLE_ROWS } from '../../../../core/project/schema/overlay';
import { segmentNames } from '../../../state/library/member-names';
import { useProject } from '../../../state/store';
import { converted, isMixed, partsOf, present, type Binding } from '../../../ui/binding';
import { Choice, Flag, Length, named, TURN_OPTIONS, Whole, Words } from '../../../ui/inputs';
import { Extent, List, Optional, Place, Section } from '../../../ui/structure';
import { BarcodeStyleInputs } from '../BarcodeStyleInputs';
import { ColorInput } from '../ColorInput';
import { FontPicker } from '../FontPicker';
import { TextInputs } from '../text/TextInputs';
import { PictureInputs } from './PictureInputs';
import {
  CornerFlags,
  DotsInput,
  InsideInputs,
  RepeatInputs,
  ShadeInputs,
  StrokeInputs,
  Weight,
} from './shape-inputs';
import { TraceButton } from './TraceButton';

type Panel<Kind extends ElementKind> = (props: {
  bind: Binding<ElementOf<Kind>>;
  overlay: Overlay;
}) => ReactNode;

const ALL_CORNERS = [true, true, true, true];

function Where<T extends OverlayElement>({
  bind,
  children,
}: {
  bind: Binding<T>;
  children?: ReactNode;
}): ReactNode {
  return (
    <Section title="Place">
      <Place bind={bind} />
      {children}
    </Section>
  );
}

const RulePanel: Panel<'rule'> = ({ bind }) => {
  const { length, direction, repeat } = partsOf(bind);
  return (
    <>
      <Where bind={bind}>
        <Length label="Length" bind={length} least={1} />
        <Choice label="Direction" bind={direction} options={{ across: 'Across', down: 'Down' }} />
      </Where>
      <StrokeInputs bind={bind} />
      <RepeatInputs bind={repeat} />
    </>
  );
};

const BoxPanel: Panel<'box'> = ({ bind }) => (
  <>
    <Where bind={bind}>
      <Extent bind={bind} />
      <Optional
        label="Rounded corners"
        bind={partsOf(bind).rounding}
        make={() => ({ radius: 20, corners: ALL_CORNERS })}
      >
        {(rounding) => (
          <>
            <Length label="Radius" bind={partsOf(rounding).radius} least={1} />
            <CornerFlags bind={partsOf(rounding).corners} />
          </>
        )}
      </Optional>
    </Where>
    <StrokeInputs bind={bind} />
    <InsideInputs bind={bind} />
    <RepeatInputs bind={partsOf(bind).repeat} />
  </>
);

const USUAL_COLUMN_GAP = 72;

function FrameInputs({ bind }: { bind: Binding<ElementOf<'text'>> }): ReactNode {
  const { height, columns } = partsOf(bind);
  const count = converted(
    columns,
    (own) => own?.count ?? 1,
    (chosen, old) => (chosen > 1 ? { gap: USUAL_COLUMN_GAP, ...old, count: chosen } : undefined),
  );
  const several = present(columns);
  return (
    <>
      <Length label="Frame height" bind={height} least={1} blank="As it needs" />
      <Choice
        label="Text columns"
        bind={count}
        options={[1, 2, 3, 4].map((own) => [own, String(own)])}
      />
      {several && <Length label="Column gap" bind={partsOf(several).gap} />}
    </>
  );
}

const TextPanel: Panel<'text'> = ({ bind }) => (
  <>
    <Where bind={bind}>
      <Length label="Wrap at" bind={partsOf(bind).width} least={1} blank="Never" />
      {bind.value.width !== undefined && <FrameInputs bind={bind} />}
    </Where>
    <Section title="Words">
      <TextInputs bind={bind} />
    </Section>
  </>
);

const CirclePanel: Panel<'circle'> = ({ bind }) => (
  <>
    <Where bind={bind}>
      <Length label="Radius" bind={partsOf(bind).radius} least={1} />
      <Optional
        label="Only some quarters"
        bind={partsOf(bind).quarters}
        make={() => [true, true, false, false]}
      >
        {(quarters) => <CornerFlags bind={quarters} />}
      </Optional>
    </Where>
    <StrokeInputs bind={bind} />
    <InsideInputs bind={bind} />
    <RepeatInputs bind={partsOf(bind).repeat} />
  </>
);

const PathPanel: Panel<'path'> = ({ bind }) => {
  const { closed, roundJoins, shade, points, repeat } = partsOf(bind);
  return (
    <>
      <Where bind={bind}>
        <Flag label="Round joins" bind={roundJoins} />
        <Flag label="Closed" bind={closed} />
        {closed.value && <ShadeInputs bind={shade} />}
      </Where>
      <StrokeInputs bind={bind} />
      <Section title="Corners, from the start" folded>
        <List
          noun="Corner"
          bind={points}
          least={1}
          make={() => ({ x: (points.value.at(-1)?.x ?? 0) + 120, y: points.value.at(-1)?.y ?? 0 })}
        >
          {(point) => <Place bind={point} />}
        </List>
      </Section>
      <RepeatInputs bind={repeat} />
    </>
  );
};

const PatternPanel: Panel<'pattern'> = ({ bind }) => {
  const { turn, mirror, negative, shade, color } = partsOf(bind);
  return (
    <>
      <Where bind={bind}>
        <Choice label="Rotation" bind={turn} options={TURN_OPTIONS} />
      </Where>
      <Section title="Dots">
        <TraceButton element={bind.value} />
        <DotsInput bind={bind} />
        <Flag label="Mirrored" bind={mirror} />
        <Flag label="Negative" bind={negative} />
        <ShadeInputs bind={shade} />
        <ColorInput label="Colour" bind={color} />
      </Section>
    </>
  );
};

const GroupPanel: Panel<'group'> = ({ bind, overlay }) => (
  <>
    <Where bind={bind}>
      <Choice
        label="Group"
        bind={partsOf(bind).name}
        options={named(overlay.groups.map(({ name }) => name))}
      />
      <p className="hint">
        Double-click a text to type in it. Its elements are in the list on the left, and a change to
        one shows wherever the group is placed.
      </p>
    </Where>
    <RepeatInputs bind={partsOf(bind).repeat} />
  </>
);

const SegmentPanel: Panel<'segment'> = ({ bind }) => (
  <Where bind={bind}>
    <Words
      label="Page segment"
      bind={partsOf(bind).name}
      longest={8}
      suggestions={segmentNames(useProject())}
    />
    {!isMixed(partsOf(bind).name) && <PictureInputs name={bind.value.name} />}
  </Where>
);

const BarcodePanel: Panel<'barcode'> = ({ bind }) => {
  const { data, style, turn, font, color } = partsOf(bind);
  return (
    <>
      <Where bind={bind}>
        <Choice label="Rotation" bind={turn} options={TURN_OPTIONS} />
      </Where>
      <Section title="Bar code">
        <Words label="Data" bind={data} />
        <BarcodeStyleInputs bind={style} />
        <FontPicker label="Text font" term="HRIFONT" bind={font} blank="The printer's" />
        <ColorInput label="Colour" bind={color} />
      </Section>
    </>
  );
};

const TablePanel: Panel<'table'> = ({ bind }) => {
  const {
    columns,
    rows,
    rowHeight,
    headingHeight,
    font,
    headingShade,
    bandShade,
    weight,
    columnWeight,
    rowWeight,
  } = partsOf(bind);
  return (
    <>
      <Where bind={bind}>
        <Whole label="Rows" bind={rows} least={1} most={MOST_TABLE_ROWS} />
        <Length label="Row height" bind={rowHeight} least={1} />
        <Length label="Heading height" bind={headingHeight} />
        <p className="hint">Double-click a cell to type in it.</p>
      </Where>
      <Section title="Columns">
        <List
          noun="Column"
          bind={columns}
          least={1}
          make={() => ({ width: 240, heading: '', align: 'left' as const })}
        >
          {(column) => (
            <>
              <Words label="Heading" bind={partsOf(column).heading} />
              <Length label="Width" bind={partsOf(column).width} least={1} />
              <Choice
                label="Align"
                bind={partsOf(column).align}
                options={{ left: 'Left', center: 'Centre', right: 'Right' }}
              />
            </>
          )}
        </List>
      </Section>
      <Section title="Look">
        <FontPicker label="Heading font" bind={font} />
        <FontPicker label="Cell font" bind={partsOf(bind).cellFont} blank="Like the headings" />
        <Weight label="Border" bind={weight} />
        <Weight label="Column rules" bind={columnWeight} />
        <Weight label="Row rules" bind={rowWeight} />
        <ShadeInputs label="Shaded heading" bind={headingShade} />
        <ShadeInputs label="Shaded bands" bind={bandShade} />
      </Section>
    </>
  );
};

const CombPanel: Panel<'comb'> = ({ bind }) => {
  const { cells, cellWidth, height, tooth, weight } = partsOf(bind);
  return (
    <Where bind={bind}>
      <Whole label="Cells" bind={cells} least={1} most={MOST_COMB_CELLS} />
      <Length label="Cell width" bind={cellWidth} least={1} />
      <Length label="Height" bind={height} least={1} />
      <Length label="Divider height" bind={tooth} />
      <Weight bind={weight} />
    </Where>
  );
};

const KeptPanel: Panel<'kept'> = ({ bind }) => (
  <Where bind={bind}>
    <p className="hint">
      This {bind.value.label} came from a compiled overlay. It can be moved, and is compiled as it
      came; OGL cannot hold it.
    </p>
    <TraceButton element={bind.value} />
  </Where>
);

const PANELS: { [Kind in ElementKind]: Panel<Kind> } = {
  rule: RulePanel,
  box: BoxPanel,
  text: TextPanel,
  circle: CirclePanel,
  path: PathPanel,
  pattern: PatternPanel,
  group: GroupPanel,
  segment: SegmentPanel,
  barcode: BarcodePanel,
  table: TablePanel,
  comb: CombPanel,
  kept: KeptPanel,
};

export function ElementPanel(props: {
  bind: Binding<OverlayElement>;
  overlay: Overlay;
}): ReactNode {
  const Inputs = PANELS[props.bind.value.kind] as Panel<ElementKind>;
  return <Inputs {...props} />;
}

/** What elements of different kinds have in common. */
export function MixedPanel({
  bind,
  haveLines,
}: {
  bind: Binding<OverlayElement>;
  haveLines: boolean;
}): ReactNode {
  return (
    <>
      <Where bind={bind} />
      {haveLines && <StrokeInputs bind={bind as unknown as Binding<ElementOf<'rule'>>} />}
    </>
  );
}
