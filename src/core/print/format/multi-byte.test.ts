import { describe, expect, test } from 'vitest';
import { hexOf } from '../../../testing/bytes';
import { findingsOf, pagesOf, projectOf } from '../../../testing/data-jobs';
import { ebcdic, utf8 } from '../../../testing/designs';
import { readBarcodeObject } from '../../afp/bcoca/barcode-object';
import { encodeUtf16 } from '../../afp/text-encodings';
import { concat, fromHex, withRdws } from '../../base/bytes';
import { applyFix } from '../../edits/fixes';

const LINE = 'PRINTLINE CHANNEL 1 REPEAT 3 POSITION 0 40';
const CODES = ['cut-character', 'shifted-columns', 'missing-glyph', 'shift-mode'];
const codesOf = async (project) =>
  (await findingsOf(project)).flatMap(({ code, place }) =>
    CODES.includes(code) ? `${code} ${place.record}` : [],
  );
const symbolOf = async (project) =>
  readBarcodeObject((await pagesOf(project)).marks[0][0].object).symbols[0];

describe('Unicode', () => {
  const unicode = (type: string, fields: string, data, settings = {}) =>
    projectOf(`UDTYPE ${type}; DOFONT M 'Cousine' HEIGHT 12; ${LINE} FONT M; ${fields}`, data, {
      carriageControl: 'ansi',
      ...settings,
    });
  const swapped = (text: string) => Buffer.from(text, 'utf16le');

  test.each([
    ['UTF-8', utf8('1é€x\n a')],
    ['a mark before it', utf8('\ufeff1é€x\n a')],
    ['a mark after its control', utf8('1\ufeffé€x\n a')],
    ['Windows-1252', fromHex('31E980780D0A2061')],
    ['UTF-16', swapped('\ufeff1é€x\n a')],
  ])('UTF-8 data keeps its bytes, from %s', async (_, data) => {
    const { hex } = await pagesOf(await unicode('UTF8', 'FIELD START 3 LENGTH 4;', data));
    expect(hex).toEqual([['0,40 E282AC78']]);
  });

  // Line Data, chapter 2, "Unicode Line Data".
  const lines = (encode) => [concat([[0x31], encode('Aš ')]), concat([[0x30], encode('Bc Ċ')])];
  const stream = (encode) => concat(lines(encode).flatMap((line) => [line, encode('\r\n')]));
  test.each([
    ['a text file', swapped('\ufeff1Aš \r\n0Bc Ċ\r\n')],
    ['one-byte controls', stream(encodeUtf16), 'utf-16be'],
    ['the same, little-endian', stream(swapped), 'utf-16le'],
    ['a mark after its control', concat([[0x31], swapped('\ufeff'), stream(swapped).subarray(1)])],
    ['RDW records', withRdws(lines(encodeUtf16)), 'utf-16be'],
  ])('UTF-16 data is big-endian after one-byte controls, from %s', async (_, data, encoding) => {
    const { hex } = await pagesOf(await unicode('UTF16', '', data, { encoding }));
    expect(hex).toEqual([['0,40 00410161', '0,120 004200630020010A']]);
  });

  test('UTF-16 with one-byte controls is detected', async () => {
    const data = withRdws([concat([[0x31], encodeUtf16('Plain words')])]);
    const project = await unicode('UTF16', '', data, { carriageControl: undefined });
    expect((await pagesOf(project)).texts).toEqual([['0,40 Plain words']]);
  });

  test('the part of a character that a field cuts is left out, and warned of', async () => {
    const project = await unicode('UTF8', 'FIELD START 1 LENGTH 2;', '1ab\n aé');
    expect((await pagesOf(project)).hex).toEqual([['0,40 6162', '0,80 61']]);
    expect(await codesOf(project)).toEqual(['cut-character 2']);
  });

  test.each([
    ['characters', '1Cream   1.20\n Crème   3.40', ['shifted-columns 2']],
    ['bytes', '1Cream   1.20\n Crème  3.40', []],
  ])('columns that are filled by %s', async (_, data, codes) => {
    const fields = 'FIELD START 1 LENGTH 8; FIELD START 9 LENGTH 4 POSITION 500 0;';
    expect(await codesOf(await unicode('UTF8', fields, data))).toEqual(codes);
  });

  test("a page number is in its font's digits", async () => {
    const source = `UDTYPE UTF16 RECIDLEN 2; DOFONT M 'Cousine' HEIGHT 12;
      LAYOUT X'0041' POSITION 0 ABSOLUTE 40 FONT M; FIELD PAGENUM PRINT;`;
    const project = await projectOf(source, 'A', { carriageControl: 'none' });
    expect((await pagesOf(project)).hex).toEqual([['0,40 0031']]);
  });

  test("a bar code gets its symbology's code page, with a warning", async () => {
    const project = await unicode(
      'UTF8',
      'FIELD START 1 LENGTH 3 POSITION 9 9 BARCODE TYPE CODE39;',
      '1A12',
    );
    expect(hexOf((await symbolOf(project)).data)).toBe('C1F1F2');
    expect((await findingsOf(project)).map(({ code }) => code)).toContain('barcode-encoding');
  });
});

