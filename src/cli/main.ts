import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';

const WRONG_CALL = 2;

/** Each module by the commands that it adds, in the order of the help. */
const COMMANDS: [string[], () => Promise<(program: Command) => void>][] = [
  [['serve'], async () => (await import('./serve')).addServe],
  [['new'], async () => (await import('./new')).addNew],
  [['compile'], async () => (await import('./compile')).addCompile],
  [['decompile'], async () => (await import('./decompile')).addDecompile],
  [['render'], async () => (await import('./render')).addRender],
  [['import'], async () => (await import('./import')).addImport],
  [['font'], async () => (await import('./font')).addFont],
  [['check'], async () => (await import('./check')).addCheck],
  [['inspect'], async () => (await import('./inspect')).addInspect],
  [['export'], async () => (await import('./export')).addExport],
  [['host'], async () => (await import('./host/command')).addHost],
  [['review'], async () => (await import('./review')).addReview],
  [['diff'], async () => (await import('./diff')).addDiff],
  [['layout', 'sample'], async () => (await import('./records')).addRecordCommands],
];

const commandsNamed = (word: string | undefined): typeof COMMANDS =>
  COMMANDS.filter(([names]) => names.some((name) => name === word));

/** Only the command that is called is loaded. The help, and a wrong name, need them all. */
async function programFor(first: string | undefined): Promise<Command> {
  const program = new Command('pelform')
    .description('Design, compile and preview AFP overlays, page definitions and form definitions.')
    .version(version)
    .enablePositionalOptions()
    .showHelpAfterError('Add --help to see how the command is used.')
    .exitOverride();
  const called = commandsNamed(first);
  for (const [, load] of called.length ? called : COMMANDS) {
    const add = await load();
    add(program);
  }
  return program;
}

export async function main(words: string[]): Promise<void> {
  // A reader such as `head` may close the pipe before all is written.
  process.stdout.on('error', () => process.exit());
  const program = await programFor(words[0]);
  try {
    await program.parseAsync(words, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
  }
}

async function flushed(stream: NodeJS.WriteStream): Promise<void> {
  if (stream.writableLength) await new Promise((resolve) => stream.write('', resolve));
}

/**
 * Runs a command, and ends the process unless it serves the designer. Left alone, Node would first
 * collect its garbage, and finish optimizing code that will never run.
 */
export async function runAndExit(words: string[]): Promise<void> {
  await main(words);
  const [first] = words;
  if (first === 'serve' || !commandsNamed(first).length) return;
  await flushed(process.stdout);
  await flushed(process.stderr);
  process.exit();
}
