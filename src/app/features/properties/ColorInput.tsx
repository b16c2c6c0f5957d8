import { ColorSwatch } from '@mantine/core';
import type { ReactNode } from 'react';
import { OCA_COLOR_NAMES, toRgb, type Color } from '../../../core/afp/color';
import { isMixed, MIXED, type Settable } from '../../ui/binding';
import { Row, Select, Whole, type Labelled } from '../../ui/inputs';

type Model = Exclude<Color['model'], 'oca'>;
const PERCENT = [0, 100] as const;
const MODELS: Record<
  Model,
  { label: string; first: number[]; parts: Record<string, readonly [number, number]> }
> = {
  rgb: {
    label: 'Red, green, blue…',
    first: [0, 30, 60],
    parts: { Red: PERCENT, Green: PERCENT, Blue: PERCENT },
  },
  cmyk: {
    label: 'CMYK…',
    first: [100, 50, 0, 0],
    parts: { Cyan: PERCENT, Magenta: PERCENT, Yellow: PERCENT, Black: PERCENT },
  },
  cielab: {
    label: 'CIELAB…',
    first: [50, 0, 0],
    parts: { Lightness: PERCENT, 'Chroma 1': [-127, 127], 'Chroma 2': [-127, 127] },
  },
  highlight: {
    label: 'Highlight…',
    first: [1, 100, 0],
    parts: { 'Toner number': [0, 65535], Coverage: PERCENT, Black: PERCENT },
  },
};

const choiceOf = (color: Color | undefined): string | undefined =>
  color?.model === 'oca' ? color.name : color?.model;

export function ColorInput({
  bind,
  blank = 'Default',
  label,
  term,
}: Labelled & { bind: Settable<Color | undefined>; blank?: string }): ReactNode {
  const color = isMixed(bind) ? undefined : bind.value;
  function choose(choice: string | undefined): void {
    const name = OCA_COLOR_NAMES.find((found) => found === choice);
    if (name) bind.set({ model: 'oca', name });
    else if (choice) bind.set({ model: choice as Model, values: MODELS[choice as Model].first });
    else bind.set(undefined);
  }
  const options: [string | undefined, string][] = [
    [undefined, blank],
    ...OCA_COLOR_NAMES.map((name): [string, string] => [
      name,
      name === 'none' ? 'The paper' : name.toUpperCase(),
    ]),
    ...Object.entries(MODELS).map(([model, entry]): [string, string] => [model, entry.label]),
  ];
  return (
    <>
      <Row label={label} term={term}>
        <Select<string | undefined>
          label={label}
          options={options}
          bind={{ value: choiceOf(color), others: isMixed(bind) ? [MIXED] : [], set: choose }}
        />
        {color && <ColorSwatch size={16} color={`rgb(${toRgb(color).join()})`} />}
      </Row>
      {color && color.model !== 'oca' && (
        <div className="inset">
          {Object.entries(MODELS[color.model].parts).map(([part, [least, most]], index) => (
            <Whole
              key={part}
              label={part}
              least={least}
              most={most}
              suffix={most === 100 ? '%' : undefined}
              bind={{
                value: color.values[index],
                set: (value = 0) => bind.set({ ...color, values: color.values.with(index, value) }),
              }}
            />
          ))}
        </div>
      )}
    </>
  );
}
