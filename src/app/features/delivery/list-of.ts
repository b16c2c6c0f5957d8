import type { Binding } from '../../ui/binding';
import { converted } from '../../ui/binding';

/** A list as the words of one box. A quoted text or a list in parentheses is part of its word. */
export function listOf(bind: Binding<string[]>): Binding<string> {
  return converted(
    bind,
    (values) => values.join(' '),
    (typed) => typed.match(/(?:'[^']*'|\((?:'[^']*'|\([^)]*\)|[^)])*\)|[^\s,])+/g) ?? [],
  );
}
