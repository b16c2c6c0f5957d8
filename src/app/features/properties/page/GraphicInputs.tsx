import type { ReactNode } from 'react';
import { FILL_PATTERNS, LINE_TYPES } from '../../../../core/afp/goca/shapes';
import { keysOf } from '../../../../core/base/collections';
import type { Graphic } from '../../../../core/project/model';
import { ROUNDINGS } from '../../../../core/project/schema/page-definition';
import { GRAPHIC } from '../../../../core/project/subcommands/page-definition';
import { converted, ofKind, partsOf, type Binding } from '../../../ui/binding';
import { Choice, Offset } from '../../../ui/inputs';
import { Optional, Place } from '../../../ui/structure';
import { SubcommandInput } from '../../../ui/SubcommandInput';
import { ColorInput } from '../ColorInput';

export const OUTLINES: Record<Graphic['outline']['kind'], Graphic['outline']> = {
  box: { kind: 'box', width: 480, height: 120 },
  line: { kind: 'line', width: 480, height: 0 },
  ellipse: { kind: 'ellipse', major: { x: 120, y: 0 }, minor: { x: 0, y: 120 } },
};

const inCapitals = <T extends string>(names: readonly T[]): [T, string][] =>
  names.map((name) => [name, name.toUpperCase()]);

export function GraphicInputs({ bind }: { bind: Binding<Graphic> }): ReactNode {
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
