import { concat, NO_BYTES, type BytePart } from '../../base/bytes';
import type { Point, Turn } from '../../base/geometry';
import { MAX_COORDINATE, type LUnits } from '../../base/lengths';
import { colorOfCode, ocaCode, readColorTriplets, writeColorTriplet, type Color } from '../color';
import {
  axes,
  choice,
  flags,
  layout,
  name8,
  raw,
  reserved,
  s16,
  u16,
  u24,
  u32,
  u8,
  within,
} from '../layout';
import { DEFAULT_FONT_ID } from '../modca/font-map';
import { writeField, type Field } from '../structured-fields';
import { findNameBytes, readTriplets, writeName, writeTriplet, type Triplet } from '../triplets';
import {
  readAttachments,
  writeAttachments,
  type Attachments,
  type SharedDescriptors,
} from './descriptor-triplets';

// Each PRINTLINE, FIELD and CONDITION becomes a Line Descriptor (LND), under LAYOUT a Record
// Descriptor (RCD), and under XLAYOUT an XML Descriptor (XMD): Line Data, chapter 5. A descriptor
// selects bytes of the record or of the fixed text, and says where and how they print. Its flags say
// which of its parameters count.

/** "All that remains", as a data length. */
export const REST_OF_DATA = 0xffff;
export const PLAIN_RECORD_ID_LENGTH = 10;

/** An LND, an RCD, or an XMD, which has all of an RCD's controls. Pointers count from 1, and 0 is none. */
export interface Descriptor extends Attachments {
  /** Absent where text goes on from the current position. */
  inline?: LUnits;
  baseline?: LUnits;
  relative: boolean;
  turn: Turn;
  font?: number;
  color?: Color;
  suppression?: string;
  /** Whether start and length select from the fixed text rather than the record. */
  fixedText: boolean;
  start: number;
  length: number;
  nextField: number;
  nextCondition: number;
  /** The id of the test, on a descriptor that only selects the bytes to compare. */
  condition?: number;
  shiftOutFont?: number;
  line?: LineControls;
  record?: RecordControls;
  xml?: XmlControls;
}

export interface XmlControls {
  /** The start tags of an element, outermost first. */
  tags: Uint8Array[];
  /** The name of the attribute that a field prints. */
  attribute?: Uint8Array;
  /** `inline` counts from where the last text ended. */
  isInlineRelative: boolean;
  /** It adds to the header or trailer that is being built. */
  continues: boolean;
}

export interface LineControls {
  channel: number;
  nextIfSkipping: number;
  nextIfSpacing: number;
  endsPageIfSkipping: boolean;
  endsPageIfSpacing: boolean;
  compatibleTrc: boolean;
  subpage: number;
}

export interface RecordControls {
  /** Empty for a default header or trailer, a field and a condition. */
  id: Uint8Array;
  role: 'body' | 'pageHeader' | 'pageTrailer' | 'groupHeader';
  isField: boolean;
  newPage: boolean;
  inGroup: boolean;
  delimiter: Uint8Array;
  fieldNumber: number;
  /** For XML, the start tag takes the id's place. */
  usesRecordId: boolean;
  printsPageNumber: boolean;
  resetPageNumber?: number;
  alignRight: boolean;
  endSpace: LUnits;
  extraSpace: LUnits;
}

export const descriptorPoint = ({ inline = 0, baseline = 0 }: Descriptor): Point => ({
  x: inline,
  y: baseline,
});

/** The flag bits that LND and RCD share, by their numbers in the reference. */
const COMMON_BITS = {
  inline: 2,
  baseline: 3,
  font: 4,
  suppression: 5,
  field: 6,
  fixedText: 7,
  condition: 11,
  relative: 13,
};
/**
 * A relative baseline may be negative. That a position is on its page is for the compiler to check.
 */
const POSITION = {
  inline: within(u16, 'A position', 0, MAX_COORDINATE - 1),
  baseline: s16,
  turn: axes,
};
const SELECTION = {
  suppression: name8,
  shiftOutFont: u8,
  start: within(u32, 'The start of a field in its record or in the fixed text', 0, 32767),
  length: u16,
};
const NEXT_LINE = within(u16, 'The number of a line descriptor', 1, 65535);

/** Line Data, Line Descriptor (LND). */
const LND = layout({
  use: flags(u16, {
    ...COMMON_BITS,
    endsIfSkipping: 0,
    endsIfSpacing: 1,
    compatibleTrc: 9,
    color: 10,
    includes: 12,
  }),
  ...POSITION,
  font: within(u8, "A font's local id", 1, 127, DEFAULT_FONT_ID),
  channel: within(u8, 'A channel', 0, 12),
  nextIfSkipping: NEXT_LINE,
  nextIfSpacing: NEXT_LINE,
  nextField: u16,
  ...SELECTION,
  color: u16,
  nextCondition: u16,
  subpage: u8,
  condition: u16,
});

