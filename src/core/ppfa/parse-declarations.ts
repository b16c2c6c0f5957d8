import { PREFIXES } from '../afp/member-names';
import { FONT_HEIGHT, type FontReference } from '../afp/modca/font-map';
import { decodeText } from '../afp/text-encodings';
import { NAME_LENGTH } from '../afp/triplets';
import { fromHex } from '../base/bytes';
import { keysOf } from '../base/collections';
import type { PageDefinition } from '../project/model';
import { FONT_RATIO } from '../project/subcommands/common';
import { OBJECT_ID } from '../project/subcommands/page-definition';
import type { Cursor } from '../source/cursor';
import { readersOf, readValue } from '../source/subcommands';
import { readKeeping, readMember } from './context';

type FontDeclaration = PageDefinition['fonts'][number];
type ObjectDeclaration = PageDefinition['objects'][number];

export const OBJECT_TYPE_WORDS = {
  PSEG: 'segment',
  IOCA: 'ioca',
  BCOCA: 'bcoca',
  GOCA: 'goca',
  PTOCA: 'ptoca',
  OTHER: 'other',
} as const;
/** Components of MO:DCA's object registry. */
const OBJECT_IDS = {
  EPS: 13,
  TIFF: 14,
  WINDIB: 17,
  OS2DIB: 18,
  PCX: 19,
  GIF: 22,
  JFIF: 23,
  AFPCJPEG: 23,
  PDFSPO: 25,
  PCLPO: 34,
  PNG: 65,
};

/** What the PAGEDEF has said that its fonts depend on. */
export interface FontSetting {
  encoding: PageDefinition['encoding'];
  unitsPerInch: number;
}

/** Font and data must agree (Line Data, BDM, triplet X'50', note 5). PPFA's message is AKQ271E. */
function setEncoding(
  font: FontReference,
  type: 'EBCDIC' | 'ASCII',
  cursor: Cursor,
  { encoding }: FontSetting,
): void {
  if (encoding && encoding.toUpperCase() !== type) {
    cursor.refuse(
      `This font is for ${type} text, and the PAGEDEF has UDTYPE ${encoding.toUpperCase()}.`,
      'font-encoding',
    );
  }
  font.encoding = type === 'ASCII' ? 'ascii' : undefined;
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
  const doubleByte = (): never => cursor.unsupported('double-byte fonts');
  const handlers = {
    ...sizeOptions(cursor, font, setting),
    SBCS: () => undefined,
    DBCS: doubleByte,
    TYPE: () => {
      const type = cursor.expect('EBCDIC', 'ASCII', 'UNICODE');
      setEncoding(font, type === 'UNICODE' ? doubleByte() : type, cursor, setting);
    },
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
    encoding: encoding === 'ascii' ? encoding : undefined,
  };
  const declaration: FontDeclaration = { localName, font };
  const handlers = {
    ...sizeOptions(cursor, font, setting),
    UDTYPE: () => {
      const type = cursor.expect('EBCDIC', 'ASCII', 'EBCDIC2', 'UTF8', 'UTF16');
      if (type !== 'EBCDIC' && type !== 'ASCII') {
        cursor.unsupported(`double-byte and Unicode text (UDTYPE ${type})`);
      }
      setEncoding(font, type, cursor, setting);
    },
    CP: () => {
      font.codePage =
        cursor.seesString || (cursor.peek()?.text.length ?? 0) <= 6
          ? readMember(cursor, PREFIXES.codePage, 'a code page')
          : cursor.name('a code page', 8);
    },
    MICR: () => {
      font.micr = true;
    },
  };
  readKeeping(cursor, handlers, ['PRELOAD', 'INLINE'], declaration);
  font.codePage ??= font.encoding ? 'T1000819' : 'T1V10500';
  return declaration;
}

export function readObjectDeclaration(cursor: Cursor): ObjectDeclaration {
  const object: ObjectDeclaration = {
    localName: cursor.name('a local name', 16),
    name: '',
    type: 'ioca',
  };
  const colorManagement = (): never => cursor.unsupported('colour management (RENDER, OB2CMR)');
  const handlers = {
    OBXNAME: () => {
      if (cursor.peek(1)?.kind === 'string') cursor.expect('C', 'E');
      object.name = cursor.seesString
        ? cursor.string('a name')
        : cursor.name('a name', NAME_LENGTH.most);
      if (object.name.length > NAME_LENGTH.most) {
        cursor.refuse(
          `An object's name has at most ${NAME_LENGTH.most} characters.`,
          'out-of-range',
        );
      }
    },
    OBTYPE: () => {
      object.type = cursor.pick(OBJECT_TYPE_WORDS);
    },
    OBID: () => {
      object.component = cursor.seesNumber ? readValue(cursor, OBJECT_ID) : cursor.pick(OBJECT_IDS);
    },
    RENDER: colorManagement,
    OB2CMR: colorManagement,
  };
  const kept = [
    'OBKEEP',
    'OBNOKEEP',
    'PRELOAD',
    'NOPRELOAD',
    'PRERIP',
    'NOPRERIP',
    'CMYKSWOP',
    'CMYKEURO',
    'OB2RESOURCE',
    'OBRESOLUTION',
  ];
  readKeeping(cursor, handlers, kept, object);
  if (object.type === 'other' && object.component === undefined) {
    cursor.fail('OBID, which OBTYPE OTHER needs');
  }
  return object.name ? object : cursor.fail('OBXNAME');
}
