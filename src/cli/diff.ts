import type { Command } from 'commander';
import { pageRanges } from '../core/review/compare';
import { diff, type Difference } from '../index';
import { readInput } from './files';
import type { CommonFlags } from './options';
import { codePageOption, libraryOption } from './options';
import { harmless, Run, run } from './running';

const DIFFERENT = 1;

interface Flags extends CommonFlags {
  json?: boolean;
}

function describePages({ differing, counts }: NonNullable<Difference['pages']>): string {
  if (!differing.length) return 'No page of the sample differs.';
  const [before, after] = counts;
  const listed = `Pages of the sample that differ: ${pageRanges(differing)}.`;
  return before === after ? listed : `${listed} There were ${before} pages, and now are ${after}.`;
}

async function diffFiles(old: string, fresh: string, flags: Flags, state: Run): Promise<void> {
  const { changes, pages } = state.take(
    await diff(readInput(old), readInput(fresh), state.options(flags)),
  );
  const lines = pages ? [...changes, describePages(pages)] : changes;
  if (flags.json) console.log(JSON.stringify({ changes, pages: pages?.differing }, null, 2));
  else for (const line of lines) console.log(harmless(line));
  if (changes.length) process.exitCode = DIFFERENT;
}

export function addDiff(program: Command): void {
  program
    .command('diff')
    .description(
      'list what changed between two projects, sources or resources; ' +
        'the status is 1 if anything did',
    )
    .argument('<old>')
    .argument('<new>')
    .option('--json', 'print the changes and the pages as JSON')
    .addOption(libraryOption())
    .addOption(codePageOption())
    .action((old: string, fresh: string, flags: Flags) =>
      run((state) => diffFiles(old, fresh, flags, state)),
    );
}
