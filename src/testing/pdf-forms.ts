import { chromium } from '@playwright/test';
import { encode } from 'fast-png';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium } from '../../scripts/chromium.js';
import { writeContent } from '../core/afp/modca/content';
import { writeObjectArea } from '../core/afp/modca/object-area';
import { readObject } from '../core/afp/read-fields';
import { writeDataFields, writeObject } from '../core/afp/structured-fields';
import { folderWith } from './shared';

/**
 * One invented form, as three programs make it: a logo, a shaded table, and a justified paragraph.
 */
const ring = (at: number) =>
  Math.abs(Math.hypot((at % 120) - 60, Math.floor(at / 120) - 60) - 45) < 10;
const LOGO = encode({
  width: 120,
  height: 120,
  channels: 3,
  data: Uint8Array.from({ length: 3 * 120 * 120 }, (_, at) => (ring(Math.floor(at / 3)) ? 0 : 255)),
});
const TERMS =
  'The holder of this permit agrees to keep the mooring clear and in good repair, to carry insurance against damage to other vessels, ' +
  'and to tell the harbour office within ten days of any change of address. It’s not transferable, and lapses at the end of the season.';
const ROWS = [
  ['Item', 'Description', 'Fee'],
  ['Mooring', 'Inner basin, one season', '350.00'],
  ['Dinghy', 'Rack on the east slip', '45.00'],
];

const html = (
  font: string,
) => `<!doctype html><meta charset="utf-8"><body style="font-family:${font};font-size:11pt">
  <p><img src="data:image/png;base64,${Buffer.from(LOGO).toString('base64')}" width="72" height="72"></p><h1 style="font-family:Arial">Mooring permit</h1>
  <table width="100%" border="1" cellspacing="0" cellpadding="6" style="border-collapse:collapse">
  ${ROWS.map((cells, row) => `<tr${row ? '' : ' bgcolor="#dddddd"'}>${cells.map((cell) => `<td style="border:1px solid black">${row ? cell : `<b>${cell}</b>`}</td>`).join('')}</tr>`).join('')}
  </table><p align="justify">${TERMS}</p><p>${TERMS.replace('insurance', '<i>insurance</i>')}</p>`;

export async function pdfOfHtml(content: string, options = {}): Promise<Buffer> {
  const browser = await chromium.launch({ executablePath: findChromium() });
  const page = await browser.newPage();
  await page.setContent(content);
  return page
    .pdf({ printBackground: true, margin: { top: '1in', left: '1in', right: '1in' }, ...options })
    .finally(() => browser.close());
}

export const byChromium = (font = 'Times New Roman', options = {}) =>
  pdfOfHtml(html(font), options);

export function byLibreOffice(): Buffer {
  const spaces = {
    office: 'office',
    style: 'style',
    text: 'text',
    table: 'table',
    draw: 'drawing',
    fo: 'xsl-fo-compatible',
    svg: 'svg-compatible',
  };
  const style = (name: string, family: string, properties: string) =>
    `<style:style style:name="${name}" style:family="${family}"><style:${family}-properties ${properties}/></style:style>`;
  const cell = 'fo:border="0.5pt solid #000000" fo:padding="4pt"';
  const rows = ROWS.map((cells, row) =>
    cells
      .map(
        (text) =>
          `<table:table-cell table:style-name="${row ? 'cell' : 'head'}"><text:p>${text}</text:p></table:table-cell>`,
      )
      .join(''),
  );
  const cwd = folderWith({
    'form.fodt': `<?xml version="1.0" encoding="UTF-8"?><office:document office:version="1.3" office:mimetype="application/vnd.oasis.opendocument.text"
      ${Object.entries(spaces)
        .map(
          ([prefix, name]) => `xmlns:${prefix}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`,
        )
        .join(' ')}><office:automatic-styles>
      ${style('cell', 'table-cell', cell)}${style('head', 'table-cell', `${cell} fo:background-color="#dddddd"`)}${style('terms', 'paragraph', 'fo:text-align="justify" fo:margin-top="12pt"')}
      </office:automatic-styles><office:body><office:text><text:p><draw:frame text:anchor-type="as-char" svg:width="0.75in" svg:height="0.75in"><draw:image>
      <office:binary-data>${Buffer.from(LOGO).toString('base64')}</office:binary-data></draw:image></draw:frame></text:p><text:h>Mooring permit</text:h>
      <table:table><table:table-column table:number-columns-repeated="3"/>${rows.map((row) => `<table:table-row>${row}</table:table-row>`).join('')}</table:table>
      <text:p text:style-name="terms">${TERMS}</text:p></office:text></office:body></office:document>`,
  });
  execFileSync(
    'soffice',
    [
      `-env:UserInstallation=file://${cwd}/profile`,
      '--headless',
      '--convert-to',
      'pdf',
      'form.fodt',
    ],
    { cwd, stdio: 'ignore' },
  );
  return readFileSync(join(cwd, 'form.pdf'));
}

