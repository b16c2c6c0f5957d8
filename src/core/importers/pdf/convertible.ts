import type { Rgb } from '../../afp/color';
import { Library } from '../../afp/library';
import { unique } from '../../base/collections';
import { Report } from '../../base/diagnostics';
import { safeFileName } from '../../base/file-names';
import { contains, overlaps } from '../../base/geometry';
import { Fonts } from '../../fonts/fonts';
import { loadShipped, SHIPPED_FACES } from '../../fonts/shipped';
import { isTrueType, readTrueType } from '../../fonts/truetype';
import { startMakingFonts } from '../../lowering/fonts';
import { printableText } from './characters';
import { PELS_PER_POINT } from './document';
import { embeddedFonts, fullNameOf } from './embedded-fonts';
import { hostFonts, isBarcodeFont, isPictureFont } from './faces';
import type { Letter, PageContent, Painted } from './interpret';
import type { PdfSetting } from './setting';
import { colorFor, darknessOf, isWhite, rgbOf } from './shapes';
import type { SetLetter } from './words';

/**
 * Text lighter than this is read against what is behind it, which a printer that only adds ink
 * cannot do.
 */
const LIGHTEST_TEXT = 0.3;

export interface Taken {
  rects: Painted[];
  letters: SetLetter[];
  /** Letters that are drawn as an empty square. */
  tickBoxes: Letter[];
  /** To measure the letters with. */
  fonts: Fonts;
}

const isLight = (color: Rgb): boolean => darknessOf(color) < LIGHTEST_TEXT;

const isTickBox = ({ text, font }: Letter): boolean =>
  /^[☐□❏❐❑❒]$/.test(text) ||
  (/wingdings(?!.?[23])/i.test(font.name ?? '') && /^[oq¨\uf06f\uf071\uf0a8]$/.test(text));

/** The PDF's own fonts, where they are wanted and allowed. Otherwise it is said that they could be. */
async function openFonts(
  letters: readonly Letter[],
  { project, members, takesFonts, report }: PdfSetting,
): Promise<Fonts> {
  const found = await embeddedFonts(letters);
  const forbidden = found.filter(({ file }) => !file).map(({ name }) => name);
  const files = found.flatMap(({ name, file }) =>
    file ? { name: `${safeFileName(name)}.ttf`, bytes: file } : [],
  );
  if (!takesFonts && files.length) {
    report.note(
      'pdf-fonts',
      "The text is set in the host's fonts. AFP fonts can be made from the PDF's own instead (--fonts).",
    );
  }
  if (takesFonts && forbidden.length) {
    report.warn(
      'font-licence',
      `The flags of ${forbidden.join(', ')} forbid copying, so the host's fonts stand in.`,
    );
  }
  for (const file of takesFonts ? files : []) {
    // A letter that only a later page uses is set in the host's font.
    if (!members.some(({ name }) => name === file.name)) members.push(file);
  }
  const own = await Promise.all(
    members.filter(({ bytes }) => isTrueType(bytes)).map(({ bytes }) => readTrueType(bytes)),
  );
  const shipped = await Promise.all(SHIPPED_FACES.map(({ face }) => loadShipped(face)));
  const fonts = new Fonts(new Library(), project.codePage, new Report(), [
    ...(takesFonts ? own.flat() : []),
    ...shipped,
  ]);
  startMakingFonts(project, fonts);
  return fonts;
}

function reportChanges(
  all: readonly Letter[],
  taken: readonly (SetLetter & { was: string })[],
  page: string,
  report: Report,
): void {
  const replaced = taken.filter(
    ({ text, was }) => text !== was && text !== ' ' && was.normalize('NFKC') !== text,
  );
  if (replaced.length) {
    const pairs = unique(replaced.map(({ text, was }) => `${was} as ${text}`));
    report.note(
      'pdf-characters',
      `${page}: the host's code page lacks some characters, and prints ${pairs.join(', ')}.`,
    );
  }
  for (const name of unique(
    all.filter(({ font }) => isBarcodeFont(font)).map(({ font }) => fullNameOf(font)),
  )) {
    const message = `${page}: text in ${name} is meant for a scanner, and stays a picture. Put a bar code or the host's font in its place.`;
    report.warn('pdf-barcode', message, {}, { name });
  }
}

/** Sorts what can become elements from what must stay a picture. */
export async function convertible(
  { rects, letters, others }: PageContent,
  page: string,
  setting: PdfSetting,
): Promise<Taken> {
  const hasColor = setting.project.printer.color;
  const covers = rects.filter(({ color }) => isWhite(color));
  const showing = letters.filter(
    (letter) =>
      !covers.some((cover) => cover.operation > letter.operation && contains(cover, letter, -2)),
  );
  const legible = showing.filter(({ font, size, color }) => {
    const points = size / PELS_PER_POINT;
    return !isPictureFont(font) && points >= 4.5 && points <= 42 && (hasColor || !isLight(color));
  });
  const fonts = await openFonts(legible, setting);
  const hostFontOf = hostFonts(legible, fonts);
  const taken = legible.flatMap((letter) => {
    const own = {
      trueType: fullNameOf(letter.font),
      height: Math.round((letter.size / PELS_PER_POINT) * 10) / 10,
    };
    const isOwn =
      setting.takesFonts &&
      fonts.trueTypeFont(own.trueType)?.glyph(letter.text) !== undefined &&
      letter.text.length === 1;
    const font = isOwn ? own : hostFontOf(letter);
    const text = printableText(letter, font, fonts);
    const color = isLight(letter.color) ? rgbOf(letter.color) : colorFor(letter.color, hasColor);
    return text === undefined ? [] : { ...letter, text, was: letter.text, style: { font, color } };
  });
  reportChanges(showing, taken, page, setting.report);
  // What is read against an area keeps that area in the picture with it.
  const origins = new Set(taken.map(({ origin }) => origin));
  const knockouts = [
    ...letters
      .filter(({ color, origin, text }) => isLight(color) && !origins.has(origin) && text.trim())
      .map((letter) => ({ ...letter, width: 1, height: 1 })),
    ...others.filter(({ color }) => color && isWhite(color)),
  ];
  const isBehind = (rect: Painted): boolean =>
    !isWhite(rect.color) &&
    knockouts.some((over) => over.operation > rect.operation && overlaps(rect, over));
  const staying = new Set(rects.filter(isBehind).map(({ operation }) => operation));
  return {
    rects: rects.filter(({ operation }) => !staying.has(operation)),
    letters: taken,
    tickBoxes: showing.filter(isTickBox),
    fonts,
  };
}
