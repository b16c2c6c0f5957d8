import { NAME_PAGE } from '../afp/code-pages';
import type { Color } from '../afp/color';
import type { CodedName } from '../afp/modca/data-resources';
import { NAME_LENGTH, pageOfNames, type NameCoding } from '../afp/triplets';
import { fromHex, toHex } from '../base/bytes';
import { keysOf } from '../base/collections';
import { ORIGIN, type Turn } from '../base/geometry';
import type {
  AreaOptions,
  ObjectDeclaration,
  PageDefinition,
  Prerip,
  SecondaryResource,
} from '../project/model';
import { OBJECT, OBJECT_PART } from '../project/subcommands/objects';
import { OBJECT_ID } from '../project/subcommands/page-definition';
import type { Cursor } from '../source/cursor';
import { readersOf, readValue, type Readers } from '../source/subcommands';
import { readCmrUse, readIntent } from './color-management';
import type { Lengths } from './units';

// Reads the OBJECT command, and what an OBJECT on a line says of its area.

export const OBJECT_TYPE_WORDS = {
  PSEG: 'segment',
  IOCA: 'ioca',
  BCOCA: 'bcoca',
  GOCA: 'goca',
  PTOCA: 'ptoca',
  OTHER: 'other',
} as const;
/** Components of MO:DCA's object registry. */
// prettier-ignore
const OBJECT_IDS = {
  EPS: 13, TIFF: 14, WINDIB: 17, OS2DIB: 18, PCX: 19, GIF: 22, JFIF: 23, AFPCJPEG: 23, PDFSPO: 25,
  PDFRO: 26, PCLPO: 34, IOCAFS45RO: 47, EPSTR: 48, PDFSPOTR: 49, JPEG2000: 58, MTIFF: 61,
  MTIFFNT: 62, MPDF: 63, MPDFT: 64, PNG: 65,
};

/** The letters before a name, with what it is then in and whether it is given in hex. */
const NAME_TYPES: Record<string, { coding?: NameCoding; isHex?: true }> = {
  C: {},
  E: {},
  X: { isHex: true },
  A: { coding: 'ascii' },
  U8: { coding: 'utf-8' },
  X8: { coding: 'utf-8', isHex: true },
  U16: { coding: 'utf-16' },
  X16: { coding: 'utf-16', isHex: true },
};

/** What an object's commands are read against. */
export interface ObjectScope {
  definition: PageDefinition;
  lengths: Lengths;
  readColor(): Color | undefined;
}

function readCodedName(cursor: Cursor): CodedName {
  const hasType = !cursor.seesString && cursor.peek(1)?.kind === 'string';
  const { coding, isHex } = hasType ? cursor.pick(NAME_TYPES) : {};
  if (!cursor.seesString) return { name: cursor.name('a name', NAME_LENGTH.most) };
  const page = pageOfNames(coding);
  let written = '';
  while (cursor.seesString) written += isHex ? cursor.hex() : cursor.string('a name');
  const name = isHex ? page.decode(fromHex(written)) : written;
  const lacking = [...name].find((character) => !page.has(character));
  if (lacking) {
    cursor.refuse(`${page.lacks(lacking)} Put U8 or U16 before the name.`, 'missing-character');
  }
  if (!name || page.encode(name).length > NAME_LENGTH.most) {
    cursor.refuse(`An object's name has 1 to ${NAME_LENGTH.most} bytes.`, 'out-of-range');
  }
  return { name, coding };
}

const readComponent = (cursor: Cursor): number | undefined =>
  cursor.seesNumber ? readValue(cursor, OBJECT_ID) : cursor.pick(OBJECT_IDS);

export const readPreload = (cursor: Cursor): true | undefined =>
  cursor.take('PRELOAD', 'NOPRELOAD') === 'PRELOAD' || undefined;

/** After OB2RESOURCE or OB2R. */
export function readSecondary(cursor: Cursor): SecondaryResource {
  const internal = readCodedName(cursor);
  const page = internal.coding ? pageOfNames(internal.coding) : NAME_PAGE;
  cursor.expect('OB2XNAME');
  const name = readCodedName(cursor);
  cursor.expect('OB2ID');
  const component = readComponent(cursor);
  return {
    ...name,
    internalName: toHex(page.encode(internal.name)),
    component,
    preload: readPreload(cursor),
  };
}

function readResolution(cursor: Cursor): AreaOptions['resolution'] {
  const points = (): number => cursor.number('a resolution').times(10).truncate() / 10;
  const x = points();
  const y = points();
  if (!x || !y) cursor.refuse('A resolution cannot be zero.', 'out-of-range');
  return { x, y, unit: cursor.expect('in', 'cm') };
}

