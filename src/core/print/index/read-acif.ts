import { findCodePage, type DataPageId, type EbcdicPageId } from '../../afp/code-pages';
import { keyFor } from '../../base/collections';
import { InputError, type Report } from '../../base/diagnostics';
import type { Literal } from '../../project/model';
import { stepsOfJob } from '../../source/in-jcl';
import { readSourceLines } from '../../source/text';
import { statementsOf, type AcifStatement } from './acif-statements';

// ACIF User's Guide, "ACIF parameters": TRIGGERn, FIELDn, INDEXn and what goes with them. Columns
// count from 1, and column 1 is the carriage control.

export interface AcifTrigger {
  /** Counted from the record that the first trigger matches. */
  record: number;
  /** The value may start in any of these columns. */
  from: number;
  to: number;
  value: Literal;
}

export interface AcifColumns {
  /** Which trigger's record it is counted from, from 0. */
  trigger: number;
  record: number;
  column: number;
  length: number;
  /** The column counts from where that trigger matched (BASE=TRIGGER). */
  isRelative: boolean;
  /** Stands in where the record is too short (DEFAULT). */
  fallback?: Literal;
}

export type AcifField = { number: number } & (AcifColumns | { constant: Literal });

export interface AcifParameters {
  triggers: AcifTrigger[];
  indexes: { name: Literal; fields: AcifField[]; breaks: boolean }[];
  /** Counted from 0. */
  titleIndex: number;
  isUnique: boolean;
  startsBy?: number;
  /** CPGID, where Pelform knows that code page. */
  codePage?: DataPageId;
}

const LAST_COLUMN = 32756;
export const FARTHEST_RECORD = 255;
export const LONGEST_VALUE = 250;
export const UNICODE_PAGE_NUMBERS = { 'utf-8': 1208, 'utf-16': 1200 };
const NUMBERED = /^(TRIGGER|FIELD|INDEX)(\d+)$/;
const SETTINGS = ['GROUPNAME', 'UNIQUEBNGS', 'INDEXSTARTBY', 'CPGID'];

function readTriggerColumns(statement: AcifStatement): Pick<AcifTrigger, 'from' | 'to'> {
  const anywhere = { from: 1, to: LAST_COLUMN };
  if (statement.takes('*')) return anywhere;
  const from = statement.number('a column or *', 0, LAST_COLUMN);
  if (statement.takes(':')) {
    return { from: from || 1, to: statement.number('a column', from, LAST_COLUMN) };
  }
  return from ? { from, to: from } : anywhere;
}

function readTrigger(statement: AcifStatement, index: number): AcifTrigger {
  const isSearched = statement.takes('*');
  if (!index && !isSearched) statement.fail('Its record must be *.');
  const record = isSearched ? 0 : statement.number('a record', 0, FARTHEST_RECORD);
  statement.expect(',');
  const columns = readTriggerColumns(statement);
  statement.expect(',');
  const value = statement.literal('the value to look for');
  statement.options({ TYPE: () => statement.oneOf('GROUP') });
  if (index && isSearched) statement.fail('Only TRIGGER1 can have * as its record.');
  return { record, ...columns, value };
}

function readField(statement: AcifStatement, number: number, triggers: number[]): AcifField {
  if (statement.hasLiteral) {
    const constant = statement.literal('a constant');
    statement.options({});
    return { number, constant };
  }
  const record = statement.number('a record or a constant', -FARTHEST_RECORD, FARTHEST_RECORD);
  statement.expect(',');
  const column = statement.number('a column', -LAST_COLUMN, LAST_COLUMN);
  statement.expect(',');
  const length = statement.number('a length', 1, LONGEST_VALUE);
  const field: AcifColumns = { trigger: 0, record, column, length, isRelative: false };
  let trigger = 1;
  statement.options({
    TRIGGER: () => {
      trigger = statement.number('a trigger', 1, Infinity);
    },
    BASE: () => {
      field.isRelative = statement.oneOf('0', 'TRIGGER') === 'TRIGGER';
    },
    DEFAULT: () => {
      field.fallback = statement.literal('a value');
    },
  });
  if (!triggers.includes(trigger)) {
    statement.fail(`It is counted from TRIGGER${trigger}, which is not defined.`);
  }
  if (column < 1 && !field.isRelative) statement.fail('Its column must be 1 or more.');
  return { number, ...field, trigger: triggers.indexOf(trigger) };
}

