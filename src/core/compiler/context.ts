import { NAME_PAGE, type CodePage } from '../afp/code-pages';
import type { Color } from '../afp/color';
import { writeField } from '../afp/structured-fields';
import { InputError, type Report } from '../base/diagnostics';
import type { Fonts } from '../fonts/fonts';
import { literalBytes } from '../project/lines';
import type { Literal, PrinterProfile } from '../project/model';

export interface CompileSetting {
  page: CodePage;
  fonts: Fonts;
  printer: PrinterProfile;
  report: Report;
  /**
   * Stays the same object for as long as the fonts do, so that unchanged elements need not be
   * compiled again.
   */
  fontsKey: object;
}

export const isValidName = (name: string, longest: number): boolean =>
  name.length <= longest && /^[A-Z0-9#@$]+$/.test(name);

export function checkName(name: string, longest: number, what: string): string {
  if (isValidName(name.replaceAll('_', 'X'), longest)) return name;
  throw new InputError(
    'bad-name',
    `"${name}" cannot name ${what}: use 1 to ${longest} capital letters, digits, #, @ or $.`,
    {},
    { name, longest },
  );
}

/** A reference to a member, which some shops spell in small letters. */
export function checkMember(name: string, what: string): string {
  if (/^[^\s\p{Cc}]{1,8}$/u.test(name)) return name;
  throw new InputError(
    'bad-name',
    `"${name}" cannot name ${what}: a member has 1 to 8 characters.`,
    {},
    { name, longest: 8 },
  );
}

export function checkUnique(
  names: readonly { id: string; name: string }[],
  what: string,
  report: Report,
): void {
  names.forEach(({ id, name }, index) => {
    if (names.findIndex((other) => other.name === name) < index) {
      report.error('duplicate-name', `Two ${what} are named ${name}.`, { element: id }, { name });
    }
  });
}

export function checkCount(count: number, most: number, what: string): void {
  if (count > most) {
    throw new InputError(
      'too-many',
      `There are ${count} ${what}, and AFP allows ${most}.`,
      {},
      { count, most },
    );
  }
}

export function checkColor(color: Color | undefined): Color | undefined {
  if (color?.model === 'oca') return color.name === 'default' ? undefined : color;
  const limits =
    color &&
    {
      rgb: [100, 100, 100],
      cmyk: [100, 100, 100, 100],
      highlight: [65535, 100, 100],
      cielab: [100, -127, -127],
    }[color.model];
  const fits = (value: number, index: number): boolean =>
    Math.abs(value) <= Math.abs(limits?.[index] ?? 0) && (value >= 0 || (limits?.[index] ?? 0) < 0);
  // MO:DCA, Color Specification Triplet X'4E': a highlight's black takes only what its coverage
  // leaves.
  const [, coverage = 0, black = 0] = color?.model === 'highlight' ? color.values : [];
  if (coverage + black > 100) {
    throw new InputError(
      'out-of-range',
      `A highlight's COVERAGE and BLACK come to ${coverage + black}%, and 100 is the most.`,
    );
  }
  if (!color || (color.values.length === limits?.length && color.values.every(fits))) return color;
  throw new InputError(
    'out-of-range',
    `${color.values.join(' ')} is not a colour in ${color.model.toUpperCase()}.`,
  );
}

export function compileLiteral(literal: Literal, page: CodePage): Uint8Array {
  if (!('kept' in literal && literal.kept)) return literalBytes(literal, page);
  const message = `No reference gives the codes of the kanji numbers in ${literal.kept}. Write the text with G or X.`;
  throw new InputError('unsupported', message);
}

export function noteFields(note: string | undefined): Uint8Array[] {
  checkCount(note?.length ?? 0, 255, 'characters in the comment');
  return note ? [writeField('NOP', NAME_PAGE.encode(note.replace(/\p{Cc}/gu, ' ')))] : [];
}

export function warnOfKept(
  kept: readonly string[] | undefined,
  element: string,
  report: Report,
): void {
  for (const text of kept ?? []) {
    report.warn(
      'not-compiled',
      `${text} stays in the source, but is not in the object that Pelform compiles.`,
      {
        element,
      },
    );
  }
}
