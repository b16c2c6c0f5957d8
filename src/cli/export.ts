import type { Command } from 'commander';
import { join } from 'node:path';
import { MEMBER_FRAMINGS } from '../core/delivery/framings';
import { SOURCE_FORMS } from '../core/delivery/package';
import { exportPackage, type ExportOptions } from '../index';
import { readInput } from './files';
import type { OutputFlags } from './options';
import { libraryOption, oneOf, shopOption } from './options';
import { writeOutputs } from './outputs';
import { Run, run } from './running';
import { clearStale, packageIn } from './stale-files';

type Flags = OutputFlags & Pick<ExportOptions, 'framing' | 'source' | 'mask'>;

async function exportFile(input: string, flags: Flags, state: Run): Promise<void> {
  const { output, framing, source, mask } = flags;
  const zip = /\.zip$/i.test(output);
  const options = { ...state.options(flags), framing, source, mask, zip };
  const { files } = state.take(await exportPackage(readInput(input), options));
  const earlier = packageIn(output);
  await writeOutputs(files.map(({ name, bytes }) => [zip ? output : join(output, name), bytes]));
  if (zip) return;
  state.diagnostics.push(
    ...clearStale(
      output,
      earlier,
      files.map(({ name }) => name),
    ),
  );
}

export function addExport(program: Command): void {
  program
    .command('export')
    .description(
      'write the delivery package: members, source, proof, JCL, instructions and manifest',
    )
    .argument('<project>')
    .requiredOption('-o, --output <path>', 'a folder, or a .zip file')
    .option(
      '--framing <kind>',
      `of the members: ${MEMBER_FRAMINGS.join(', ')}`,
      oneOf(MEMBER_FRAMINGS),
      'stream',
    )
    .option('--source <form>', 'text, or ebcdic in 80-byte records', oneOf(SOURCE_FORMS), 'text')
    .option('--mask', "mask the sample's data in the proof")
    .addOption(libraryOption())
    .addOption(shopOption())
    .action((input: string, flags: Flags) => run((state) => exportFile(input, flags, state)));
}