function readIndex(
  statement: AcifStatement,
  known: readonly AcifField[],
): AcifParameters['indexes'][number] {
  const name = statement.literal("the index's name");
  const fields: AcifField[] = [];
  do {
    statement.expect(',');
    const number = statement.numbered('FIELD');
    const field = known.find((own) => own.number === number);
    fields.push(field ?? statement.fail(`FIELD${number} is not defined.`));
  } while (statement.continuesWith('FIELD'));
  let breaks = true;
  statement.options({
    TYPE: () => statement.oneOf('GROUP'),
    BREAK: () => {
      breaks = statement.oneOf('YES', 'NO') === 'YES';
    },
  });
  const length = fields.reduce((sum, field) => sum + ('length' in field ? field.length : 0), 0);
  if (length > LONGEST_VALUE) {
    statement.fail(`Its fields have ${length} bytes, and a tag holds ${LONGEST_VALUE}.`);
  }
  return { name, fields, breaks };
}

/** Those of one kind, in the order of their numbers. */
function numberedOf(
  statements: ReadonlyMap<string, AcifStatement>,
  kind: string,
): [number, AcifStatement][] {
  return [...statements]
    .flatMap(([keyword, statement]): [number, AcifStatement][] => {
      const [, own, digits] = NUMBERED.exec(keyword) ?? [];
      return own === kind ? [[Number(digits), statement]] : [];
    })
    .sort(([one], [other]) => one - other);
}

function readSettings(
  statements: ReadonlyMap<string, AcifStatement>,
  indexes: readonly number[],
): Omit<AcifParameters, 'triggers' | 'indexes'> {
  function setting<T>(keyword: string, read: (statement: AcifStatement) => T): T | undefined {
    const statement = statements.get(keyword);
    const value = statement && read(statement);
    statement?.options({});
    return value;
  }
  const titleIndex = setting('GROUPNAME', (statement) => {
    const number = statement.numbered('INDEX');
    return indexes.includes(number)
      ? indexes.indexOf(number)
      : statement.fail(`INDEX${number} is not defined.`);
  });
  const startsBy = setting('INDEXSTARTBY', (statement) => statement.number('a page', 0, 99)) ?? 1;
  const page = setting('CPGID', (statement) => statement.number('a code page', 1, 65535));
  return {
    titleIndex: titleIndex ?? 0,
    isUnique: setting('UNIQUEBNGS', (statement) => statement.oneOf('YES', 'NO')) !== 'NO',
    startsBy: startsBy || undefined,
    codePage: keyFor(UNICODE_PAGE_NUMBERS, page) ?? findCodePage(String(page)),
  };
}

/** Reads a parameter file, or a job that holds one. Its other parameters are passed over. */
export function readAcifParameters(
  { name: file, bytes }: { name: string; bytes: Uint8Array },
  hostPage: EbcdicPageId,
  report: Report,
): AcifParameters {
  const lines = readSourceLines(bytes, hostPage);
  const hasIndex = (own: string[]): boolean => own.some((line) => /^\s*INDEX\d+\s*=/i.test(line));
  const own = (stepsOfJob(lines) ?? [lines]).find(hasIndex);
  if (!own) {
    throw new InputError('acif', 'There is no INDEX1 parameter of ACIF in this file.', { file });
  }
  // The last of a parameter that is given twice counts.
  const statements = new Map(statementsOf(own, file).map((found) => [found.keyword, found]));
  const triggers = numberedOf(statements, 'TRIGGER');
  const [first] = triggers;
  if (first && first[0] !== 1) first[1].fail('There is no TRIGGER1 to count it from.');
  const triggerNumbers = triggers.map(([number]) => number);
  const readTriggers = triggers.map(([, statement], index) => readTrigger(statement, index));
  const fields = numberedOf(statements, 'FIELD').map(([number, statement]) =>
    readField(statement, number, triggerNumbers),
  );
  const indexes = numberedOf(statements, 'INDEX');
  const others = [...statements.keys()].filter(
    (keyword) => !NUMBERED.test(keyword) && !SETTINGS.includes(keyword),
  );
  if (others.length) {
    const message = `Only the indexing parameters are read. These are passed over: ${others.join(', ')}.`;
    report.note('acif', message, { file });
  }
  return {
    triggers: readTriggers,
    indexes: indexes.map(([, statement]) => readIndex(statement, fields)),
    ...readSettings(
      statements,
      indexes.map(([number]) => number),
    ),
  };
}
