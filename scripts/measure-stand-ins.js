// Writes src/core/fonts/widths.json from the stand-in font files, so that layout needs no font
// loaded.
import { readFileSync, writeFileSync } from 'node:fs';
import * as fontkit from 'fontkit';

const range = (from, to) =>
  Array.from({ length: to - from + 1 }, (_, index) => String.fromCharCode(from + index));
const latin = [...range(0x20, 0x7e), ...range(0xa0, 0xff), ...'€‘’“”•–—…™Œœ‚„‹›'];
const tables = readFileSync('src/core/afp/code-page-tables.ts', 'utf8');
const inCodePages = new Set(tables.match(/[\u0100-\u04ff№]/g));
const others = [...inCodePages].filter((character) => !latin.includes(character)).sort();

const widths = {};
for (const family of ['arimo', 'tinos']) {
  for (const style of ['400-normal', '700-normal', '400-italic', '700-italic']) {
    const fonts = ['latin', 'latin-ext', 'greek', 'cyrillic'].map((subset) =>
      fontkit.create(
        readFileSync(`node_modules/@fontsource/${family}/files/${family}-${subset}-${style}.woff`),
      ),
    );
    widths[`${family}-${style}`] = [...latin, ...others].map((character) => {
      const code = character.charCodeAt(0);
      const font = fonts.find((own) => own.hasGlyphForCodePoint(code)) ?? fonts[0];
      return Math.round((font.glyphForCodePoint(code).advanceWidth / font.unitsPerEm) * 1000);
    });
  }
}
const rows = Object.entries({ characters: latin.join(''), others: others.join(''), ...widths }).map(
  ([key, value]) => `  "${key}": ${JSON.stringify(value)}`,
);
writeFileSync('src/core/fonts/widths.json', `{\n${rows.join(',\n')}\n}\n`);
