import type { Command } from 'commander';
import { describeValues } from '../core/afp/inspect';
import { inspect, type InspectedField } from '../index';
import { readInput } from './files';
import { Run, run } from './running';

const LONGEST_SUMMARY = 400;
const DEEPEST_INDENT = 20;

function lineOf({ offset, depth, name, title, values }: InspectedField): string {
  const indent = '  '.repeat(Math.min(depth, DEEPEST_INDENT));
  const head = `${String(offset).padStart(8)} ${indent}${name} ${title}`;
  const summary = describeValues(values);
  if (!summary) return head;
  const shown =
    summary.length > LONGEST_SUMMARY ? `${summary.slice(0, LONGEST_SUMMARY)}…` : summary;
  return `${head}: ${shown}`;
}

async function inspectFile(path: string, flags: { json?: boolean }, state: Run): Promise<void> {
  const { fields, diagnostics } = await inspect(readInput(path));
  state.diagnostics.push(...diagnostics);
  if (diagnostics.some(({ code }) => code === 'wrong-kind')) return;
  console.log(flags.json ? JSON.stringify({ fields }, null, 2) : fields.map(lineOf).join('\n'));
}

export function addInspect(program: Command): void {
  program
    .command('inspect')
    .description('list the structured fields of an AFP file, decoded')
    .argument('<file>')
    .option('--json', 'print all values, as JSON')
    .action((path: string, flags: { json?: boolean }) =>
      run((state) => inspectFile(path, flags, state)),
    );
}
