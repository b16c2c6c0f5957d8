import { expect, test, vi } from 'vitest';
import { InputError, Report } from '../base/diagnostics';
import { Remembered } from './remembered';

const codesOf = (report: Report) => report.diagnostics.map(({ code }) => code);

test('a step runs once for equal inputs, and its findings are told each time', () => {
  const remembered = new Remembered();
  const inputs = { x: 1 };
  const step = vi.fn((report: Report) => {
    report.warn(`at-${inputs.x}`, 'A finding.');
    return inputs.x;
  });
  const answers = [1, 1, 2, 1].map((x) => {
    inputs.x = x;
    const report = new Report();
    return [remembered.resultFor(inputs, report, step), ...codesOf(report)];
  });
  expect(answers.join(' ')).toBe('1,at-1 1,at-1 2,at-2 1,at-1');
  expect(step).toHaveBeenCalledTimes(2);
});

test('a step that fails does so each time, after what it had found', () => {
  const remembered = new Remembered();
  function step(report: Report) {
    report.warn('early', 'A finding.');
    throw new InputError('late', 'A fault.');
  }
  for (const report of [new Report(), new Report()]) {
    report.attempt(() => remembered.resultFor('same', report, step));
    expect(codesOf(report)).toEqual(['early', 'late']);
  }
});

test('only the latest few results are kept', () => {
  const remembered = new Remembered();
  const step = vi.fn();
  for (const inputs of 'ABCADAB') remembered.resultFor(inputs, new Report(), step);
  expect(step).toHaveBeenCalledTimes('ABCDB'.length);
});
