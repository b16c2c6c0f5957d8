import type { Glyph } from '../../afp/foca/font-objects';
import { decodeText, encodeWindows1252 } from '../../afp/text-encodings';
import { toHex, toLatin1 } from '../../base/bytes';
import { cached } from '../../base/collections';
import { mapSteps } from '../../base/paths';
import { loadFace, standInAdvance, type Face } from '../../fonts/stand-ins';
import {
  advanceOf,
  type DrawnFont,
  type GlyphFont as DrawnGlyphs,
  type StandInFont,
} from '../../fonts/typeface';
import { pathOperators, utf16Hex, type PdfFile } from './file';
import { number, type PdfBytes } from './pdf-bytes';
import { woffToTrueType } from './sfnt';
import { Spellings } from './spellings';

/** A PDF font holds 256 codes, so real glyphs are dealt out to as many fonts as they need. */
interface GlyphFont {
  name: string;
  glyphs: [string, Glyph][];
}

interface DealtGlyphs {
  /** The font name and the code of each character, in hex. */
  codes: Map<string, [string, string]>;
  filling?: GlyphFont;
}

const CODES = 256;
const FIRST_CODE = 32;
const NONSYMBOLIC = 32;
const literal = (bytes: string): string =>
  `(${bytes.replace(/[()\\]/g, '\\$&').replaceAll('\r', '\\r')})`;

async function embedStandIn(face: Face, file: PdfFile): Promise<string> {
  const { file: trueType, box } = woffToTrueType(await loadFace(face));
  const angle = face.endsWith('italic') ? -12 : 0;
  const heights = '/Ascent 890/Descent -220/CapHeight 680/StemV 80';
  const metrics = `/FontBBox[${box.join(' ')}]/ItalicAngle ${angle}${heights}`;
  const program = file.stream(`/Length1 ${trueType.length}`, trueType);
  const descriptor = file.object(
    `<</Type/FontDescriptor/FontName/${face}/Flags ${NONSYMBOLIC}${metrics}/FontFile2 ${program}>>`,
  );
  const characters = decodeText(
    Uint8Array.from({ length: CODES - FIRST_CODE }, (_, index) => FIRST_CODE + index),
    'windows-1252',
  );
  const widths = [...characters].map((character) => number(standInAdvance(face, character) * 1000));
  const range = `/FirstChar ${FIRST_CODE}/LastChar ${CODES - 1}/Widths[${widths.join(' ')}]`;
  const kind = `/Type/Font/Subtype/TrueType/BaseFont/${face}/Encoding/WinAnsiEncoding`;
  return file.object(`<<${kind}${range}/FontDescriptor ${descriptor}>>`);
}

const standInString = (text: string): string =>
  literal(/[^\0-\xff]/.test(text) ? toLatin1(encodeWindows1252(text)) : text);

/**
 * A character, and the thousandths of an em that take the pen from the face's own width to the
 * rounded one.
 */
function roundedCharacter(character: string, font: StandInFont): string {
  const ems =
    standInAdvance(font.face, character) - advanceOf(font, character) / (font.size * font.stretch);
  return standInString(character) + number(Math.round(ems * 1e5) / 100);
}

const roundedCharacters = new WeakMap<StandInFont, Spellings>();

function spellingsOf(font: StandInFont): Spellings {
  const spellings = new Spellings((character) => roundedCharacter(character, font));
  roundedCharacters.set(font, spellings);
  return spellings;
}

