import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fieldsOf, hex, hexOf } from '../../testing/bytes';
import { messagesOf, textsOf } from '../../testing/designs';
import {
  bytesOfFields,
  cidFontFile,
  OUTLINE_FONT,
  RASTER_FONT,
  UNICODE_FONT,
} from '../../testing/double-byte-fonts';
import { folderWith, lacks } from '../../testing/shared';
import { readCidFont } from '../afp/foca/cid-keyed';
import { readContent } from '../afp/modca/content';
import { readFontMap, writeFontMap, type FontReference } from '../afp/modca/font-map';
import { readObject } from '../afp/read-fields';
import { collect, concat, fromHex } from '../base/bytes';
import { Report } from '../base/diagnostics';
import { writePdf } from '../output/pdf/write-pdf';
import { librariesOf, openMembers } from '../pipeline/libraries';
import { textForFont } from './font-encodings';

const CEDAR = '/usr/share/fonts/truetype/motoya-l-cedar/MTLc3m.ttf';
const bytesOf = (written: string) => fromHex(hex(written));

/** Draws bytes in a font, with these files in the library. */
async function shown(font: FontReference, written: string, files = [], codePage = '500') {
  const report = new Report();
  const drawer = await openMembers({ members: [], codePage }, librariesOf(files), report);
  const bytes = bytesOf(written);
  const early = drawer.setting.fonts.measure(font, bytes) * 240;
  const marks = [{ kind: 'text', x: 100, y: 100, turn: 0, font, bytes }];
  const items = await drawer.content({ unitsPerInch: 240, marks });
  const width = drawer.setting.fonts.measure(font, bytes) * 240;
  // Tables and outlines come later than the first measuring.
  expect(early).toBe(width);
  const [{ text, font: drawn }] = items;
  const inkOf = (character: string) => boundsOf(drawn.glyphs.get(character).steps, drawn.size);
  const codes = report.diagnostics.map(({ code }) => code);
  return { text, width: Math.round(width), inkOf, items, drawn, codes, report };
}

/** Left, bottom, right and top. */
function boundsOf(steps, scale: number) {
  const along = (axis: number) =>
    steps.filter((step) => step[axis] !== undefined).map((step) => step[axis] * scale);
  const edges = [Math.min, Math.max].flatMap((pick) => [pick(...along(1)), pick(...along(2))]);
  return edges.map((edge) => Math.round(edge) + 0);
}

async function textInPdf(items) {
  const pdf = await collect(writePdf([{ width: 600, height: 200, readingTurn: 0, items }], 'Test'));
  return execFileSync('pdftotext', ['-', '-'], { input: pdf }).toString().trim();
}

describe('a font of the library', () => {
  test('a raster font takes each character from the section of its first byte', async () => {
    const { text, width, inkOf, codes } = await shown(
      { codedFont: 'X0WIDE' },
      '4541 4040 4481 4542',
      RASTER_FONT,
    );
    expect([text, width, codes]).toEqual(['一　あ二', 80, []]);
    expect([...'一二あ'].map(inkOf)).toEqual([
      [2, 11, 18, 12],
      [10, 10, 18, 11],
      [2, 10, 6, 12],
    ]);
  });

  test('a code that it lacks keeps its room, and half a code takes none', async () => {
    const { width, codes } = await shown({ codedFont: 'X0WIDE' }, '4543 4541 45', RASTER_FONT);
    expect([width, codes]).toEqual([40, ['missing-glyph']]);
  });

  test('a CID-keyed font is drawn through its CMap for horizontal text', async () => {
    const font = { codedFont: 'XZBARS' };
    const { text, width, inkOf, codes } = await shown(font, '4541 4542 6941', OUTLINE_FONT);
    expect([text, width, codes]).toEqual(['一二𠮷', 40 + 32 + 40, []]);
    expect([...text].map(inkOf)).toEqual([
      [4, 12, 36, 16],
      [8, 0, 28, 20],
      [4, 12, 36, 16],
    ]);
  });

  test.skipIf(lacks('gs')).each([1, 2])('Ghostscript draws CID %i in the same place', (cid) => {
    const folder = folderWith({
      'font.ps': cidFontFile(),
      'show.ps': `/Bars /CIDFont findresource 100 scalefont setfont 9 9 moveto ${cid} glyphshow showpage`,
    });
    const options = ['-q', '-dBATCH', '-dNOPAUSE', '-sDEVICE=bbox', 'font.ps', 'show.ps'];
    const { stderr } = spawnSync('gs', options, { cwd: folder, encoding: 'utf8' });
    const box = /HiResBoundingBox: (.*)/.exec(stderr)[1].split(' ');
    expect(boundsOf(readCidFont(cidFontFile())(cid), 100)).toEqual(
      box.map((edge) => Math.round(Number(edge) - 9) + 0),
    );
  });

  test.each(['utf-16', undefined])(
    'its code page shows that it is for Unicode',
    async (encoding) => {
      const { text, width } = await shown(
        { codedFont: 'XZUNI', encoding },
        '4E8C 4E00',
        UNICODE_FONT,
      );
      expect([text, width]).toEqual(['二一', 72]);
    },
  );

  test.skipIf(lacks('pdftotext'))('its text can be found in a PDF', async () => {
    const { items } = await shown({ codedFont: 'XZBARS' }, '4541 4542 6941', OUTLINE_FONT);
    expect(await textInPdf(items)).toBe('一二𠮷');
  });
});

