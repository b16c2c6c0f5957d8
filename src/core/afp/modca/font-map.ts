import { chunks, concat, fromHex, toHex, type BytePart } from '../../base/bytes';
import { keyFor } from '../../base/collections';
import { InputError } from '../../base/diagnostics';
import type { Turn } from '../../base/geometry';
import type { Points } from '../../base/lengths';
import type { FontEncoding } from '../code-page';
import { codePageMember } from '../code-page-names';
import { isDoubleByteSet } from '../double-byte/sets';
import type { FontSection } from '../foca/font-objects';
import {
  choice,
  fixed,
  flags,
  layout,
  mapped,
  name8,
  reserved,
  turn,
  u16,
  u8,
  within,
  type Ranged,
} from '../layout';
import { childrenNamed, writeField, type Field } from '../structured-fields';
import { decodeText } from '../text-encodings';
import {
  findName,
  findNameBytes,
  LOCAL_ID,
  readRepeatingGroups,
  tripletKind,
  writeCodedName,
  writeName,
  writeRepeatingGroup,
  writeTriplet,
  type Triplet,
} from '../triplets';

// Text calls a font by a one-byte local id, which the environment group maps to a font: a host font
// by a Map Coded Font (MCF, or the obsolete format 1), and a TrueType font by a Map Data Resource
// (MDR). MO:DCA, chapter 5.

/** How a resource asks for a font. Names are whole member names, such as X0GT10. */
export interface FontReference {
  codedFont?: string;
  characterSet?: string;
  codePage?: string;
  /** Of a double-byte raster font that is mapped a section at a time. */
  sections?: FontSection[];
  /** A global resource identifier, as 16 hex digits. */
  grid?: string;
  /** The full name of a TrueType or OpenType font. */
  trueType?: string;
  height?: Points;
  /** Width as a percentage of normal. */
  ratio?: number;
  rotation?: Turn;
  /** Of the text, where it is not single-byte EBCDIC. */
  encoding?: FontEncoding;
  resolution?: number;
  relativeMetrics?: boolean;
  micr?: boolean;
  /** The print server is to look for it only in the print file. */
  inline?: boolean;
}

export type FontMap = Map<number, FontReference>;
export const DEFAULT_FONT_ID = 0xff;

export const ENCODING_SCHEMES = {
  ebcdic: 0x6100,
  ascii: 0x2100,
  'utf-8': 0x7807,
  'utf-16': 0x7200,
} as const;
/** Those that only a font's code page can have. */
const UNICODE_CODE_PAGE = 0x8200;
const DOUBLE_BYTE_CODE_PAGE = 0x6200;
/** MO:DCA, Encoding Scheme ID Triplet X'50'. */
export const ENCODING_SCHEME = tripletKind(0x50, layout({ codePage: u16, data: u16 }));

/** Sizes are in twentieths of a point, up to 32,767 of them. 0 is "not given". */
function fontSize(what: string, least: number): Ranged {
  const twentieths = mapped(
    u16,
    (value) => value / 20,
    (points) => Math.round(points * 20),
  );
  return within(twentieths, `A font's ${what} in points`, least, 32767 / 20);
}

const SMALLEST_SIZE = 1 / 20;
export const FONT_HEIGHT = fontSize('height', SMALLEST_SIZE);
/** MO:DCA, Font Descriptor Specification Triplet X'1F'. */
const DESCRIPTOR = tripletKind(
  0x1f,
  layout({ classes: reserved(2), height: FONT_HEIGHT, rest: reserved(14) }),
);
/** MO:DCA, Font Horizontal Scale Factor Triplet X'5D'. */
const HORIZONTAL_SCALE = tripletKind(0x5d, fontSize('width', SMALLEST_SIZE));
/** MO:DCA, Font Coded Graphic Character Set Global Identifier Triplet X'20'. */
const GLOBAL_IDS = tripletKind(0x20, layout({ characterSet: u16, codePage: u16 }));
/** MO:DCA, Resource Section Number Triplet X'25'. */
const SECTION = tripletKind(0x25, u8);
/** MO:DCA, Character Rotation Triplet X'26'. */
const ROTATION = tripletKind(0x26, turn);
/**
 * MO:DCA, Font Resolution and Metric Technology Triplet X'84', which has only these two
 * resolutions.
 */