/** A Type 3 font, with a map back to Unicode so that its text can be searched and copied. */
function embedGlyphs({ glyphs }: GlyphFont, file: PdfFile): string {
  const box = '-2000 -2000 3000 3000';
  const procedures = glyphs.map(([, { advance, steps }], code) => {
    const outline = pathOperators(mapSteps(steps, ({ x, y }) => ({ x: x * 1000, y: y * 1000 })));
    const painting = outline && `${outline} f`;
    const procedure = file.stream('', `${number(advance * 1000)} 0 ${box} d1\n${painting}`);
    return `/g${code} ${procedure}`;
  });
  const mappings = glyphs.map(
    ([character], code) => `1 beginbfchar <${toHex([code])}> <${utf16Hex(character)}> endbfchar`,
  );
  const head =
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap ' +
    '/CMapName /Unicode def /CMapType 2 def';
  const tail = 'endcmap CMapName currentdict /CMap defineresource pop end end';
  const unicode = file.stream(
    '',
    [head, '1 begincodespacerange <00> <FF> endcodespacerange', ...mappings, tail].join('\n'),
  );
  const widths = glyphs.map(([, { advance }]) => number(advance * 1000)).join(' ');
  const encoding = `/Encoding<</Differences[0${glyphs.map((_, code) => `/g${code}`).join('')}]>>`;
  return file.object(
    `<</Type/Font/Subtype/Type3/FontBBox[${box}]/FontMatrix[0.001 0 0 0.001 0 0]` +
      `/CharProcs<<${procedures.join('')}>>${encoding}` +
      `/FirstChar 0/LastChar ${glyphs.length - 1}/Widths[${widths}]/ToUnicode ${unicode}>>`,
  );
}

/** Keeps track of the fonts that a PDF's text uses, and embeds them at the end. */
export class PdfFonts {
  private readonly faces = new Set<Face>();
  private readonly glyphFonts: GlyphFont[] = [];
  private readonly dealt = new Map<Map<string, Glyph>, DealtGlyphs>();
  private selected?: { name: string; size: number };

  /** Adds the operators that show a text, which is placed already. */
  show(text: string, font: DrawnFont, into: PdfBytes): void {
    if ('glyphs' in font) {
      this.showGlyphs(text, font, into);
      return;
    }
    if (!this.isSelected(font.face, font.size)) {
      this.faces.add(font.face);
      this.select(font.face, font.size, into);
    }
    if (font.wholePels) {
      into.add('[');
      into.addSpelled(text, roundedCharacters.get(font) ?? spellingsOf(font));
      into.add(']TJ\n');
      return;
    }
    if (!into.addIfPlain(text)) into.add(standInString(text));
    into.add('Tj\n');
  }

  /** Is told where the font that was last selected may no longer be in force. */
  forgetSelection(): void {
    this.selected = undefined;
  }

  private isSelected(name: string, size: number): boolean {
    return this.selected?.name === name && this.selected.size === size;
  }

  private select(name: string, size: number, into: PdfBytes): void {
    this.selected = { name, size };
    into.add(`/${name} `);
    into.addNumber(size);
    into.add('Tf');
  }

  private showGlyphs(text: string, { glyphs, size }: DrawnGlyphs, into: PdfBytes): void {
    let isOpen = false;
    for (const character of text) {
      const [name, hex] = this.codeOf(character, glyphs);
      if (!this.isSelected(name, size)) {
        if (isOpen) into.add('>Tj');
        isOpen = false;
        this.select(name, size, into);
      }
      into.add(isOpen ? hex : `<${hex}`);
      isOpen = true;
    }
    into.add(isOpen ? '>Tj\n' : '\n');
  }

  private codeOf(character: string, glyphs: Map<string, Glyph>): [string, string] {
    const dealt = cached(this.dealt, glyphs, (): DealtGlyphs => ({ codes: new Map() }));
    return cached(dealt.codes, character, (): [string, string] => {
      if (!dealt.filling || dealt.filling.glyphs.length === CODES) {
        dealt.filling = { name: `G${this.glyphFonts.length}`, glyphs: [] };
        this.glyphFonts.push(dealt.filling);
      }
      const glyph = glyphs.get(character) ?? { advance: 0, steps: [] };
      const code = dealt.filling.glyphs.push([character, glyph]) - 1;
      return [dealt.filling.name, toHex([code])];
    });
  }

  /** Gives the entries of the font dictionary. */
  async embed(file: PdfFile): Promise<string> {
    let entries = this.glyphFonts
      .map((font) => `/${font.name} ${embedGlyphs(font, file)}`)
      .join('');
    for (const face of this.faces) entries += `/${face} ${await embedStandIn(face, file)}`;
    return entries;
  }
}
