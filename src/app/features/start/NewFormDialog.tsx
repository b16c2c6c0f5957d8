import { Button, Group, Modal, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { formMember, overlayMember, pageMember } from '../../../core/afp/member-names';
import { PAPERS, type Size } from '../../../core/base/lengths';
import { isValidName } from '../../../core/compiler/context';
import { blankProject } from '../../../core/project/defaults';
import { agencyOf, proposeFormName } from '../../../core/project/shop';
import { useLibrary } from '../../state/library/library-state';
import { startFresh } from '../../state/open-files';
import { useShop } from '../../state/shop';
import { closeDialog } from '../../state/store';
import { partsOf, useLocalBinding } from '../../ui/binding';
import { Choice, LANDSCAPE_OPTIONS, Row, Words } from '../../ui/inputs';
import { PaperInputs } from '../../widgets/PrinterInputs';

export function NewFormDialog(): ReactNode {
  const { name, title, paper, isLandscape } = partsOf(
    useLocalBinding({ name: '', title: '', paper: PAPERS.letter as Size, isLandscape: false }),
  );
  const shop = useShop();
  const members = useLibrary((state) => state.members);
  const agency = agencyOf(name.value, shop);
  const propose = (prefix: string): void =>
    name.set(
      prefix &&
        proposeFormName(
          prefix,
          members.map((member) => member.name),
          shop,
        ),
    );
  let departure = '';
  if (name.value.length !== shop.formNameLength) {
    departure = `A form’s name here has ${shop.formNameLength} characters.`;
  } else if (shop.agencies.length > 0 && !agency) {
    departure = 'It starts with no agency’s prefix.';
  } else if (members.some((member) => member.name.startsWith(name.value, 2))) {
    departure = 'The library has members of this name.';
  }
  const isValid = isValidName(name.value, 6);
  const create = (): void => {
    if (isValid) {
      startFresh({
        ...blankProject(name.value, paper.value, isLandscape.value, shop.frontLetter),
        title: title.value,
      });
    }
  };
  return (
    <Modal opened onClose={closeDialog} title="New form" size={420}>
      {shop.agencies.length > 0 && (
        <Choice
          label="Agency"
          bind={{ value: agency?.prefix ?? '', set: propose }}
          options={[
            ['', 'Choose…'],
            ...shop.agencies.map(
              ({ prefix, name: own }) => [prefix, `${own} (${prefix})`] as const,
            ),
          ]}
        />
      )}
      <Row label="Name">
        <TextInput
          data-autofocus
          aria-label="Name"
          placeholder="Such as YM01"
          value={name.value}
          error={name.value && !isValid && 'Use 1 to 6 letters, digits, #, @ or $.'}
          onChange={({ target }) => name.set(target.value.toUpperCase())}
          onKeyDown={({ key }) => key === 'Enter' && create()}
        />
      </Row>
      <Words label="Title" bind={title} />
      <PaperInputs bind={paper} />
      <Choice label="Orientation" bind={isLandscape} options={LANDSCAPE_OPTIONS} />
      <p className="hint">
        {isValid &&
          `It starts with ${formMember(name.value)}, ${pageMember(name.value)} and the ` +
            `overlay ${overlayMember(name.value.slice(0, 5))}${shop.frontLetter}. ${departure}`}
      </p>
      <Group justify="flex-end" mt="md">
        <Button variant="default" onClick={closeDialog}>
          Cancel
        </Button>
        <Button disabled={!isValid} onClick={create}>
          Create
        </Button>
      </Group>
    </Modal>
  );
}
