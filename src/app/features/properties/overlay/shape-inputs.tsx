import { Textarea } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { newBitmap } from '../../../../core/base/raster';
import { shadePercent } from '../../../../core/compiler/drawing/shading';
import { patternBitmap, rowsOfBitmap } from '../../../../core/lowering/patterns';
import { newInnerText } from '../../../../core/project/defaults';
import type { ElementOf, Repeat, Shade, Stroke } from '../../../../core/project/model';
import { converted, itemOf, partsOf, type Binding } from '../../../ui/binding';
import { Choice, Flag, Offset, Whole } from '../../../ui/inputs';
import { Optional, Section } from '../../../ui/structure';
import { ColorInput } from '../ColorInput';
import { TextInputs } from '../text/TextInputs';

export function Weight({
  label = 'Weight',
  bind,
}: {
  label?: string;
  bind: Binding<number>;
}): ReactNode {
  return <Whole label={label} bind={bind} most={2400} suffix="pels" />;
}

export function StrokeInputs<T extends Stroke>({ bind }: { bind: Binding<T> }): ReactNode {
  const { weight, style, color } = partsOf(bind as unknown as Binding<Stroke>);
  return (
    <Section title="Line">
      <Weight bind={weight} />
      <Choice
        label="Style"
        bind={style}
        options={{ solid: 'Solid', dashed: 'Dashed', dotted: 'Dotted' }}
      />
      <ColorInput label="Colour" bind={color} />
    </Section>
  );
}

export function ShadeInputs({
  label = 'Shading',
  term = 'SHADE',
  bind,
}: {
  label?: string;
  term?: string;
  bind: Binding<Shade | undefined>;
}): ReactNode {
  return (
    <Optional label={label} term={term} bind={bind} make={() => ({ level: 10 })}>
      {(shade) => (
        <>
          <Whole
            label="Darkness"
            most={100}
            suffix="%"
            bind={converted(shade, shadePercent, (level, { screen }) => ({ level, screen }))}
          />
          <Flag label="Coarser dots" term="SCREEN" bind={partsOf(shade).screen} />
        </>
      )}
    </Optional>
  );
}

const CORNERS = ['Top left', 'Top right', 'Bottom right', 'Bottom left'];
export const CornerFlags = ({ bind }: { bind: Binding<boolean[]> }): ReactNode =>
  CORNERS.map((label, index) => <Flag key={label} label={label} bind={itemOf(bind, index)} />);

export function InsideInputs<T extends ElementOf<'box' | 'circle'>>({
  bind,
}: {
  bind: Binding<T>;
}): ReactNode {
  const { shade, fill, diagonal, text } = partsOf(bind as unknown as Binding<ElementOf<'box'>>);
  return (
    <Section title="Inside">
      <ShadeInputs bind={shade} />
      <ColorInput label="Fill colour" blank="None" bind={fill} />
      <Choice
        label="Diagonal"
        bind={diagonal}
        options={[
          [undefined, 'None'],
          ['left', 'Left'],
          ['right', 'Right'],
          ['both', 'Both'],
        ]}
      />
      <Optional label="Text inside" term="WITHTEXT" bind={text} make={newInnerText}>
        {(inner) => (
          <>
            <TextInputs bind={inner} />
            <Choice
              label="Up and down"
              bind={partsOf(inner).vertical}
              options={{ top: 'Top', center: 'Middle', bottom: 'Bottom' }}
            />
          </>
        )}
      </Optional>
    </Section>
  );
}

export function RepeatInputs({ bind }: { bind: Binding<Repeat | undefined> }): ReactNode {
  return (
    <div className="section">
      <Optional
        label="Repeat"
        bind={bind}
        make={() => ({ count: 3, direction: 'down' as const, step: 80 })}
      >
        {(repeat) => (
          <>
            <Whole label="Times in all" bind={partsOf(repeat).count} least={1} most={2000} />
            <Choice
              label="Going"
              bind={partsOf(repeat).direction}
              options={{ across: 'Across', down: 'Down' }}
            />
            <Offset label="Every" bind={partsOf(repeat).step} />
          </>
        )}
      </Optional>
    </div>
  );
}

function rowsOfDots(dots: string): string[] {
  const lines = dots.split('\n');
  const bitmap = newBitmap(
    lines.reduce((most, { length }) => Math.max(most, length), 1),
    lines.length,
  );
  lines.forEach((line, y) =>
    line.split('').forEach((dot, x) => {
      bitmap.ink[y * bitmap.width + x] = Number(!'. '.includes(dot));
    }),
  );
  return rowsOfBitmap(bitmap);
}

const MOST_TYPED_DOTS = 250_000;

/** A pattern as rows of characters. */
export function DotsInput({ bind }: { bind: Binding<ElementOf<'pattern'>> }): ReactNode {
  const [typed, setTyped] = useState<string>();
  const { width, height, ink } = patternBitmap({
    ...bind.value,
    mirror: false,
    negative: false,
    turn: 0,
  });
  if (ink.length > MOST_TYPED_DOTS) {
    return (
      <p className="hint">
        An image of {width} by {height} pels.
      </p>
    );
  }
  const row = (y: number): string =>
    Array.from(ink.subarray(y * width, (y + 1) * width), (dot) => (dot ? '#' : '.')).join('');
  return (
    <Textarea
      aria-label="Dots"
      description="A # prints, and a full stop does not."
      className="dots"
      rows={Math.min(28, height + 1)}
      wrap="off"
      value={typed ?? Array.from({ length: height }, (_, y) => row(y)).join('\n')}
      onBlur={() => setTyped(undefined)}
      onChange={({ target }) => {
        setTyped(target.value);
        partsOf(bind).rows.set(rowsOfDots(target.value));
      }}
    />
  );
}
