import { ActionIcon, Group, Text, Textarea, Tooltip } from '@mantine/core';
import type { ReactNode } from 'react';
import { keysOf } from '../../../../core/base/collections';
import {
  paragraphStart,
  restyle,
  restyleParagraphs,
  runAt,
  withText,
  type TextRange,
} from '../../../../core/edits/runs';
import { changeFor, hasEmphasis, type TextCommand } from '../../../../core/edits/text-formats';
import { sliceRuns, textOfRuns } from '../../../../core/lowering/text/runs';
import type { ParagraphFormat, Paragraphs, Run } from '../../../../core/project/model';
import { useAddedFaces } from '../../../state/faces';
import { showTextSelection, useTextSelection } from '../../../state/text-selection';
import { binding, converted, MIXED, partsOf, type Binding } from '../../../ui/binding';
import { Choice, Flag, Length, Offset, TURN_OPTIONS } from '../../../ui/inputs';
import { keysPressed } from '../../../ui/key-labels';
import { Section } from '../../../ui/structure';
import { TEXT_COMMANDS } from '../../../widgets/text-commands';
import { ColorInput } from '../ColorInput';
import { FontPicker } from '../FontPicker';
import { ALIGNMENTS, ParagraphInputs } from './ParagraphInputs';
import { StyleChoice } from './StyleChoice';

/** A setting that the whole text has, and that one of its paragraphs can have for itself. */
function sharedSetting<Key extends 'align' | 'lineSpacing'>(
  text: Binding<Paragraphs>,
  format: Binding<ParagraphFormat>,
  key: Key,
  isWhole: boolean,
): Binding<Paragraphs[Key]> {
  const value = (format.value[key] ?? text.value[key]) as Paragraphs[Key];
  const cleared = (run: Run): Run =>
    run.paragraph ? { ...run, paragraph: { ...run.paragraph, [key]: undefined } } : run;
  return binding(
    value,
    (change) => {
      if (isWhole) {
        text.update((old) => ({ ...old, [key]: change(value), runs: old.runs.map(cleared) }));
      } else {
        format.update((old) => ({ ...old, [key]: change(value) }));
      }
    },
    text.others?.map((other, at) => (format.others?.[at]?.[key] ?? other[key]) as Paragraphs[Key]),
  );
}

/** Of the first paragraph in a range, the run that has most of its words. */
function mainRunOf(runs: readonly Run[], { from }: TextRange): Run {
  const text = textOfRuns(runs);
  const start = paragraphStart(text, from);
  const end = text.indexOf('\n', start);
  const first = runAt(runs, start) as Run;
  const own = sliceRuns(runs, start, end < 0 ? undefined : end);
  const [longest = first] = own.sort((a, b) => b.text.length - a.text.length);
  return { ...longest, paragraph: first.paragraph, style: first.style };
}

/** Styles go to the words that are selected and the paragraphs that they are in, or else to all. */
export function TextInputs<T extends Paragraphs>({ bind }: { bind: Binding<T> }): ReactNode {
  const whole = bind as unknown as Binding<Paragraphs>;
  const { runs, keepLines, turn } = partsOf(whole);
  const selection = useTextSelection();
  const added = useAddedFaces();
  const { from, to, hasCaret } = selection;
  const text = textOfRuns(runs.value);
  const hasOneText = (runs.others ?? []).every((other) => textOfRuns(other) === text);
  const hasParagraphs = text.includes('\n');
  const inHand = from < to ? sliceRuns(runs.value, from, to) : runs.value;
  const words = binding(
    (inHand[0] ?? runs.value[0]) as Run,
    (change) => runs.update((old) => restyle(old, selection, change)),
    runs.others?.flat(),
  );
  const isWhole = !hasCaret || !(text.slice(0, from) + text.slice(to)).includes('\n');
  const paragraphs = binding(
    mainRunOf(runs.value, selection),
    (change) =>
      runs.update((old) => restyleParagraphs(old, isWhole ? undefined : selection, change)),
    runs.others?.map((other) => mainRunOf(other, selection)),
  );
  const format = converted(
    paragraphs,
    (run) => run.paragraph ?? {},
    (paragraph, run) => ({ ...run, paragraph }),
  );
  const allInHand = [...inHand, ...(words.others ?? [])];
  const command = (name: TextCommand): void => words.update(changeFor(name, allInHand, added));
  return (
    <>
      <Textarea
        aria-label="Text"
        autosize
        minRows={2}
        maxRows={6}
        value={hasOneText ? text : ''}
        placeholder={hasOneText ? undefined : MIXED}
        onChange={({ target }) =>
          runs.update((old) => withText(old, target.value, target.selectionEnd))
        }
        onSelect={({ currentTarget }) => showTextSelection(currentTarget)}
        onKeyDown={(event) => {
          const pressed = keysPressed(event.nativeEvent);
          const name = keysOf(TEXT_COMMANDS).find((own) => TEXT_COMMANDS[own].key === pressed);
          if (!name) return;
          event.preventDefault();
          command(name);
        }}
      />
      <Text size="xs" c="dimmed" my={4} truncate>
        {from < to ? `Styling “${text.slice(from, to)}”` : 'Select words to style only those.'}
      </Text>
      <Group gap={2} mb={4} wrap="nowrap" role="group" aria-label="Emphasis">
        {keysOf(TEXT_COMMANDS).map((name) => {
          const { label, icon: Icon } = TEXT_COMMANDS[name];
          const isSize = name === 'larger' || name === 'smaller';
          const isOn = isSize ? undefined : allInHand.every((run) => hasEmphasis(run, name, added));
          return (
            <Tooltip key={name} label={label}>
              <ActionIcon
                aria-label={label}
                aria-pressed={isOn}
                variant={isOn ? 'light' : 'subtle'}
                color={isOn ? 'indigo' : 'gray'}
                onClick={() => command(name)}
              >
                <Icon size={16} />
              </ActionIcon>
            </Tooltip>
          );
        })}
      </Group>
      <FontPicker label="Font" bind={partsOf(words).font} />
      <ColorInput label="Text colour" bind={partsOf(words).color} />
      <StyleChoice bind={paragraphs} />
      <Choice
        label="Align"
        bind={sharedSetting(whole, format, 'align', isWhole)}
        options={ALIGNMENTS}
      />
      <Length
        label="Line spacing"
        bind={sharedSetting(whole, format, 'lineSpacing', isWhole)}
        least={1}
        blank="The font's"
      />
      <Choice label="Rotation" bind={turn} options={TURN_OPTIONS} />
      <Flag label="Never wrap the lines" bind={keepLines} />
      <Section key={String(hasParagraphs)} title="Lists, indents and tabs" folded={!hasParagraphs}>
        {!isWhole && (
          <Text size="xs" c="dimmed" my={4} truncate>
            Of “{text.slice(paragraphStart(text, from)).split('\n')[0]}”
          </Text>
        )}
        <ParagraphInputs bind={format} />
        <Offset label="Added to blanks" bind={partsOf(words).wordSpacing} blank="0" />
      </Section>
    </>
  );
}
