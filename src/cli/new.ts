import { Option, type Command } from 'commander';
import { existsSync } from 'node:fs';
import { keysOf } from '../core/base/collections';
import { InputError } from '../core/base/diagnostics';
import { fileStem } from '../core/importers/file-kinds';
import { TEMPLATES } from '../core/project/templates';
import { newProject, saveProject, type NewProjectOptions } from '../index';
import { readInput } from './files';
import type { CommonFlags } from './options';
import { oneOf, parsePaper, shopOption } from './options';
import { writeOutputs } from './outputs';
import { Run, run } from './running';

type Flags = CommonFlags &
  Pick<NewProjectOptions, 'template' | 'paper' | 'udtype'> & { fromData?: string };

async function startProject(file: string, flags: Flags, state: Run): Promise<void> {
  if (existsSync(file)) {
    throw new InputError('file', 'There is a file of this name already, and it is left as it is.', {
      file,
    });
  }
  const { template, paper, fromData, udtype } = flags;
  const data = fromData === undefined ? undefined : readInput(fromData);
  const { shop } = state.options(flags);
  const { project } = state.take(
    await newProject({ name: fileStem(file), template, data, udtype, paper, shop }),
  );
  const { bytes } = state.take(await saveProject(project));
  await writeOutputs([[file, bytes]]);
}

export function addNew(program: Command): void {
  program
    .command('new')
    .description('start a project')
    .argument('<file>', 'the .pelform file to write')
    .option(
      '--template <name>',
      `${keysOf(TEMPLATES).join(', ')} (default: a blank form)`,
      oneOf(keysOf(TEMPLATES)),
    )
    .addOption(
      new Option('--from-data <file>', 'design the form from this print file').conflicts(
        'template',
      ),
    )
    .option(
      '--udtype <encoding>',
      'what the host gets that data in: ebcdic, utf-8 or utf-16',
      (value) => oneOf(['ebcdic', 'utf-8', 'utf-16'])(value.replace(/^utf(?=\d)/i, 'utf-')),
    )
    .option(
      '--paper <size>',
      'the paper, unless a template has its own (default: letter)',
      parsePaper,
    )
    .addOption(shopOption())
    .action((file: string, flags: Flags) => run((state) => startProject(file, flags, state)));
}