const ROLE = choice({ body: 0, pageHeader: 1, pageTrailer: 2, groupHeader: 3 });
const RECORD_BITS = {
  ...COMMON_BITS,
  newPage: 16,
  printsPageNumber: 17,
  resets: 18,
  inGroup: 19,
  wideDelimiter: 20,
  usesRecordId: 21,
};
const RECORD_FONT = within(u8, "A font's local id", 1, 254, DEFAULT_FONT_ID);
/** How an RCD and an XMD both end. */
const RECORD_END = {
  ...SELECTION,
  nextCondition: u16,
  subpage: reserved(1),
  condition: u16,
  pageNumber: u16,
  endSpace: within(u16, 'ENDSPACE', 0, MAX_COORDINATE - 1),
  alignment: within(u8, 'An alignment', 0, 1),
  delimiter: raw(2),
  fieldNumber: u16,
  extraSpace: u16,
  rest: reserved(13),
};

/** Line Data, Record Descriptor (RCD). */
const RCD = layout({
  id: raw(PLAIN_RECORD_ID_LENGTH),
  role: ROLE,
  use: flags(u24, RECORD_BITS),
  reserved: reserved(1),
  ...POSITION,
  font: RECORD_FONT,
  nextField: u16,
  ...RECORD_END,
});

/** Line Data, XML Descriptor (XMD). The byte of the shift-out font is reserved, and stays 0. */
const XMD = layout({
  role: ROLE,
  use: flags(u24, { ...RECORD_BITS, attribute: 10, isInlineRelative: 12, continues: 23 }),
  reserved: reserved(1),
  ...POSITION,
  inline: s16,
  font: RECORD_FONT,
  nextField: u16,
  gap: reserved(2),
  ...RECORD_END,
});
/** Line Data, XMD, "XML Name (X'8A') Triplet". Two reserved bytes come first. */
const XML_NAME = 0x8a;

type RecordValues = Omit<ReturnType<typeof RCD.read>, 'id'>;

type Common = Pick<
  ReturnType<typeof LND.read>,
  | keyof typeof POSITION
  | keyof typeof SELECTION
  | 'font'
  | 'nextField'
  | 'nextCondition'
  | 'condition'
> & {
  use: Partial<Record<keyof typeof COMMON_BITS, boolean>>;
};

// Below, objects are joined with Object.assign. V8 gives each object that starts with a spread a
// shape of its own, which is slow to make and slows every record that is formatted with it.

function readCommon(values: Common): Omit<Descriptor, keyof Attachments> {
  const { use } = values;
  return {
    inline: use.inline ? values.inline : undefined,
    baseline: use.baseline ? values.baseline : undefined,
    relative: use.relative === true,
    turn: values.turn,
    font: use.font ? values.font : undefined,
    suppression: use.suppression ? values.suppression : undefined,
    fixedText: use.fixedText === true,
    start: values.start,
    length: values.length,
    nextField: values.nextField,
    nextCondition: values.nextCondition,
    condition: use.condition ? values.condition : undefined,
    shiftOutFont: values.shiftOutFont || undefined,
  };
}

function writeCommon(descriptor: Descriptor): Common {
  const { inline, baseline, font, suppression, condition, relative, fixedText } = descriptor;
  const given = (value: unknown): boolean => value !== undefined;
  return {
    use: {
      inline: given(inline),
      baseline: given(baseline),
      font: given(font),
      suppression: given(suppression),
      condition: given(condition),
      relative,
      fixedText,
    },
    inline: inline ?? 0,
    baseline: baseline ?? 0,
    font: font ?? DEFAULT_FONT_ID,
    suppression: suppression ?? '',
    shiftOutFont: descriptor.shiftOutFont ?? 0,
    condition: condition ?? 0,
    turn: descriptor.turn,
    start: descriptor.start,
    length: descriptor.length,
    nextField: descriptor.nextField,
    nextCondition: descriptor.nextCondition,
  };
}

function readLine(data: Uint8Array, shared: SharedDescriptors): Descriptor {
  const values = LND.read(data);
  const { use, channel, nextIfSkipping, nextIfSpacing, subpage } = values;
  const triplets = readTriplets(data, LND.size);
  const attachments = readAttachments(triplets, shared);
  const color = readColorTriplets(triplets)[0];
  const textColor = use.color ? (color ?? colorOfCode(values.color)) : undefined;
  return Object.assign(readCommon(values), attachments, {
    nextField: use.field ? values.nextField : 0,
    color: attachments.barcode ? (color ?? attachments.barcode.color) : textColor,
    line: {
      channel,
      nextIfSkipping,
      nextIfSpacing,
      subpage,
      endsPageIfSkipping: use.endsIfSkipping === true,
      endsPageIfSpacing: use.endsIfSpacing === true,
      compatibleTrc: use.compatibleTrc === true,
    },
  });
}

