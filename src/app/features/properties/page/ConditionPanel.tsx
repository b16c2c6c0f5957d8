import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import type {
  Condition,
  ConditionTest,
  Line,
  PageDefinition,
} from '../../../../core/project/model';
import {
  CONDITION,
  CONDITION_LENGTH,
  SELECTION,
} from '../../../../core/project/subcommands/page-definition';
import { COMPARISON_WORDS, TIMING_WORDS } from '../../../../core/scene/condition-labels';
import { engine } from '../../../engine/client';
import { runAction } from '../../../state/actions';
import { goToRecord } from '../../../state/selection';
import { useProject } from '../../../state/store';
import { useAnswer } from '../../../state/use-answer';
import { converted, partsOf, type Binding } from '../../../ui/binding';
import { counted } from '../../../ui/format';
import { Select } from '../../../ui/inputs';
import { List, Section } from '../../../ui/structure';
import { SubcommandInput, SubcommandInputs } from '../../../ui/SubcommandInput';
import { LiteralControl } from './common';

type Target = ConditionTest['copyGroup'];
const NAMED = 'named ';

function TargetSelect({
  label,
  bind,
  names,
  none,
  current,
}: {
  label: string;
  bind: Binding<Target>;
  names: string[];
  none: string;
  current: string;
}): ReactNode {
  const noun = label.toLowerCase();
  const choice = converted(
    bind,
    ({ action, name = '' }) => (action === 'named' ? NAMED + name : action),
    (chosen): Target => {
      if (chosen.startsWith(NAMED)) return { action: 'named', name: chosen.slice(NAMED.length) };
      return { action: chosen as Target['action'] };
    },
  );
  const options: [string, string][] = [
    ['none', none],
    ['current', current],
    ...names.map((name): [string, string] => [NAMED + name, `${noun} ${name}`]),
    ['first', `the first ${noun}`],
    ['next', `the next ${noun}`],
  ];
  return <Select label={label} bind={choice} options={options} />;
}

function Sentence({
  bind,
  lead,
  length,
  definition,
}: {
  bind: Binding<ConditionTest>;
  lead: string;
  length: number;
  definition: PageDefinition;
}): ReactNode {
  const { value, timing, copyGroup, pageFormat } = partsOf(bind);
  const copyGroups = useProject().formDefinitions[0]?.copyGroups ?? [];
  const needsValue = (comparison: ConditionTest['comparison']): boolean =>
    comparison !== 'change' && comparison !== 'always';
  const comparison = converted(
    bind,
    (test) => test.comparison,
    (chosen, old) => ({
      ...old,
      comparison: chosen,
      value: needsValue(chosen) ? (old.value ?? { text: ' '.repeat(length) }) : undefined,
    }),
  );
  // A comparison takes exactly as many bytes as it tests.
  const padded = converted(
    value,
    (literal) => literal,
    (literal) =>
      literal && 'text' in literal ? { text: literal.text.trimEnd().padEnd(length) } : literal,
  );
  return (
    <div className="sentence">
      <span>{lead}</span>
      <Select label="Comparison" bind={comparison} options={COMPARISON_WORDS} />
      {needsValue(comparison.value) && (
        <>
          <span />
          <div className="control">
            <LiteralControl label="Value" bind={padded} />
          </div>
        </>
      )}
      <span>then</span>
      <Select label="When it acts" bind={timing} options={TIMING_WORDS} />
      <span>start</span>
      <TargetSelect
        label="Copy group"
        bind={copyGroup}
        names={copyGroups.map(({ name }) => name)}
        none="no new sheet"
        current="a new sheet"
      />
      <span>with</span>
      <TargetSelect
        label="Page format"
        bind={pageFormat}
        names={definition.pageFormats.map(({ name }) => name)}
        none="no change of page"
        current="the same page format"
      />
    </div>
  );
}

function Matches({ id }: { id: string }): ReactNode {
  const matches = useAnswer(() => engine().matches(id), [useProject(), id]);
  return (
    <Section title="In the sample">
      <p className="hint" role="note" aria-label="Matches">
        {matches && `True for ${counted(matches.count, 'record')}.`}
      </p>
      {matches?.first.map(({ record, value }) => (
        <Anchor
          key={record}
          component="button"
          display="block"
          size="xs"
          onClick={() => goToRecord(record)}
        >
          Record {record + 1}: “{value}”
        </Anchor>
      ))}
    </Section>
  );
}

export function ConditionPanel({
  bind,
  line,
  definition,
}: {
  bind: Binding<Condition>;
  line: Line;
  definition: PageDefinition;
}): ReactNode {
  const { start, fieldNumber, tests } = partsOf(bind);
  const { length } = bind.value;
  const fitted = (test: ConditionTest, size: number): ConditionTest => {
    if (test.value && 'text' in test.value) {
      return { ...test, value: { text: test.value.text.trimEnd().padEnd(size) } };
    }
    return test;
  };
  const newTest = (): ConditionTest => ({
    comparison: 'eq',
    value: { text: ' '.repeat(length) },
    timing: 'beforeSubpage',
    copyGroup: { action: 'current' },
    pageFormat: { action: 'current' },
  });
  return (
    <>
      <Section title="Look at">
        {line.layout?.delimiter && (
          <SubcommandInput of={SELECTION.fieldNumber} bind={fieldNumber} />
        )}
        <SubcommandInput of={SELECTION.start} bind={start} />
        <SubcommandInput
          of={CONDITION_LENGTH}
          bind={converted(
            bind,
            () => length,
            (size, old) => ({
              ...old,
              length: size,
              tests: old.tests.map((test) => fitted(test, size)),
            }),
          )}
        />
      </Section>
      <Section title="Tests; the first that is true acts">
        <List noun="Test" bind={tests} least={1} make={newTest}>
          {(test, index) => (
            <Sentence
              bind={test}
              lead={index ? 'Or if it' : 'If it'}
              length={length}
              definition={definition}
            />
          )}
        </List>
        <SubcommandInputs of={CONDITION} bind={bind} />
        <Anchor component="button" size="xs" onClick={() => runAction('flow')}>
          Show the diagram of conditions
        </Anchor>
      </Section>
      <Matches id={bind.value.id} />
    </>
  );
}
