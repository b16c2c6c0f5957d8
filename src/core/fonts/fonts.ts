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
import { faceOf, standInHas } from './stand-ins';
import { knownCoding, libraryCoding, unicodeCoding, type TextCoding } from './text-coding';
import type { TrueTypeFont } from './truetype';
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

const characterSets = new WeakMap<Field, CharacterSet>();

/**
 * Finds fonts in the library, and stand-ins for those that are not there. All text is measured
 * here.
 */
export class Fonts {
  private readonly byReference = new WeakMap<FontReference, Typeface>();
  private readonly byValue = new Map<string, Typeface>();

  constructor(
    private readonly library: Library,
    /** For fonts whose own code page is not known. */
    private readonly hostPage: CodePageId,
    private readonly report: Report,
    private readonly trueTypeFonts: readonly TrueTypeFont[] = [],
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
    const traits = fontTraits(font);
    const coding = this.codingOf(font, traits);
    const real = this.realFontOf(font, traits, coding);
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
    const drawn: DrawnFont = real
      ? { size: real.size, stretch, glyphs: new Map() }
      : {
          size: traits.size,
          stretch,
          face: faceOf(traits.family, traits.bold, traits.italic),
          wholePels,
        };
    const [ascent, descent] = real
      ? [Math.round(real.ascent * real.size), Math.round(real.descent * real.size)]
      : [traits.ascent, traits.descent];
    const prepare = (text: string): string => this.prepare(text, drawn, real, fontLabel(asked));
    return {
      traits,
      drawn,
      ascent,
      descent,
      lineHeight: real ? Math.round(real.lineHeight * real.size) : ascent + descent,
      decode: (bytes) => prepare(coding.decode(bytes)),
      encode: coding.encode,
      width(text) {
        let width = 0;
        // Characters turned on their side are stacked, each as long as a line is high.
        for (const character of prepare(text)) {
          width += isSideways(font.rotation ?? 0) ? ascent + descent : advanceOf(drawn, character);
        }
        return width;
      },
    };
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
    if (!real || 'face' in drawn) {
      if (!/[^\x20-\xff]/.test(text)) return text;
      return text.replace(/[^\x20-\xff]/gu, (character) => {
        if (standInHas(character)) return character;
        lacks(character);
        return '?';
      });
    }
    for (const character of text) {
      cached(drawn.glyphs, character, () => {
        const glyph = this.report.attempt(() => real.glyph(character));
        if (!glyph) lacks(character);
        return glyph ?? { advance: real.glyph(' ')?.advance ?? 0.5, steps: [] };
      });
    }
    return text;
  }

  private codingOf({ encoding }: FontReference, { codePage }: FontTraits): TextCoding {
    if (encoding === 'utf-8' || encoding === 'utf-16') return unicodeCoding(encoding);
    const ids = this.member(codePage, 'BCP', readCodePage);
    if (ids && codePage) return libraryCoding(codePage, ids);
    return knownCoding(codePageOfName(codePage) ?? (encoding === 'ascii' ? '819' : this.hostPage));
  }

  private realFontOf(
    { trueType, height }: FontReference,
    traits: FontTraits,
    coding: TextCoding,
  ): RealFont | undefined {
    if (trueType) {
      const plain = (name: string): string => name.toLowerCase().replace(/ regular$/, '');
      const font = this.trueTypeFonts.find(({ fullName }) => plain(fullName) === plain(trueType));
      return (
        font && {
          ...font,
          size: pointsToPels(height ?? 10),
          lineHeight: font.ascent + font.descent,
        }
      );
    }
    const set = this.member(traits.characterSet, 'BFN', (object) =>
      cached(characterSets, object, () => readCharacterSet(object)),
    );
    return (
      set && {
        ...set,
        size: pointsToPels(set.size ?? height ?? 10),
        glyph: (character) => set.glyph(coding.idOf(character) ?? ''),
      }
    );
  }
}
