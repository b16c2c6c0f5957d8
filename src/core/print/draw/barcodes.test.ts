import { expect, test } from 'vitest';
import { fromPpfa, messagesOf, printed, textsOf } from '../../../testing/designs';
import { scan } from '../../../testing/pictures';
import { lacks } from '../../../testing/shared';
import { Report } from '../../base/diagnostics';
import { visitItems } from './visit';

async function symbol(options: string, data: string, report = new Report(), more = '') {
  const project = await fromPpfa(`FORMDEF A; PAGEDEF A; PRINTLINE POSITION .5 .5;
    FIELD START 1 LENGTH ${data.length} BARCODE\n${options};\n${more}`);
  return (
    await printed({ ...project, paper: { width: 1200, height: 600 } }, ` ${data}`, report)
  )[0];
}

test.skipIf(lacks('zbarimg')).each([
  ['TYPE CODE39 MOD 1', 'PEL-42', 'CODE-39:PEL-42'],
  ['TYPE CODE39 MOD 2', 'CODE39', 'CODE-39:CODE39W'],
  ['TYPE CODE128 MOD 2', 'Ab 12345678', 'CODE-128:Ab 12345678'],
  ['TYPE CODE93', 'PEL42', 'CODE-93:PEL42'],
  ['TYPE ITL2OF5 MOD 2', '1234567', 'I2/5:12345670'],
  ['TYPE CDB2OF7 MOD 1', 'A40156B', 'Codabar:A40156B'],
  ['TYPE UPCA', '03600029145', 'EAN-13:0036000291452'],
  ['TYPE EAN13', '400638133393', 'EAN-13:4006381333931'],
  ['TYPE EAN8', '9638507', 'EAN-8:96385074'],
  ['TYPE 2DQRCODE MODWIDTH 20 BCXPARMS E2A CP500', 'Pay 12.50', 'QR-Code:Pay 12.50'],
])('%s scans', async (options, data, found) =>
  expect(await scan(await symbol(options, data), 'zbarimg', '-q')).toBe(found),
);

test.skipIf(lacks('dmtxread'))('a Data Matrix scans', async () => {
  expect(
    await scan(
      await symbol('TYPE 2DMATRIX MODWIDTH 20 BCXPARMS E2A', 'Pay 12.50'),
      'dmtxread',
      '-N1',
    ),
  ).toBe('Pay 12.50');
});

test.skipIf(lacks('ZXingReader'))('a PDF417 scans', async () => {
  expect(
    await scan(
      await symbol('TYPE 2DPDF417 MODWIDTH 15 BCXPARMS E2A SIZE 3 BY MIN', 'Pay 12.50'),
      'ZXingReader',
    ),
  ).toContain('"Pay 12.50"');
});

test.skipIf(lacks('zbarimg'))('fields are joined into one symbol', async () => {
  const drawing = await symbol(
    'JOIN TYPE CODE39 BCDSYMB S BCDSEQ 2',
    'AB',
    undefined,
    "FIELD TEXT '12' BARCODE JOIN BCDSYMB S BCDSEQ 1;",
  );
  expect(await scan(drawing, 'zbarimg', '-q')).toBe('CODE-39:12AB');
});

/** Each bar by where it starts and ends, as the postal standards spell them. */
function barsOf({ items }, letter) {
  const bars = [];
  visitItems(items, (item) => item.kind === 'rects' && bars.push(...item.rects));
  const top = Math.min(...bars.map(({ y }) => y));
  const bottom = Math.max(...bars.map(({ y, height }) => y + height));
  return bars.map(({ y, height }) => letter(y < top + 1, y + height > bottom - 1)).join('');
}

test('POSTNET has its frame bars and check digit', async () => {
  expect(barsOf(await symbol('TYPE POSTNET MOD 0', '12345'), (isTall) => Number(isTall))).toBe(
    '1 00011 00101 00110 01001 01010 01010 1'.replaceAll(' ', ''),
  );
});

test("Intelligent Mail gives the postal service's own example", async () => {
  const drawing = await symbol('TYPE US4STATE MOD 3', '0123456709498765432101234567891');
  expect(barsOf(drawing, (up, down) => 'TADF'[Number(up) + 2 * Number(down)])).toBe(
    'AADTFFDFTDADTAADAATFDTDDAAADDTDTTDAFADADDDTFFFDDTTTADFAAADFTDAADA',
  );
});

test('the readable text is printed', async () =>
  expect(textsOf(await symbol('TYPE CODE128 HRI BELOW', 'AB12')).join()).toContain('AB12'));

test('data that the symbology cannot hold is an error that names the record', async () => {
  const report = new Report();
  await symbol('TYPE ITL2OF5', '12AB', report);
  expect(messagesOf(report)).toEqual([expect.stringMatching(/error .*record 1: .*12AB/)]);
});

test.skipIf(lacks('dmtxread')).each([
  ['MAC5', '[)>\x1e05\x1dAB12\x1e\x04'],
  ['MAC6', '[)>\x1e06\x1dAB12\x1e\x04'],
])('a Data Matrix with %s scans with its header and trailer', async (option, found) => {
  const drawing = await symbol(`TYPE 2DMATRIX MODWIDTH 20 BCXPARMS E2A ${option}`, 'AB12');
  expect(await scan(drawing, 'dmtxread', '-N1')).toBe(found);
});

test.skipIf(lacks('dmtxread'))('a Data Matrix can program its reader', async () => {
  const drawing = await symbol('TYPE 2DMATRIX MODWIDTH 20 BCXPARMS E2A RDRPROG', 'AB12');
  // ISO/IEC 16022 has codeword 234 for it.
  expect(await scan(drawing, 'dmtxread', '-N1', '-c')).toMatch(/^d:234/);
});

test.skipIf(lacks('zbarimg'))('a QR Code is converted from a Japanese code page', async () => {
  // Code page 290 has its small letters where code page 500 has others.
  const more = "FIELD TEXT X'6263' BARCODE JOIN BCDSYMB S;";
  const options = 'JOIN TYPE 2DQRCODE MODWIDTH 20 BCXPARMS E2A CP290 BCDSYMB S';
  expect(await scan(await symbol(options, 'A1', undefined, more), 'zbarimg', '-q')).toBe(
    'QR-Code:A1ab',
  );
});

test.each([
  ['2DMATRIX BCXPARMS SEQUENCE 1 OF 2', /SEQUENCE/],
  ["2DQRCODE BCXPARMS FNC1IND AI '37'", /FNC1IND/],
  ["2DPDF417 BCXPARMS MACRO X'5C39'", /MACRO/],
  ['2DQRCODE BCXPARMS E2A CP290', /Shift JIS/],
  ['2DMAXI BCXPARMS MODE 5', /symbology/],
])('TYPE %s is not drawn, and a warning says so', async (options, reason) => {
  const report = new Report();
  const drawing = await symbol(`TYPE ${options}`, 'ab', report);
  expect(messagesOf(report)).toEqual([expect.stringMatching(/warning not-drawn/)]);
  expect(messagesOf(report)[0]).toMatch(reason);
  expect(barsOf(drawing, () => 'bar')).toBe('');
});
