import { codePage } from '../afp/code-pages';
import { InputError } from '../base/diagnostics';
import type { Project } from '../project/model';
import { quoted } from './jcl-statements';

// Nothing goes into a statement or a command unless it is what it should be.

export const LONGEST_TEXT = 60;
const NAME = '[A-Z#@$][A-Z0-9#@$]{0,7}';
const SHAPES = {
  name: [`^${NAME}$`, '1 to 8 capitals, digits, #, @ or $, not starting with a digit'],
  definition: ['^[A-Z0-9#@$]{1,6}$', '1 to 6 capitals, digits, #, @ or $'],
  dataSet: [
    '^(?=.{1,44}$)[A-Z#@$][A-Z0-9#@$-]{0,7}(\\.[A-Z#@$][A-Z0-9#@$-]{0,7})*$',
    'a data set name',
  ],
  address: [
    '^[A-Z0-9#@$]{1,8}(\\.[A-Z0-9#@$]{1,8})?$',
    'a name, or a node and a name with a full stop between',
  ],
  user: [`^(&SYSUID|([A-Z0-9#@$]{1,8}\\.)?${NAME})$`, 'a user id, or &SYSUID'],
  jobClass: ['^[A-Z0-9]{1,8}$', '1 to 8 capitals or digits'],
  outputClass: ['^[A-Z0-9*]$', 'one capital or digit'],
  form: ['^[A-Z0-9#@$]{1,8}$', '1 to 8 capitals, digits, #, @ or $'],
  other: ["^[A-Z][A-Z0-9]*=([^\\s']|'[^'\\p{Cc}]*')*$", 'a keyword, an equals sign and a value'],
} as const;

export type Shape = keyof typeof SHAPES;

export const hasShape = (value: string, shape: Shape): boolean =>
  new RegExp(SHAPES[shape][0], 'u').test(value);

export function shaped(value: string, shape: Shape, what: string): string {
  const [, expected] = SHAPES[shape];
  if (hasShape(value, shape)) return value;
  throw new InputError('jcl', `"${value}" cannot be ${what}: it must be ${expected}.`);
}

export function shapedText(value: string, keyword: string, { codePage: id }: Project): string {
  const page = codePage(id);
  if ([...value].length > LONGEST_TEXT) {
    throw new InputError(
      'jcl',
      `${keyword} has ${[...value].length} characters, and JCL allows ${LONGEST_TEXT}.`,
    );
  }
  const foreign = [...value].find(
    (character) => /\p{Cc}/u.test(character) || page.byteOf(character) === undefined,
  );
  if (foreign) {
    throw new InputError('jcl', `${keyword} cannot hold this character. ${page.lacks(foreign)}`);
  }
  return quoted(value);
}