// Line Data, chapter 3, "Processing Line Data with Shift-Out/Shift-In (SOSI) Controls". In code page
// 939, 東京 is X'4557 4575'. GT10 advances 24 pels, and M40F 40.
describe('shift codes', () => {
  const RECORD = withRdws([fromHex('F1C10E455745750FC2')]);
  const mixed = (source: string, shiftMode, data = RECORD) =>
    projectOf(source.replace(';', '; FONT S GT10; FONT D M40F DBCS;'), data, {
      codePage: '939',
      carriageControl: 'ansi',
      shiftMode,
    });
  const PAIR = `; ${LINE} FONT S, D;`;

  test.each([
    ['sosi1', ['0,40 C140', '48,40 45574575', '128,40 40C2']],
    ['sosi2', ['0,40 C1', '24,40 45574575', '104,40 C2']],
    ['sosi3', ['0,40 C1', '24,40 45574575', '104,40 4040C2']],
    ['sosi4', ['0,40 C1', '24,40 45574575', '104,40 C2']],
    [undefined, ['0,40 C10E455745750FC2']],
  ])('under %s', async (mode, hex) => {
    expect((await pagesOf(await mixed(PAIR, mode))).hex).toEqual([hex]);
  });

  test('SOSIFONTS serve a line that has no second font, and UTF-8 gets its shift codes', async () => {
    const project = await mixed(`SOSIFONTS S, D; ${LINE} FONT S;`, 'sosi2', '1A東京B\n');
    expect((await pagesOf(project)).texts).toEqual([['0,40 A', '24,40 東京', '104,40 B']]);
  });

  test('one mapped font alone is an error', async () => {
    const { messages } = await pagesOf(await mixed(`; ${LINE} FONT S;`, 'sosi1'));
    expect(messages).toEqual([expect.stringMatching(/error shift-font: record 1/)]);
  });

  test('under SOSI4 a field does not count them, and starts in the width that they left', async () => {
    const project = await mixed(`${PAIR} FIELD START 4 LENGTH 3;`, 'sosi4');
    expect((await pagesOf(project)).texts).toEqual([['0,40 京', '40,40 B']]);
    expect(await codesOf(project)).toEqual([]);
  });

  test.each(['START 5 LENGTH 2', 'START 1 LENGTH 3'])(
    'otherwise %s is warned of',
    async (field) => {
      expect(await codesOf(await mixed(`${PAIR} FIELD ${field};`, 'sosi1'))).toContain(
        'cut-character 1',
      );
    },
  );

  test('a fixed text has them too', async () => {
    const project = await mixed(`${PAIR} FIELD TEXT '東X';`, 'sosi2', withRdws([ebcdic('1')]));
    expect((await pagesOf(project)).texts).toEqual([['0,40 東', '40,40 X']]);
  });

  test('without PRMODE, preflight offers to set it', async () => {
    const project = await mixed(PAIR, undefined);
    applyFix(project, (await findingsOf(project)).find(({ code }) => code === 'shift-mode').fix);
    expect([project.job.shiftMode, await codesOf(project)]).toEqual(['sosi1', []]);
  });

  test('a QR Code gets Shift JIS without them', async () => {
    const field = 'FIELD START 1 LENGTH 8 POSITION 9 9 BARCODE TYPE 2DQRCODE BCXPARMS E2A CS1399A;';
    const { data, style } = await symbolOf(await mixed(`${PAIR} ${field}`, 'sosi1'));
    // From iconv -t CP932.
    expect([hexOf(data), style.matrix.toAscii]).toEqual(['41938C8B9E42', false]);
  });
});
