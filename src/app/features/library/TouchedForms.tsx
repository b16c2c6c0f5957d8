import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { PREFIXES } from '../../../core/afp/member-names';
import type { Member } from '../../../core/afp/members';
import { unique } from '../../../core/base/collections';
import { sharedPartsIn } from '../../../core/edits/shared-part';
import { recentWork } from '../../state/autosave';
import { useLibrary } from '../../state/library/library-state';
import { storedDesign } from '../../state/storage';
import { useStore } from '../../state/store';
import { useAnswer } from '../../state/use-answer';
import { MemberPicture } from './MemberPicture';

const MOST_PICTURES = 12;

/** The names of the other projects in this browser that call a member. */
async function projectsCalling(member: string): Promise<string[]> {
  const names: string[] = [];
  for (const { key, name, isDamaged } of await recentWork()) {
    const isOther = !isDamaged && key !== useStore.getState().storageKey;
    const stored = isOther ? await storedDesign(key) : undefined;
    if (stored && sharedPartsIn(stored).includes(member)) names.push(name);
  }
  return unique(names).sort();
}

interface Props {
  member: string;
  /** The members of the library that call it. */
  affected: string[];
  /** What is about to be published. */
  set: Member[];
}

/** Every form that a change to a member reaches, with pictures of how they will look. */
export function TouchedForms({ member, affected, set }: Props): ReactNode {
  const members = useLibrary((state) => state.members);
  const projects = useAnswer(() => projectsCalling(member), [member]) ?? [];
  const forms = members.filter(
    ({ name }) => affected.includes(name) && name.startsWith(PREFIXES.formDefinition),
  );
  return (
    <>
      {affected.length > 0 && (
        <Text size="xs">Other forms that this affects: {affected.join(', ')}</Text>
      )}
      {projects.length > 0 && (
        <Text size="xs">Projects in this browser that use it: {projects.join(', ')}</Text>
      )}
      <div className="touched-forms">
        {forms.slice(0, MOST_PICTURES).map((form) => (
          <figure key={form.name}>
            <MemberPicture
              member={form}
              others={set}
              label={`${form.name} with the change`}
              width={130}
              height={150}
            />
            <figcaption>{form.name}</figcaption>
          </figure>
        ))}
      </div>
    </>
  );
}
