import type { CodePageId } from '../afp/code-pages';
import {
  readCharacterSet,
  readCodedFont,
  readCodePage,
  type CharacterSet,
  type Glyph,
} from '../afp/foca/font-objects';
import type { Library } from '../afp/library';
import type { Measure } from '../afp/marks';
import { fontLabel, type FontReference } from '../afp/modca/font-map';
import type { Field } from '../afp/structured-fields';
import { cached, fingerprint } from '../base/collections';
import type { Report } from '../base/diagnostics';
import { isSideways } from '../base/geometry';
import { PELS_PER_INCH, pointsToPels, type Pels } from '../base/lengths';
import {
  codePageOfName,
  describeTraits,
  fontTraits,
  hasWholePelWidths,
  type FontTraits,
} from './catalogue';
import { isPickedByName } from './font-encodings';
import { MadeFonts } from './made-fonts';
import type { RasterSize } from './raster-font';
import { rasterAdvance } from './raster-font';
import { loadShipped } from './shipped';
import { faceOf, standInHas } from './stand-ins';
import { knownCoding, libraryCoding, unicodeCoding, type TextCoding } from './text-coding';
import type { TrueTypeFont } from './truetype';
import type { StandInFont } from './typeface';
import { advanceOf, type DrawnFont, type Typeface } from './typeface';

/** What prints when neither a resource nor the job names a font. */
export const DEFAULT_FONT: FontReference = { codedFont: 'X0GT10' };

interface RealFont {
  size: Pels;
  /** In ems. */
  ascent: number;
  descent: number;
  lineHeight: number;
  glyph(character: string): Glyph | undefined;
}

/** It is the usual page of the fixed-pitch fonts, which hold little beyond what all pages share. */
const GOTHIC_PAGE = 'T1D0BASE';
/** A page that has more letters than this which the Latin stand-ins lack is for another alphabet. */
const FEW_LETTERS = 20;

const characterSets = new WeakMap<Field, CharacterSet>();

/** Measured as the raster font that is made of it will be. */
function asRaster(font: RealFont, size: RasterSize): RealFont {
  return {
    ...font,
    glyph(character) {
      const glyph = font.glyph(character);
      const advance = rasterAdvance(glyph?.advance ?? 0, size) / (size.stretch ?? 1);
      return glyph && { ...glyph, advance };
    },
  };
}

/** A stand-in for a code page of another alphabet, which is drawn from outlines once those come. */
function wideStandIn(
  standIn: StandInFont,
  { characters = [] }: TextCoding,
): { drawn: DrawnFont; loading: Promise<void> } | undefined {
  const printable = characters.filter((character) => /[^\p{Cc}\p{Co}]/u.test(character));
  const lacking = printable.filter((own) => /\p{L}/u.test(own) && !standInHas(own));
  if (lacking.length <= FEW_LETTERS) return undefined;
  const { size, stretch, face } = standIn;
  const glyphOf = (character: string): Glyph => ({
    advance: advanceOf(standIn, character) / (size * stretch),
    steps: [],
  });
  const glyphs = new Map(printable.map((character) => [character, glyphOf(character)]));
  const loading = loadShipped(face).then((font) => {
    for (const [character, glyph] of glyphs) glyph.steps = font.glyph(character)?.steps ?? [];
  });
  return { drawn: { size, stretch, glyphs }, loading };
}

/**
 * Finds fonts in the library, and stand-ins for those that are not there. All text is measured
 * here.
 */
export class Fonts {
  private readonly byReference = new WeakMap<FontReference, Typeface>();
  private readonly byValue = new Map<string, Typeface>();
  /** The raster fonts that stand for TrueType fonts. A build that makes any sets it. */
  made?: MadeFonts;

  constructor(
    private readonly library: Library,
    /** For fonts whose own code page is not known. */
    private readonly hostPage: CodePageId,
    private readonly report: Report,
    readonly trueTypeFonts: readonly TrueTypeFont[] = [],
  ) {}

  readonly measure: Measure = (font, bytes) => {
    const typeface = this.typeface(font);
    return typeface.width(typeface.decode(bytes)) / PELS_PER_INCH;
  };

  typeface(font: FontReference = DEFAULT_FONT): Typeface {
    return cached(this.byReference, font, () =>
      cached(this.byValue, fingerprint(font), () => this.open(font)),
    );
  }

  trueTypeFont(name: string): TrueTypeFont | undefined {
    const plain = (own: string): string => own.toLowerCase().replace(/ regular$/, '');
    return this.trueTypeFonts.find(({ fullName }) => plain(fullName) === plain(name));
  }

  private member<T>(
    name: string | undefined,
    kind: 'BCF' | 'BFN' | 'BCP',
    read: (object: Field) => T,
  ): T | undefined {
    if (!name) return undefined;
    // X1 to XG and C1 to CG are the same fonts, turned for the 3800 printer.
    const object = this.report.attempt(
      () =>
        this.library.find(name, kind) ??
        this.library.find(name.replace(/^([XC])[1-9A-G]/, '$10'), kind),
    );
    return object && this.report.attempt(() => read(object), { file: name });
  }

