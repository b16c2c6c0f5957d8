import { placesBetweenShifts, type ShiftMode } from '../../afp/double-byte/shifts';
import { REST_OF_DATA, type Descriptor } from '../../afp/linedata/descriptor';
import type { PageMap } from '../../afp/linedata/page-map';
import { NO_BYTES } from '../../base/bytes';
import { attributeOf, contentOf, startTagOf, type Columns } from '../records/elements';

export type { Columns };

/** A descriptor, with what its job says of how columns are counted. */
interface Selector extends Descriptor {
  skipsShifts?: boolean;
}

/**
 * Line Data, chapter 3, SOSI4: shift codes are not counted. Only the job says so, and here it is
 * told to the descriptors, so that all who select with them count alike.
 */
export function inShiftMode(pageMap: PageMap, mode: ShiftMode | undefined): PageMap {
  if (mode !== 'sosi4') return pageMap;
  const skipping = (descriptor: Descriptor): Selector => ({
    ...descriptor,
    skipsShifts: !descriptor.fixedText && !descriptor.xml,
  });
  const dataMaps = pageMap.dataMaps.map((dataMap) => ({
    ...dataMap,
    descriptors: dataMap.descriptors.map(skipping),
  }));
  return { ...pageMap, dataMaps: dataMaps as PageMap['dataMaps'] };
}

/**
 * Line Data, RCD, FldDelim: a delimiter ends each field, and one straight after the record id is
 * ignored. An element has no id.
 */
export function delimitedFields(
  data: Uint8Array,
  delimiter: Uint8Array,
  most = Infinity,
  followsId = true,
): Columns[] {
  const isAt = (at: number): boolean =>
    data[at] === delimiter[0] && (delimiter.length === 1 || data[at + 1] === delimiter[1]);
  const fields: Columns[] = [];
  let from = followsId && isAt(0) ? delimiter.length : 0;
  while (from <= data.length && fields.length < most) {
    let to = from;
    while (to < data.length && !isAt(to)) to++;
    fields.push({ from, to });
    from = to + delimiter.length;
  }
  return fields;
}

function delimitedField(data: Uint8Array, { record, xml }: Descriptor, number = 0): Uint8Array {
  if (!number || !record?.delimiter.length) return data;
  const field = delimitedFields(data, record.delimiter, number, !xml)[number - 1];
  return field ? data.subarray(field.from, field.to) : NO_BYTES;
}

/** Line Data, XMD, flag bits 10 and 21. */
function partOfElement(element: Uint8Array, { xml, record }: Descriptor): Uint8Array {
  if (xml?.attribute) return attributeOf(element, xml.attribute);
  return record?.usesRecordId && record.isField ? startTagOf(element) : contentOf(element);
}

/** The shift codes that lie among the bytes stay there. */
function betweenShifts(source: Uint8Array, start: number, end: number): Uint8Array {
  const places = placesBetweenShifts(source).slice(start, end);
  const [first] = places;
  return first === undefined ? NO_BYTES : source.subarray(first, (places.at(-1) ?? first) + 1);
}

/**
 * The bytes of a record that a descriptor asks for. `data` starts after the controls and the record
 * id.
 */
export function selectBytes(data: Uint8Array, descriptor: Selector, base: Descriptor): Uint8Array {
  const { start, length, record, xml } = descriptor;
  const whole = xml ? partOfElement(data, descriptor) : data;
  const source = delimitedField(whole, base, record?.fieldNumber);
  const end = length === REST_OF_DATA ? source.length : start + length;
  if (descriptor.skipsShifts) return betweenShifts(source, start, end);
  return start === 0 && end >= source.length ? source : source.subarray(start, end);
}
