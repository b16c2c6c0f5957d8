import { codePageOfName, isUnicodeName, setOfName } from '../afp/code-page-names';
import { MIXED_PAGES } from '../afp/code-page-tables';
import { isMixedPage, isUnicode, type CodePageId } from '../afp/code-pages';
import { isDoubleByteSet } from '../afp/double-byte/sets';
import { readCharacterSet, type CharacterSet } from '../afp/foca/character-set';
import {
  readCodedFont,
  readCodePage,
  type CodePoint,
  type FontCodePage,
  type Glyph,
} from '../afp/foca/font-objects';
import type { Library } from '../afp/library';
import type { FontReference } from '../afp/modca/font-map';
import type { Field } from '../afp/structured-fields';
import { cached } from '../base/collections';
import type { Report } from '../base/diagnostics';
import { pointsToPels, type Pels } from '../base/lengths';
import { mapSteps } from '../base/paths';
import { fontTraits, type FontTraits } from './catalogue';
import { doubleByteCoding, WIDE_SPACE } from './double-byte-coding';
import { isDoubleByte } from './font-encodings';
import { knownCoding, libraryCoding, unicodeCoding, type TextCoding } from './text-coding';

/** A font whose own glyphs are at hand. */
export interface RealFont {
  size: Pels;
  /** In ems. */
  ascent: number;
  descent: number;
  lineHeight: number;
  /** Of a character that it lacks, where that is not a blank's. */
  missingAdvance?: number;
  glyph(character: string): Glyph | undefined;
}

/** It is the usual page of the fixed-pitch fonts, which hold little beyond what all pages share. */
const GOTHIC_PAGE = 'T1D0BASE';

const characterSets = new WeakMap<Field, CharacterSet>();
const codePages = new WeakMap<Field, FontCodePage>();

/** Reads the members of host fonts from a library: coded fonts, code pages and character sets. */
export class HostFonts {
  constructor(
    private readonly library: Library,
    /** For fonts whose own code page is not known. */
    private readonly hostPage: CodePageId,
    private readonly report: Report,
  ) {}

  /** With what its coded font says. */
  resolved(asked: FontReference): FontReference {
    const parts = asked.characterSet
      ? undefined
      : this.member(asked.codedFont, 'BCF', readCodedFont);
    const scale = asked.height ? asked : { ratio: asked.ratio ?? parts?.ratio };
    return { ...asked, ...parts, height: asked.height ?? parts?.height, ratio: scale.ratio };
  }

  codingOf(font: FontReference, { codePage }: FontTraits): TextCoding {
    const { encoding, sections, trueType } = font;
    if (trueType && isUnicode(encoding)) return unicodeCoding(encoding);
    const page = this.codePage(codePage);
    if (isUnicode(encoding)) {
      return unicodeCoding(encoding, page?.isUnicode ? page.points : undefined);
    }
    if (page?.isUnicode ?? isUnicodeName(codePage)) return unicodeCoding('utf-16', page?.points);
    // The code page itself knows best, but that of a section has only the second byte.
    const saysDouble = isDoubleByte(font) || setOfName(codePage) !== undefined;
    if (sections || (page?.isDoubleByte ?? saysDouble)) return this.doubleBytes(font, codePage);
    const known = codePageOfName(codePage);
    if (page && codePage) return libraryCoding(codePage, page.points, known);
    const assumed = known ?? (encoding === 'ascii' ? '819' : this.hostPage);
    if (!known && codePage && codePage !== GOTHIC_PAGE) {
      const message =
        `Code page ${codePage} is not known, so text in it is read as in code page ${assumed}. ` +
        'Add its file to the library.';
      this.report.warn('unknown-code-page', message, {}, { name: codePage });
    }
    return knownCoding(assumed);
  }

  realFontOf(font: FontReference, traits: FontTraits, coding: TextCoding): RealFont | undefined {
    const first = this.characterSet(traits.characterSet);
    if (!first) return undefined;
    const pointsOf = (set: CharacterSet): number => set.size ?? font.height ?? 10;
    const real = { ...first, size: pointsToPels(pointsOf(first)) };
    if (coding.encoding !== 'double-byte') {
      return { ...real, glyph: (character) => first.glyph(coding.idOf(character)) };
    }
    // Only its code page says which glyph a double-byte code has.
    if (!this.codePage(traits.codePage)) return undefined;
    const setOf = (character: string): CharacterSet | undefined => {
      if (!font.sections) return first;
      const own = font.sections.find(({ section }) => section === coding.sectionOf?.(character));
      return this.characterSet(own?.characterSet);
    };
    const blank = { advance: first.usualAdvance, steps: [] };
    return {
      ...real,
      missingAdvance: first.usualAdvance,
      glyph(character) {
        const set = setOf(character);
        const glyph = set?.glyph(coding.idOf(character));
        if (!set || !glyph) return character === WIDE_SPACE ? blank : undefined;
        return scaled(glyph, pointsOf(set) / pointsOf(first));
      },
    };
  }

  private doubleBytes(
    { sections, codedFont }: FontReference,
    name: string | undefined,
  ): TextCoding {
    const page = this.codePage(name);
    const ofHost = isMixedPage(this.hostPage) ? MIXED_PAGES[this.hostPage].double : undefined;
    const stated = setOfName(name) ?? (isDoubleByteSet(page?.number) ? page.number : undefined);
    const set = stated ?? setOfName(fontTraits({ codedFont }).codePage) ?? ofHost;
    const pointOf = (code: number): CodePoint | undefined => {
      if (!sections) return page?.points.get(code);
      const own = sections.find(({ section }) => section === code >> 8);
      return this.codePage(own?.codePage)?.points.get(code & 0xff);
    };
    // The later Japanese set has all of the earlier, and fonts for both have the earlier's number.
    return doubleByteCoding(set === 300 && ofHost === 16684 ? ofHost : set, pointOf);
  }

  private codePage(name: string | undefined): FontCodePage | undefined {
    return this.member(name, 'BCP', (object) =>
      cached(codePages, object, () => readCodePage(object)),
    );
  }

  private characterSet(name: string | undefined): CharacterSet | undefined {
    return this.member(name, 'BFN', (object) =>
      cached(characterSets, object, () => readCharacterSet(object)),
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
}

/** Sections need not all state the same size. */
function scaled(glyph: Glyph, factor: number): Glyph {
  if (factor === 1) return glyph;
  const steps = mapSteps(glyph.steps, ({ x, y }) => ({ x: x * factor, y: y * factor }));
  return { advance: glyph.advance * factor, steps };
}
