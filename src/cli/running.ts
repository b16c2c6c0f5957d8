import { formatDiagnostic, InputError, isError, type Diagnostic } from '../core/base/diagnostics';
import type { Result, ShopOptions } from '../index';
import { openLibraries, readInput } from './files';
import type { CommonFlags } from './options';

const FAULTY_INPUT = 1;
const PROGRESS_MS = 250;

/** Thrown to leave a command whose call of the API has found errors. */
class Stop extends Error {}

/** One command's dealings with the terminal. */
export class Run {
  readonly diagnostics: Diagnostic[] = [];
  /** The file that a diagnostic is about if it names none. */
  file?: string;
  private readonly startedAt = Date.now();
  private shownAt = this.startedAt;

  /** Counts pages on one line of a terminal, a few times a second. */
  readonly onProgress = (pages: number): void => {
    if (!process.stderr.isTTY || Date.now() - this.shownAt < PROGRESS_MS) return;
    process.stderr.write(`\r${pages} pages`);
    this.shownAt = Date.now();
  };

  clearProgress(): void {
    if (this.shownAt !== this.startedAt) process.stderr.write('\r\x1b[K');
    this.shownAt = this.startedAt;
  }

  /** Keeps a result's diagnostics, and leaves the command if nothing was made. */
  take<Made>(result: Result<Made>): Made {
    this.clearProgress();
    for (const diagnostic of result.diagnostics) this.diagnostics.push(diagnostic);
    if (!result.ok) throw new Stop();
    return result;
  }

  /** Prints what has been found so far, for a user who is about to be asked something. */
  showDiagnostics(): void {
    printLines(this.diagnostics.splice(0));
  }

  /** The API's options for the flags that most commands share. */
  options({ lib, codepage, shop }: CommonFlags): ShopOptions {
    return {
      library: openLibraries(lib),
      codePage: codepage,
      shop: shop === undefined ? undefined : readInput(shop),
      onProgress: this.onProgress,
    };
  }
}

const REASONS: Record<string, string | undefined> = {
  ENOENT: 'There is no such file or folder.',
  EISDIR: 'This is a folder, where a file is needed.',
  ENOTDIR: 'This is a file, where a folder is needed.',
  EEXIST: 'There is a file of this name already.',
  EACCES: 'Permission is denied.',
  ENOSPC: 'The disk is full.',
  ERR_FS_FILE_TOO_LARGE: 'The file is larger than the 2 GB that Pelform reads.',
};

/** A fault in a file or in what was asked. Any other error is Pelform's own, and is thrown on. */
function diagnosticOf(error: unknown, file: string | undefined): Diagnostic {
  if (error instanceof InputError) {
    return { ...error.diagnostic, place: { file, ...error.diagnostic.place } };
  }
  const { code = '', path = file, syscall, message } = error as NodeJS.ErrnoException;
  if (!syscall && !REASONS[code]) throw error;
  return {
    code: 'file',
    severity: 'error',
    message: REASONS[code] ?? message,
    place: { file: path },
  };
}

/** Control characters from a file must not reach the terminal. */
export const harmless = (line: string): string => line.replace(/\p{Cc}/gu, '\ufffd');

function printLines(diagnostics: Diagnostic[]): void {
  for (const diagnostic of diagnostics) console.error(harmless(formatDiagnostic(diagnostic)));
}

/** Runs a command, then prints its diagnostics and sets the exit status. */
export async function run(command: (run: Run) => Promise<void>, print = printLines): Promise<void> {
  const state = new Run();
  try {
    await command(state);
  } catch (error) {
    if (!(error instanceof Stop)) state.diagnostics.push(diagnosticOf(error, state.file));
  }
  state.clearProgress();
  print(state.diagnostics);
  if (state.diagnostics.some(isError)) process.exitCode = FAULTY_INPUT;
}
