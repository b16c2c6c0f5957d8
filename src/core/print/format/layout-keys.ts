import type { CodePage } from '../../afp/code-pages';
import type { Descriptor } from '../../afp/linedata/descriptor';
import { isXmlFormat, recordIdLength, type DataMap } from '../../afp/linedata/page-map';
import { concat, toLatin1 } from '../../base/bytes';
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

function keyOfLayout({ record, xml }: Descriptor, page: CodePage): string {
  const slash = page.encode('/');
  return toLatin1(concat(xml ? xml.tags.flatMap((tag) => [slash, tag]) : [record?.id ?? []]));
}

/** The bytes that pick a record's layout. */
export function idOf(record: Uint8Array, { format, page }: Records, dataMap: DataMap): Uint8Array {
  if (isXmlFormat(dataMap)) return pathOf(record);
  return page.pad(record.subarray(controlBytes(format)), recordIdLength(dataMap));
}

const tables = new WeakMap<DataMap, Map<string, number>>();

/** The index of the descriptor that has an id, or -1. */
export function layoutWithId(id: Uint8Array, { page }: Records, dataMap: DataMap): number {
  const table = cached(tables, dataMap, () => {
    const entries = dataMap.descriptors.flatMap((descriptor, index): [string, number][] =>
      isLayout(descriptor) && !isDefaultLayout(descriptor)
        ? [[keyOfLayout(descriptor, page), index]]
        : [],
    );
    return new Map(entries);
  });
  return table.get(Reflect.apply(String.fromCharCode, undefined, id) as string) ?? -1;
}
