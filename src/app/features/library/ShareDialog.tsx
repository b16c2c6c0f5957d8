import { Button, Group, Modal, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { overlayMember } from '../../../core/afp/member-names';
import { placeBeside, sharedPartOf } from '../../../core/edits/shared-part';
import { locateAll, remove } from '../../../core/edits/structure';
import { unusedName } from '../../../core/project/declarations';
import { edit } from '../../state/history';
import { useLibrary } from '../../state/library/library-state';
import { publishSharedPart } from '../../state/library/publishing';
import { reporting } from '../../state/notices';
import { select, selected } from '../../state/selection';
import { selection } from '../../state/selection-edits';
import { closeDialog, useProject } from '../../state/store';
import { partsOf, useLocalBinding } from '../../ui/binding';
import { Words } from '../../ui/inputs';

/** The fonts that are made for a project are named by this many characters of its name. */
const NAME_LENGTH = 4;

/** Once the library has the part, the form calls that in place of its own elements. */
function replaceWithPart(ids: string[], member: string): void {
  edit((project) => {
    const [first] = locateAll(project, ids).filter((located) => located.type === 'element');
    if (first) placeBeside(project, first.overlay, member);
    remove(project, ids);
  });
  select([]);
}

export function ShareDialog(): ReactNode {
  const project = useProject();
  const members = useLibrary((state) => state.members);
  const taken = [project.name, ...members.map((member) => member.name.slice(2))].map((own) =>
    own.slice(0, NAME_LENGTH),
  );
  const { name, title } = partsOf(
    useLocalBinding({
      name: unusedName(`${project.name.slice(0, 2)}S1`, NAME_LENGTH, taken),
      title: '',
    }),
  );
  const member = overlayMember(name.value);
  const isTaken = taken.includes(name.value);

  async function share(): Promise<void> {
    const [first] = selected().filter((located) => located.type === 'element');
    const ids = (first?.overlay.elements ?? [])
      .map(({ id }) => id)
      .filter((id) => selection().includes(id));
    await publishSharedPart(sharedPartOf(project, ids, name.value, title.value), () =>
      replaceWithPart(ids, member),
    );
  }

  return (
    <Modal opened onClose={closeDialog} title="Make a shared part" size={440}>
      <Text size="sm" mb="xs">
        The selected elements move to the library, as the overlay {member}. Any form can then print
        it, in the same place, and a change that is published shows on all of them.
      </Text>
      <Words label="What it is" bind={title} />
      <Words label="Name" bind={name} longest={NAME_LENGTH} />
      {isTaken && <p className="hint">This form or one in the library has that name.</p>}
      <Group justify="flex-end" mt="md">
        <Button variant="default" onClick={closeDialog}>
          Cancel
        </Button>
        <Button disabled={isTaken} onClick={reporting(share)}>
          Publish…
        </Button>
      </Group>
    </Modal>
  );
}
