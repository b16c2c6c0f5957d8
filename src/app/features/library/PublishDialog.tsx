import { Badge, Button, Checkbox, Group, Modal, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { Member } from '../../../core/afp/members';
import { affectedBy } from '../../../core/delivery/catalogue';
import { stateOf, type Step } from '../../../core/delivery/shared-library';
import { PROJECT_EXTENSION } from '../../../core/project/file';
import { engine } from '../../engine/client';
import { useLibrary } from '../../state/library/library-state';
import { publish } from '../../state/library/open-library';
import { notify, reportFailure } from '../../state/notices';
import { closeDialog, showDialog } from '../../state/store';
import { useAnswer } from '../../state/use-answer';
import { counted } from '../../ui/format';
import { MemberPicture } from './MemberPicture';
import { TouchedForms } from './TouchedForms';

const COLORS = { new: '#237032', changed: '#b83c0b', identical: 'gray.7', removed: 'red.9' };
const backToLibrary = (): void => showDialog({ kind: 'library' });

function StepRow({
  step,
  affected,
  set,
}: {
  step: Step;
  affected: string[];
  set: Member[];
}): ReactNode {
  const { name, before, after } = step;
  const state = stateOf(step);
  const isDesignFile = name.endsWith(PROJECT_EXTENSION);
  const size = { width: 250, height: 190 };
  return (
    <li aria-label={name}>
      <Group gap={8}>
        <Text size="sm" fw={600} miw={80}>
          {name}
        </Text>
        <Badge size="sm" tt="none" color={COLORS[state]} autoContrast>
          {state}
        </Badge>
        {isDesignFile && <small>Its design, for the next change</small>}
      </Group>
      {state === 'changed' && !isDesignFile && before && after && (
        <div className="before-after">
          <MemberPicture member={{ name, bytes: before }} label={`${name} before`} {...size} />
          <MemberPicture
            member={{ name, bytes: after }}
            others={set}
            label={`${name} after`}
            {...size}
          />
          <small>Before</small>
          <small>After</small>{' '}
        </div>
      )}
      {state !== 'identical' && !isDesignFile && (
        <TouchedForms member={name} affected={affected} set={set} />
      )}
    </li>
  );
}

/** Shows what publishing or restoring would do to each member, and does it only when asked. */
export function PublishDialog({
  plan,
  label,
  then,
}: {
  plan: Step[];
  label: string;
  then?: () => void;
}): ReactNode {
  const members = useLibrary((state) => state.members);
  const catalogue = useAnswer(() => engine().catalogue(members), [members]) ?? [];
  const [isAgreed, setAgreed] = useState(false);
  const [isWriting, setWriting] = useState(false);
  const names = plan.map(({ name }) => name);
  const set = plan.flatMap(({ name, after }) => (after ? { name, bytes: after } : []));
  const replaced = plan.filter(
    (step) => stateOf(step) === 'changed' || stateOf(step) === 'removed',
  ).length;
  const isSame = plan.every((step) => stateOf(step) === 'identical');

  const leave = then ? closeDialog : backToLibrary;

  function write(): void {
    setWriting(true);
    void publish(plan, label)
      .then(() => {
        notify('info', `Published: ${label}.`);
        then?.();
      }, reportFailure)
      .finally(leave);
  }

  return (
    <Modal opened onClose={leave} size={640} title={`Publish: ${label}`}>
      <Stack gap="sm">
        <ul className="plan" aria-label="Members" tabIndex={0}>
          {plan.map((step) => (
            <StepRow
              key={step.name}
              step={step}
              set={set}
              affected={affectedBy(step.name, names, catalogue)}
            />
          ))}
        </ul>
        {isSame && <Text size="sm">The library has all of this already.</Text>}
        {replaced > 0 && (
          <Checkbox
            label={`Replace ${counted(replaced, 'member')} of the library. What is replaced is kept, and can be restored.`}
            checked={isAgreed}
            onChange={({ target }) => setAgreed(target.checked)}
          />
        )}
        <Group justify="flex-end">
          <Button variant="default" onClick={leave}>
            Cancel
          </Button>
          <Button
            disabled={isSame || (replaced > 0 && !isAgreed)}
            loading={isWriting}
            onClick={write}
          >
            Publish
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
