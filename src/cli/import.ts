import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { InputError } from '../core/base/diagnostics';
import { PELS_PER_INCH } from '../core/base/lengths';
import { fileKind, fileStem } from '../core/importers/file-kinds';
import type { ColumnRole } from '../core/layouts/list-columns';
import { COLUMN_ROLES } from '../core/layouts/list-columns';
import { importFiles, saveProject, type PageRange } from '../index';
import { readInput } from './files';
import type { OutputFlags } from './options';
import {
  codePageOption,
  kindOption,
  libraryOption,
  oneOf,
  parsePages,
  refuse,
  statedAs,
} from './options';
import { writeOutputs } from './outputs';
import { Run, run } from './running';

interface Flags extends OutputFlags {
  width?: number;
  resolution?: 240 | 300 | 600;
  dither?: boolean;
  rotations?: boolean;
  pages?: PageRange[];
  suggest?: boolean;
  fonts?: boolean;
  trace?: boolean;
  columns?: ColumnRole[];
}

function parseWidth(inches: string): number {
  const pels = Math.round(Number(inches) * PELS_PER_INCH);
  return pels > 0 ? pels : refuse('a width in inches');
}

const parseResolution = (dots: string): number => Number(oneOf(['240', '300', '600'])(dots));

async function importInto(inputs: string[], flags: Flags, state: Run): Promise<void> {
  const { output, width, resolution, dither, rotations, pages, suggest } = flags;
  const files = statedAs(flags.as, inputs.map(readInput));
  const into = existsSync(output) ? readInput(output) : undefined;
  if (into && fileKind(into) !== 'project') {
    throw new InputError('file', 'This file is not a project, and is left as it is.', {
      file: output,
    });
  }
  const pictures = { width, resolution, dither, rotations };
  const options = {
    ...state.options(flags),
    into,
    name: fileStem(output),
    pictures,
    pages,
    suggest,
    embeddedFonts: flags.fonts,
    trace: flags.trace,
    columns: flags.columns,
  };
  const { project } = state.take(await importFiles(files, options));
  const { bytes } = state.take(await saveProject(project));
  await writeOutputs([[output, bytes]]);
}

export function addImport(program: Command): void {
  program
    .command('import')
    .description(
      'put source, objects, fonts, pictures, a PDF form, a copybook, ' +
        'line data or comments into a project',
    )
    .argument('<file...>')
    .requiredOption('-o, --output <file>', 'the project, which is added to if it exists')
    .addOption(libraryOption())
    .addOption(codePageOption())
    .option('--width <inches>', 'of a picture', parseWidth)
    .option('--resolution <dots>', 'of a picture: 240, 300 or 600', parseResolution)
    .option('--dither', 'render the greys of a picture as dots')
    .option('--rotations', 'make the N, E, S and W rotations of a picture')
    .option('--pages <range>', 'the pages of a PDF to take (default: all)', parsePages)
    .option('--suggest', 'make a page definition that fits the line data')
    .option('--fonts', "set a PDF's text in the fonts that it embeds, where their flags allow")
    .option('--trace', 'lift the rules and boxes out of an overlay that is one picture')
    .option(
      '--columns <roles>',
      `what each column of a list of fields holds: ${COLUMN_ROLES.join(', ')}`,
      (roles) => roles.split(',').map(oneOf(COLUMN_ROLES)),
    )
    .addOption(kindOption())
    .action((inputs: string[], flags: Flags) => run((state) => importInto(inputs, flags, state)));
}
