import { chunks, padBytes } from '../../base/bytes';
import { choice, flags, layout, name8, reserved, u16, u8, within } from '../layout';
import { writeField, type Field } from '../structured-fields';

// A CONDITION becomes a Conditional Processing Control (CCP), which holds one repeating group for
// each WHEN or OTHERWISE (Line Data, chapter 5). A group says what to compare with, when to act,
// and which copy group and page format to start. The bytes to test are chosen by a descriptor that
// names the CCP.

export const TIMINGS = {
  beforeLine: 1,
  beforeSubpage: 2,
  afterLine: 129,
  afterSubpage: 130,
} as const;
export const COMPARISONS = {
  change: 0,
  eq: 1,
  lt: 2,
  le: 3,
  gt: 4,
  ge: 5,
  ne: 6,
  always: 7,
} as const;
export const ACTIONS = { none: 0, current: 1, named: 2, first: 3, next: 4 } as const;

/** Which copy group or page format a true test starts. */
export interface Target {
  action: keyof typeof ACTIONS;
  name?: string;
}

export interface Test {
  comparison: keyof typeof COMPARISONS;
  value: Uint8Array;
  timing: keyof typeof TIMINGS;
  copyGroup: Target;
  pageFormat: Target;
}

/** A Conditional Processing Control. */
export interface ConditionControl {
  id: number;
  next: number;
  spaceThenPrint: boolean;
  tests: Test[];
}

/** Line Data, Conditional Processing Control (CCP), and its Table 13 for each test. */
const HEAD = layout({
  id: within(u16, 'The number of conditions', 1, 65535),
  next: u16,
  use: flags(u8, { beforeSubpage: 0, afterSubpage: 1, noSpacing: 2 }),
  reserved: reserved(1),
  count: within(u16, "The number of a condition's tests", 1, 65535),
  testSize: u16,
  valueSize: u16,
});
const TARGET = layout({ action: choice(ACTIONS), name: name8 });
const TEST = layout({
  timing: choice(TIMINGS),
  copyGroup: TARGET,
  pageFormat: TARGET,
  comparison: choice(COMPARISONS),
});

export function readConditionControl({ data }: Field): ConditionControl {
  const { id, next, use, count, testSize, valueSize } = HEAD.read(data);
  const target = ({ action, name }: Target): Target =>
    action === 'named' ? { action, name } : { action };
  const tests = chunks(data.subarray(HEAD.size), testSize)
    .slice(0, count)
    .map((bytes) => {
      const test = TEST.read(bytes);
      const value = bytes.subarray(TEST.size, TEST.size + valueSize);
      return {
        ...test,
        copyGroup: target(test.copyGroup),
        pageFormat: target(test.pageFormat),
        value,
      };
    });
  return { id, next, spaceThenPrint: !use.noSpacing, tests };
}

export function writeConditionControl({
  id,
  next,
  spaceThenPrint,
  tests,
}: ConditionControl): Uint8Array {
  const valueSize = Math.max(1, ...tests.map(({ value }) => value.length));
  const has = (timing: Test['timing']): boolean => tests.some((test) => test.timing === timing);
  const use = {
    beforeSubpage: has('beforeSubpage'),
    afterSubpage: has('afterSubpage'),
    noSpacing: !spaceThenPrint,
  };
  const target = ({ action, name = '' }: Target): Required<Target> => ({
    action,
    name: action === 'named' ? name : '',
  });
  return writeField(
    'CCP',
    HEAD.write({ id, next, use, count: tests.length, testSize: TEST.size + valueSize, valueSize }),
    ...tests.flatMap((test) => [
      TEST.write({
        ...test,
        copyGroup: target(test.copyGroup),
        pageFormat: target(test.pageFormat),
      }),
      padBytes(test.value, valueSize, 0),
    ]),
  );
}
