import { z } from 'zod';
import { loadCodePages } from '../core/afp/code-pages';
import { SHIFT_MODES } from '../core/afp/double-byte/shifts';
import { formatDiagnostic, InputError, isError, type Diagnostic } from '../core/base/diagnostics';
import { PELS_PER_INCH } from '../core/base/lengths';
import { fileStem } from '../core/importers/file-kinds';
import { PCL_RESOLUTION, writePcl } from '../core/output/pcl';
import { writePdf } from '../core/output/pdf/write-pdf';
import { writeAfp } from '../core/output/write-afp';
import type { Drawing } from '../core/print/display-list';
import { between } from '../core/project/schema/common';
import { Call, checkedOption, pageFilter } from './call';
import { deflate, deflatingInThreads } from './deflating';
import { drawingToBitmap, drawingToPng } from './pictures';
import { openPrintable } from './printable';
import type * as Api from './types';

const OUTPUT_OPTIONS = z.object({
  format: z.enum(['pdf', 'afp', 'png', 'pcl']).default('pdf'),
  resolution: between(10, 1200).default(PELS_PER_INCH),
  threads: z.int().min(1).optional(),
  shiftMode: z.enum(SHIFT_MODES).optional(),
});

async function* atLeastOne(drawings: AsyncIterable<Drawing>): AsyncGenerator<Drawing> {
  let isEmpty = true;
  for await (const drawing of drawings) {
    isEmpty = false;
    yield drawing;
  }
  if (isEmpty) throw new InputError('nothing-to-draw', 'There is no page to write.');
}

async function* piecesOf(
  input: Api.Input,
  options: Api.RenderOptions,
  call: Call,
): AsyncGenerator<Uint8Array> {
  const { format, resolution, threads } = checkedOption('options', OUTPUT_OPTIONS, options);
  await loadCodePages(call.codePage);
  const { job, drawings } = await openPrintable(input, options, call);
  const pages = call.pausing(atLeastOne(drawings));
  switch (format) {
    case 'pdf':
      yield* writePdf(pages, fileStem(input.name), deflate, deflatingInThreads(threads));
      return;
    case 'pcl':
      yield* writePcl(pages, (drawing) => drawingToBitmap(drawing, PCL_RESOLUTION));
      return;
    case 'png':
      for await (const drawing of pages) yield await drawingToPng(drawing, resolution);
      return;
    case 'afp':
      if (!job) {
        throw new InputError(
          'nothing-to-draw',
          'An AFP document is made of pages, and this input has none.',
        );
      }
      yield* call.pausing(writeAfp(job, pageFilter(options.pages)));
      return;
  }
}

/** Fills `diagnostics` when it ends, in whatever way. */
export async function* render(
  input: Api.Input,
  options: Api.RenderOptions,
  diagnostics: Diagnostic[],
): AsyncGenerator<Uint8Array> {
  const call = new Call(options);
  call.file = input.name;
  try {
    for await (const piece of piecesOf(input, options, call)) if (piece.length) yield piece;
  } catch (error) {
    call.catch(error);
  } finally {
    diagnostics.splice(0, diagnostics.length, ...call.diagnostics);
  }
  const errors = diagnostics.filter(isError);
  if (errors.length) throw new Error(errors.map(formatDiagnostic).join('\n'));
}