const RESOLUTION = tripletKind(
  0x84,
  layout({
    metrics: choice({ fixed: 1, relative: 2 }),
    base: reserved(1),
    perTenInches: within(u16, "A font's resolution to ten inches", 2400, 2400, 3000),
  }),
);
/** MO:DCA, Data-Object Font Descriptor Triplet X'8B'. */
const TRUETYPE_DESCRIPTOR = tripletKind(
  0x8b,
  layout({
    use: flags(u8, { micr: 0, inline: 1 }),
    technology: fixed(0x20),
    height: FONT_HEIGHT,
    width: fontSize('width', 0),
    rotation: turn,
    unicodeEncoding: fixed(0, 3, 0, 1, 0, 0),
  }),
);

/**
 * Triplet X'10': a data-object font, with TrueType's identifier. A reference says that the
 * structure is unknown, and a container that the data is in its OCD fields.
 */
const trueTypeClass = (structure: 'unknown' | 'contained'): Uint8Array =>
  writeTriplet(
    0x10,
    fromHex(`00410000${structure === 'unknown' ? 'A800' : 'DC00'}`),
    fromHex('06072B12000401013300000000000000'),
  );
export const TRUETYPE_CONTAINER = trueTypeClass('contained');

/** MO:DCA, BRS, "Using the BRS to Envelop Inline TrueType/OpenType Resources". */
export const trueTypeResourceTriplets = (fullName: string): Uint8Array =>
  writeCodedName('replacement', fullName, 'utf-16');

/** A repeating group of MCF format 1. */
const OLD_GROUP = layout({
  id: u8,
  before: reserved(1),
  section: u8,
  after: reserved(1),
  codedFont: name8,
  codePage: name8,
  characterSet: name8,
  rotation: turn,
});

function readEncoding(triplets: Triplet[]): FontReference['encoding'] {
  const scheme = ENCODING_SCHEME.find(triplets);
  if (scheme?.codePage === DOUBLE_BYTE_CODE_PAGE) return 'double-byte';
  if (scheme?.codePage === UNICODE_CODE_PAGE) return 'utf-16';
  // A page definition may give Unicode data to a font for ASCII, which stays one for ASCII.
  const name = keyFor(ENCODING_SCHEMES, scheme?.codePage || scheme?.data);
  return name === 'ebcdic' ? undefined : name;
}

/** MO:DCA, MDR, table "Valid ESidUD/ESidCP Combinations": with UTF-8 the code page is ignored. */
const readTrueTypeEncoding = (triplets: Triplet[]): FontReference['encoding'] =>
  ENCODING_SCHEME.find(triplets)?.data === ENCODING_SCHEMES['utf-8']
    ? 'utf-8'
    : readEncoding(triplets);

function numberedCodePage(triplets: Triplet[]): string | undefined {
  const number = GLOBAL_IDS.find(triplets)?.codePage;
  return number && number < 0xffff ? codePageMember(number) : undefined;
}

/** A group that maps one section of a font. */
function asSection(font: FontReference, section: number | undefined): FontReference {
  const { characterSet, codePage } = font;
  if (!section) return font;
  const sections = characterSet && codePage ? [{ section, characterSet, codePage }] : undefined;
  return { ...font, encoding: 'double-byte', sections };
}

const ratioOf = (width: number | undefined, height: number | undefined): number | undefined =>
  width && height && width !== height ? Math.round((width * 100) / height) : undefined;

