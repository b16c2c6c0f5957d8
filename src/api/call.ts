import { z, type ZodType } from 'zod';
import { EBCDIC_PAGE_IDS, findEbcdicPage, loadCodePages } from '../core/afp/code-pages';
import { filesOfTransmit } from '../core/afp/transmit/host-files';
import { isTransmit } from '../core/afp/transmit/netdata';
import { InputError, Report, type Diagnostic } from '../core/base/diagnostics';
import { MAX_COORDINATE } from '../core/base/lengths';
import { fileStem } from '../core/importers/file-kinds';
import { atItsOrigin } from '../core/lowering/document/origins';
import type { Libraries } from '../core/pipeline/libraries';
import { librariesOf, NO_LIBRARIES } from '../core/pipeline/libraries';
import { paintPdfsWith } from '../core/print/draw/pdf-objects';
import type { Project } from '../core/project/model';
import { between } from '../core/project/schema/common';
import type { SourcePlaces } from '../core/source/parsed';
import { withSourcePlace } from '../core/source/parsed';
import type * as Api from './types';

paintPdfsWith(async (bytes, page) => (await import('./pdf-host')).paintPdf(bytes, page));

/** Thrown once errors have been reported, to leave a call before it makes anything. */
class Stop extends Error {}

/** How long a call that can be cancelled runs before it lets a timer or a click cancel it. */
const SLICE_MS = 50;

function librariesFrom(library: Api.Options['library']): Libraries {
  if (!library) return NO_LIBRARIES;
  if ('fetch' in library) return library;
  // As in a folder, a member is the file of its name, in any letter case and with any extension.
  // The first wins.
  const files = library.flatMap((file) => (isTransmit(file.bytes) ? filesOfTransmit(file) : file));
  const members = files.map(({ name, bytes }) => ({ name: fileStem(name).toUpperCase(), bytes }));
  const { fetch, fontFiles } = librariesOf(members.toReversed());
  return { fetch: (name) => fetch(name.toUpperCase()), fontFiles };
}

/** One call of the API: its options, and what it has found wrong so far. */
export class Call {
  readonly report = new Report();
  /** Gives elements their places in the source that they came from. */
  readonly places: SourcePlaces = new Map();
  private opened?: Libraries;
  /** The file that a diagnostic is about if it names none. */
  file?: string;
  private pausedAt = performance.now();

  constructor(private readonly options: Api.Options = {}) {
    options.signal?.throwIfAborted();
  }

  /** Opened when first wanted, so that a fault in one is reported as any other. */
  get libraries(): Libraries {
    this.opened ??= librariesFrom(this.options.library);
    return this.opened;
  }

  /** The host's code page, if the caller gave one. */
  get codePage(): Project['codePage'] | undefined {
    const { codePage: given } = this.options;
    if (given === undefined) return undefined;
    const id = findEbcdicPage(given);
    if (id) return id;
    const message = `The code page is ${given}, and must be one of ${EBCDIC_PAGE_IDS.join(', ')}.`;
    throw new InputError('option', message, {}, { option: 'codePage' });
  }

  stopOnErrors(): void {
    if (this.report.hasErrors) throw new Stop();
  }

  /** Comes between pages: tells of the progress, and throws if the call has been cancelled. */
  readonly pause = async (pages: number): Promise<void> => {
    const { signal, onProgress } = this.options;
    onProgress?.(pages);
    if (signal && performance.now() - this.pausedAt > SLICE_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      this.pausedAt = performance.now();
    }
    signal?.throwIfAborted();
  };

  async *pausing<T>(pages: AsyncIterable<T>): AsyncGenerator<T> {
    let count = 0;
    for await (const page of pages) {
      count++;
      await this.pause(count);
      yield page;
    }
  }

  /** Makes a diagnostic of a fault in the input. Any other error is thrown on. */
  catch(error: unknown): void {
    if (error instanceof InputError) this.report.add(error.diagnostic);
    else if (!(error instanceof Stop)) throw error;
  }

  /** Each with its file and, for source, its line. */
  get diagnostics(): Diagnostic[] {
    const placed = this.report.diagnostics.map((found) =>
      withSourcePlace(atItsOrigin(found), this.places),
    );
    // The lexer's faults are found first, but are easier to read in their places.
    if (placed.every(({ place }) => place.line)) placed.sort(byLineWithinFile);
    return placed.map((found) => ({
      ...found,
      place: { ...found.place, file: found.place.file ?? this.file },
    }));
  }
}

function byLineWithinFile({ place: one }: Diagnostic, { place: other }: Diagnostic): number {
  return one.file === other.file ? (one.line ?? 0) - (other.line ?? 0) : 0;
}

/** Does the work of a call. What it makes is handed over only if nothing is wrong. */
export async function resultOf<Made extends object>(
  options: Api.Options,
  work: (call: Call) => Made | Promise<Made>,
): Promise<Api.Result<Made>> {
  const call = new Call(options);
  try {
    await loadCodePages(call.codePage);
    const made = await work(call);
    call.stopOnErrors();
    return { ok: true, diagnostics: call.diagnostics, ...made };
  } catch (error) {
    call.catch(error);
    return { ok: false, diagnostics: call.diagnostics };
  }
}

/** Says of each page whether it is wanted, or that no later one is. */
export function pageFilter(
  ranges: readonly Api.PageRange[] | undefined,
): (page: number) => boolean | 'no more' {
  return (page) => {
    if (!ranges) return true;
    if (ranges.every(({ to }) => page > to)) return 'no more';
    return ranges.some(({ from, to }) => page >= from && page <= to);
  };
}

/** Checks an option that a caller without types could get wrong. */
export function checkedOption<T>(option: string, schema: ZodType<T>, value: unknown): T {
  const { success, data, error } = schema.safeParse(value);
  if (success) return data;
  const [issue] = error.issues;
  const name = [option, ...(issue?.path ?? [])].join('.');
  throw new InputError(
    'option',
    `The option ${name} cannot be used. ${issue?.message ?? ''}.`,
    {},
    { option: name },
  );
}

export function checkedPaper(paper: Api.Paper): Api.Paper {
  const side = between(1, MAX_COORDINATE);
  return checkedOption('paper', z.object({ width: side, height: side }), paper);
}
