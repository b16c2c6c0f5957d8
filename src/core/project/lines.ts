import {
  codePage,
  isUnicode,
  type CodePage,
  type CodePageId,
  type DataPageId,
} from '../afp/code-pages';
import { PLAIN_RECORD_ID_LENGTH } from '../afp/linedata/descriptor';
import { fromHex } from '../base/bytes';
import { add, isSideways, subtract, turnVector, type Point } from '../base/geometry';
import { dataPageFor } from '../fonts/font-encodings';
import type { Design } from './model';
import {
  type FieldContent,
  type Line,
  type LineField,
  type Literal,
  type PageDefinition,
  type PageFormat,
} from './model';

export const literalBytes = (literal: Literal, page: CodePage): Uint8Array =>
  'hex' in literal ? fromHex(literal.hex) : page.encode(literal.text);

export const isRecordDefinition = (definition: PageDefinition): boolean =>
  definition.pageFormats.some((format) => format.lines.some((line) => line.layout));

/** The code page that the data of a page definition is in. */
export function dataPageOfDefinition(
  definition: PageDefinition | undefined,
  hostPage: CodePageId,
): DataPageId {
  const fonts = definition?.fonts.map(({ font }) => font) ?? [];
  return dataPageFor(definition?.encoding, fonts, hostPage);
}

/** The code page that its texts are compiled to. Those for ASCII data are in Latin-1, whatever its fonts are. */
export function literalPageOf(definition: PageDefinition, hostPage: CodePage): CodePage {
  if (definition.encoding === 'ascii') return codePage('819');
  const page = dataPageOfDefinition(definition, '500');
  return isUnicode(page) ? codePage(page) : hostPage;
}

/** The first page definition that places any data. */
export function printingDefinitionOf(design: Design): PageDefinition | undefined {
  if (design.document) return design.pageDefinitions[0];
  return design.pageDefinitions.find(({ pageFormats }) =>
    pageFormats.some(({ lines }) => lines.length),
  );
}

export const recordIdLengthOf = (
  format: PageFormat | undefined,
  definition: PageDefinition,
): number => format?.recordIdLength ?? definition.recordIdLength ?? PLAIN_RECORD_ID_LENGTH;

export const formatOfLine = (line: Line, { pageFormats }: PageDefinition): PageFormat | undefined =>
  pageFormats.find(({ lines }) => lines.some(({ id }) => id === line.id));

export const isGraphic = ({ kind }: FieldContent): boolean =>
  kind === 'graphic' || kind === 'endGraphic';

/** A field that follows another has no place of its own along its direction. */
export function withoutInlineOffset(field: LineField, line: Line): LineField {
  if (!field.follows) return field;
  return isSideways(field.direction ?? line.direction) ? { ...field, y: 0 } : { ...field, x: 0 };
}

/** One repetition of a line, counted from 0, as a line of its own. */
export function repetitionOf(line: Line, index: number): Line {
  const stepAlong = (direction: Line['direction']): Point =>
    turnVector({ x: 0, y: line.spacing * index }, direction);
  const step = stepAlong(line.direction);
  const place = line.relative ? { x: line.x, y: index ? line.spacing : line.y } : add(line, step);
  const fields = line.fields.map((field) => {
    const ownStep = line.repeatBy === 'field' ? stepAlong(field.direction ?? line.direction) : step;
    return withoutInlineOffset({ ...field, ...add(field, subtract(ownStep, step)) }, line);
  });
  const isLast = index === line.repeat - 1;
  return {
    ...line,
    ...place,
    fields,
    repeat: 1,
    channel: index ? undefined : line.channel,
    endsSubpage: line.endsSubpage && isLast,
  };
}
