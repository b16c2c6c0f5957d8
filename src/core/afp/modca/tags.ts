import { concat, NO_BYTES, type BytePart } from '../../base/bytes';
import { codePage, NAME_PAGE } from '../code-pages';
import { name8 } from '../layout';
import { writeField, type Field } from '../structured-fields';
import { looksLikeEbcdic } from '../text-encodings';
import {
  codingFor,
  isName,
  NAME_LENGTH,
  pageAt,
  pageOfNames,
  readTriplets,
  writeCoding,
  writeName,
  writeTriplet,
  type Triplet,
} from '../triplets';

// A Tag Logical Element (TLE) gives a page, or the Named Page Group (BNG) that it stands in, a
// named value by which an archive finds it. It prints nothing. MO:DCA, chapter 5.

export interface Tag {
  name: string;
  value: string;
}

/** MO:DCA, Attribute Value Triplet X'36'. Two reserved bytes come first. */
const ATTRIBUTE_VALUE = 0x36;

/** Programs on other platforms write ASCII without saying so. */
function textAt(triplets: readonly Triplet[], index: number): string {
  const bytes = triplets[index]?.data.subarray(2) ?? NO_BYTES;
  const isAscii = bytes.every((byte) => byte < 0x80) && !looksLikeEbcdic(bytes);
  return (pageAt(triplets, index) ?? (isAscii ? codePage('819') : NAME_PAGE)).decode(bytes);
}

export function readTag({ data }: Field): Tag {
  const triplets = readTriplets(data);
  return {
    name: textAt(
      triplets,
      triplets.findIndex((triplet) => isName(triplet, 'attribute')),
    ).trimEnd(),
    value: textAt(
      triplets,
      triplets.findIndex(({ id }) => id === ATTRIBUTE_VALUE),
    ),
  };
}

/** A triplet holds 250 bytes, which in UTF-16 are half as many characters. */
function fitted(text: string, suffix = ''): { coding: Uint8Array; bytes: Uint8Array } {
  const coding = codingFor(text);
  const page = pageOfNames(coding);
  const end = page.encode(suffix);
  const start = page.encode(text).subarray(0, NAME_LENGTH.most - end.length);
  return { coding: writeCoding(coding), bytes: concat([start, end]) };
}

export function writeTag({ name, value }: Tag): Uint8Array {
  const [ownName, ownValue] = [fitted(name), fitted(value)];
  const isPlain = !codingFor(name + value);
  return writeField(
    'TLE',
    isPlain ? [] : ownName.coding,
    writeName('attribute', ownName.bytes),
    isPlain ? [] : ownValue.coding,
    writeTriplet(ATTRIBUTE_VALUE, [0, 0], ownValue.bytes),
  );
}

/** The pages of one document among many, as an index knows them. */
export interface PageGroup {
  /** What it is called. */
  title: string;
  /** Its number follows the title in its name, so that no two names are alike. */
  isNumbered: boolean;
  tags: Tag[];
}

/** As ACIF begins a group: its number is its short name, and its title its long one. */
export function writeGroupStart(
  { title, isNumbered, tags }: PageGroup,
  number: number,
): Uint8Array {
  const digits = String(number).padStart(8, '0');
  const { coding, bytes } = fitted(title, isNumbered ? digits : '');
  const longName: BytePart[] = bytes.length
    ? [codingFor(title) ? coding : [], writeName('replacement', bytes)]
    : [];
  return concat([writeField('BNG', name8.write(digits), ...longName), ...tags.map(writeTag)]);
}
