import { Text, Textarea } from '@mantine/core';
import type { ReactNode } from 'react';
import { restyle, runAt, withText } from '../../../../core/edits/runs';
import { textOfRuns } from '../../../../core/lowering/text/runs';
import type { Paragraphs, Run } from '../../../../core/project/model';
import { showTextSelection, useTextSelection } from '../../../state/text-selection';
import { binding, partsOf, type Binding } from '../../../ui/binding';
import { Choice, Flag, Length, TURN_OPTIONS } from '../../../ui/inputs';
import { ColorInput } from '../ColorInput';
import { FontPicker } from '../FontPicker';

const ALIGNMENTS = {
  left: 'Left',
  center: 'Centre',
  right: 'Right',
  justify: 'Justified',
  spread: 'Justified, last line too',
  balance: 'Letters spaced out',
};

/** Font, underline and colour go to the words that are selected, or else to all of them. */
export function TextInputs<T extends Paragraphs>({ bind }: { bind: Binding<T> }): ReactNode {
  const { runs, align, keepLines, lineSpacing, turn } = partsOf(
    bind as unknown as Binding<Paragraphs>,
  );
  const { from, to } = useTextSelection();
  const text = textOfRuns(runs.value);
  const { font, underline, color } = partsOf(
    binding(runAt(runs.value, from < to ? from : 0) as Run, (change) =>
      runs.update((old) => restyle(old, from, to, change)),
    ),
  );
  return (
    <>
      <Textarea
        aria-label="Text"
        autosize
        minRows={2}
        maxRows={8}
        value={text}
        onChange={({ target }) => runs.update((old) => withText(old, target.value))}
        onSelect={({ currentTarget }) => showTextSelection(currentTarget)}
      />
      <Text size="xs" c="dimmed" my={4} truncate>
        {from < to ? `Styling “${text.slice(from, to)}”` : 'Select words to style only those.'}
      </Text>
      <FontPicker label="Font" bind={font} />
      <ColorInput label="Text colour" bind={color} />
      <Flag label="Underline" bind={underline} />
      <Choice label="Align" bind={align} options={ALIGNMENTS} />
      <Length label="Line spacing" bind={lineSpacing} least={1} blank="The font's" />
      <Choice label="Rotation" bind={turn} options={TURN_OPTIONS} />
      <Flag label="Never wrap the lines" bind={keepLines} />
    </>
  );
}