describe('a font that is not at hand', () => {
  test.each([
    [{ codedFont: 'X0M40F' }, '500', '一', 40],
    [{ codedFont: 'X0G24K', encoding: 'double-byte' }, '939', '가', 24],
    [{ codedFont: 'XZSHOP', encoding: 'double-byte', height: 9 }, '935', '啊', 30],
    [{ characterSet: 'CZJHMN', codePage: 'T10300', height: 12, ratio: 50 }, '500', '一', 20],
    [{ trueType: 'MS Mincho', codePage: 'T10835', height: 6 }, '500', '一', 20],
  ])('%o shows boxes, and says so', async (font, host, character, pels) => {
    const code = { 가: '8861', 啊: '48A0' }[character] ?? (font.trueType ? '4C41' : '4541');
    const { text, width, inkOf, report } = await shown(font, `${code} 4040`, [], host);
    expect([text, width]).toEqual([`${character}\u3000`, 2 * pels]);
    expect(inkOf(character)[3]).toBeGreaterThan(0);
    expect(messagesOf(report)).toEqual([expect.stringContaining(`boxes, ${pels} pels wide`)]);
  });

  const courier = { trueType: 'Courier New', height: 12, encoding: 'utf-8' };
  const utf8 = (text: string) => Buffer.from(text).toString('hex');

  test("Latin text in Unicode is set in the stand-in's own face", async () => {
    const { drawn, width, codes } = await shown(courier, utf8('Façade €'));
    expect([drawn.face, width, codes]).toEqual(['cousine-400-normal', 8 * 24, []]);
  });

  test('Polish, Greek and Vietnamese are drawn, and an accent of its own takes no room', async () => {
    const { text, width, inkOf, codes } = await shown(courier, utf8('łλệe\u0301'));
    expect([text, width, codes]).toEqual(['łλệe\u0301', 4 * 24, []]);
    expect(inkOf('λ')).not.toEqual(inkOf('ł'));
  });

  test('an ideograph is a box of one em, and the part of one is nothing', async () => {
    const { text, width, codes } = await shown(courier, `${utf8('A山')} E794`);
    expect([text, width, codes]).toEqual(['A山', 24 + 40, ['boxes-for-font']]);
  });

  test('half-width katakana keep the pitch of a fixed font', async () => {
    const { text, width, codes } = await shown({ codedFont: 'X0GT10' }, 'C1 81', [], '930');
    expect([text, width, codes]).toEqual(['Aｱ', 48, ['boxes-for-font']]);
  });
});

test.skipIf(lacks(CEDAR, 'pdftotext')).each([
  [{ encoding: 'double-byte', codePage: 'T10300' }, '4541 4481'],
  [{ encoding: 'utf-8' }, 'E4B880 E38182'],
  [{ encoding: 'utf-16' }, '4E00 3042'],
])('a TrueType font prints the same from %o', async (coding, written) => {
  const files = [{ name: 'cedar.ttf', bytes: new Uint8Array(readFileSync(CEDAR)) }];
  const font = { trueType: 'MotoyaLCedar W3 mono', height: 12, ...coding };
  const { width, items, inkOf, codes } = await shown(font, written, files);
  expect([await textInPdf(items), width, codes]).toEqual(['一あ', 80, []]);
  const [, bottom, , top] = inkOf('一');
  expect(top - bottom).toBeLessThan(8);
});

