import { ActionIcon, Tooltip } from '@mantine/core';
import { Library, Pencil, X } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { sharedPartsIn, takeOff } from '../../../core/edits/shared-part';
import { edit } from '../../state/history';
import { useLibrary } from '../../state/library/library-state';
import { reporting } from '../../state/notices';
import { useProject } from '../../state/store';
import { editMember } from './edit-member';

/** The overlays that the form takes from the library. They are on the sheet, but cannot be picked. */
export function SharedParts(): ReactNode {
  const project = useProject();
  const members = useLibrary((state) => state.members);
  const names = useMemo(
    () => sharedPartsIn(project).filter((name) => members.some((member) => member.name === name)),
    [project, members],
  );
  if (!names.length) return null;
  return (
    <ul className="shared-parts" aria-label="Shared parts">
      {names.map((name) => (
        <li key={name}>
          <Library size={13} />
          <span>
            Shared <small>{name}</small>
          </span>
          <Tooltip label="Edit it for all forms">
            <ActionIcon
              size="sm"
              aria-label={`Edit ${name}`}
              onClick={reporting(() => editMember(name))}
            >
              <Pencil size={12} />
            </ActionIcon>
          </Tooltip>
          <Tooltip label="Take it off this form">
            <ActionIcon
              size="sm"
              aria-label={`Take ${name} off`}
              onClick={() => edit((draft) => takeOff(draft, name))}
            >
              <X size={12} />
            </ActionIcon>
          </Tooltip>
        </li>
      ))}
    </ul>
  );
}
