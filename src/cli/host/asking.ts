import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { InputError } from '../../core/base/diagnostics';

/** Asks on the terminal. `otherwise` says what to do where there is none. */
export async function ask(question: string, otherwise: string, isSecret = false): Promise<string> {
  if (!process.stdin.isTTY) {
    throw new InputError('host-question', `There is no terminal to ask on. ${otherwise}`);
  }
  const nowhere = new Writable({ write: (_, __, done) => done() });
  const output = isSecret ? nowhere : process.stderr;
  const terminal = createInterface({ input: process.stdin, output, terminal: true });
  if (isSecret) process.stderr.write(question);
  try {
    return await terminal.question(question);
  } catch {
    throw new InputError('host-question', 'The question was not answered. Nothing was done.');
  } finally {
    terminal.close();
    if (isSecret) process.stderr.write('\n');
  }
}
