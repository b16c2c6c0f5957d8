import { codePage, isInvariant, type CodePage } from '../afp/code-pages';
import type { Color } from '../afp/color';
import { PREFIXES } from '../afp/member-names';
import type { FontReference } from '../afp/modca/font-map';
import { toHex } from '../base/bytes';
import { isPresent, keyFor, sameData } from '../base/collections';
import { fontForData } from '../fonts/font-encodings';
import { unicodeCoding } from '../fonts/text-coding';
import type { PageDefinition, PageFormat } from '../project/model';
import { FONT_RATIO, REPLACE } from '../project/subcommands/common';
import { usualValues } from '../project/subcommands/declare';
import {
  MARGINS,
  OBJECT_ID,
  PAGE_COUNT,
  PAGE_FORMAT,
} from '../project/subcommands/page-definition';
import { colorWords } from '../source/colors';
import { quote } from '../source/cursor';
import { allPhrasesOf, phraseOf, phrasesOf } from '../source/subcommands';
import type { Phrase, SourceWriter } from '../source/writer';
import { OBJECT_TYPE_WORDS } from './parse-declarations';
import { directionWords, keptPhrases, memberWord, notePhrase } from './phrases';
import { LinePrinter } from './print-line';
import { lengthWords, spacingWords } from './units';

function fontPhrases(localName: string, font: FontReference): Phrase[] {
  const { trueType, characterSet, codePage = 'T1V10500', grid, codedFont = '' } = font;
  const size = [
    font.height !== undefined && `HEIGHT ${font.height} POINTS`,
    phraseOf(FONT_RATIO, font.ratio),
    font.rotation ? `ROTATION ${font.rotation}` : undefined,
  ];
  if (trueType !== undefined) {
    const name = isInvariant(trueType)
      ? quote(trueType)
      : `X16'${toHex(unicodeCoding('utf-16').encode(trueType))}'`;
    return [
      `DOFONT ${localName}`,
      name,
      ...size,
      `UDTYPE ${font.encoding ? 'ASCII' : 'EBCDIC'} CP ${quote(codePage)}`,
      font.micr === true && 'MICR',
    ];
  }
  const parts =
    characterSet &&
    `CS ${memberWord(characterSet, PREFIXES.characterSet)} CP ` +
      `${memberWord(codePage, PREFIXES.codePage)}`;
  return [
    `FONT ${localName}`,
    grid ? `GRID ${quote(grid)}` : parts || memberWord(codedFont, PREFIXES.codedFont),
    ...size,
    font.encoding === 'ascii' && 'TYPE ASCII',
    font.resolution !== undefined &&
      `RESOLUTION ${font.resolution} METTECH ${font.relativeMetrics ? 'RELATIVE' : 'FIXED'}`,
  ];
}

/** The definition's named colours, and one more for each colour that can only be given by name. */
function namedColors(definition: PageDefinition): PageDefinition['colors'] {
  const colors = [...definition.colors];
  const needNames = definition.pageFormats.flatMap(({ lines }) =>
    lines.flatMap(({ includes, fields }): (Color | undefined)[] => [
      ...includes.map(({ color }) => color),
      ...fields.flatMap(({ content, barcode, color }) => {
        if (content.kind === 'graphic') return [color, content.fill?.color];
        if (!barcode) return [];
        return [color];
      }),
    ]),
  );
  for (const color of needNames.filter(isPresent)) {
    if (color.model === 'oca' || colors.some((named) => sameData(named.color, color))) continue;
    let number = colors.length + 1;
    while (colors.some(({ localName }) => localName === `COLOR${number}`)) number++;
    colors.push({ localName: `COLOR${number}`, color });
  }
  return colors;
}

function printFormatHead(format: PageFormat, out: SourceWriter): void {
  const { unitsPerInch, margins, pageCount } = format;
  const length = (value: number): string => lengthWords(value, unitsPerInch);
  const { unitsPerInch: units, ...others } = phrasesOf(PAGE_FORMAT, format);
  const hasLayouts = format.lines.some(({ layout }) => layout);
  out.blankLine();
  out.comment(1, format.comment);
  out.command(
    1,
    [
      `PAGEFORMAT ${format.name}`,
      units,
      `WIDTH ${length(format.width)}`,
      `HEIGHT ${length(format.height)}`,
      ...Object.values(others),
    ],
    hasLayouts ? allPhrasesOf(MARGINS, margins ?? usualValues(MARGINS), length) : [],
    pageCount
      ? [
          `PAGECOUNT ${pageCount.mode.toUpperCase()} ${pageCount.first}`,
          ...allPhrasesOf(PAGE_COUNT, pageCount),
        ]
      : [],
  );
  for (const { code, font, direction, rotation } of format.trcFonts) {
    out.command(2, [
      `TRCREF ${code}`,
      `FONT ${font}`,
      directionWords(direction),
      rotation !== undefined && `ROTATION ${rotation}`,
    ]);
  }
  for (const name of format.segments) {
    out.command(2, [`SEGMENT ${memberWord(name, PREFIXES.segment)}`]);
  }
  for (const name of format.overlays) {
    out.command(2, [`OVERLAY ${memberWord(name, PREFIXES.overlay)}`]);
  }
}

/** `spacing` is the LINESP that earlier definitions in the file left in force. */
export function printPageDefinition(
  definition: PageDefinition,
  hostPage: CodePage,
  spacing: { words: string },
  out: SourceWriter,
): void {
  const { encoding, recordIdLength } = definition;
  const colors = namedColors(definition);
  const dataPage = encoding === 'ascii' ? codePage('819') : hostPage;
  out.comment(0, definition.comment);
  out.command(0, [
    `PAGEDEF ${definition.name}`,
    phraseOf(REPLACE, definition.replace),
    encoding && `UDTYPE ${encoding.toUpperCase()}`,
    phraseOf(PAGE_FORMAT.recordIdLength, recordIdLength),
    notePhrase(definition.note),
  ]);
  for (const { localName, font, kept, comment } of definition.fonts) {
    out.comment(1, comment);
    out.command(1, [
      ...fontPhrases(localName, fontForData(font, dataPage.id)),
      ...keptPhrases(kept),
    ]);
  }
  for (const { localName, name, type, component, kept, comment } of definition.objects) {
    out.comment(1, comment);
    const id = phraseOf(OBJECT_ID, component);
    out.command(1, [
      `OBJECT ${localName}`,
      ['OBXNAME', quote(name)],
      `OBTYPE ${keyFor(OBJECT_TYPE_WORDS, type) ?? ''}`,
      id,
      ...keptPhrases(kept),
    ]);
  }
  for (const { localName, color, comment } of colors) {
    out.comment(1, comment);
    out.command(1, [`DEFINE ${localName} COLOR`, colorWords(color)]);
  }
  const lines = new LinePrinter(out, dataPage, colors);
  for (const format of definition.pageFormats) {
    printFormatHead(format, out);
    for (const line of format.lines) {
      const words = spacingWords(line.spacing, format.unitsPerInch);
      if (words !== spacing.words) out.command(2, [`SETUNITS LINESP ${words}`]);
      spacing.words = words;
      lines.print(line, format.unitsPerInch);
    }
  }
}
