import { fromBase64 } from '../../core/base/bytes';
import { pictureOfSegment, segmentsOf, type SegmentOptions } from '../../core/importers/segments';
import type { PrinterProfile } from '../../core/project/model';
import { edit, type Recipe } from '../state/history';
import { useStore } from '../state/store';
import { readPicture } from '../ui/pictures';

export function toneOptions({
  color,
}: PrinterProfile): Partial<Record<SegmentOptions['mode'], string>> {
  return {
    threshold: 'Black and white',
    dither: 'Greys as dots (dither)',
    ...(color ? { color: 'Colour' } : {}),
  };
}

/** Makes a segment again from its picture. `also` is done in the same step of the history. */
export async function remakePicture(
  name: string,
  changes: Partial<SegmentOptions>,
  also?: Recipe,
): Promise<void> {
  const { project: before, opening } = useStore.getState();
  const made = before && pictureOfSegment(before, name);
  if (!made) return;
  const { pixmap } = await readPicture({ name, bytes: fromBase64(made.picture.file) });
  const segments = segmentsOf(made.stem, pixmap, { ...made.picture, ...changes });
  if (useStore.getState().opening !== opening) return;
  edit((project) => {
    for (const member of project.members) {
      const fresh = segments.find((own) => own.name === member.name);
      if (fresh) Object.assign(member, { ...fresh, id: member.id });
    }
    also?.(project);
  });
}
