import type { Target } from '../afp/linedata/conditions';
import { newId } from '../project/entities';
import type { Condition, ConditionTest, Selection } from '../project/model';
import { rangeOf, usualValues } from '../project/subcommands/declare';
import { CONDITION, CONDITION_LENGTH, SELECTION } from '../project/subcommands/page-definition';
import type { Cursor } from '../source/cursor';
import { readersOf } from '../source/subcommands';
import { readLiteral } from './literals';
import { type LineScope } from './parse-line';

// Reads CONDITION. Each WHEN has a comparison, a timing, and two actions: the first for the copy
// group and the second for the page format. A name that is used again stands for the same tests at
// another place.

const ACTION_WORDS = {
  CURRENT: 'current',
  '=': 'current',
  FIRST: 'first',
  NEXT: 'next',
  NULL: 'none',
  '/': 'none',
} as const;

function readTarget(cursor: Cursor, keyword: 'COPYGROUP' | 'PAGEFORMAT'): Target | undefined {
  if (cursor.take(keyword)) return { action: 'named', name: cursor.name('a name', 8) };
  const word = cursor.take(...(Object.keys(ACTION_WORDS) as (keyof typeof ACTION_WORDS)[]));
  return word && { action: ACTION_WORDS[word] };
}

/** With no timing it is BEFORE SUBPAGE, and with no action NEWFORM. */
function readOutcome(cursor: Cursor): Pick<ConditionTest, 'timing' | 'copyGroup' | 'pageFormat'> {
  const when = cursor.take('before', 'after');
  const unit =
    (when ? cursor.expect('LINE', 'SUBPAGE', 'PAGE') : 'SUBPAGE') === 'LINE' ? 'Line' : 'Subpage';
  const timing = `${when ?? 'before'}${unit}` as const;
  const shorthand = cursor.take('NEWFORM', 'NEWSIDE');
  if (shorthand === 'NEWSIDE') {
    return { timing, copyGroup: { action: 'none' }, pageFormat: { action: 'current' } };
  }
  const copyGroup = shorthand ? undefined : readTarget(cursor, 'COPYGROUP');
  const pageFormat = shorthand ? undefined : readTarget(cursor, 'PAGEFORMAT');
  return {
    timing,
    copyGroup: copyGroup ?? { action: pageFormat ? 'none' : 'current' },
    pageFormat: pageFormat ?? { action: 'none' },
  };
}

export function readCondition(cursor: Cursor, { definition, page }: LineScope): Condition {
  const name = cursor.name('a condition name', 8);
  const earlier = definition.pageFormats
    .flatMap(({ lines }) => lines.flatMap(({ conditions }) => conditions))
    .find((found) => found.name === name);
  const selection: Selection = { start: earlier?.start ?? 1, fieldNumber: earlier?.fieldNumber };
  const tests: ConditionTest[] = [];
  const settings = usualValues(CONDITION);
  const addTest = (read: () => Pick<ConditionTest, 'comparison' | 'value'>) => (): void => {
    if (earlier) {
      cursor.refuse(
        `The condition ${name} is defined already. To use it again, give only its name and START.`,
        'duplicate-name',
      );
    }
    if (tests.at(-1)?.comparison === 'always') cursor.refuse('Nothing may follow OTHERWISE.');
    tests.push({ ...read(), ...readOutcome(cursor) });
  };
  cursor.subcommands({
    ...readersOf(SELECTION, cursor, selection),
    ...readersOf(CONDITION, cursor, settings),
    WHEN: addTest(() => {
      const comparison = cursor.expect('change', 'eq', 'ne', 'gt', 'ge', 'lt', 'le');
      if (comparison === 'change') return { comparison };
      return { comparison, value: readLiteral(cursor, page) };
    }),
    OTHERWISE: addTest(() => ({ comparison: 'always' })),
  });
  if (earlier) {
    return {
      ...structuredClone(earlier),
      id: newId(),
      comment: undefined,
      start: selection.start,
      fieldNumber: selection.fieldNumber,
    };
  }
  if (!tests.length) cursor.fail('WHEN');
  const { length = cursor.fail('LENGTH') } = selection;
  const { most } = rangeOf(CONDITION_LENGTH);
  if (length > most) cursor.refuse(`A condition can compare ${most} bytes.`, 'out-of-range');
  return { id: newId(), name, ...selection, length, ...settings, tests };
}
