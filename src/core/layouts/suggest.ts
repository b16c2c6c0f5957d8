import { markedFieldSize } from '../afp/read-fields';
import { withNamed } from '../base/collections';
import { turnSize } from '../base/geometry';
import { PELS_PER_INCH, type Size } from '../base/lengths';
import { GOTHIC_TEXT } from '../fonts/gothic-text';
import { movementTable, SINGLE_SPACE } from '../print/records/carriage-control';
import { columnText } from '../print/records/columns';
import { controlBytes } from '../print/records/data-format';
import type { PageLines } from '../print/records/page-lines';
import { pageLinesOf, runsOfLines } from '../print/records/page-lines';
import type { Records } from '../print/records/records';
import { declareFont } from '../project/declarations';
import { blankProject, newLine } from '../project/defaults';
import type { Project } from '../project/model';

export interface Suggestion extends PageLines {
  isLandscape: boolean;
  pitch: number;
  fields: { name: string; start: number; length: number }[];
}

const SAMPLED_RECORDS = 20_000;
const MARGIN = PELS_PER_INCH / 4;

/**
 * Fields lie between columns that are blank in nearly every record of the commonest shape. A
 * heading row names them.
 */
function fieldsOf(texts: readonly string[]): Suggestion['fields'] {
  const filled = texts.filter(Boolean);
  const counts = new Map<string, number>();
  for (const text of filled) counts.set(text, (counts.get(text) ?? 0) + 1);
  const lengths = filled.map(({ length }) => length).sort((a, b) => a - b);
  const details = filled.filter(
    (text) =>
      counts.get(text) === 1 &&
      text.length >= 0.7 * (lengths[lengths.length >> 1] ?? 0) &&
      /[\p{L}\d]/u.test(text),
  );
  const rows = details.length > 2 ? details : filled;
  const width = Math.max(0, lengths.at(-1) ?? 0);
  const mask = Array.from({ length: width }, (_, at) =>
    rows.filter((text) => (text[at] ?? ' ') !== ' ').length > rows.length * 0.12 ? '#' : ' ',
  ).join('');
  const spans: { from: number; to: number }[] = [];
  for (const { index: from, 0: run } of mask.matchAll(/#+/g)) {
    const last = spans.at(-1);
    const to = from + run.length;
    // What follows a single blank in only some records is a later word of the same value.
    const isLaterWord =
      last?.to === from - 1 &&
      rows.filter((text) => text.slice(from, to).trim()).length < rows.length * 0.6;
    if (last && isLaterWord) last.to = to;
    else spans.push({ from, to });
  }
  // A long value may reach into the gap after its field, or a large number into the gap before.
  spans.forEach((span, index) => {
    const before = spans[index - 1]?.to ?? -1;
    const after = spans[index + 1]?.from ?? width + 1;
    const goesOn = (at: number, from: number): boolean =>
      rows.some(
        (text) =>
          (text[at] ?? ' ') !== ' ' &&
          (text[from] ?? ' ') !== ' ' &&
          (text[before] ?? ' ') === ' ' &&
          (text[after - 1] ?? ' ') === ' ',
      );
    while (span.to < after - 1 && goesOn(span.to, span.to - 1)) span.to++;
    while (span.from > before + 1 && goesOn(span.from - 1, span.from)) span.from--;
  });
  const titlesIn = (text: string): string[] =>
    spans.map(({ from, to }) => text.slice(from, to).trim());
  const heading = filled
    .slice(0, 15)
    .find(
      (text) =>
        spans.length > 1 &&
        titlesIn(text).every((title) => /^\p{L}[^\d]*$/u.test(title)) &&
        (counts.get(text) ?? 0) < filled.length / 2,
    );
  return spans.map(({ from, to }, index) => ({
    name: (heading && titlesIn(heading)[index]) || `Field ${index + 1}`,
    start: from + 1,
    length: to - from,
  }));
}

export function suggestListing(records: Records, paper: Size): Suggestion {
  const { format, page } = records;
  const table = movementTable(format.carriageControl, page);
  const sample: Uint8Array[] = [];
  for (let index = 0; index < SAMPLED_RECORDS && records.has(index); index++) {
    if (!markedFieldSize(records.at(index))) sample.push(records.at(index));
  }
  const texts = sample.map((record) =>
    columnText(record.subarray(controlBytes(format)), page)
      .replace(/^\f/, '')
      .trimEnd(),
  );
  const vertical = pageLinesOf(
    sample.map(([code = -1]) => table[code] ?? SINGLE_SPACE),
    format.carriageControl === 'machine',
  );
  const columns = texts.reduce((most, { length }) => Math.max(most, length), 1);
  const choices = [
    [false, 10],
    [false, 12],
    [false, 15],
    [true, 10],
    [true, 12],
    [true, 15],
    [false, 20],
    [true, 20],
  ] as const;
  const [isLandscape, pitch] = choices.find(([isTurned, own]) => {
    const { width, height } = turnSize(paper, isTurned ? 90 : 0);
    const { advance, height: least } = GOTHIC_TEXT[own];
    return columns * advance <= width - 2 * MARGIN && vertical.lines * least <= height - 2 * MARGIN;
  }) ?? [true, 20];
  return { ...vertical, isLandscape, pitch, fields: fieldsOf(texts.slice(0, 2000)) };
}

/**
 * Gives the project a page definition that prints whole records, and the fields as names to drag.
 */
export function withSuggestion(
  project: Project,
  { lines, channels, isLandscape, pitch, fields }: Suggestion,
): Project {
  const blank = blankProject(project.name, project.paper, isLandscape);
  const [definition] = blank.pageDefinitions;
  const [format] = definition?.pageFormats ?? [];
  if (!definition || !format) return project;
  definition.encoding = project.pageDefinitions[0]?.encoding;
  const spacing = Math.max(1, Math.min(40, Math.floor((format.height - 2 * MARGIN) / lines)));
  const font = declareFont(definition, { codedFont: `X0GT${pitch}` });
  format.lines = runsOfLines({ lines, channels }).map(({ channel, line, repeat }) => ({
    ...newLine({ x: MARGIN, y: MARGIN + Math.round((line - 0.25) * spacing) }),
    channel,
    repeat,
    spacing,
    font,
  }));
  const hasForm = project.formDefinitions.length > 0;
  const layout = {
    name: 'Listing',
    controlBytes: 0,
    fields: fields.map((field) => ({ ...field, depth: 0, kind: 'text' as const })),
  };
  return {
    ...project,
    formDefinitions: hasForm ? project.formDefinitions : blank.formDefinitions,
    overlays: hasForm
      ? project.overlays
      : [
          ...project.overlays,
          ...blank.overlays.filter(
            ({ name }) => !project.overlays.some((own) => own.name === name),
          ),
        ],
    pageDefinitions: [
      definition,
      ...project.pageDefinitions.filter(({ name }) => name !== definition.name),
    ],
    recordLayouts: withNamed(project.recordLayouts, fields.length ? [layout] : []),
  };
}
