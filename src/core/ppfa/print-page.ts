import { isInvariant, type CodePage } from '../afp/code-pages';
import type { Color } from '../afp/color';
import { PREFIXES } from '../afp/member-names';
import type { FontReference } from '../afp/modca/font-map';
import { toHex } from '../base/bytes';
import { isPresent, keyFor, sameData } from '../base/collections';
import { fontForData, isDoubleByte, isUnicodeFont } from '../fonts/font-encodings';
import { encodeUtf16 } from '../afp/text-encodings';
import { literalPageOf } from '../project/lines';
import { PRELOAD } from '../project/subcommands/objects';
import { cmrPhrase, printCmrNames, printCmrs, printRendering } from './color-management';
import { objectClauses, secondaryPhrases, turnsPhrase } from './print-objects';
import { tagWords } from './xml';
import type { PageDefinition, PageFormat } from '../project/model';
import { FONT_RATIO, REPLACE } from '../project/subcommands/common';
import { usualValues } from '../project/subcommands/declare';
import { MARGINS, PAGE_COUNT, PAGE_FORMAT } from '../project/subcommands/page-definition';
import { colorWords } from '../source/colors';
import { quote } from '../source/cursor';
import { allPhrasesOf, phraseOf, phrasesOf } from '../source/subcommands';
import type { Phrase, SourceWriter } from '../source/writer';
import { DATA_TYPES, FONT_TYPES, TRUETYPE_DATA_TYPES } from './parse-declarations';
import { directionWords, keptPhrases, memberWord, notePhrase } from './phrases';
import { colorPhraseIn, LinePrinter } from './print-line';
import { lengthWords, spacingWords } from './units';

/** For XML, PPFA needs the TYPE of every font. */
function fontPhrases(localName: string, font: FontReference, isXml = false): Phrase[] {
  const type = font.encoding ?? 'ebcdic';
  const { trueType, characterSet, codePage = 'T1V10500', grid, codedFont = '' } = font;
  const size = [
    font.height !== undefined && `HEIGHT ${font.height} POINTS`,
    phraseOf(FONT_RATIO, font.ratio),
    font.rotation ? `ROTATION ${font.rotation}` : undefined,
  ];
  if (trueType !== undefined) {
    const name = isInvariant(trueType) ? quote(trueType) : `X16'${toHex(encodeUtf16(trueType))}'`;
    return [
      `DOFONT ${localName}`,
      name,
      ...size,
      `UDTYPE ${keyFor(TRUETYPE_DATA_TYPES, type) ?? ''}${isUnicodeFont(font) ? '' : ` CP ${quote(codePage)}`}`,
      font.micr === true && 'MICR',
      font.inline === true && 'INLINE',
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
    isDoubleByte(font) && 'DBCS',
    !isDoubleByte(font) &&
      (isXml || type !== 'ebcdic') &&
      `TYPE ${keyFor(FONT_TYPES, type) ?? 'UNICODE'}`,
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
  const ripColors = definition.objects.map(({ prerip }) => prerip?.color);
  for (const color of [...needNames, ...ripColors].filter(isPresent)) {
    if (color.model === 'oca' || colors.some((named) => sameData(named.color, color))) continue;
    let number = colors.length + 1;
    while (colors.some(({ localName }) => localName === `COLOR${number}`)) number++;
    colors.push({ localName: `COLOR${number}`, color });
  }
  return colors;
}

function printFormatHead(format: PageFormat, out: SourceWriter): void {
  const { unitsPerInch, margins, pageCount, shiftFonts } = format;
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
      shiftFonts && `SOSIFONTS ${shiftFonts.single}, ${shiftFonts.double}`,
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
  printRendering(format.rendering, 2, out);
  for (const name of format.overlays) {
    const preloaded = format.preloaded?.find((overlay) => overlay.name === name);
    out.command(2, [
      `OVERLAY ${memberWord(name, PREFIXES.overlay)}`,
      preloaded && 'PRELOAD',
      ...(preloaded?.turns ? ['PRERIP', turnsPhrase(preloaded.turns)] : []),
    ]);
  }
  const { fonts = [], cmrs = [], resources = [] } = format.external ?? {};
  for (const name of fonts) out.command(2, [`EXTREF FONT ${name}`]);
  for (const use of cmrs) out.command(2, ['EXTREF', cmrPhrase('OB2CMR', use)]);
  for (const resource of resources) {
    out.command(2, ['EXTREF', ...secondaryPhrases('OB2R', resource)]);
  }
  printCmrs(format.cmrs, 2, out);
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
  const dataPage = literalPageOf(definition, hostPage);
  const colorPhrase = colorPhraseIn(colors);
  out.comment(0, definition.comment);
  out.command(0, [
    `PAGEDEF ${definition.name}`,
    phraseOf(REPLACE, definition.replace),
    (encoding ?? definition.isXml) && `UDTYPE ${keyFor(DATA_TYPES, encoding) ?? 'EBCDIC'}`,
    phraseOf(PAGE_FORMAT.recordIdLength, recordIdLength),
    notePhrase(definition.note),
  ]);
  printCmrNames(definition.cmrNames, out);
  for (const { localName, font, preload, kept, comment } of definition.fonts) {
    out.comment(1, comment);
    out.command(1, [
      ...fontPhrases(localName, fontForData(font, dataPage.id), definition.isXml),
      font.trueType && phraseOf(PRELOAD, preload),
      ...keptPhrases(kept),
    ]);
  }
  const printColors = (): void => {
    for (const { localName, color, comment } of colors) {
      out.comment(1, comment);
      out.command(1, [`DEFINE ${localName} COLOR`, colorWords(color)]);
    }
  };
  // The guide has colours after objects, but one that an object names must come first.
  const areColorsFirst = definition.objects.some(({ prerip }) => prerip?.color);
  if (areColorsFirst) printColors();
  for (const object of definition.objects) {
    out.comment(1, object.comment);
    out.command(1, ...objectClauses(object, colorPhrase));
  }
  if (!areColorsFirst) printColors();
  for (const { localName, tags, comment } of definition.tagPaths ?? []) {
    out.comment(1, comment);
    out.command(1, [`DEFINE ${localName}`, tagWords(tags)]);
  }
  const lines = new LinePrinter(out, dataPage, definition, colorPhrase);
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
