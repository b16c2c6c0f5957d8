// Writes src/core/fonts/widths.json from the stand-in font files, so that layout needs no font
// loaded.
import { readFileSync, writeFileSync } from 'node:fs';
import * as fontkit from 'fontkit';

const range = (from, to) =>
  Array.from({ length: to - from + 1 }, (_, index) => String.fromCharCode(from + index));
const characters = [...range(0x20, 0x7e), ...range(0xa0, 0xff), ...'€‘’“”•–—…™Œœ'];
const widths = {};
for (const family of ['arimo', 'tinos']) {
  for (const style of ['400-normal', '700-normal', '400-italic', '700-italic']) {
    const font = fontkit.create(
      readFileSync(`node_modules/@fontsource/${family}/files/${family}-latin-${style}.woff`),
    );
    const widthOf = (character) =>
      font.glyphForCodePoint(character.charCodeAt(0)).advanceWidth / font.unitsPerEm;
    widths[`${family}-${style}`] = characters.map((character) =>
      Math.round(widthOf(character) * 1000),
    );
  }
}
const rows = Object.entries({ characters: characters.join(''), ...widths }).map(
  ([key, value]) => `  "${key}": ${JSON.stringify(value)}`,
);
writeFileSync('src/core/fonts/widths.json', `{\n${rows.join(',\n')}\n}\n`);
