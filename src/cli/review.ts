import type { Command } from 'commander';
import { review, saveProject, type PageRange } from '../index';
import { isFile, readInput } from './files';
import type { OutputFlags } from './options';
import { libraryOption, parsePages } from './options';
import type { Content } from './outputs';
import { writeOutputs } from './outputs';
import { Run, run } from './running';

interface Flags extends OutputFlags {
  mask: boolean;
  pages?: PageRange[];
  since?: string;
  record?: boolean;
}

async function writeReview(input: string, flags: Flags, state: Run): Promise<void> {
  const { mask, pages } = flags;
  const since = flags.since && isFile(flags.since) ? readInput(flags.since) : flags.since;
  const options = { ...state.options(flags), mask, pages, since };
  const { html, recorded } = state.take(await review(readInput(input), options));
  const outputs: [string, Content][] = [[flags.output, html]];
  if (flags.record && recorded) {
    outputs.push([input, state.take(await saveProject(recorded)).bytes]);
  }
  await writeOutputs(outputs);
}

export function addReview(program: Command): void {
  program
    .command('review')
    .description('write one HTML file in which reviewers see the pages, comment and approve')
    .argument('<project>')
    .requiredOption('-o, --output <file>', 'the .html file')
    .option('--no-mask', 'show the real data')
    .option('--pages <range>', 'pages to show besides those that are picked', parsePages)
    .option(
      '--since <version>',
      'list the changes since this version or project file (default: the last review)',
    )
    .option('--record', 'keep this version in the project, for the next review to start from')
    .addOption(libraryOption())
    .action((input: string, flags: Flags) => run((state) => writeReview(input, flags, state)));
}
