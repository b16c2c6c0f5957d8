import { hex } from './bytes';

// Small double-byte host fonts, written out from the layouts in FOCA's "Structured Field
// Descriptions". Nothing here uses Pelform's own writers.

const word = (value: number, size = 2) => value.toString(16).padStart(size * 2, '0');
const ascii = (text: string) => Buffer.from(text, 'latin1').toString('hex');
const sizeOf = (data: string) => hex(data).length / 2;

/** Each field is its identifier after X'D3', and its data. */
export function bytesOfFields(fields: [string, string][]): Uint8Array {
  const all = fields.map(([id, data]) => `5A${word(sizeOf(data) + 8)}D3${id}000000${hex(data)}`);
  return Uint8Array.from(Buffer.from(all.join(''), 'hex'));
}

const member = (name: string, type: string, fields: [string, string][]) => ({
  name,
  bytes: bytesOfFields([[`A8${type}`, `<${name}>`], ...fields, [`A9${type}`, `<${name}>`]]),
});

const codedFont = (name: string, groups: string[]) =>
  member(name, '8A', [
    ['A78A', '19 01'],
    ['8C8A', groups.join('')],
  ]);

/** `kind` is the number and the encoding scheme, and `size` that of an entry. */
const codePage = (name: string, kind: string, size: string, entries: string[]) =>
  member(name, '87', [
    ['A687', `40*32 0008 ${word(entries.length, 4)} 0000 ${kind}`],
    ['A787', `<SP010000> 00 ${size} 4040 00`],
    ...entries.map((entry): [string, string] => ['8C87', entry]),
  ]);

/** 4.8 points, which is 16 pels. */
const DESCRIPTOR = '40*32 05 05 0030 0030 0030 00*40';

/** Every character is in a box of 16 by 2 pels, whose top is 12 above the baseline, and takes 20. */
function rasterSection(name: string, glyphs: [id: string, rows: string][]) {
  return member(name, '89', [
    ['A689', DESCRIPTOR],
    // Uniform boxes, and patterns that start every four bytes.
    ['A789', `01 05 00 02 00 00 0960 0960 000F 0001 1A 1C 02 ${word(glyphs.length * 4, 3)} 16 08`],
    ['A289', glyphs.map((_, index) => `000F 0001 ${word(index, 4)}`).join('')],
    ['AE89', '0000 0000 000C 0014 0014 0010 07 00 0010 0000 0014 0014 0014 0002'],
    ['8C89', glyphs.map(([id], index) => `<${id}> 0014 00*6 ${word(index)} 00*10`).join('')],
    ['EE89', glyphs.map(([, rows]) => rows).join('')],
  ]);
}

/** X0WIDE has 一 (X'4541') and 二 (X'4542') in one section, and あ (X'4481') in another. */
export const RASTER_FONT = [
  codedFont('X0WIDE', ['<C0WIDE44> <T1WIDE44> 00*8 44', '<C0WIDE45> <T1WIDE45> 00*8 45']),
  codePage('T1WIDE44', '012C 6200', '0A', ['<RA000000> 00 81']),
  codePage('T1WIDE45', '012C 6200', '0A', ['<IK454100> 00 41', '<IK454200> 00 42']),
  rasterSection('C0WIDE44', [['RA000000', 'F000 F000']]),
  rasterSection('C0WIDE45', [
    ['IK454100', 'FFFF 0000'],
    ['IK454200', '0000 00FF'],
  ]),
];

/** Adobe Type 1 Font Format, chapter 7, with one random byte. */
function encrypted(charstring: string): string {
  let key = 4330;
  return Buffer.from(
    Buffer.from(hex(`00 ${charstring}`), 'hex').map((plain) => {
      const cipher = plain ^ (key >> 8);
      key = ((cipher + key) * 52845 + 22719) % 65536;
      return cipher;
    }),
  ).toString('hex');
}

/** A number from -107 to 107 in a charstring. */
const small = (value: number) => word(value + 139, 1);

/**
 * Adobe Technical Note 5014. In hundredths of an em, CID 1 is a bar of 80 by 10 from (10, 30), and
 * CID 2 a square of 50 from (20, 0) that a subroutine draws.
 */