export function byFop(): Buffer {
  const rows = ROWS.map(
    (cells, row) =>
      `<table-row${row ? '' : ' background-color="#dddddd" font-weight="bold"'}>${cells.map((cell) => `<table-cell border="1pt solid black" padding="4pt"><block>${cell}</block></table-cell>`).join('')}</table-row>`,
  );
  const cwd = folderWith({
    'logo.png': LOGO,
    'form.fo': `<root xmlns="http://www.w3.org/1999/XSL/Format" font-size="10.5pt"><layout-master-set><simple-page-master master-name="a" page-width="8.5in" page-height="11in" margin="1in">
      <region-body/></simple-page-master></layout-master-set><page-sequence master-reference="a"><flow flow-name="xsl-region-body">
      <block><external-graphic src="logo.png" content-width="0.75in"/></block><block font-size="20pt" space-after="12pt">Mooring permit</block>
      <table table-layout="fixed" width="100%"><table-body>${rows.join('')}</table-body></table>
      <block text-align="justify" space-before="12pt" font-family="Times">${TERMS}</block></flow></page-sequence></root>`,
  });
  execFileSync('fop', ['form.fo', 'form.pdf'], { cwd, stdio: 'ignore' });
  return readFileSync(join(cwd, 'form.pdf'));
}

/** A letter page with this content, and two fillable fields. */
export function fillablePdf(
  content = 'BT /F 12 Tf 72 700 Td (Holder) Tj ET',
  { stream = '', font = '/Helvetica', annotation = '', form = '' } = {},
): string {
  const field = (name: string, y: number) =>
    `<</Type/Annot/Subtype/Widget/FT/Tx/T(${name})/Rect[144 ${y} 432 ${y + 24}]/MK<</BC[0]>>/BS<</W 1>>>>`;
  const objects = [
    `<</Type/Catalog/Pages 2 0 R/AcroForm<</Fields[5 0 R 6 0 R]${form}>>>>`,
    '<</Type/Pages/Count 1/Kids[3 0 R]>>',
    `<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Contents 4 0 R/Annots[5 0 R 6 0 R ${annotation}]/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont${font}>>>>>>>>`,
    `<</Length ${content.length}${stream}>>stream\n${content}\nendstream`,
    field('Holder', 694),
    field('Berth', 650),
  ];
  let file = '%PDF-1.4\n';
  const offsets = objects.map((object, index) => {
    const offset = file.length;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
    return offset;
  });
  const table = offsets.map((offset) => `${String(offset).padStart(10, '0')} 00000 n \n`).join('');
  return `${file}xref\n0 7\n0000000000 65535 f \n${table}trailer<</Size 7/Root 1 0 R>>\nstartxref\n${file.length}\n%%EOF\n`;
}

/** A letter page that holds a PDF, which has a black square from 1 to 2 inches across and down. */
export function documentWithPdf(): Uint8Array {
  const size = { unitsPerInch: 240, width: 2040, height: 2640 };
  const object = writeObject('BOC', 'FORM', [
    writeObject('BOG', '', [writeObjectArea({ x: 0, y: 0, turn: 0 }, size, ['MCD', 'fit'])]),
    ...writeDataFields('OCD', Buffer.from(fillablePdf('72 648 72 72 re f'))),
  ]);
  return writeObject('BDT', 'A', [
    writeContent('BPG', 'A', {
      ...size,
      marks: [{ kind: 'embedded', object: readObject(object) }],
    }),
  ]);
}
