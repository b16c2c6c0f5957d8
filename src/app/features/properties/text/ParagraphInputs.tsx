import type { ReactNode } from 'react';
import { withListIndent } from '../../../../core/edits/text-formats';
import type { ParagraphFormat, TabStop } from '../../../../core/project/model';
import { converted, partsOf, type Binding } from '../../../ui/binding';
import { Choice, Length, Offset, Whole } from '../../../ui/inputs';
import { List } from '../../../ui/structure';

export const ALIGNMENTS = {
  left: 'Left',
  center: 'Centre',
  right: 'Right',
  justify: 'Justified',
  spread: 'Justified, last line too',
  balance: 'Letters spaced out',
};
const LISTS = [
  [undefined, 'None'],
  ['bullet', '• Bullets'],
  ['number', '1. Numbers'],
  ['letter', 'a. Letters'],
  ['roman', 'i. Roman numerals'],
] as const;
const TAB_ALIGNMENTS = { left: 'Left', center: 'Centre', right: 'Right', decimal: 'Decimal point' };
const LEADERS = [
  [undefined, 'None'],
  ['dots', 'Dots'],
  ['rule', 'A rule'],
] as const;
const TAB_STEP = 480;

function TabInputs({ bind }: { bind: Binding<TabStop[] | undefined> }): ReactNode {
  const stops = converted(
    bind,
    (tabs = []) => tabs,
    (tabs) => (tabs.length ? tabs : undefined),
  );
  const make = (): TabStop => ({ at: (stops.value.at(-1)?.at ?? 0) + TAB_STEP, align: 'left' });
  return (
    <List noun="Tab stop" bind={stops} make={make}>
      {(stop) => (
        <>
          <Length label="At" bind={partsOf(stop).at} least={1} />
          <Choice label="Lines up" bind={partsOf(stop).align} options={TAB_ALIGNMENTS} />
          <Choice label="Leader" bind={partsOf(stop).leader} options={LEADERS} />
          {stop.value.leader === 'dots' && (
            <Length
              label="From dot to dot"
              bind={partsOf(stop).pitch}
              least={1}
              blank="They touch"
            />
          )}
        </>
      )}
    </List>
  );
}

/** All of a paragraph's format but its alignment and its line spacing. */
export function ParagraphInputs({ bind }: { bind: Binding<ParagraphFormat> }): ReactNode {
  const { left, right, first, before, after, start, tabs } = partsOf(bind);
  const list = converted(
    bind,
    (format) => format.list,
    (chosen, old) => withListIndent({ ...old, list: chosen }),
  );
  const level = converted<ParagraphFormat, number | undefined>(
    bind,
    (format) => (format.level ?? 0) + 1,
    (chosen = 1, old) => withListIndent({ ...old, level: chosen - 1 }),
  );
  return (
    <>
      <Choice label="List" bind={list} options={LISTS} />
      {list.value && <Whole label="Level" bind={level} least={1} most={9} />}
      {list.value && list.value !== 'bullet' && (
        <Whole label="Starts at" bind={start} least={1} most={399} blank="Goes on" />
      )}
      <Length label="Left indent" bind={left} blank="0" />
      <Offset label="First line" bind={first} blank="0; less hangs" />
      <Length label="Right indent" bind={right} blank="0" />
      <Length label="Space before" bind={before} blank="0" />
      <Length label="Space after" bind={after} blank="0" />
      <TabInputs bind={tabs} />
    </>
  );
}
