import type { FontReference } from '../afp/modca/font-map';
import { CORE_SIZES } from '../fonts/catalogue';
import { lookOf, withLook } from '../fonts/looks';
import type { FontFace } from '../fonts/shipped';
import type { ParagraphFormat, Run } from '../project/model';

// The changes of style that have keys of their own.

export type Emphasis = 'bold' | 'italic' | 'underline' | 'super' | 'sub';
export type TextCommand = Emphasis | 'larger' | 'smaller';

/** From a list's marker to its text, and from one level to the next: a quarter of an inch. */
const LIST_INDENT = 60;

export function hasEmphasis(run: Run, emphasis: Emphasis, added: readonly FontFace[]): boolean {
  if (emphasis === 'underline') return run.underline === true;
  if (emphasis === 'super' || emphasis === 'sub') return run.raise === emphasis;
  return lookOf(run.font, added)[emphasis];
}

function resized(
  font: FontReference,
  isLarger: boolean,
  added: readonly FontFace[],
): FontReference {
  const { points } = lookOf(font, added);
  const next = isLarger
    ? CORE_SIZES.find((size) => size > points)
    : CORE_SIZES.findLast((size) => size < points);
  return next ? withLook(font, { points: next }, added) : font;
}

/** What a command does to each of some runs. Emphasis is taken away only if all of them have it. */
export function changeFor(
  command: TextCommand,
  runs: readonly Run[],
  added: readonly FontFace[],
): (run: Run) => Run {
  if (command === 'larger' || command === 'smaller') {
    return (run) => ({ ...run, font: resized(run.font, command === 'larger', added) });
  }
  const isOn = !runs.every((run) => hasEmphasis(run, command, added));
  if (command === 'underline') return (run) => ({ ...run, underline: isOn || undefined });
  if (command === 'super' || command === 'sub') {
    return (run) => ({ ...run, raise: isOn ? command : undefined });
  }
  return (run) => ({ ...run, font: withLook(run.font, { [command]: isOn }, added) });
}

/** An item hangs by its level. A paragraph that stops being one goes back to the margin. */
export function withListIndent(format: ParagraphFormat): ParagraphFormat {
  const { list, level = 0 } = format;
  if (!list) {
    return { ...format, level: undefined, start: undefined, left: undefined, first: undefined };
  }
  const hang = list === 'bullet' ? LIST_INDENT : 1.25 * LIST_INDENT;
  return { ...format, level: level || undefined, left: level * LIST_INDENT + hang, first: -hang };
}
