import { Anchor, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { engine } from '../../engine/client';
import { useResults } from '../../state/results';
import { goToRecord, select } from '../../state/selection';
import { useProject, useStore } from '../../state/store';
import { useAnswer } from '../../state/use-answer';

const HEADINGS = { sheet: 'The sheet', page: 'The page', item: 'The selection' };

export function WhyPanel(): ReactNode {
  const project = useProject();
  const record = useStore((state) => state.record);
  const element = useStore((state) => state.selection[0]);
  const position = useResults((state) => state.scene?.position);
  const steps =
    useAnswer(
      async () => (position === undefined ? [] : engine().explain({ position, record, element })),
      [project, position, record, element],
    ) ?? [];
  if (position === undefined) {
    return (
      <div className="empty">
        <Text size="sm" c="dimmed">
          With sample data on the sheet, this says why each page starts and why each item prints
          where it does.
        </Text>
      </div>
    );
  }
  return (
    <ol className="why" aria-label="Why this is here" tabIndex={0}>
      {steps.map((step, index) => (
        <li key={index}>
          <b>{step.about !== steps[index - 1]?.about && HEADINGS[step.about]}</b>
          <span>
            {step.record !== undefined && (
              <>
                <Anchor component="button" inherit onClick={() => goToRecord(step.record ?? 0)}>
                  Record {step.record + 1}
                </Anchor>
                .{' '}
              </>
            )}
            {step.text}{' '}
            {step.element && step.element !== element && (
              <Anchor component="button" inherit onClick={() => select([step.element ?? ''])}>
                Show
              </Anchor>
            )}
          </span>
        </li>
      ))}
      {!steps.some(({ about }) => about === 'item') && (
        <li>
          <b>{HEADINGS.item}</b>
          <span>Click any printed text to trace it to its record.</span>
        </li>
      )}
    </ol>
  );
}
