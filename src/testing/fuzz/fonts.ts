import { CFI, CPI, FNC, FND, FNI, FNO } from '../../core/afp/foca/font-objects';
import { name8, u32 } from '../../core/afp/layout';
import { writeField, writeObject } from '../../core/afp/structured-fields';
import { concat } from '../../core/base/bytes';
import { utf8 } from '../designs';

const A = 'LA020000';

function characterSet(technology: number, ...shapes: Uint8Array[]) {
  return writeObject('BFN', 'C0TINY', [
    writeField(
      'FND',
      FND.write({ typeface: new Uint8Array(32).fill(0x40), weight: 5, tenths: 100 }),
    ),
    writeField(
      'FNC',
      FNC.write({
        technology,
        use: {},
        lastColumn: 0,
        lastRow: 0,
        alignment: 0,
        base: 2,
        units: 1000,
        indexSize: FNI.size,
        shapeUnits: 2400,
        nameCount: 1,
      }),
    ),
    writeField(
      'FNO',
      FNO.write({
        ascent: 700,
        increment: 600,
        space: 600,
        extent: 900,
        lineHeight: 1200,
        uniform: {},
        nominalIncrement: 0,
        left: 0,
      }),
    ),
    writeField('FNI', FNI.write({ id: A, increment: 600, pattern: 0, left: 20, top: 700 })),
    ...shapes,
  ]);
}

function encrypt(plain: Uint8Array, key: number) {
  return concat([[0xd9, 0, 0, 0], plain]).map((byte) => {
    const cipher = byte ^ (key >> 8);
    key = ((cipher + key) * 52845 + 22719) % 65536;
    return cipher;
  });
}

/** A triangle, of which a subroutine draws one side. A number is stored as itself plus 139. */
function type1Program() {
  const entry = (name: string, code: number[]) =>
    concat([utf8(`${name} ${code.length + 4} RD `), encrypt(Uint8Array.from(code), 4330), [10]]);
  const program = concat([
    entry('dup 0', [239, 6, 11]),
    entry('/A', [139, 239, 13, 149, 22, 139, 10, 89, 239, 5, 9, 14]),
  ]);
  return concat([utf8('%!\neexec\n'), encrypt(program, 55665)]);
}

/**
 * Pelform writes no fonts, so these are made here: a coded font with the one letter A, as dots and
 * as an outline.
 */
export const tinyFonts = () =>
  [
    characterSet(
      0x05,
      writeField('FNM', [0, 7, 0, 3, 0, 0, 0, 0]),
      writeField('FNG', [0x18, 0x24, 0x7e, 0x81]),
    ),
    characterSet(
      0x1f,
      writeField('FNN', [2, 3], name8.write(A), u32.write(14), [2, 0x41]),
      writeField('FNG', new Uint8Array(8), [0, 2], type1Program()),
    ),
  ].map((set) =>
    concat([
      writeObject('BCF', 'X0TINY', [
        writeField(
          'CFI',
          CFI.write({
            characterSet: 'C0TINY',
            codePage: 'T1TINY',
            twentieths: 200,
            widthTwentieths: 0,
            section: 0,
          }),
        ),
      ]),
      writeObject('BCP', 'T1TINY', [
        writeField('CPC', name8.write(A), [0, 0x0a]),
        writeField('CPI', CPI.write({ id: A, use: 0, byte: 0xc1 })),
      ]),
      set,
    ]),
  );