  private open(asked: FontReference): Typeface {
    const parts = asked.characterSet
      ? undefined
      : this.member(asked.codedFont, 'BCF', readCodedFont);
    const font = { ...asked, ...parts, height: asked.height ?? parts?.height };
    const raster = this.made?.sizeOf(asked);
    const traits = fontTraits(font);
    const coding = this.codingOf(font, traits);
    const real = this.realFontOf(font, traits, coding, raster);
    if (!real && !traits.known) {
      this.report.warn(
        'unknown-font',
        `The font ${fontLabel(asked)} is not known, so ` +
          `${describeTraits({ ...traits, typeface: 'a stand-in of' })} takes its place. ` +
          'Add its files to see it exactly.',
      );
    }
    const stretch = (font.ratio ?? 100) / 100;
    // Fixed-pitch fonts have their exact pitch already.
    const wholePels = traits.family !== 'cousine' && hasWholePelWidths(font);
    const face = faceOf(traits.family, traits.bold, traits.italic);
    const standIn = { size: traits.size, stretch, face, wholePels };
    const wide = real ? undefined : wideStandIn(standIn, coding);
    const drawn: DrawnFont = real
      ? { size: real.size, stretch, glyphs: new Map() }
      : (wide?.drawn ?? standIn);
    const [ascent, descent] = real
      ? [Math.round(real.ascent * real.size), Math.round(real.descent * real.size)]
      : [traits.ascent, traits.descent];
    const prepare = (text: string): string => this.prepare(text, drawn, real, fontLabel(asked));
    const repertoire = isPickedByName(asked) ? undefined : new Set(coding.characters);
    const typeface: Typeface = {
      traits,
      drawn,
      ascent,
      descent,
      lineHeight: real ? Math.round(real.lineHeight * real.size) : ascent + descent,
      decode: (bytes) => prepare(coding.decode(bytes)),
      encode: coding.encode,
      has: (character) =>
        (!repertoire?.size || repertoire.has(character)) &&
        (!real || this.report.attempt(() => real.glyph(character)) !== undefined),
      width(text) {
        let width = 0;
        // Characters turned on their side are stacked, each as long as a line is high.
        for (const character of prepare(text)) {
          width += isSideways(font.rotation ?? 0) ? ascent + descent : advanceOf(drawn, character);
        }
        return width;
      },
    };
    typeface.loading = wide?.loading.then(() => {
      typeface.loading = undefined;
    });
    return typeface;
  }

  /** Loads the glyphs that a text needs. */
  private prepare(
    text: string,
    drawn: DrawnFont,
    real: RealFont | undefined,
    label: string,
  ): string {
    const lacks = (character: string): void =>
      this.report.warn('missing-glyph', `The font ${label} has no "${character}" to show.`);
    if ('face' in drawn) {
      if (!/[^\x20-\xff]/.test(text)) return text;
      return text.replace(/[^\x20-\xff]/gu, (character) => {
        if (standInHas(character)) return character;
        lacks(character);
        return '?';
      });
    }
    for (const character of text) {
      cached(drawn.glyphs, character, () => {
        const glyph = this.report.attempt(() => real?.glyph(character));
        if (!glyph) lacks(character);
        return glyph ?? { advance: real?.glyph(' ')?.advance ?? 0.5, steps: [] };
      });
    }
    return text;
  }

  private codingOf({ encoding }: FontReference, { codePage }: FontTraits): TextCoding {
    if (encoding === 'utf-8' || encoding === 'utf-16') return unicodeCoding(encoding);
    const known = codePageOfName(codePage);
    const points = this.member(codePage, 'BCP', readCodePage);
    if (points && codePage) return libraryCoding(codePage, points, known);
    const assumed = known ?? (encoding === 'ascii' ? '819' : this.hostPage);
    const coding = knownCoding(assumed);
    if (known || !codePage || codePage === GOTHIC_PAGE) return coding;
    const message =
      `Code page ${codePage} is not known, so text in it is read as in code page ${assumed}. ` +
      'Add its file to the library.';
    this.report.warn('unknown-code-page', message, {}, { name: codePage });
    return coding;
  }

  private realFontOf(
    { trueType, height }: FontReference,
    traits: FontTraits,
    coding: TextCoding,
    raster: RasterSize | undefined,
  ): RealFont | undefined {
    if (trueType) {
      const font = this.trueTypeFont(trueType);
      if (!font) return undefined;
      const size = pointsToPels(height ?? 10);
      const real = { ...font, size, lineHeight: font.ascent + font.descent };
      return raster ? asRaster(real, raster) : real;
    }
    const set = this.member(traits.characterSet, 'BFN', (object) =>
      cached(characterSets, object, () => readCharacterSet(object)),
    );
    return (
      set && {
        ...set,
        size: pointsToPels(set.size ?? height ?? 10),
        glyph: (character) => set.glyph(coding.idOf(character)),
      }
    );
  }
}
