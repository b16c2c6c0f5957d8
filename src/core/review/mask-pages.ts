import { readBarcodeObject, writeBarcodeObject } from '../afp/bcoca/barcode-object';
import { barcodeCodePage } from '../afp/bcoca/symbol';
import type { Content, EmbeddedMark, Mark, TextMark } from '../afp/marks';
import { memberOfMark } from '../afp/marks';
import { readObjectArea } from '../afp/modca/object-area';
import { readObject } from '../afp/read-fields';
import { childrenNamed, rewriteField } from '../afp/structured-fields';
import { Report } from '../base/diagnostics';
import { isDoubleByte } from '../fonts/font-encodings';
import { DEFAULT_FONT } from '../fonts/fonts';
import { hostLike, shippedLike } from '../fonts/looks';
import type { Build } from '../pipeline/pipeline';
import { buildProject, projectJob, recordsOfProject } from '../pipeline/pipeline';
import type { Job } from '../print/job';
import { firstMedium } from '../print/job';
import type { Page, PageEvent } from '../print/pages';
import { originsOf } from '../scene/targets';
import { membersOfDesign } from './design-members';
import { Disguise } from './disguise';

// A masked page is made anew, of only what is listed here as fit to leave. A new kind of mark, or a
// new property of one, stays behind until it is added.

const FULL_WIDTH_OFFSET = 0xfee0;

/** What it takes to judge and to disguise the marks of a job. */
interface Masking {
  build: Build;
  disguise: Disguise;
  members: ReadonlySet<string>;
}

/** Everything else in the object stays, so the symbol keeps its place and size. */
function maskedBarcode(
  mark: EmbeddedMark,
  content: Content,
  { disguise, build: { setting } }: Masking,
): Mark {
  const { object } = mark;
  const symbols = readBarcodeObject(object).symbols.map((symbol) => {
    const coding = symbol.font
      ? setting.fonts.typeface(symbol.font)
      : barcodeCodePage(symbol.style);
    const data = coding.encode(disguise.barcode(coding.decode(symbol.data), symbol.style.type));
    return childrenNamed(
      readObject(writeBarcodeObject({ ...symbol, data }, readObjectArea(object).turn, content)),
      'BDA',
    );
  });
  return {
    ...mark,
    object: readObject(
      rewriteField({ ...object, children: [...childrenNamed(object, 'BOG'), ...symbols.flat()] }),
    ),
  };
}

/** A double-byte font has the letters and digits only in their wide forms. */
const fullWidth = (text: string): string =>
  text.replace(/[0-9A-Za-z]/g, (own) => String.fromCharCode(own.charCodeAt(0) + FULL_WIDTH_OFFSET));

/** Text that came composed may be in any font, whose very name is data. */
function maskedText(mark: TextMark, isComposed: boolean, { disguise, build }: Masking): TextMark {
  const { fonts } = build.setting;
  const { kind, x, y, turn, color, suppression, follows, source } = mark;
  const text = disguise.text(fonts.typeface(mark.font).decode(mark.bytes));
  const font = isComposed ? hostLike(shippedLike(mark.font ?? DEFAULT_FONT)) : mark.font;
  const bytes = fonts.typeface(font).encode(font && isDoubleByte(font) ? fullWidth(text) : text);
  return { kind, x, y, turn, color, suppression, follows, source, font, bytes };
}

/** Of what came ready made among the data, only text and calls of the design's members leave. */
function composedMark(mark: Mark, masking: Masking): Mark | undefined {
  if (mark.kind === 'text') return maskedText(mark, true, masking);
  return masking.members.has(memberOfMark(mark) ?? '') ? mark : undefined;
}

function formattedMark(
  mark: Mark,
  page: Page,
  index: number,
  content: Content,
  masking: Masking,
): Mark | undefined {
  const { clear } = masking.build.project.editor;
  const descriptor = page.dataMap?.descriptors[index];
  const origin = originsOf(masking.build, page)[index];
  const isDesign =
    descriptor?.fixedText === true ||
    descriptor?.record?.printsPageNumber === true ||
    descriptor?.graphic !== undefined;
  const isClear =
    isDesign ||
    (origin !== undefined && (clear.includes(origin.element) || clear.includes(origin.line)));
  // A joined symbol holds the data of other fields too.
  if (isClear && !descriptor?.barcode?.joined) return mark;
  if (mark.kind === 'text') return maskedText(mark, false, masking);
  if (mark.kind === 'embedded' && descriptor?.barcode) return maskedBarcode(mark, content, masking);
  return masking.members.has(memberOfMark(mark) ?? '') ? mark : undefined;
}

function maskedContent(page: Page, masking: Masking): Content {
  const content = page.content();
  const commands = new Set(page.rows.flatMap(({ field, record }) => (field ? [record] : [])));
  function leaving(mark: Mark): Mark | undefined {
    const { source } = mark;
    if (!source || commands.has(source.record)) return composedMark(mark, masking);
    return formattedMark(mark, page, source.descriptor, content, masking);
  }
  // What cannot be masked is left out.
  const marks = content.marks.flatMap((mark) => new Report().attempt(() => leaving(mark)) ?? []);
  const { unitsPerInch, width, height } = content;
  return { unitsPerInch, width, height, marks };
}

function maskedEvent(event: PageEvent, job: Job, masking: Masking): PageEvent {
  if (event.kind === 'invoke') {
    // A copy group that came in the data has names and overlays of its own.
    const isOfDesign = job.formMap.mediumMaps.includes(event.medium);
    const medium = isOfDesign ? event.medium : firstMedium(job);
    return { kind: 'invoke', medium, startsDocument: event.startsDocument };
  }
  const { dataMap, rows, lastRecord, pageNumber, firings } = event.page;
  const content = (): Content => maskedContent(event.page, masking);
  return { kind: 'page', page: { dataMap, rows, lastRecord, pageNumber, firings, content } };
}

/** A job, and the build that it is drawn with. */
export interface Shown {
  build: Build;
  job: Job;
}

/**
 * The same pages, because they are formatted from the real data; but what the data prints on them
 * is masked. They are drawn with a library that has never seen the data's inline resources.
 */
export async function maskPages({ build, job }: Shown): Promise<Shown> {
  const clean = await buildProject(build.original, new Report(), build.libraries);
  const masking = { build, disguise: new Disguise(build.project), members: membersOfDesign(clean) };
  function* events(): Generator<PageEvent> {
    for (const event of job.events()) yield maskedEvent(event, job, masking);
  }
  const { formMap, paper, formatting } = job;
  const disguise = (value: string): string => masking.disguise.text(value);
  const indexing = job.indexing && { ...job.indexing, disguise };
  return {
    build: clean,
    job: { formMap, paper, formatting, indexing, drawer: clean.drawer, events },
  };
}

/** A project's sample, as it is or masked. */
export async function sampleShown(build: Build, isMasked: boolean): Promise<Shown> {
  const shown = { build, job: projectJob(build, recordsOfProject(build.project, new Report())) };
  return isMasked ? maskPages(shown) : shown;
}
