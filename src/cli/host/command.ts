import type { Command } from 'commander';
import { libraryOption } from '../options';
import { harmless, run } from '../running';
import { HostLibrary } from './host-library';
import type { HostFlags } from './login';
import { connect, libraryNames, withHostOptions } from './login';
import type { PullFlags } from './pull';
import { pull } from './pull';
import type { PushFlags } from './push';
import { push } from './push';

interface ListFlags extends HostFlags {
  pattern?: string;
  json?: boolean;
}

async function list(named: string[], flags: ListFlags): Promise<void> {
  const names = libraryNames(named, flags);
  const connection = await connect(flags);
  const libraries = [];
  for (const name of names) {
    const library = new HostLibrary(connection, name);
    libraries.push({
      name,
      ...(await library.attributes()),
      members: await library.members(flags.pattern?.toUpperCase()),
    });
  }
  const lines = libraries.flatMap(({ name, recordFormat, recordLength, members }) => [
    `${name} (RECFM=${recordFormat}, LRECL=${recordLength})`,
    ...members.map((member) => `  ${member}`),
  ]);
  console.log(flags.json ? JSON.stringify({ libraries }, null, 2) : lines.map(harmless).join('\n'));
}

export function addHost(program: Command): void {
  const host = program
    .command('host')
    .description("list, fetch and deliver the members of a host's libraries, through z/OSMF");
  const ofLibraries = (name: string, description: string): Command =>
    withHostOptions(
      host
        .command(name)
        .description(description)
        .argument('[library...]', "data set names (default: the shop's)")
        .option('--pattern <names>', 'only these members, such as O1YM*'),
    );
  ofLibraries('list', 'list the members of libraries')
    .option('--json', 'print them as JSON')
    .action((named: string[], flags: ListFlags) => run(() => list(named, flags)));
  ofLibraries('pull', "fill a folder that serves as the designer's library")
    .requiredOption('-o, --output <folder>')
    .action((named: string[], flags: PullFlags) => run((state) => pull(named, flags, state)));
  withHostOptions(
    host
      .command('push')
      .description('preflight a project or source, and deliver its members')
      .argument('<input>')
      .option('--to <library>', "one library for all members (default: the shop's for each kind)")
      .option('--dry-run', 'only show what would be written')
      .option('--yes', 'write without asking')
      .option('--keep <folder>', 'where to keep what is replaced', 'pelform-replaced')
      .addOption(libraryOption()),
  ).action((input: string, flags: PushFlags) => run((state) => push(input, flags, state)));
}
