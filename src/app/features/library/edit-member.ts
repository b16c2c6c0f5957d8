import { useLibrary } from '../../state/library/library-state';
import { openSharedPart } from '../../state/library/publishing';
import { notify } from '../../state/notices';
import { importDesign } from '../../state/open-files';
import { openProject } from '../../state/store';

/** Opens an overlay of the library as a project of its own: as designed, or else decompiled. */
export async function editMember(name: string): Promise<void> {
  const member = useLibrary.getState().members.find((own) => own.name === name);
  if (!(await openSharedPart(name)) && member) {
    openProject(undefined, undefined);
    await importDesign([member]);
  }
  notify(
    'info',
    `This is ${name} alone. Publish it from the Library, and every form has the change.`,
  );
}
