import { concat } from '../../base/bytes';
import { keyFor } from '../../base/collections';
import { InputError } from '../../base/diagnostics';
import type { Turn } from '../../base/geometry';
import { MAX_COORDINATE, type LUnits } from '../../base/lengths';
import { axes, choice, flags, layout, reserved, u16, u8, within } from '../layout';
import { readEnvironment, writeEnvironment, type Environment } from '../modca/environment';
import { ENCODING_SCHEME, ENCODING_SCHEMES } from '../modca/font-map';
import { readObjectInclude, writeObjectInclude, type ObjectInclude } from '../modca/includes';
import { readPreloading, writePreloading, type Preloading } from '../modca/preloading';
import {
  childNamed,
  childrenNamed,
  joinedData,
  objectName,
  requiredChild,
  writeDataFields,
  writeField,
  writeObject,
  type Field,
} from '../structured-fields';
import { readTriplets, tripletKind } from '../triplets';
import { findLoop } from './chains';
import { readConditionControl, writeConditionControl, type ConditionControl } from './conditions';
import {
  PLAIN_RECORD_ID_LENGTH,
  readDescriptor,
  writeDescriptor,
  type Descriptor,
} from './descriptor';
import type { SharedDescriptors } from './descriptor-triplets';

// A page definition is a Page Map (BPM), and each of its page formats a Data Map (BDM): Line Data,
// chapter 3. The map holds the conditions (CCP) and objects (IOB) that all its formats share. A
// data map holds the page's environment, and then a subcase (BDX) with the descriptors and the
// fixed text (FDX).

/** A page definition. */
export interface PageMap {
  /** What the data is declared to be in. */
  encoding?: keyof typeof ENCODING_SCHEMES;
  preloading?: Preloading;
  conditions: ConditionControl[];
  objects: ObjectInclude[];
  dataMaps: [DataMap, ...DataMap[]];
}

/** A page format. */
export interface DataMap {
  name: string;
  environment: Environment;
  descriptors: Descriptor[];
  fixedText: Uint8Array;
  margins?: Margins;
  pageCount?: PageCount;
}

/** As the page is read, when it is turned by `turn`. */
export interface Margins {
  turn: Turn;
  left: LUnits;
  top: LUnits;
  right: LUnits;
  bottom: LUnits;
}

export const PAGE_COUNTS = { continue: 2, stop: 0, resume: 1, reset: 3 } as const;

export interface PageCount {
  mode: keyof typeof PAGE_COUNTS;
  first: number;
  countsComposed?: boolean;
  countsConstant?: boolean;
}

const MARGIN = within(u16, 'A margin', 0, MAX_COORDINATE - 1);
/** Line Data, BDM, "Margin Definition (X'7F') Triplet". */
const MARGINS = tripletKind(
  0x7f,
  layout({ turn: axes, left: MARGIN, top: MARGIN, right: MARGIN, bottom: MARGIN }),
);
/** Line Data, BDM, "Page Count Control (X'7C') Triplet". */
const PAGE_COUNT = tripletKind(
  0x7c,
  layout({
    first: within(u16, 'A page number', 1, 65535),
    reserved: reserved(1),
    mode: choice(PAGE_COUNTS),
    use: flags(u8, { countsComposed: 0, countsConstant: 1 }),
  }),
);
const TRIPLETS_AT = 9;

/** XML is laid out as records are, so this holds for it too. */
export const isRecordFormat = (dataMap: DataMap): boolean =>
  dataMap.descriptors[0]?.record !== undefined;

export const isXmlFormat = (dataMap: DataMap): boolean => dataMap.descriptors[0]?.xml !== undefined;

export function recordIdLength(dataMap: DataMap): number {
  if (isXmlFormat(dataMap)) return 0;
  const named = dataMap.descriptors.find(({ record }) => record?.id.length);
  return named?.record?.id.length ?? PLAIN_RECORD_ID_LENGTH;
}

/** Line Data, BDM, DatFmt: 0 for lines, 1 for records and 2 for XML. */
const formatCode = (dataMap: DataMap): number =>
  Number(isRecordFormat(dataMap)) + Number(isXmlFormat(dataMap));

function loopIn(start: string, { offset }: Field): InputError {
  return new InputError(
    'descriptor-loop',
    `The chain from ${start} leads back to it, and so never ends.`,
    { byte: offset },
  );
}

