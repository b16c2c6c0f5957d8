import { Button, Modal, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { redefineStyle } from '../../../../core/edits/text-styles';
import type { TextStyle } from '../../../../core/project/model';
import { useAddedFaces } from '../../../state/faces';
import { edit } from '../../../state/history';
import { notify } from '../../../state/notices';
import { closeDialog, useProject } from '../../../state/store';
import { binding, converted, partsOf } from '../../../ui/binding';
import { Choice, Length, Words } from '../../../ui/inputs';
import { ColorInput } from '../ColorInput';
import { FontPicker } from '../FontPicker';
import { ALIGNMENTS, ParagraphInputs } from './ParagraphInputs';

function StyleInputs({ style, others }: { style: TextStyle; others: string[] }): ReactNode {
  const added = useAddedFaces();
  const redefine = (fresh: TextStyle | undefined): boolean =>
    edit((project) => redefineStyle(project, style.name, fresh, added));
  const { font, color, paragraph } = partsOf(binding(style, (change) => redefine(change(style))));
  const format = converted(
    paragraph,
    (own = {}) => own,
    (own) => own,
  );
  function rename(typed = ''): void {
    const name = typed.trim();
    if (name && !others.includes(name)) redefine({ ...style, name });
    else notify('error', 'Each style needs a name of its own.');
  }
  return (
    <>
      <Words label="Name" bind={{ value: style.name, set: rename }} />
      <FontPicker label="Font" bind={font} />
      <ColorInput label="Text colour" bind={color} />
      <Choice
        label="Align"
        bind={partsOf(format).align}
        options={[
          [undefined, 'As its text is'],
          ...(Object.entries(ALIGNMENTS) as [keyof typeof ALIGNMENTS, string][]),
        ]}
      />
      <Length
        label="Line spacing"
        bind={partsOf(format).lineSpacing}
        least={1}
        blank="The font's"
      />
      <ParagraphInputs bind={format} />
      <Button variant="default" mt="sm" display="block" onClick={() => redefine(undefined)}>
        Delete the style, and keep its text as it is
      </Button>
    </>
  );
}

export function TextStylesDialog(): ReactNode {
  const { textStyles: styles = [] } = useProject();
  const [chosen, choose] = useState(0);
  const index = Math.min(chosen, styles.length - 1);
  const style = styles[index];
  const names = styles.map(({ name }) => name);
  return (
    <Modal
      opened
      onClose={closeDialog}
      title="Text styles"
      size="sm"
      overlayProps={{ backgroundOpacity: 0.1 }}
    >
      {style ? (
        <>
          <Choice
            label="Style"
            bind={{ value: index, set: choose }}
            options={[...names.entries()]}
          />
          <Text size="xs" c="dimmed" my={6}>
            A change here restyles all the text that has this style.
          </Text>
          <StyleInputs key={index} style={style} others={names.toSpliced(index, 1)} />
        </>
      ) : (
        <Text size="sm">
          There are none yet. Select a text, and choose New style in its properties.
        </Text>
      )}
    </Modal>
  );
}
