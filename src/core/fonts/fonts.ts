import type { CodePageId } from '../afp/code-pages';
import type { Library } from '../afp/library';
import type { Measure } from '../afp/marks';
import { fontLabel, type FontReference } from '../afp/modca/font-map';
import { cached, fingerprint, isPresent } from '../base/collections';
import type { Report } from '../base/diagnostics';
import { isSideways } from '../base/geometry';
import { PELS_PER_INCH, pointsToPels } from '../base/lengths';
import { describeTraits, fontTraits, hasWholePelWidths, type FontTraits } from './catalogue';
import { WIDE_SPACE } from './double-byte-coding';
import { isPickedByName } from './font-encodings';
import { realGlyphs, standInGlyphs } from './glyph-source';
import { HostFonts, type RealFont } from './host-fonts';
import type { MadeFonts } from './made-fonts';
import { rasterAdvance, type RasterSize } from './raster-font';
import { faceOf } from './stand-ins';
import type { TextCoding } from './text-coding';
import type { TrueTypeFont } from './truetype';
import { widthOfText, type StandInFont, type Typeface } from './typeface';

/** What prints when neither a resource nor the job names a font. */
export const DEFAULT_FONT: FontReference = { codedFont: 'X0GT10' };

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

/** With a double-byte code page, what the font lacks is as wide as what it has. */
function asFullWidth(font: RealFont): RealFont {
  const blank = { advance: 1, steps: [] };
  return {
    ...font,
    missingAdvance: 1,
    glyph: (character) => font.glyph(character) ?? (character === WIDE_SPACE ? blank : undefined),
  };
}

function standInFor(font: FontReference, traits: FontTraits): StandInFont {
  return {
    size: traits.size,
    stretch: (font.ratio ?? 100) / 100,
    face: faceOf(traits.family, traits.bold, traits.italic),
    // Fixed-pitch fonts have their exact pitch already.
    wholePels: traits.family !== 'cousine' && hasWholePelWidths(font),
  };
}

/**
 * Finds fonts in the library, and stand-ins for those that are not there. All text is measured
 * here.
 */
export class Fonts {
  private readonly byReference = new WeakMap<FontReference, Typeface>();
  private readonly byValue = new Map<string, Typeface>();
  private readonly host: HostFonts;
  /** The raster fonts that stand for TrueType fonts. A build that makes any sets it. */
  made?: MadeFonts;

  constructor(
    library: Library,
    /** For fonts whose own code page is not known. */
    hostPage: CodePageId,
    private readonly report: Report,
    readonly trueTypeFonts: readonly TrueTypeFont[] = [],
  ) {
    this.host = new HostFonts(library, hostPage, report);
    this.measure.encodingOf = (font) => this.typeface(font).encoding;
  }

  readonly measure: Measure = (font, bytes) => {
    const typeface = this.typeface(font);
    return typeface.width(typeface.decode(bytes)) / PELS_PER_INCH;
  };

  typeface(font: FontReference = DEFAULT_FONT): Typeface {
    return this.byReference.get(font) ?? this.firstTypefaceOf(font);
  }

  private firstTypefaceOf(font: FontReference): Typeface {
    const typeface = cached(this.byValue, fingerprint(font), () => this.open(font));
    this.byReference.set(font, typeface);
    return typeface;
  }

  trueTypeFont(name: string): TrueTypeFont | undefined {
    const plain = (own: string): string => own.toLowerCase().replace(/ regular$/, '');
    return this.trueTypeFonts.find(({ fullName }) => plain(fullName) === plain(name));
  }

  private open(asked: FontReference): Typeface {
    const font = this.host.resolved(asked);
    const traits = fontTraits(font);
    const coding = this.host.codingOf(font, traits);
    const real = font.trueType
      ? this.realTrueType(font, coding, this.made?.sizeOf(asked))
      : this.host.realFontOf(font, traits, coding);
    const asker = { label: fontLabel(asked), report: this.report };
    if (!real && !traits.known && coding.encoding !== 'double-byte') {
      this.report.warn(
        'unknown-font',
        `The font ${asker.label} is not known, so ` +
          `${describeTraits({ ...traits, typeface: 'a stand-in of' })} takes its place. ` +
          'Add its files to see it exactly.',
      );
    }
    const standIn = standInFor(font, traits);
    const source = real
      ? realGlyphs(real, standIn.stretch, asker)
      : standInGlyphs(standIn, coding, asker);
    const [ascent, descent] = real
      ? [Math.round(real.ascent * real.size), Math.round(real.descent * real.size)]
      : [traits.ascent, traits.descent];
    const repertoire = isPickedByName(asked) ? undefined : new Set(coding.characters);
    const typeface: Typeface = {
      traits,
      isStandIn: !real,
      encoding: coding.encoding,
      drawn: source.drawn,
      drawnFor: source.drawnFor,
      ascent,
      descent,
      lineHeight: real ? Math.round(real.lineHeight * real.size) : ascent + descent,
      decode(bytes) {
        if (source.showsAll) return coding.decode(bytes);
        const text = source.shown(coding.decode(bytes));
        source.drawnFor(text);
        return text;
      },
      encode: coding.encode,
      has: (character) =>
        (!repertoire?.size || repertoire.has(character)) &&
        (!real || this.report.attempt(() => real.glyph(character)) !== undefined),
      width(given) {
        const text = source.shown(given);
        const drawn = source.drawnFor(text);
        // Characters turned on their side are stacked, each as long as a line is high.
        if (isSideways(font.rotation ?? 0)) return [...text].length * (ascent + descent);
        return widthOfText(drawn, text);
      },
    };
    const coming = [coding.loading, source.loading].filter(isPresent);
    if (coming.length) {
      typeface.loading = Promise.all(coming).then(() => {
        typeface.loading = undefined;
      });
    }
    return typeface;
  }

  private realTrueType(
    { trueType = '', height = 10 }: FontReference,
    { encoding }: TextCoding,
    raster: RasterSize | undefined,
  ): RealFont | undefined {
    const font = this.trueTypeFont(trueType);
    if (!font) return undefined;
    const real = { ...font, size: pointsToPels(height), lineHeight: font.ascent + font.descent };
    if (encoding === 'double-byte') return asFullWidth(real);
    return raster ? asRaster(real, raster) : real;
  }
}
