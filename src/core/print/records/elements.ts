import type { CodePage } from '../../afp/code-pages';
import { compareBytes, NO_BYTES } from '../../base/bytes';

// A print server formats each element of XML as it does a record (Line Data, chapter 3, "Data Map
// Transmission Subcase with XMDs"). So here an element is one: its path, its content, its start tag,
// and then the name and the value of each attribute. Each ends with a null character, which no XML
// may hold. Whatever selects, tests, masks or accounts for a record's bytes thus serves XML too.

/** Bytes of a record, counted from 0. `to` is the first that is not among them. */
export interface Columns {
  from: number;
  to: number;
}

export interface XmlElement {
  /** The start tags that lead to it, as in `/order/item`. */
  path: string;
  /** The text before its first child. */
  content: string;
  startTag: string;
  attributes: Record<string, string>;
}

const PATH = 0;
const CONTENT = 1;
const START_TAG = 2;
const FIRST_ATTRIBUTE = 3;

export function textOfElement({ path, content, startTag, attributes }: XmlElement): string {
  let text = `${path}\0${content}\0${startTag}\0`;
  for (const name in attributes) text += `${name}\0${attributes[name]}\0`;
  return text;
}

/** A path starts with a slash, whose first byte is zero only in UTF-16. */
const unitSizeOf = (record: Uint8Array): number => (record[0] === 0 ? 2 : 1);

/** Where the part that starts here ends, or -1. */
function endOfPart(record: Uint8Array, from: number, size: number): number {
  for (let to = from; to < record.length; to += size) {
    if (record[to] === 0 && record[to + size - 1] === 0) return to;
  }
  return -1;
}

function partsOf(record: Uint8Array): Columns[] {
  const size = unitSizeOf(record);
  const parts: Columns[] = [];
  let from = 0;
  for (let to = endOfPart(record, from, size); to >= 0; to = endOfPart(record, from, size)) {
    parts.push({ from, to });
    from = to + size;
  }
  return parts;
}

const bytesIn = (record: Uint8Array, part: Columns | undefined): Uint8Array =>
  part ? record.subarray(part.from, part.to) : NO_BYTES;

function partAt(record: Uint8Array, index: number): Uint8Array {
  const size = unitSizeOf(record);
  let from = 0;
  let to = endOfPart(record, from, size);
  for (let passed = 0; passed < index && to >= 0; passed++) {
    from = to + size;
    to = endOfPart(record, from, size);
  }
  return to < 0 ? NO_BYTES : record.subarray(from, to);
}

export const pathOf = (record: Uint8Array): Uint8Array => partAt(record, PATH);
export const contentOf = (record: Uint8Array): Uint8Array => partAt(record, CONTENT);
export const startTagOf = (record: Uint8Array): Uint8Array => partAt(record, START_TAG);

/** One that the element lacks is empty. */
export function attributeOf(record: Uint8Array, name: Uint8Array): Uint8Array {
  const parts = partsOf(record);
  for (let index = FIRST_ATTRIBUTE; index < parts.length; index += 2) {
    const isWanted = compareBytes(bytesIn(record, parts[index]), name) === 0;
    if (isWanted) return bytesIn(record, parts[index + 1]);
  }
  return NO_BYTES;
}

/** An element's content, or the value of one of its attributes. */
export interface ElementValue extends Columns {
  /** Of the element. */
  path: string;
  attribute?: string;
}

const isValue = (index: number): boolean =>
  index === CONTENT || (index > FIRST_ATTRIBUTE && (index - FIRST_ATTRIBUTE) % 2 === 1);

/** Where its values lie, which is quicker to tell than what they are called. */
export const valueColumnsOf = (record: Uint8Array): Columns[] =>
  partsOf(record).filter((_, index) => isValue(index));

/** The content comes first. */
export function valuesOf(record: Uint8Array, page: CodePage): ElementValue[] {
  const parts = partsOf(record);
  const textAt = (index: number): string => page.decode(bytesIn(record, parts[index]));
  const path = textAt(PATH);
  return parts.flatMap((part, index): ElementValue[] => {
    if (!isValue(index)) return [];
    return [{ ...part, path, attribute: index === CONTENT ? undefined : textAt(index - 1) }];
  });
}

export function elementOf(record: Uint8Array, page: CodePage): XmlElement {
  const [path = '', content = '', startTag = '', ...rest] = page.decode(record).split('\0');
  const pairs = rest.flatMap((value, index) => (index % 2 ? [[rest[index - 1], value]] : []));
  return {
    path,
    content,
    startTag,
    attributes: Object.fromEntries(pairs) as XmlElement['attributes'],
  };
}