export function cidFontFile(): Buffer {
  const start = (x: number, y: number) => `${small(x)} ${small(100)} 0D ${small(y)} 04`;
  const sides = (x: number, y: number) => `${small(x)} 06 ${small(y)} 07 ${small(-x)} 06 09`;
  const pieces = [
    `${sides(50, 50)} 0B`,
    `${small(0)} ${small(100)} 0D 0E`,
    `${start(10, 30)} ${sides(80, 10)} 0E`,
    `${start(20, 0)} ${small(0)} 0A 0E`,
  ].map(encrypted);
  const offset = (index: number) => word(16 + pieces.slice(0, index).join('').length / 2);
  const glyphMap = [1, 2, 3, 4].map((index) => `00${offset(index)}`).join('');
  const data = Buffer.from(glyphMap + offset(0) + offset(1) + pieces.join(''), 'hex');
  const header = `%!PS-Adobe-3.0 Resource-CIDFont
/CIDInit /ProcSet findresource begin 20 dict begin
/CIDFontName /Bars def /CIDFontType 0 def /FontBBox [0 0 100 100] def
/CIDSystemInfo 3 dict dup begin /Registry (Adobe) def /Ordering (Identity) def /Supplement 0 def end def
/CIDMapOffset 0 def /FDBytes 1 def /GDBytes 2 def /CIDCount 3 def
/FDArray 1 array
dup 0
%ADOBeginFontDict
14 dict begin /FontName /Bars-All def /FontType 1 def /FontMatrix [0.01 0 0 0.01 0 0] def /PaintType 0 def
/Private 9 dict dup begin /BlueValues [] def /lenIV 1 def
/SubrMapOffset 12 def /SDBytes 2 def /SubrCount 1 def end def
currentdict end put def
(Binary) ${data.length} StartData `;
  return Buffer.concat([Buffer.from(header), data]);
}

function outlineObject(descriptor: string, data: string): string {
  const rest = `00000000 0003 'A' ${word(sizeOf(descriptor) + 2)} ${descriptor} ${data}`;
  return word(sizeOf(rest) + 4, 4) + rest;
}

const cmap = (precedence: string, direction: string, text: string) =>
  outlineObject(`01 ${precedence} 00 ${direction} 0000 012C`, ascii(text));

const OUTLINES = member('CZBARS', '89', [
  ['A689', DESCRIPTOR],
  ['A789', '01 1E 00 00 02 02 03E8 03E8 0000 0000 1A 0A 00 000000 16 00 00*13 0C 00*4 0002'],
  ['AE89', '0000 0000 0370 03E8 01F4 03E8 00 00 03E8 0000 03E8 03E8 03E8 0000'],
  // The first character is left out, and so has the nominal width.
  ['8C89', '<IK454200> 0320'],
  ['AB89', '02 05 <IK454100> 0000001A <IK454200> 0000001D 03 3021 03 3022'],
  [
    'EE89',
    cmap('00', '02', '/CMapName /Down def 1 begincidrange <3021> <3022> 0 endcidrange') +
      cmap('00', '01', '/Base usecmap /CMapName /Across def 1 begincidchar <3021> 1 endcidchar') +
      cmap('01', '01', '/CMapName /Base def 1 begincidrange\n<3020> <3022> 0\nendcidrange') +
      outlineObject('05 00 0370 03E8', cidFontFile().toString('hex')),
  ],
]);

/** XZBARS has 一 and 二 at 12 points, and a shop's own character for 𠮷 at X'6941'. */
export const OUTLINE_FONT = [
  codedFont('XZBARS', ['<CZBARS> <T1BARS> 00F0 0000 00*4 00']),
  codePage('T1BARS', '012C 6200', 'FF', [
    '<IK454100> 00 4541 00 <IK454200> 00 4542 00',
    '<IK454100> 00 6941 01 00020BB7',
  ]),
  OUTLINES,
];

/** The same two glyphs, by their Unicode values. */
export const UNICODE_FONT = [
  codedFont('XZUNI', ['<CZBARS> <T1UNI> 00F0 0000 00*4 00']),
  codePage('T1UNI', '04B0 8200', '0B', ['<IK454100> 00 4E00 <IK454200> 00 4E8C']),
  OUTLINES,
];