test.each([
  [{ codedFont: 'XZUNI', encoding: 'utf-16' }, 'utf-8', '41 E4B880 E4', '00414E00'],
  [{ codedFont: 'X0A', encoding: 'ascii' }, 'utf-8', '41 C3A9', '41C3A9'],
  [{ trueType: 'A', encoding: 'utf-8' }, 'utf-8', '80 41 C3', '41'],
  [{ codedFont: 'X0M40F', encoding: 'double-byte' }, '939', '4541 45', '4541'],
])('%o is sent what it can take of %s', (font, page, given, sent) => {
  expect(hexOf(textForFont(bytesOf(given), font, page))).toBe(sent);
});

describe("another maker's AFP", () => {
  const group = (triplets: string) =>
    (hex(triplets).length / 2 + 2).toString(16).padStart(4, '0') + triplets;
  const environment = (id: string, data: string): [string, string][] => [
    ['A8C9', ''],
    [id, data],
    ['A6AF', '00 00 0960 0960 000258 0000C8 000000'],
    ['A9C9', ''],
  ];
  const section = (number: string) =>
    group(`0C028500 <T1WIDE${number}> 0C028600 <C0WIDE${number}> 04240501 0325${number}`);
  const oldSection = (number: string) =>
    `01 00 ${number} 00 FF*8 <T1WIDE${number}> <C0WIDE${number}> 0000`;
  const fontIn = (id: string, data: string) =>
    readFontMap(readObject(bytesOfFields(environment(id, data)))).get(1);

  test.each([
    ['sections', 'AB8A', section('44') + section('45')],
    ['sections in the old format', 'B18A', `1E000000 ${oldSection('44')} ${oldSection('45')}`],
    ['a coded font that says no more', 'AB8A', group('0C028E00 <X0WIDE> 04240501')],
  ])('text in %s is spaced by whole characters', async (_, id, data) => {
    const report = new Report();
    const drawer = await openMembers(
      { members: [], codePage: '500' },
      librariesOf(RASTER_FONT),
      report,
    );
    // Font 1, blanks of 7, 3 more between characters, and then the text.
    const text = '2BD3 03F1 01 04C5 0007 05C3 000300 08DA 4541 4040 4481';
    const page = bytesOfFields([
      ['A8AF', ''],
      ...environment(id, data),
      ['A89B', ''],
      ['EE9B', text],
      ['A99B', ''],
      ['A9AF', ''],
    ]);
    const content = readContent(readObject(page), {
      measure: drawer.setting.fonts.measure,
      report,
    });
    expect(textsOf({ items: await drawer.content(content) })).toEqual(['0,0 一', '30,0 あ']);
    expect(messagesOf(report)).toEqual([]);
  });

  test('sections are written again, each in a group of its own', () => {
    const written = writeFontMap(new Map([[1, fontIn('AB8A', section('44') + section('45'))]]));
    const again = (number: string) =>
      group(
        `0C028500 <T1WIDE${number}> 0C028600 <C0WIDE${number}> 04240501 0325${number} 04260000 04506200`,
      );
    expect(fieldsOf(concat(written), 'MCF')).toEqual([hex(again('44') + again('45'))]);
  });

  const trueType = '0602DE00 0041 0502BE0001 108B 00 20 00F0 0000 0000 0003 0001 0000';
  test.each([
    ['AB8A', '0C028E00 <X0A> 04506200', { encoding: 'double-byte' }],
    ['AB8A', '0C028E00 <X0A> 0620 FFFF 0342', { encoding: 'double-byte' }],
    ['AB8A', '0C028E00 <X0A> 0650 8200 7200', { encoding: 'utf-16' }],
    ['AB8A', '0C028E00 <X0A> 0650 2100 7807', { encoding: 'ascii' }],
    [
      'ABC3',
      `${trueType} 0620 FFFF 012C 04506200`,
      { encoding: 'double-byte', codePage: 'T10300' },
    ],
    ['ABC3', `${trueType} 0620 FFFF 0025 04506100`, { encoding: undefined, codePage: 'T1V10037' }],
    ['ABC3', `${trueType} 0650 6100 7807`, { encoding: 'utf-8' }],
  ])('the map %s %s gives %o', (id, triplets, font) => {
    expect(fontIn(id, group(`${triplets} 04240501`))).toMatchObject(font);
  });
});
