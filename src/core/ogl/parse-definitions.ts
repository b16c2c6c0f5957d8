import { BARCODE_TYPES, barcodeCodePage, newBarcodeStyle } from '../afp/bcoca/symbol';
import type { FontReference } from '../afp/modca/font-map';
import { fromHex } from '../base/bytes';
import { Fraction, MAX_COORDINATE } from '../base/lengths';
import { ASSUMED } from '../lowering/unconfirmed';
import { newId } from '../project/entities';
import type { ElementOf } from '../project/model';
import { SHADE_NAMES } from '../project/schema/overlay';
import { barcodeOptions } from '../source/barcodes';
import type { Cursor } from '../source/cursor';
import {
  cut,
  lookUp,
  plus,
  readLength,
  readMemberName,
  readShade,
  type Drawn,
  type Settings,
  type State,
} from './state';

const { prefixes } = ASSUMED;
const ONE_PEL = Fraction.of(1);

export function readSetUnits(cursor: Cursor, before: Settings): Settings {
  const settings = { ...before };
  if (cursor.seesNumber) {
    const x = readLength(cursor, ONE_PEL);
    settings.unit = { x, y: cursor.seesNumber ? readLength(cursor, ONE_PEL) : x };
  }
  cursor.subcommands({
    LINESP: () => {
      settings.lineSpacing = readLength(cursor, settings.unit.y);
    },
    CORNERLENGTH: () => {
      const word = cursor.take('SMALL', 'MEDIUM', 'LARGE', 'HALF', 'MAX');
      if (word === 'HALF' || word === 'MAX') settings.cornerLength = word;
      else if (word) settings.cornerLength = Fraction.of(ASSUMED.cornerLengths[word]);
      else settings.cornerLength = readLength(cursor, settings.unit.x);
    },
    TEXTMARGIN: () => cursor.expect('ROUNDED', 'SQUARE'),
    POSITIONING: () => {
      settings.centred = cursor.expect('TOPLEFT', 'CENTER') === 'CENTER';
    },
  });
  return settings;
}

/** Which library a member comes from matters only to the host's compiler. */
const libraryOptions = (cursor: Cursor): Record<string, () => unknown> => ({
  DDNAME: () => cursor.name('a DD name', 8),
  FILETYPE: () => cursor.name('a file type', 8),
});

export function readFont(cursor: Cursor, state: State): void {
  const font: FontReference = {};
  const declared: { font: FontReference; color?: ElementOf<'rule'>['color'] } = { font };
  const handlers = {
    CHARSET: () => {
      font.characterSet = readMemberName(cursor, prefixes.characterSet, 'a character set');
    },
    CODEPAGE: () => {
      font.codePage = readMemberName(cursor, prefixes.codePage, 'a code page');
    },
    ...libraryOptions(cursor),
    HEIGHT: () => {
      font.height =
        Math.round(cursor.number('a height in points').times(100).truncate() / 5) / 20 ||
        cursor.refuse('A font cannot be 0 high.');
      cursor.take('POINTS');
    },
    SCALE: () => {
      font.ratio = cursor.integer('a percentage', 1, 32767);
    },
    COLOR: () => {
      declared.color = lookUp(cursor, state.colors, 'a colour');
    },
    UCOLOR: () =>
      lookUp(cursor, state.colors, 'a colour') &&
      state.report.warn(
        'not-drawn',
        'An underline takes the colour of its text; UCOLOR is left out.',
        cursor.place,
      ),
  };
  const name = cursor.name('a font name', 16);
  if (!cursor.sees(['CHARSET', 'CODEPAGE'], 5)) {
    // With no second name, the member is the local name too.
    if (!cursor.seesName(Object.keys(handlers))) cursor.at--;
    font.codedFont = readMemberName(cursor, prefixes.codedFont, 'a coded font');
  }
  cursor.subcommands(handlers);
  if (!font.codedFont && !(font.characterSet && font.codePage)) {
    cursor.fail(font.codePage ? 'CHARSET' : 'CODEPAGE');
  }
  state.fonts.set(name, declared);
}

