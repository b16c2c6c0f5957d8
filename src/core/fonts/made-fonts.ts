import type { CodePage } from '../afp/code-pages';
import type { RasterResolution } from '../afp/foca/write-font';
import type { Member } from '../afp/members';
import type { FontReference } from '../afp/modca/font-map';
import { cached, fingerprint, unique } from '../base/collections';
import { isDoubleByte, isPickedByName } from './font-encodings';
import {
  makeRasterFont,
  mapCharacters,
  mapOfPage,
  type CharacterMap,
  type RasterSize,
} from './raster-font';
import type { TrueTypeFont } from './truetype';

const USUAL_POINTS = 10;
const MOST_REMEMBERED = 100;

/** One coded font that is made, with its members. */
interface Made {
  asked: FontReference;
  characters: Set<string>;
  members: Member[];
}

export interface FontMaking {
  /** The start of the members' names. */
  stem: string;
  taken: readonly string[];
  resolution: RasterResolution;
  /** Whether the printer takes a font's own file. */
  takesTrueType: boolean;
  find(name: string): TrueTypeFont | undefined;
}

const remembered = new WeakMap<TrueTypeFont, Map<string, Member[]>>();

/** An edit seldom changes which characters are used, and then the members stay the very same. */
function membersOf(...font: Parameters<typeof makeRasterFont>): Member[] {
  const [face, name, size, characters] = font;
  const known = cached(remembered, face, () => new Map<string, Member[]>());
  if (known.size > MOST_REMEMBERED) known.clear();
  return cached(known, fingerprint([name, size, [...characters]]), () => makeRasterFont(...font));
}

/** The raster fonts that one build makes of the TrueType fonts that were picked by name. */
export class MadeFonts {
  private readonly byFont = new Map<string, Made[]>();
  private readonly all: Made[] = [];
  private count = 0;

  constructor(private readonly making: FontMaking) {}

  get members(): Member[] {
    return this.all.flatMap(({ members }) => members);
  }

  /** Nothing for a font that goes to the printer as it is. */
  sizeOf(font: FontReference): RasterSize | undefined {
    const { find, takesTrueType, resolution } = this.making;
    const face =
      isPickedByName(font) && !isDoubleByte(font) ? find(font.trueType ?? '') : undefined;
    if (!face || (takesTrueType && face.file)) return undefined;
    return { points: font.height ?? USUAL_POINTS, resolution, stretch: (font.ratio ?? 100) / 100 };
  }

  /** What a font is made for does not depend on which way its characters are turned. */
  static keyOf({ trueType, height = USUAL_POINTS, ratio = 100 }: FontReference): string {
    return `${height} ${ratio} ${trueType ?? ''}`;
  }

  /** Makes as many coded fonts as the characters of overlay text need. */
  addForText(font: FontReference, characters: Iterable<string>, host: CodePage): void {
    const face = this.making.find(font.trueType ?? '');
    const present = [...characters].filter((character) => face?.glyph(character));
    const made = mapCharacters(present, host).map((map) => this.make(font, map));
    this.byFont.set(MadeFonts.keyOf(font), made);
  }

  /** Characters of fixed texts that the data's page lacks take the bytes of its controls. */
  addForData(font: FontReference, page: CodePage, texts: string): FontReference {
    const face = this.making.find(font.trueType ?? '') as TrueTypeFont;
    const map = mapOfPage(face, page);
    const others = unique(texts).filter((own) => page.byteOf(own) === undefined && face.glyph(own));
    const controls = [...page.characters.matchAll(/\p{Cc}/gu)].map(({ index }) => index);
    for (const byte of controls.filter((own) => own > 0 && own < 0xff).toReversed()) {
      const character = others.pop();
      if (character) map.set(byte, character);
    }
    const encoding = page.blank === 0x20 ? 'ascii' : undefined;
    return { ...referenceTo(this.make(font, map), font), encoding };
  }

  private make(asked: FontReference, characters: CharacterMap): Made {
    const face = this.making.find(asked.trueType ?? '') as TrueTypeFont;
    const members = membersOf(face, this.nextName(), this.sizeOf(asked) as RasterSize, characters);
    const made = { asked, characters: new Set(characters.values()), members };
    this.all.push(made);
    return made;
  }

  private nextName(): string {
    const { stem, taken } = this.making;
    const name = stem + (++this.count).toString(36).toUpperCase().padStart(2, '0');
    return taken.some((member) => member.slice(2) === name) ? this.nextName() : name;
  }

  /** The coded font that has a character of a font. The one `before` it is kept if it has too. */
  fontFor(font: FontReference, character: string, before?: FontReference): FontReference {
    const made = this.sizeOf(font) && this.byFont.get(MadeFonts.keyOf(font));
    const having = made?.filter(({ characters }) => characters.has(character)) ?? [];
    const own = having.find(({ members }) => members[0]?.name === before?.codedFont) ?? having[0];
    return own ? referenceTo(own, font) : font;
  }

  /** What a coded font was made of, if it was made here. */
  originOf(font: FontReference): FontReference {
    const made = this.all.find(({ members }) => members[0]?.name === font.codedFont);
    return made ? { ...made.asked, rotation: font.rotation } : font;
  }
}

function referenceTo({ members }: Made, { rotation }: FontReference): FontReference {
  return { codedFont: members[0]?.name, ...(rotation ? { rotation } : {}) };
}