/** After RIPROTATE. */
export function readTurns(cursor: Cursor): Turn[] {
  const turns = new Set([cursor.turn()]);
  while (cursor.take(',') ?? cursor.seesNumber) turns.add(cursor.turn());
  return [...turns].sort((a, b) => a - b);
}

/** An OBJECT on a line has these as OBSIZE and so on, and PRERIP as RIPSIZE. */
function areaReaders(
  cursor: Cursor,
  scope: ObjectScope,
  area: AreaOptions,
  prefix: 'OB' | 'RIP',
): Readers {
  const { lengths } = scope;
  return {
    [`${prefix}SIZE`]: () => {
      area.size = cursor.take('USEOBJ')
        ? undefined
        : { width: lengths.size('x'), height: lengths.size('y') };
    },
    [`${prefix}MAP`]: () => {
      area.mapping = cursor.expect('left', 'trim', 'fit', 'center', 'repeat', 'fill');
    },
    [`${prefix}COLOR`]: () => {
      area.color = scope.readColor();
    },
  };
}

export function placementReaders(cursor: Cursor, scope: ObjectScope, area: AreaOptions): Readers {
  const contentOffset = (axis: 'x' | 'y') => (): void => {
    if (cursor.take('USEOBJ')) return;
    area.contentOffset = { ...ORIGIN, ...area.contentOffset, [axis]: scope.lengths.offset(axis) };
  };
  return {
    ...areaReaders(cursor, scope, area, 'OB'),
    OBCHPOS: contentOffset('x'),
    OBCVPOS: contentOffset('y'),
    ...readersOf(OBJECT_PART, cursor, area),
    OBRESOLUTION: () => {
      area.resolution = readResolution(cursor);
    },
  };
}

function readPrerip(cursor: Cursor, scope: ObjectScope): Prerip {
  const prerip: Prerip = { turns: [0], allPages: false };
  cursor.options({
    ...areaReaders(cursor, scope, prerip, 'RIP'),
    RIPOFFSET: () => {
      prerip.contentOffset = scope.lengths.point();
    },
    RIPROTATE: () => {
      prerip.turns = readTurns(cursor);
    },
    RIPPAGE: () => {
      prerip.allPages = cursor.take('ALL') !== undefined;
      if (!prerip.allPages) prerip.page = readValue(cursor, OBJECT_PART.page);
    },
    RIPPSS: () => {
      prerip.pdfBox = readValue(cursor, OBJECT_PART.pdfBox);
    },
  });
  return prerip;
}

export function readObjectDeclaration(cursor: Cursor, scope: ObjectScope): ObjectDeclaration {
  const object: ObjectDeclaration = {
    localName: cursor.name('a local name', 16),
    name: '',
    type: 'ioca',
  };
  const sets = (values: Partial<ObjectDeclaration>) => (): unknown => Object.assign(object, values);
  cursor.subcommands({
    OBXNAME: () => Object.assign(object, readCodedName(cursor)),
    OBTYPE: () => {
      object.type = OBJECT_TYPE_WORDS[cursor.expect(...keysOf(OBJECT_TYPE_WORDS))];
    },
    OBID: () => {
      object.component = readComponent(cursor);
    },
    ...readersOf(OBJECT, cursor, object),
    RENDER: () => {
      object.intent = readIntent(cursor);
    },
    CMYKSWOP: sets({ profile: 'cmykswop' }),
    CMYKEURO: sets({ profile: 'cmykeuro' }),
    OBNOKEEP: sets({ keep: undefined }),
    PRELOAD: sets({ keep: true, preload: true }),
    NOPRELOAD: sets({ preload: undefined }),
    PRERIP: () =>
      Object.assign(object, { keep: true, preload: true, prerip: readPrerip(cursor, scope) }),
    NOPRERIP: sets({ prerip: undefined }),
    OB2RESOURCE: () => {
      object.secondaries = [...(object.secondaries ?? []), readSecondary(cursor)];
    },
    OB2CMR: () => {
      const use = { ...readCmrUse(cursor, scope.definition), preload: readPreload(cursor) };
      object.cmrs = [...(object.cmrs ?? []), use];
    },
    OBRESOLUTION: () => {
      object.resolution = readResolution(cursor);
    },
  });
  if (object.type === 'other' && object.component === undefined) {
    cursor.fail('OBID, which OBTYPE OTHER needs');
  }
  return object.name ? object : cursor.fail('OBXNAME');
}
