import type { CodePage } from '../../afp/code-pages';
import type { Descriptor } from '../../afp/linedata/descriptor';
import { isXmlFormat, recordIdLength, type DataMap } from '../../afp/linedata/page-map';
import { compareBytes, concat } from '../../base/bytes';
import { cached } from '../../base/collections';
import { controlBytes } from '../records/data-format';
import { pathOf } from '../records/elements';
import type { Records } from '../records/records';

// A record picks its layout by its id (Line Data, RCD, RecID), and an element by the whole path of
// its start tags (XMD, "XML Name (X'8A') Triplet").

/** A LAYOUT or an XLAYOUT, and not one of its fields or conditions. */
export const isLayout = ({ record, condition }: Descriptor): boolean =>
  record !== undefined && !record.isField && condition === undefined;

export const isDefaultLayout = ({ record, xml }: Descriptor): boolean =>
  !(xml ? xml.tags.length : record?.id.length);

function idOfLayout({ record, xml }: Descriptor, page: CodePage): Uint8Array {
  const slash = page.encode('/');
  return concat(xml ? xml.tags.flatMap((tag) => [slash, tag]) : [record?.id ?? []]);
}

/** The bytes that pick a record's layout. */
export function idOf(record: Uint8Array, { format, page }: Records, dataMap: DataMap): Uint8Array {
  if (isXmlFormat(dataMap)) return pathOf(record);
  const start = controlBytes(format);
  const length = recordIdLength(dataMap);
  const id = record.subarray(start, start + length);
  return id.length < length ? page.pad(id, length) : id;
}

const HASH_BITS = 0xffffff;

/** Equal ids have equal hashes, and one is much quicker to make than a string. */
function hashOf(id: Uint8Array): number {
  let hash = 0;
  for (let at = 0; at < id.length; at++) {
    hash = (Math.imul(hash, 31) + (id[at] as number)) & HASH_BITS;
  }
  return hash;
}

/** The layouts of a page format, by the hashes of their ids. */
type Layouts = Map<number, { id: Uint8Array; index: number }[]>;
const tables = new WeakMap<DataMap, Layouts>();

function tableOf(dataMap: DataMap, page: CodePage): Layouts {
  const table: Layouts = new Map();
  dataMap.descriptors.forEach((descriptor, index) => {
    if (!isLayout(descriptor) || isDefaultLayout(descriptor)) return;
    const id = idOfLayout(descriptor, page);
    cached(table, hashOf(id), () => []).unshift({ id, index });
  });
  tables.set(dataMap, table);
  return table;
}

/** The index of the descriptor that has an id, or -1. */
export function layoutWithId(id: Uint8Array, { page }: Records, dataMap: DataMap): number {
  const table = tables.get(dataMap) ?? tableOf(dataMap, page);
  return table.get(hashOf(id))?.find((own) => !compareBytes(own.id, id))?.index ?? -1;
}
