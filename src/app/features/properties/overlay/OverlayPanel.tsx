import { type ReactNode } from 'react';
import { type Overlay } from '../../../../core/project/model';
import { partsOf, type Binding } from '../../../ui/binding';
import { Choice, Flag } from '../../../ui/inputs';
import { Extent, Section } from '../../../ui/structure';

export function OverlayPanel({ bind }: { bind: Binding<Overlay> }): ReactNode {
  const { orientation, replace } = partsOf(bind);
  return (
    <Section title="Size, as the sheet is fed">
      <Extent bind={bind} />
      <Choice
        label="Orientation"
        term="ORIENT"
        bind={orientation}
        options={[
          [0, 'Portrait, 0°'],
          [90, 'Landscape, 90°'],
          [180, 'Portrait, 180°'],
          [270, 'Landscape, 270°'],
        ]}
      />
      <Flag label="Replace it in the library" term="REPLACE" bind={replace} />
    </Section>
  );
}
