import type { FontReference } from '../../afp/modca/font-map';
import { cached } from '../../base/collections';
import type { Points } from '../../base/lengths';
import { coreFont, type CORE_TYPEFACES } from '../../fonts/catalogue';
import type { Fonts } from '../../fonts/fonts';
import { lookOf, shippedLike, withLook } from '../../fonts/looks';
import { isShippedLetter, type FontFace } from '../../fonts/shipped';
import { fontOfCharacter } from '../../lowering/text/host-runs';
import { mergeRuns } from '../../lowering/text/runs';
import type { ParagraphFormat, Run } from '../../project/model';
import type { Pasted, PastedLook, PastedParagraph, PastedRun } from './pasted';

// Chooses a font for each pasted run: the same typeface if the project has it, or else the host's
// nearest, or one that Pelform ships where the host's lacks a letter.

const FIXED_PITCH = /mono|courier|consolas|menlo/;
const SERIF =
  /^serif|times|tinos|georgia|garamond|cambria|palatino|book|century|minion|(?<!sans.)serif/;
const LEAST_POINTS = 6;

export const paragraphsIn = (blocks: Pasted['blocks']): PastedParagraph[] =>
  blocks.flatMap((block) =>
    'rows' in block ? block.rows.flat().flatMap(({ paragraphs }) => paragraphs) : block,
  );

/** The size that most of the characters have. */
export function bodySizeOf({ blocks }: Pasted): Points {
  const counts = new Map<Points, number>();
  for (const { points, text } of paragraphsIn(blocks).flatMap(({ runs }) => runs)) {
    counts.set(points, (counts.get(points) ?? 0) + text.length);
  }
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? 10;
}

const namesOf = (families: string): string[] =>
  families.split(',').map((name) => name.replace(/["']/g, '').trim());

function hostTypefaceOf(families: string): (typeof CORE_TYPEFACES)[number] {
  const telling = namesOf(families).find(
    (name) =>
      /sans|arial|helvetica|calibri|aptos/.test(name) || FIXED_PITCH.test(name) || SERIF.test(name),
  );
  if (FIXED_PITCH.test(telling ?? '')) return 'Courier';
  return SERIF.test(telling ?? '') ? 'Times New Roman' : 'Helvetica';
}

export class FontChooser {
  private readonly chosen = new Map<string, FontReference>();

  /** With `host`, everything takes the typeface of the text that it is pasted into. */
  constructor(
    private readonly pasted: Pasted,
    private readonly fonts: Fonts,
    private readonly added: readonly FontFace[],
    private readonly host?: FontReference,
  ) {}

  private wanted(families: string): FontReference {
    const [first] = namesOf(families);
    const own = this.added.find(({ family }) => family.toLowerCase() === first);
    return (
      this.host ??
      (own ? { trueType: own.fullName, height: 10 } : coreFont(hostTypefaceOf(families), 10))
    );
  }

  /** All that is in one typeface changes together, or one word would stand out. */
  private typefaceFor(families: string): FontReference {
    const font = this.wanted(families);
    const { family = '' } = lookOf(font, this.added);
    return cached(this.chosen, family, () => {
      const runs = paragraphsIn(this.pasted.blocks).flatMap((paragraph) => paragraph.runs);
      const alike = runs.filter(
        (run) => lookOf(this.wanted(run.families), this.added).family === family,
      );
      const lacks = (character: string): boolean =>
        isShippedLetter(character) && !fontOfCharacter(character, font, this.fonts);
      const isLacking = !font.trueType && alike.some(({ text }) => [...text].some(lacks));
      return isLacking ? shippedLike(font) : font;
    });
  }

  fontOf({ families, points, bold, italic }: PastedLook, scale: number): FontReference {
    const size = Math.max(LEAST_POINTS, Math.round(points * scale * 2) / 2);
    return withLook(this.typefaceFor(families), { points: size, bold, italic }, this.added);
  }

  /** Every size and every space between lines is multiplied by `scale`. */
  runsOf(paragraphs: readonly PastedParagraph[], scale: number): Run[] {
    const runs = paragraphs.flatMap(({ runs: own, format }, index) => {
      const paragraph = scaled(format, scale);
      const end = index < paragraphs.length - 1 ? '\n' : '';
      return own.map((run: PastedRun, at): Run => ({
        text: at === own.length - 1 ? run.text + end : run.text,
        font: this.fontOf(run, scale),
        underline: run.underline,
        raise: run.raise,
        paragraph,
      }));
    });
    return mergeRuns(runs);
  }
}

function scaled(format: ParagraphFormat, scale: number): ParagraphFormat | undefined {
  const [before, after, lineSpacing] = [format.before, format.after, format.lineSpacing].map(
    (length) => length && Math.round(length * scale),
  );
  const align = format.align === 'left' ? undefined : format.align;
  const all = { ...format, align, before, after, lineSpacing };
  return Object.values(all).some((value) => value !== undefined) ? all : undefined;
}
