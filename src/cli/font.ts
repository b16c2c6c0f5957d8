import type { Command } from 'commander';
import { makeFont } from '../index';
import { readInput } from './files';
import { codePageOption, oneOf, refuse, type OutputFlags } from './options';
import { writeInto } from './outputs';
import { run, type Run } from './running';

interface Flags extends OutputFlags {
  name: string;
  points: number;
  resolution?: '240' | '300';
  text?: string;
}

function parsePoints(value: string): number {
  const isValid = /^\d+(\.\d)?$/.test(value) && Number(value) >= 1 && Number(value) <= 72;
  return isValid ? Number(value) : refuse('a size from 1 to 72, such as 10 or 10.5');
}

async function writeFont(file: string, flags: Flags, state: Run): Promise<void> {
  const { name, points, codepage: codePage } = flags;
  const resolution = flags.resolution === '300' ? 300 : 240;
  const text = flags.text === undefined ? undefined : readInput(flags.text);
  const made = await makeFont(readInput(file), { name, points, resolution, text, codePage });
  await writeInto(flags.output, state.take(made).members);
}

export function addFont(program: Command): void {
  program
    .command('font')
    .description('make an AFP raster font from a TrueType or OpenType file')
    .argument('<file>')
    .requiredOption('--name <name>', 'gives the members X0NAME, C0NAME and T1NAME')
    .requiredOption('--points <size>', 'its size', parsePoints)
    .option('--resolution <pels>', '240 (the default) or 300', oneOf(['240', '300']))
    .option('--text <file>', "the characters to take (default: those of the host's code page)")
    .requiredOption('-o, --output <folder>', 'where the members go')
    .addOption(codePageOption())
    .action((file: string, flags: Flags) => run((state) => writeFont(file, flags, state)));
}