function readCodedFont(triplets: Triplet[]): FontReference {
  const grid = findNameBytes(triplets, 'resource');
  const height = DESCRIPTOR.find(triplets)?.height || undefined;
  const resolution = RESOLUTION.find(triplets);
  const characterSet = findName(triplets, 'characterSet');
  const number = GLOBAL_IDS.find(triplets)?.codePage;
  const font: FontReference = {
    codedFont: findName(triplets, 'codedFont'),
    characterSet,
    codePage: findName(triplets, 'codePage') ?? (characterSet && numberedCodePage(triplets)),
    grid: grid && toHex(grid),
    height,
    ratio: ratioOf(HORIZONTAL_SCALE.find(triplets), height),
    rotation: ROTATION.find(triplets) || undefined,
    encoding: readEncoding(triplets) ?? (isDoubleByteSet(number) ? 'double-byte' : undefined),
    resolution: resolution && resolution.perTenInches / 10,
    relativeMetrics: resolution?.metrics === 'relative' || undefined,
  };
  return asSection(font, SECTION.find(triplets));
}

function readTrueType(triplets: Triplet[]): [number, FontReference][] {
  const descriptor = TRUETYPE_DESCRIPTOR.find(triplets);
  const name = findNameBytes(triplets, 'external');
  const id = findNameBytes(triplets, 'internal')?.[0];
  if (!descriptor || !name || id === undefined) return [];
  const codePage = numberedCodePage(triplets) ?? findName(triplets, 'codePage');
  // Without a code page the text is UTF-16, unless the triplet says EBCDIC all the same.
  const isSingleByte =
    codePage !== undefined || ENCODING_SCHEME.find(triplets)?.data === ENCODING_SCHEMES.ebcdic;
  const font: FontReference = {
    trueType: name[0] === 0 ? decodeText(name, 'utf-16be') : findName(triplets, 'external'),
    codePage,
    height: descriptor.height,
    ratio: ratioOf(descriptor.width, descriptor.height),
    rotation: descriptor.rotation || undefined,
    encoding: readTrueTypeEncoding(triplets) ?? (isSingleByte ? undefined : 'utf-16'),
    micr: descriptor.use.micr || undefined,
    inline: descriptor.use.inline || undefined,
  };
  return [[id, font]];
}

function readOldGroup(bytes: Uint8Array): [number, FontReference] {
  const group = OLD_GROUP.read(bytes);
  // A name that starts with X'FFFF' is not given.
  const given = (name: string): string | undefined =>
    name && !name.startsWith('\x9f\x9f') ? name : undefined;
  const [codedFont, codePage, characterSet] = [
    group.codedFont,
    group.codePage,
    group.characterSet,
  ].map(given);
  const font = { codedFont, codePage, characterSet, rotation: group.rotation || undefined };
  return [group.id, asSection(font, group.section)];
}

/** MO:DCA, MCF, "Double-byte Font References": any of the groups may say what holds for all. */
function withSectionsOf(earlier: FontReference | undefined, font: FontReference): FontReference {
  if (!earlier?.sections || !font.sections) return font;
  return {
    ...earlier,
    rotation: font.rotation ?? earlier.rotation,
    resolution: font.resolution ?? earlier.resolution,
    relativeMetrics: font.relativeMetrics ?? earlier.relativeMetrics,
    sections: [...earlier.sections, ...font.sections],
  };
}

/** In the order they are mapped, which is the order that table reference characters count in. */
export function readFontMap(environment: Field | undefined): FontMap {
  const entries = childrenNamed(environment, 'MCF1', 'MCF', 'MDR').flatMap(({ name, data }) => {
    if (name === 'MCF1') return chunks(data.subarray(4), u8.read(data)).map(readOldGroup);
    if (name === 'MDR') return readRepeatingGroups(data).flatMap(readTrueType);
    return readRepeatingGroups(data).map((group): [number, FontReference] => [
      LOCAL_ID.find(group)?.id ?? DEFAULT_FONT_ID,
      readCodedFont(group),
    ]);
  });
  const fonts: FontMap = new Map();
  for (const [id, font] of entries) fonts.set(id, withSectionsOf(fonts.get(id), font));
  return fonts;
}

const widthOf = ({ height, ratio }: FontReference): number | undefined =>
  height && ratio && (height * ratio) / 100;

function writeCodePageScheme({ encoding }: FontReference): Uint8Array {
  const schemes = {
    ...ENCODING_SCHEMES,
    'double-byte': DOUBLE_BYTE_CODE_PAGE,
    'utf-8': UNICODE_CODE_PAGE,
    'utf-16': UNICODE_CODE_PAGE,
  };
  return writeTriplet(ENCODING_SCHEME.id, u16.write(schemes[encoding ?? 'ebcdic']));
}

