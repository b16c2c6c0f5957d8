import type { CodePage } from '../afp/code-pages';
import { writeConditionControl, type ConditionControl } from '../afp/linedata/conditions';
import { fontMapOf, writeFontMap, type FontReference } from '../afp/modca/font-map';
import type { ObjectInclude } from '../afp/modca/includes';
import { concat, NO_BYTES, toLatin1 } from '../base/bytes';
import { cached, fingerprint, Numbering, sameData } from '../base/collections';
import { InputError } from '../base/diagnostics';
import type { DataResource } from '../afp/modca/data-resources';
import { fontForData, isDoubleByte, isUnicodeFont, suitsData } from '../fonts/font-encodings';

import type { Condition, PageDefinition, PageFormat } from '../project/model';
import { checkCount, checkMember, checkName, compileLiteral } from './context';

// Descriptors call fonts, conditions and objects by number, and fixed text by its offset. These
// tables hand the numbers out while lines are compiled, and give equal things the same one.

/** Each run and each field names a font, and they are nearly all the same few. */
const checkedFonts = new Map<string, FontReference>();

/** Gives one form for references that the object cannot tell apart. */
export const checkFont = (font: FontReference): FontReference =>
  cached(checkedFonts, JSON.stringify(font), () => checkNewFont(font));

function checkNewFont(font: FontReference): FontReference {
  for (const name of [font.codedFont, font.characterSet, font.codePage]) {
    if (name !== undefined) checkMember(name, 'a font');
  }
  if (!font.codedFont && !font.characterSet && !font.grid && !font.trueType) {
    throw new InputError('bad-name', 'A font has no name.');
  }
  const checked = {
    ...font,
    rotation: font.rotation || undefined,
    ratio: font.height && font.ratio !== 100 ? font.ratio : undefined,
    relativeMetrics: (font.resolution !== undefined && font.relativeMetrics) || undefined,
    micr: font.micr || undefined,
    inline: (font.trueType !== undefined && font.inline) || undefined,
  };
  // Writing it here has a value that is out of range blamed on what uses the font.
  writeFontMap(fontMapOf([checked]));
  return checked;
}

/** A host font that says nothing may still be one for ASCII, but for XML every font has to say. */
function fitsDefinition(font: FontReference, { encoding, isXml }: PageDefinition): boolean {
  if (isXml) return suitsData(font, encoding ?? 'ebcdic') && !isDoubleByte(font);
  if (encoding === 'ascii') return !isUnicodeFont(font) && !isDoubleByte(font);
  return !encoding || suitsData(font, encoding);
}

/** What all the page formats of a definition share. */
export class DefinitionTables {
  readonly conditions: ConditionControl[] = [];
  readonly objects = new Numbering<ObjectInclude>();
  readonly barcodeStyles = new Numbering<unknown>();
  readonly barcodeSymbols = new Numbering<unknown>();
  readonly graphicStyles = new Numbering<unknown>();
  private readonly conditionsByName = new Map<string, { id: number; tests: string }>();

  constructor(
    readonly definition: PageDefinition,
    readonly page: CodePage,
  ) {}

  fontNamed(name: string): FontReference {
    const { definition, page } = this;
    const index = definition.fonts.findIndex(({ localName }) => localName === name);
    const declared = definition.fonts[index];
    if (!declared) throw new InputError('undeclared', `No FONT command declares ${name}.`);
    const font = fontForData(declared.font, page.id);
    if (fitsDefinition(font, definition)) return font;
    const data = (definition.encoding ?? 'ebcdic').toUpperCase();
    const own = isDoubleByte(font) ? 'double-byte' : (font.encoding ?? 'ebcdic').toUpperCase();
    const message =
      `Font ${name} is for ${own} text, and the data is ${definition.isXml ? 'XML in ' : ''}${data}. ` +
      `A font's TYPE must match UDTYPE.`;
    throw new InputError('font-encoding', message, {}, { name });
  }

