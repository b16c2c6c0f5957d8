import { unpaddedImageMessage, withPaddedImages } from '../afp/ioca/mend-padding';
import { rewriteField } from '../afp/structured-fields';
import { toBase64 } from '../base/bytes';
import type { Report } from '../base/diagnostics';
import type { Build } from '../pipeline/pipeline';

/**
 * Looks at the project's own members, and at each that the design or its sample has called from a
 * library.
 */
export function checkImages({ project, drawer }: Build, report: Report): void {
  for (const { name, resource } of drawer.setting.library.found) {
    const mended = withPaddedImages(resource);
    if (mended === resource) continue;
    const own = project.members.find((member) => member.name === name);
    const advice = own ? '' : ' Add it to a project, which mends it, and export it again.';
    report.add({
      code: 'unpadded-image',
      severity: 'warning',
      message: unpaddedImageMessage(name) + advice,
      place: { element: own?.id },
      fix: own && {
        label: 'Mend it',
        changes: [{ id: own.id, path: ['bytes'], value: toBase64(rewriteField(mended)) }],
      },
    });
  }
}