function readControls(
  values: RecordValues,
  id: Uint8Array,
  triplets: Triplet[],
  shared: SharedDescriptors,
): Descriptor {
  const { use, role, fieldNumber, endSpace, extraSpace, delimiter } = values;
  const attachments = readAttachments(triplets, shared);
  return Object.assign(readCommon(values), attachments, {
    color: attachments.graphic
      ? undefined
      : (readColorTriplets(triplets)[0] ?? attachments.barcode?.color),
    record: {
      id: id.some(Boolean) ? id : NO_BYTES,
      role,
      fieldNumber,
      endSpace,
      extraSpace,
      isField: use.field === true,
      newPage: use.newPage === true,
      inGroup: use.inGroup === true,
      delimiter: delimiter.some(Boolean) ? delimiter.subarray(use.wideDelimiter ? 0 : 1) : NO_BYTES,
      usesRecordId: use.usesRecordId === true,
      printsPageNumber: use.printsPageNumber === true,
      resetPageNumber: use.resets ? values.pageNumber || 1 : undefined,
      alignRight: values.alignment === 1,
    },
  });
}

function readRecord(data: Uint8Array, shared: SharedDescriptors): Descriptor {
  const values = RCD.read(data);
  const triplets = readTriplets(data, RCD.size);
  return readControls(
    values,
    findNameBytes(triplets, 'replacement') ?? values.id,
    triplets,
    shared,
  );
}

function readElement(data: Uint8Array, shared: SharedDescriptors): Descriptor {
  const values = XMD.read(data);
  const { use } = values;
  const triplets = readTriplets(data, XMD.size);
  const names = triplets.filter(({ id }) => id === XML_NAME).map((name) => name.data.subarray(2));
  const xml = {
    tags: use.field || use.condition ? [] : names,
    attribute: use.attribute ? names[0] : undefined,
    isInlineRelative: use.isInlineRelative === true,
    continues: use.continues === true,
  };
  const descriptor = readControls(values, NO_BYTES, triplets, shared);
  return Object.assign(descriptor, { shiftOutFont: undefined, xml });
}

export function readDescriptor({ name, data }: Field, shared: SharedDescriptors): Descriptor {
  const readOther = name === 'XMD' ? readElement : readRecord;
  return name === 'LND' ? readLine(data, shared) : readOther(data, shared);
}

function writeLine(descriptor: Descriptor, line: LineControls): Uint8Array {
  const common = writeCommon(descriptor);
  const { color } = descriptor;
  const use = Object.assign(common.use, {
    field: descriptor.nextField > 0,
    endsIfSkipping: line.endsPageIfSkipping,
    endsIfSpacing: line.endsPageIfSpacing,
    compatibleTrc: line.compatibleTrc,
    color: color !== undefined,
    includes: descriptor.includes.some(({ kind }) => kind !== 'object'),
  });
  const head = LND.write(Object.assign(common, line, { use, color: ocaCode(color) }));
  return writeField(
    'LND',
    head,
    color?.model === 'oca' ? [] : writeColorTriplet(color),
    ...writeAttachments(descriptor),
  );
}

function recordValues(descriptor: Descriptor, record: RecordControls): RecordValues {
  const common = writeCommon(descriptor);
  const { delimiter, resetPageNumber } = record;
  return {
    ...common,
    ...record,
    use: {
      ...record,
      ...common.use,
      field: record.isField,
      resets: resetPageNumber !== undefined,
      wideDelimiter: delimiter.length > 1,
    },
    pageNumber: resetPageNumber ?? 0,
    alignment: Number(record.alignRight),
    delimiter: delimiter.length === 1 ? concat([[0], delimiter]) : delimiter,
  };
}

function writeElement(
  descriptor: Descriptor,
  record: RecordControls,
  xml: XmlControls,
): Uint8Array {
  const values = recordValues(descriptor, record);
  const use = { ...values.use, ...xml, attribute: xml.attribute !== undefined };
  const names = xml.attribute ? [xml.attribute] : xml.tags;
  return writeField(
    'XMD',
    XMD.write({ ...values, use }),
    ...names.map((name) => writeTriplet(XML_NAME, [0, 0], name)),
    writeColorTriplet(descriptor.color),
    ...writeAttachments(descriptor),
  );
}

function writeRecord(descriptor: Descriptor, record: RecordControls): Uint8Array {
  const { id } = record;
  const hasOwnLength = id.length > 0 && id.length !== PLAIN_RECORD_ID_LENGTH;
  const head = RCD.write({
    ...recordValues(descriptor, record),
    // An id of another length goes in a triplet, and all ones here say so.
    id: hasOwnLength ? new Uint8Array(PLAIN_RECORD_ID_LENGTH).fill(0xff) : id,
  });
  const longId: BytePart = hasOwnLength ? writeName('replacement', id) : [];
  return writeField(
    'RCD',
    head,
    longId,
    writeColorTriplet(descriptor.color),
    ...writeAttachments(descriptor),
  );
}

export function writeDescriptor(descriptor: Descriptor): Uint8Array {
  if (descriptor.line) return writeLine(descriptor, descriptor.line);
  const { record, xml } = descriptor;
  if (record) return xml ? writeElement(descriptor, record, xml) : writeRecord(descriptor, record);
  throw new Error('A descriptor is neither a line nor a record.');
}