  conditionId({ name, length, spaceThenPrint, tests }: Condition): number {
    const own = fingerprint({ length, spaceThenPrint, tests });
    const known = cached(this.conditionsByName, checkName(name, 8, 'a condition'), () => {
      const compiled = tests.map((test, index) => {
        const hasValue = test.comparison !== 'change' && test.comparison !== 'always';
        const value = hasValue
          ? compileLiteral(test.value ?? { text: '' }, this.page)
          : new Uint8Array(length);
        if (value.length !== length) {
          throw new InputError(
            'condition-length',
            `Condition ${name} has LENGTH ${length}, but its text has ${value.length} bytes.`,
          );
        }
        if (test.comparison === 'always' && index < tests.length - 1) {
          throw new InputError('condition-order', 'Nothing may follow OTHERWISE.');
        }
        if (test.copyGroup.action === 'named') {
          checkName(test.copyGroup.name ?? '', 8, 'a copy group');
        }
        if (
          test.pageFormat.action === 'named' &&
          !this.definition.pageFormats.some((format) => format.name === test.pageFormat.name)
        ) {
          throw new InputError(
            'undeclared',
            `Condition ${name} starts page format ${test.pageFormat.name ?? ''}, ` +
              'which this page definition does not have.',
          );
        }
        return { ...test, value };
      });
      const control = { id: this.conditions.length + 1, next: 0, spaceThenPrint, tests: compiled };
      // Writing it here has a fault blamed on the condition.
      writeConditionControl(control);
      this.conditions.push(control);
      return { id: control.id, tests: own };
    });
    if (known.tests !== own) {
      throw new InputError('duplicate-name', `Two different conditions are named ${name}.`);
    }
    return known.id;
  }
}

/** What the lines of one page format share. */
export class FormatTables {
  readonly fonts = new Numbering<FontReference>();
  readonly overlays: Set<string>;
  /** What its objects, graphics and bar codes need to have mapped. */
  readonly resources: DataResource[] = [];
  private readonly texts = new Map<string, { start: number; bytes: Uint8Array }>();
  private readonly fontIds = new Map<string, number>();
  private textSize = 0;

  constructor(
    readonly shared: DefinitionTables,
    readonly format: PageFormat,
  ) {
    this.overlays = new Set(format.overlays);
  }

  /** Line Data, chapter 3, "Page-based font selection": a shift-in takes font 1, and a shift-out font 2. */
  mapShiftFonts(): void {
    const { shiftFonts, trcFonts } = this.format;
    if (!shiftFonts) return;
    for (const [index, name] of [shiftFonts.single, shiftFonts.double].entries()) {
      const font = checkFont(this.fontNamed(name));
      if (index === this.fonts.values.length) this.fonts.append(font);
      if (sameData(this.fonts.values[index], font)) continue;
      const message = `SOSIFONTS and TRCREF ${trcFonts[index]?.code ?? index} both need font number ${index + 1}, so they must name the same font.`;
      throw new InputError('mixed-fonts', message);
    }
  }

  /** A table reference character picks a font by its place in the map, so those fonts go first. */
  mapTrcFonts(): void {
    const references = this.format.trcFonts.toSorted((a, b) => a.code - b.code);
    const fontOf = ({ font, rotation }: PageFormat['trcFonts'][number]): FontReference => {
      const named = this.fontNamed(font);
      return checkFont({ ...named, rotation: rotation ?? named.rotation });
    };
    for (const reference of references) {
      if (this.fonts.values.length > reference.code) {
        throw new InputError(
          'duplicate-name',
          `Two TRCREF commands have the number ${reference.code}.`,
        );
      }
      while (this.fonts.values.length < reference.code) {
        this.fonts.append(this.fonts.values[0] ?? fontOf(reference));
      }
      this.fonts.append(fontOf(reference));
    }
  }

  private fontNamed(name: string): FontReference {
    return this.shared.fontNamed(name);
  }

  fontId(name: string | undefined): number | undefined {
    if (name === undefined) return undefined;
    const id = cached(this.fontIds, name, () =>
      this.fonts.numberOf(checkFont(this.fontNamed(name))),
    );
    checkCount(id, 127, 'fonts in the page format');
    return id;
  }

  /** Where a text stands in the fixed data. */
  textStart(bytes: Uint8Array): number {
    return cached(this.texts, toLatin1(bytes), () => {
      checkCount(this.textSize + bytes.length, 65535, 'bytes of fixed text in the page format');
      const start = this.textSize;
      this.textSize += bytes.length;
      return { start, bytes };
    }).start;
  }

  get fixedText(): Uint8Array {
    return this.textSize ? concat([...this.texts.values()].map(({ bytes }) => bytes)) : NO_BYTES;
  }
}