export function readSegment(cursor: Cursor, state: State): void {
  const name = cursor.name('a segment name', 16);
  if (!cursor.seesName(['DDNAME', 'FILETYPE'])) cursor.at--;
  state.segments.set(name, readMemberName(cursor, prefixes.segment, 'a page segment'));
  cursor.subcommands(libraryOptions(cursor));
}

/** Each bracket is a row: of pels, or of run lengths that start with white. */
export function readPatternRows(cursor: Cursor): string[] {
  const isEncoded = cursor.expect('PELS', 'ENCODED') === 'ENCODED';
  const rows: string[] = [];
  do {
    cursor.expect('(');
    const runs = isEncoded ? [] : [0];
    while (!cursor.take(')')) {
      const value = isEncoded
        ? cursor.integer('a run length', 0, MAX_COORDINATE)
        : cursor.integer('a pel', 0, 1);
      if (isEncoded) runs.push(value);
      else if (value === (runs.length - 1) % 2) runs.push((runs.pop() ?? 0) + 1);
      else runs.push(1);
    }
    rows.push(runs.join(' ') || '0');
  } while (!cursor.atEnd);
  return rows;
}

export function readBarcodeDefinition(
  cursor: Cursor,
  state: State,
): Pick<ElementOf<'barcode'>, 'style' | 'font' | 'color'> {
  const barcode: ReturnType<typeof readBarcodeDefinition> = {
    style: { ...newBarcodeStyle(BARCODE_TYPES.CODE39), modifier: 0 },
  };
  cursor.subcommands({
    ...barcodeOptions(cursor, barcode.style, (axis) =>
      readLength(cursor, state.settings.unit[axis]).truncate(),
    ),
    HRIFONT: () => {
      barcode.font = lookUp(cursor, state.fonts, 'a font').font;
    },
    COLOR: () => {
      barcode.color = lookUp(cursor, state.colors, 'a colour');
    },
  });
  return barcode;
}

export function readPlacedSegment(cursor: Cursor, { segments, position }: State): Drawn {
  const name = lookUp(cursor, segments, 'a segment');
  cursor.finish();
  return (origin) => [{ kind: 'segment', id: newId(), ...cut(plus(origin, position)), name }];
}

export function readPlacedPattern(cursor: Cursor, state: State): Drawn {
  const { position } = state;
  const pattern: Omit<ElementOf<'pattern'>, 'id' | 'x' | 'y'> = {
    kind: 'pattern',
    rows: lookUp(cursor, state.patterns, 'a pattern'),
    turn: 0,
    mirror: false,
    negative: false,
  };
  if (cursor.sees(['0', '90', '180', '270'])) pattern.turn = cursor.turn();
  if (
    cursor.take('SHADE') ||
    cursor.seesNumber ||
    cursor.sees(['STANDARD', 'SCREEN', ...SHADE_NAMES])
  ) {
    pattern.shade = readShade(cursor);
  }
  cursor.subcommands({
    MIRROR: () => {
      pattern.mirror = true;
    },
    NOMIRROR: () => {
      pattern.mirror = false;
    },
    NEGATIVE: () => {
      pattern.negative = true;
    },
    NONEGATIVE: () => {
      pattern.negative = false;
    },
    COLOR: () => {
      pattern.color = lookUp(cursor, state.colors, 'a colour');
    },
  });
  return (origin) => [{ ...structuredClone(pattern), id: newId(), ...cut(plus(origin, position)) }];
}

export function readPlacedBarcode(cursor: Cursor, state: State): Drawn {
  const { position } = state;
  const barcode = lookUp(cursor, state.barcodes, 'a bar code');
  const turn = cursor.seesNumber ? cursor.turn() : 0;
  const isHex = cursor.take('CHAR', 'HEX') === 'HEX';
  let data = '';
  do {
    data += isHex
      ? barcodeCodePage(barcode.style).decode(fromHex(cursor.hex()))
      : cursor.string('the data');
  } while (!cursor.atEnd);
  return (origin) => [
    {
      kind: 'barcode',
      id: newId(),
      ...cut(plus(origin, position)),
      data,
      turn,
      ...structuredClone(barcode),
    },
  ];
}
