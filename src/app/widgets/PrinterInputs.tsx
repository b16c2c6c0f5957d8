import { type ReactNode } from 'react';
import { keysOf } from '../../core/base/collections';
import { PAPERS, type PaperName, type Size } from '../../core/base/lengths';
import { type PrinterProfile } from '../../core/project/model';
import { converted, partsOf, type Binding } from '../ui/binding';
import { Choice, Flag, Length } from '../ui/inputs';
import { Extent } from '../ui/structure';

const PAPER_LABELS: Record<PaperName | 'custom', string> = {
  letter: 'Letter',
  legal: 'Legal',
  tabloid: 'Tabloid',
  executive: 'Executive',
  a3: 'A3',
  a4: 'A4',
  a5: 'A5',
  custom: 'Custom',
};
const CUSTOM_PAPER = { width: 2040, height: 3120 };

export function PaperInputs({ bind }: { bind: Binding<Size> }): ReactNode {
  const nameOf = ({ width, height }: Size): PaperName | 'custom' =>
    keysOf(PAPERS).find((name) => PAPERS[name].width === width && PAPERS[name].height === height) ??
    'custom';
  return (
    <>
      <Choice
        label="Paper"
        options={PAPER_LABELS}
        bind={converted(bind, nameOf, (name) => (name === 'custom' ? CUSTOM_PAPER : PAPERS[name]))}
      />
      <Extent bind={bind} />
    </>
  );
}

export function PrinterInputs({ bind }: { bind: Binding<PrinterProfile> }): ReactNode {
  const { resolution, border, goca, color, bcoca, trueType, continuous } = partsOf(bind);
  return (
    <>
      <Choice
        label="Resolution"
        bind={resolution}
        options={([240, 300, 600] as const).map((dots) => [dots, `${dots} dots to the inch`])}
      />
      <Choice
        label="Feeds"
        bind={continuous}
        options={[
          [undefined, 'Cut sheets'],
          ['narrow', 'Continuous forms, narrow'],
          ['wide', 'Continuous forms, wide'],
        ]}
      />
      <Length label="Unprintable border" bind={border} most={480} />
      <Flag label="Draws vector graphics" term="GOCA" bind={goca} />
      <Flag label="Draws bar codes" term="BCOCA" bind={bcoca} />
      <Flag label="Prints in colour" bind={color} />
      <Flag label="Takes TrueType fonts" bind={trueType} />
    </>
  );
}