/** MO:DCA, Map Coded Font (MCF), format 2. */
function writeCodedFont(
  id: number,
  font: FontReference & Partial<FontSection>,
  statesEncoding: boolean,
): Uint8Array {
  return writeRepeatingGroup(
    font.grid ? writeName('resource', fromHex(font.grid)) : [],
    ...(['codedFont', 'codePage', 'characterSet'] as const).map((part): BytePart =>
      font[part] ? writeName(part, font[part]) : [],
    ),
    DESCRIPTOR.write(font.height ? { height: font.height } : undefined),
    LOCAL_ID.write({ type: 'font', id }),
    SECTION.write(font.section),
    ROTATION.write(font.rotation ?? 0),
    font.encoding || statesEncoding ? writeCodePageScheme(font) : [],
    HORIZONTAL_SCALE.write(widthOf(font)),
    font.resolution
      ? RESOLUTION.write({
          metrics: font.relativeMetrics ? 'relative' : 'fixed',
          perTenInches: font.resolution * 10,
        })
      : [],
  );
}

/**
 * MO:DCA, MDR, "Using the X'50' Triplet to Specify Encoding". Single-byte text names a code page
 * and gives only that page's scheme. UTF-8 gives only the data's scheme. UTF-16 is the font's own
 * encoding, and has no triplet.
 */
function writeTrueTypeEncoding(font: FontReference, statesEncoding: boolean): BytePart {
  const { encoding, codePage } = font;
  if (encoding === 'utf-16' && !statesEncoding) return [];
  if (encoding === 'utf-8' || encoding === 'utf-16') {
    return ENCODING_SCHEME.write({ codePage: 0, data: ENCODING_SCHEMES[encoding] });
  }
  if (!codePage) {
    throw new InputError(
      'font-encoding',
      `A TrueType font for ${encoding === 'double-byte' ? 'double' : 'single'}-byte text needs a code page.`,
    );
  }
  return concat([writeName('codePage', codePage), writeCodePageScheme(font)]);
}

/** MO:DCA, Map Data Resource (MDR), "Using the MDR to Map a TrueType/OpenType Font". */
function writeTrueType(id: number, font: FontReference, statesEncoding: boolean): Uint8Array {
  return writeRepeatingGroup(
    // The code page's name must come before the triplet that turns names to UTF-16.
    writeTrueTypeEncoding(font, statesEncoding),
    writeCodedName('external', font.trueType ?? '', 'utf-16'),
    trueTypeClass('unknown'),
    writeName('internal', [id]),
    TRUETYPE_DESCRIPTOR.write({
      use: font,
      height: font.height ?? 10,
      width: widthOf(font) ?? 0,
      rotation: font.rotation ?? 0,
    }),
  );
}

/**
 * MCF must come before MDR. For XML every font must state its encoding, even the usual one (Line
 * Data, chapter 3, "Font Lists").
 */
export function writeFontMap(fonts: FontMap, statesEncodings = false): Uint8Array[] {
  const coded = [...fonts]
    .filter(([, font]) => !font.trueType)
    .flatMap(([id, font]) =>
      (font.sections ?? [{}]).map((part) =>
        writeCodedFont(id, { ...font, ...part }, statesEncodings),
      ),
    );
  const trueType = [...fonts]
    .filter(([, font]) => font.trueType)
    .map(([id, font]) => writeTrueType(id, font, statesEncodings));
  return [
    ...(coded.length ? [writeField('MCF', ...coded)] : []),
    ...(trueType.length ? [writeField('MDR', ...trueType)] : []),
  ];
}

export const fontMapOf = (fonts: readonly FontReference[]): FontMap =>
  new Map(fonts.map((font, index) => [index + 1, font]));

export const fontLabel = (font: FontReference): string =>
  font.codedFont ?? font.characterSet ?? font.trueType ?? `GRID ${font.grid ?? ''}`;
