import type { Command } from 'commander';
import { SHIFT_MODES } from '../core/afp/double-byte/shifts';
import { PREFIXES } from '../core/afp/member-names';
import { isError } from '../core/base/diagnostics';
import { STOCK_NAMES } from '../core/pipeline/stock';
import { CARRIAGE_CONTROLS, FRAMINGS } from '../core/project/schema/sample';
import {
  render,
  type DataOptions,
  type Library,
  type NamedBytes,
  type Rendering,
  type RenderOptions,
} from '../index';
import { isFile, openInput, openLibraries, readInput } from './files';
import type { OutputFlags } from './options';
import {
  codePageOption,
  kindOption,
  libraryOption,
  oneOf,
  parseEncoding,
  parsePages,
  parsePaper,
  refuse,
  repeated,
  wholeNumber,
} from './options';
import type { Content } from './outputs';
import { writeOutputs } from './outputs';
import { Run, run } from './running';

interface Flags
  extends
    OutputFlags,
    Omit<DataOptions, 'carriageControl'>,
    Pick<RenderOptions, 'paper' | 'pages' | 'mask' | 'resolution' | 'threads'> {
  cc?: DataOptions['carriageControl'];
  pagedef?: string;
  formdef?: string;
  chars?: string[];
  index?: string;
  prmode?: RenderOptions['shiftMode'];
}

/**
 * A definition is given by its name or by its path. Where a word could be either, the library's
 * member wins.
 */
function nameOrFile(
  given: string | undefined,
  prefix: string,
  library: Library,
): string | NamedBytes | undefined {
  if (given === undefined || !isFile(given)) return given;
  const names = [prefix + given.toUpperCase(), given.toUpperCase()];
  const isMember =
    !/[\\/.]/.test(given) &&
    names.some((name) => library.fetch(name) ?? STOCK_NAMES.includes(name));
  return isMember ? given : readInput(given);
}

function optionsOf(flags: Flags, state: Run): RenderOptions {
  const { cc, trc, encoding, framing, recordLength, paper, pages, mask, resolution } = flags;
  const library = openLibraries(flags.lib);
  return {
    ...state.options({ codepage: flags.codepage }),
    library,
    format: flags.output.slice(-3).toLowerCase() as RenderOptions['format'],
    pageDefinition: nameOrFile(flags.pagedef, PREFIXES.pageDefinition, library),
    formDefinition: nameOrFile(flags.formdef, PREFIXES.formDefinition, library),
    chars: flags.chars?.flatMap((list) => list.split(',')),
    shiftMode: flags.prmode,
    index: flags.index === undefined ? undefined : readInput(flags.index),
    data: { carriageControl: cc, trc, encoding, framing, recordLength },
    paper,
    pages,
    mask,
    resolution,
    threads: flags.threads,
  };
}

/** The first page gets the name that was given, and later ones a number as well. */
async function* pictureFiles(
  pictures: Rendering,
  output: string,
): AsyncGenerator<[string, Content]> {
  let count = 0;
  for await (const picture of pictures) {
    count++;
    yield [count > 1 ? output.replace(/\.png$/i, `-${count}$&`) : output, picture];
  }
}

async function renderFile(input: string, flags: Flags, state: Run): Promise<void> {
  state.file = input;
  const file = { ...openInput(input, flags.as), kind: flags.as };
  const options = optionsOf(flags, state);
  const rendering = render(file, options);
  try {
    await writeOutputs(
      options.format === 'png'
        ? pictureFiles(rendering, flags.output)
        : [[flags.output, rendering]],
    );
  } catch (error) {
    // A rendering that has errors throws, and its diagnostics say the same.
    if (!rendering.diagnostics.some(isError)) throw error;
  } finally {
    state.diagnostics.push(...rendering.diagnostics);
  }
}

export function addRender(program: Command): void {
  program
    .command('render')
    .description('print a project, line data, an AFP document or one resource to a file')
    .argument('<input>')
    .requiredOption('-o, --output <file>', 'a .pdf, .png, .afp or .pcl file', (path) => {
      if (/\.(pdf|png|afp|pcl)$/i.test(path)) return path;
      return refuse('a name that ends in .pdf, .png, .afp or .pcl');
    })
    .option('--pagedef <name>', 'the page definition: a name, with or without P1, or a path')
    .option('--formdef <name>', 'the form definition: a name, with or without F1, or a path')
    .option('--chars <font>', 'fonts for lines that name none, such as GT10,GT15', repeated)
    .option(
      '--prmode <mode>',
      `what shift codes in double-byte data do: ${SHIFT_MODES.join(', ')}`,
      oneOf(SHIFT_MODES),
    )
    .option('--index <file>', "ACIF's indexing parameters: tags in an .afp, bookmarks in a .pdf")
    .addOption(libraryOption())
    .option('--paper <size>', 'letter, legal, tabloid, a4, or a size such as 8.5x13in', parsePaper)
    .option('--pages <range>', 'only these pages, such as 1-4,9', parsePages)
    .option(
      '--cc <kind>',
      `carriage control: ${CARRIAGE_CONTROLS.join(', ')}`,
      oneOf(CARRIAGE_CONTROLS),
    )
    .option('--trc', 'each record has a table reference character')
    .option(
      '--encoding <name>',
      'ascii, windows-1252, utf-8, utf-16le, utf-16be, ebcdic, or a code page such as 037',
      parseEncoding,
    )
    .option('--framing <kind>', FRAMINGS.join(', '), oneOf(FRAMINGS))
    .option('--record-length <bytes>', 'of fixed-length records', wholeNumber(1, 32760))
    .option('--mask', "replace the letters and digits of a project's data with look-alikes")
    .addOption(codePageOption())
    .option('--resolution <dots>', 'dots to the inch of a .png', wholeNumber(10, 1200), 240)
    .option(
      '--threads <count>',
      'the most that a long .pdf may use (default: one a core)',
      wholeNumber(1, 1024),
    )
    .addOption(kindOption())
    .action((input: string, flags: Flags) => run((state) => renderFile(input, flags, state)));
}
