import type { ReactNode } from 'react';
import { allReferences } from '../../../../core/edits/references';
import { pictureOfSegment } from '../../../../core/importers/segments';
import { reportFailure } from '../../../state/notices';
import { useProject } from '../../../state/store';
import { binding, partsOf } from '../../../ui/binding';
import { Choice, Length, Whole } from '../../../ui/inputs';
import { remakePicture, toneOptions } from '../../../widgets/remake-picture';

export function PictureInputs({ name }: { name: string }): ReactNode {
  const project = useProject();
  const { picture } = pictureOfSegment(project, name) ?? {};
  if (!picture) {
    return (
      <p className="hint">
        This segment came without its picture, so it has one size. Drop the picture to make one that
        can be resized.
      </p>
    );
  }
  const { width, mode, threshold } = partsOf(
    binding(picture, (change) => remakePicture(name, change(picture)).catch(reportFailure)),
  );
  const uses = allReferences(project).filter((reference) => reference.name === name).length;
  return (
    <>
      <Length label="Width" bind={width} least={1} />
      <Choice label="Tones" bind={mode} options={toneOptions(project.printer)} />
      {mode.value !== 'color' && <Whole label="Darkness" bind={threshold} least={1} most={99} />}
      {uses > 1 && <p className="hint">It is used in {uses} places, and changes in all.</p>}
    </>
  );
}
