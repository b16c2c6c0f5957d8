import { PREFIXES } from '../afp/member-names';
import { FONT_HEIGHT, type FontReference } from '../afp/modca/font-map';
import { decodeText } from '../afp/text-encodings';

import { fromHex } from '../base/bytes';
import { keyFor, keysOf } from '../base/collections';
import { isDoubleByte, isUnicodeFont, suitsData } from '../fonts/font-encodings';
import type { PageDefinition } from '../project/model';
import { FONT_RATIO } from '../project/subcommands/common';
import { PRELOAD } from '../project/subcommands/objects';
import type { Cursor } from '../source/cursor';
import { readersOf } from '../source/subcommands';
import { readMember } from './context';

type FontDeclaration = PageDefinition['fonts'][number];

/** The words of UDTYPE. */
export const DATA_TYPES = {
  EBCDIC: 'ebcdic',
  ASCII: 'ascii',
  UTF8: 'utf-8',
  UTF16: 'utf-16',
} as const;
/** A DOFONT's may also be double-byte EBCDIC. */
export const TRUETYPE_DATA_TYPES = { ...DATA_TYPES, EBCDIC2: 'double-byte' } as const;
export const FONT_TYPES = { EBCDIC: 'ebcdic', ASCII: 'ascii', UNICODE: 'utf-16' } as const;

/** What the PAGEDEF has said that its fonts depend on. */
export interface FontSetting {
  encoding: PageDefinition['encoding'];
  unitsPerInch: number;
}

/** Font and data must agree. PPFA's message is AKQ271E. */
function readEncoding(
  font: FontReference,
  types: Record<string, NonNullable<FontReference['encoding']> | 'ebcdic'>,
  cursor: Cursor,
  { encoding }: FontSetting,
): void {
  const word = cursor.expect(...keysOf(types));
  const type = types[word];
  // DBCS and TYPE EBCDIC go together, in either order.
  if (type !== 'ebcdic') font.encoding = type;
  else if (!isDoubleByte(font)) font.encoding = undefined;
  if (encoding && !suitsData(font, encoding)) {
    cursor.refuse(
      `This font is for ${word} text, and the PAGEDEF has UDTYPE ${keyFor(DATA_TYPES, encoding) ?? ''}.`,
      'font-encoding',
    );
  }
}

function sizeOptions(
  cursor: Cursor,
  font: FontReference,
  { unitsPerInch }: FontSetting,
): Record<string, () => unknown> {
  const pointsPerUnit = {
    POINTS: 1,
    IN: 72,
    CM: 72 / 2.54,
    MM: 72 / 25.4,
    PELS: 72 / unitsPerInch,
  };
  return {
    HEIGHT: () => {
      const thousandths = cursor.number('a height').times(1000).truncate();
      const unit = cursor.take(...keysOf(pointsPerUnit)) ?? 'POINTS';
      // AFP holds twentieths of a point.
      font.height = Math.round((thousandths * pointsPerUnit[unit]) / 50) / 20;
      if (font.height < FONT_HEIGHT.least || font.height > FONT_HEIGHT.most) {
        cursor.refuse(
          `A font's height is from ${FONT_HEIGHT.least} to ${FONT_HEIGHT.most} points.`,
          'out-of-range',
        );
      }
    },
    ...readersOf({ ratio: FONT_RATIO }, cursor, font),
    ROTATION: () => {
      font.rotation = cursor.turn() || undefined;
    },
  };
}

export function readFont(cursor: Cursor, setting: FontSetting): FontDeclaration {
  const font: FontReference = {};

  const handlers = {
    ...sizeOptions(cursor, font, setting),
    SBCS: () => undefined,
    DBCS: () => {
      font.encoding ??= 'double-byte';
    },
    TYPE: () => readEncoding(font, FONT_TYPES, cursor, setting),
    RESOLUTION: () => {
      font.resolution = Number(cursor.expect('240', '300'));
    },
    METTECH: () => {
      font.relativeMetrics = cursor.expect('FIXED', 'RELATIVE') === 'RELATIVE' || undefined;
    },
    METRICTECHNOLOGY: (): unknown => handlers.METTECH(),
  };
  const localName = cursor.name('a font name', 16);
  const hasOperand = cursor.peek(1) !== undefined;
  if (hasOperand && cursor.sees(['CS', 'CP'])) {
    cursor.options({
      CS: () => {
        font.characterSet = readMember(cursor, PREFIXES.characterSet, 'a character set');
      },
      CP: () => {
        font.codePage = readMember(cursor, PREFIXES.codePage, 'a code page');
      },
    });
    if (!font.characterSet || !font.codePage) cursor.fail(font.codePage ? 'CS' : 'CP');
  } else if (hasOperand && cursor.take('GRID')) {
    cursor.take('X');
    font.grid = cursor.seesString ? cursor.hex() : cursor.name('a GRID', 16);
    if (!/^[0-9A-F]{16}$/.test(font.grid)) cursor.refuse('A GRID is 16 hex digits.');
  } else {
    // With no second name, the local name is the library's too.
    if (!cursor.seesString && !cursor.seesName([...Object.keys(handlers), 'RES'])) cursor.at--;
    font.codedFont = readMember(cursor, PREFIXES.codedFont, 'a coded font');
  }
  cursor.subcommands(handlers);
  return { localName, font };
}

export function readDataObjectFont(cursor: Cursor, setting: FontSetting): FontDeclaration {
  const { encoding } = setting;
  const localName = cursor.name('a font name', 16);
  const trueType = cursor.take('X16')
    ? decodeText(fromHex(cursor.hex()), 'utf-16be')
    : cursor.string("the font's full name");
  const font: FontReference = {
    trueType,
    height: 10,
    encoding: encoding === 'ebcdic' ? undefined : encoding,
  };
  const declaration: FontDeclaration = { localName, font };
  const handlers = {
    ...sizeOptions(cursor, font, setting),
    UDTYPE: () => readEncoding(font, TRUETYPE_DATA_TYPES, cursor, setting),
    CP: () => {
      font.codePage =
        cursor.seesString || (cursor.peek()?.text.length ?? 0) <= 6
          ? readMember(cursor, PREFIXES.codePage, 'a code page')
          : cursor.name('a code page', 8);
    },
    MICR: () => {
      font.micr = true;
    },
    INLINE: () => {
      font.inline = true;
    },
    ...readersOf({ preload: PRELOAD }, cursor, declaration),
  };
  cursor.subcommands(handlers);
  if (isUnicodeFont(font)) font.codePage = undefined;
  else if (isDoubleByte(font) && !font.codePage) cursor.fail('CP, which UDTYPE EBCDIC2 needs');
  else font.codePage ??= font.encoding ? 'T1000819' : 'T1V10500';
  return declaration;
}
