import { Anchor, Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { PREFIXES } from '../../../core/afp/member-names';
import type { Member } from '../../../core/afp/members';
import type { CatalogueEntry } from '../../../core/delivery/catalogue';
import { pagesOf } from '../../../core/edits/arrangements';
import { placeBeside } from '../../../core/edits/shared-part';
import { newElement } from '../../../core/lowering/kinds';
import { saveFile } from '../../state/files';
import { useLibrary } from '../../state/library/library-state';
import { reportFailure, reporting } from '../../state/notices';
import { importDesign } from '../../state/open-files';
import { useResults } from '../../state/results';
import { editSelection } from '../../state/selection-edits';
import { closeDialog, showDialog, useStore } from '../../state/store';
import { activeSurface, overlayFor } from '../../state/surfaces';
import { editMember } from './edit-member';
import { MemberPicture } from './MemberPicture';

/** The project calls the member by its name, and has no copy of it. */
function putToUse(name: string): void {
  const { facts } = useResults.getState().scene ?? {};
  editSelection((project) => {
    if (name.startsWith(PREFIXES.segment)) {
      const element = newElement('segment', { from: { x: 240, y: 240 }, name });
      overlayFor(project, activeSurface('overlay')).elements.push(element);
      return [element.id];
    }
    const shown = project.overlays.find(({ id }) => id === activeSurface('overlay')?.id);
    if (shown && pagesOf(project).count > 1) {
      placeBeside(project, shown, name);
      return [];
    }
    const groups = project.formDefinitions[0]?.copyGroups ?? [];
    const group = groups.find((one) => one.name === facts?.copyGroup) ?? groups[0];
    for (const { [facts?.side ?? 'front']: side } of group?.subgroups ?? []) {
      if (!side.overlays.includes(name)) side.overlays.push(name);
    }
    return group ? [group.id] : [];
  });
  closeDialog();
}

function Names({
  title,
  names,
  onPick,
}: {
  title: string;
  names: string[];
  onPick: (name: string) => void;
}): ReactNode {
  const members = useLibrary((state) => state.members);
  return (
    <Group gap="2px 8px" role="group" aria-label={title}>
      <Text size="xs" fw={600} w="100%">
        {title}
      </Text>
      {names.map((name) => {
        if (members.some((member) => member.name === name)) {
          return (
            <Anchor key={name} component="button" size="xs" onClick={() => onPick(name)}>
              {name}
            </Anchor>
          );
        }
        return <small key={name}>{name}</small>;
      })}
      {!names.length && <small>Nothing</small>}
    </Group>
  );
}

export function MemberDetails({
  entry,
  member,
  onPick,
}: {
  entry: CatalogueEntry;
  member: Member;
  onPick: (name: string) => void;
}): ReactNode {
  const project = useStore((state) => state.project);
  const { name, kind, size, uses, usedBy, fault } = entry;
  const canUse =
    kind === 'page segment'
      ? project !== undefined
      : kind === 'overlay' && Boolean(project?.formDefinitions.length);
  const isDesign = ['overlay', 'page segment', 'form definition', 'page definition'].includes(kind);
  return (
    <section className="member-details" aria-label="The chosen member">
      <Text fw={600}>{name}</Text>
      <small>
        {kind}, {size.toLocaleString('en')} bytes. {fault}
      </small>
      <MemberPicture key={name} member={member} width={250} height={220} label={name} />
      <Names title="Uses" names={uses} onPick={onPick} />
      <Names title="Used by" names={usedBy} onPick={onPick} />
      <Group gap={6}>
        {canUse && <Button onClick={() => putToUse(name)}>Use on this side</Button>}
        {kind === 'overlay' && (
          <Button variant="default" onClick={reporting(() => editMember(name))}>
            Edit for all forms
          </Button>
        )}
        {isDesign && (
          <Button
            variant="default"
            onClick={() => {
              importDesign([member]).then((isDone) => isDone && closeDialog(), reportFailure);
            }}
          >
            Copy to edit
          </Button>
        )}
        {isDesign && project && (
          <Button
            variant="default"
            onClick={() => showDialog({ kind: 'compare', members: [member] })}
          >
            Compare
          </Button>
        )}
        <Button variant="default" onClick={() => saveFile(member)}>
          Download
        </Button>
      </Group>
    </section>
  );
}
