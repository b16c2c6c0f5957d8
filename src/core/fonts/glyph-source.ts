import type { Glyph } from '../afp/foca/font-objects';
import { cached } from '../base/collections';
import type { Report } from '../base/diagnostics';
import type { RealFont } from './host-fonts';
import { fullWidthBox, SpareGlyphs } from './spare-glyphs';
import { standInHas } from './stand-ins';
import type { TextCoding } from './text-coding';
import type { GlyphFont, StandInFont, Typeface } from './typeface';

/** Where a typeface gets the shapes and the widths of its characters. */
export interface GlyphSource extends Pick<Typeface, 'drawn' | 'drawnFor' | 'loading'> {
  /** The text as it will show. */
  shown(text: string): string;
  /** Whatever its coding can give shows as it is, in `drawn`. */
  showsAll?: boolean;
}

/** What a warning needs. */
interface Asker {
  label: string;
  report: Report;
}

const BEYOND_LATIN_1 = /[^\x20-\xff]/;
/** A page that has more letters than this which the Latin stand-ins lack is for another alphabet. */
const FEW_LETTERS = 20;

function warnOfMissing(character: string, { label, report }: Asker): void {
  report.warn('missing-glyph', `The font ${label} has no "${character}" to show.`);
}

function warnOfBoxes({ label, report }: Asker, which: string): void {
  const message = `The font ${label} is not in the project or a library, so ${which}. Add its files to see them.`;
  report.warn('boxes-for-font', message, {}, { name: label });
}

/** Makes the glyphs of a text when they are first wanted. */
function filling(
  scale: Omit<GlyphFont, 'glyphs'>,
  glyphOf: (character: string) => Glyph,
): GlyphSource {
  const drawn: GlyphFont = { size: scale.size, stretch: scale.stretch, glyphs: new Map() };
  return {
    drawn,
    drawnFor(text) {
      for (const character of text) cached(drawn.glyphs, character, () => glyphOf(character));
      return drawn;
    },
    shown: (text) => text,
  };
}

export function realGlyphs(real: RealFont, stretch: number, asker: Asker): GlyphSource {
  return filling({ size: real.size, stretch }, (character) => {
    const glyph = asker.report.attempt(() => real.glyph(character));
    if (glyph) return glyph;
    warnOfMissing(character, asker);
    return { advance: real.missingAdvance ?? real.glyph(' ')?.advance ?? 0.5, steps: [] };
  });
}

function boxes(standIn: StandInFont, asker: Asker): GlyphSource {
  const pels = Number((standIn.size * standIn.stretch).toFixed(1));
  return filling(standIn, (character) => {
    warnOfBoxes(asker, `its double-byte characters show as boxes, ${pels} pels wide`);
    return fullWidthBox(character);
  });
}

function latinFace(standIn: StandInFont, asker: Asker): GlyphSource {
  function orQuestionMark(character: string): string {
    if (standInHas(character)) return character;
    warnOfMissing(character, asker);
    return '?';
  }
  return {
    drawn: standIn,
    drawnFor: () => standIn,
    shown: (text) => (BEYOND_LATIN_1.test(text) ? Array.from(text, orQuestionMark).join('') : text),
  };
}

/** The face for a text that it can show, which is quicker and makes smaller files, or else outlines. */
function faceAndOutlines(standIn: StandInFont, asker: Asker): GlyphSource {
  const spare = new SpareGlyphs(standIn, () =>
    warnOfBoxes(asker, 'the characters that its stand-in lacks show as boxes'),
  );
  const outlines = filling(standIn, (character) => spare.glyph(character));
  const isLatin = (text: string): boolean =>
    !BEYOND_LATIN_1.test(text) || [...text].every(standInHas);
  return {
    drawn: standIn,
    drawnFor: (text) => (isLatin(text) ? standIn : outlines.drawnFor(text)),
    shown: (text) => text,
    loading: spare.loading,
  };
}

export function standInGlyphs(standIn: StandInFont, coding: TextCoding, asker: Asker): GlyphSource {
  if (coding.encoding === 'double-byte') return boxes(standIn, asker);
  const lacking = coding.characters?.filter((own) => /\p{L}/u.test(own) && !standInHas(own));
  const isLatin = lacking !== undefined && lacking.length <= FEW_LETTERS;
  if (!isLatin) return faceAndOutlines(standIn, asker);
  // Controls have become blanks by then.
  const showsAll = coding.characters?.every((own) => own.length === 1 && own <= '\xff');
  return { ...latinFace(standIn, asker), showsAll };
}