function readDataMap(field: Field): DataMap {
  const subcase = requiredChild(field, 'BDX');
  const kind = requiredChild(subcase, 'LND', 'RCD', 'XMD').name ?? 'LND';
  const shared: SharedDescriptors = new Map();
  const descriptors = childrenNamed(subcase, kind).map((descriptor) =>
    readDescriptor(descriptor, shared),
  );

  for (const pointer of ['nextField', 'nextCondition'] as const) {
    const looping = findLoop(
      descriptors.map((_, index) => index + 1),
      (number) => descriptors[number - 1]?.[pointer],
    );
    if (looping) throw loopIn(`descriptor ${looping} of page format ${objectName(field)}`, field);
  }
  const triplets = readTriplets(field.data, TRIPLETS_AT);
  const count = PAGE_COUNT.find(triplets);
  return {
    name: objectName(field),
    environment: readEnvironment(field),
    descriptors,
    fixedText: joinedData(subcase, 'FDX'),
    margins: MARGINS.find(triplets),
    pageCount: count && { mode: count.mode, first: count.first || 1, ...count.use },
  };
}

export function readPageMap(field: Field): PageMap {
  const first = requiredChild(field, 'BDM');
  const scheme = ENCODING_SCHEME.find(readTriplets(first.data, TRIPLETS_AT));
  const encoding = keyFor(ENCODING_SCHEMES, scheme?.data || scheme?.codePage);

  const conditions = childrenNamed(field, 'CCP').map(readConditionControl);
  const nextConditions = new Map(conditions.map(({ id, next }) => [id, next]));
  const looping = findLoop(nextConditions.keys(), (id) => nextConditions.get(id));
  if (looping) throw loopIn(`condition ${looping}`, field);
  const dataMaps: PageMap['dataMaps'] = [
    readDataMap(first),
    ...childrenNamed(field, 'BDM').slice(1).map(readDataMap),
  ];
  // Line Data, BDM, notes 2 to 4.
  if (dataMaps.some((dataMap) => formatCode(dataMap) !== formatCode(dataMaps[0]))) {
    const message = 'The page formats of this definition are not all for one kind of data.';
    throw new InputError('afp-structure', message, { byte: field.offset });
  }
  return {
    encoding,
    preloading: readPreloading(childNamed(field, 'BSG')),
    conditions,
    objects: childrenNamed(field, 'IOB').map(readObjectInclude),
    dataMaps,
  };
}

/** Line Data, chapter 3, "Data Map Structure"; and BDM, DXD, LNC, FDS and FDX in chapter 5. */
function writeDataMap(dataMap: DataMap, encoding: PageMap['encoding']): Uint8Array {
  const { descriptors, fixedText, pageCount } = dataMap;
  const triplets = concat([
    ENCODING_SCHEME.write(encoding && { codePage: 0, data: ENCODING_SCHEMES[encoding] }),
    PAGE_COUNT.write(pageCount && { ...pageCount, use: pageCount }),
    MARGINS.write(dataMap.margins),
  ]);
  const format = formatCode(dataMap);
  const subcase = writeObject('BDX', '', [
    writeField('DXD', [0, 1, 0, 0xff]),
    writeField('LNC', u16.write(descriptors.length)),
    concat(descriptors.map(writeDescriptor)),
    fixedText.length ? writeField('FDS', u16.write(fixedText.length)) : [],
    ...writeDataFields('FDX', fixedText),
  ]);
  const afterName = format || triplets.length ? concat([[format], triplets]) : [];
  return writeObject(
    'BDM',
    dataMap.name,
    [writeEnvironment(dataMap.environment, isXmlFormat(dataMap)), subcase],
    afterName,
  );
}

export function writePageMap(
  name: string,
  pageMap: PageMap,
  notes: readonly Uint8Array[] = [],
): Uint8Array {
  return writeObject('BPM', name, [
    ...notes,
    pageMap.preloading ? writePreloading(pageMap.preloading) : [],
    ...pageMap.conditions.map(writeConditionControl),
    ...pageMap.objects.map(writeObjectInclude),
    ...pageMap.dataMaps.map((dataMap) => writeDataMap(dataMap, pageMap.encoding)),
  ]);
}
