import { concat, fromHex, type BytePart } from '../../base/bytes';
import { NAME_PAGE } from '../code-pages';
import { writeField, type Field } from '../structured-fields';
import {
  EXTENDED_LOCAL_ID,
  findName,
  isName,
  readRepeatingGroups,
  writeIdentifier,
  writeName,
  writeRepeatingGroup,
} from '../triplets';

// MO:DCA, Map Media Type (MMT). A side can ask for a kind of paper, by its name or its registered
// number, wherever that is loaded. Its bin then counts only if no such paper is.

export interface MediaType {
  mediaName?: string;
  componentId?: number;
}

/** MO:DCA, appendix D, "Media Type Identifiers": what comes before the component. */
const REGISTRY = fromHex('2B1200040301');
const IDENTIFIER = 0x06;
export const MOST_COMPONENT = 2 ** 28 - 1;

/** ASN.1 writes a number seven bits at a time, and sets the first bit of all but the last byte. */
function identifierOf(component: number): Uint8Array {
  const digits = [component & 0x7f];
  for (let rest = component >> 7; rest; rest >>= 7) digits.unshift(0x80 | (rest & 0x7f));
  return concat([[IDENTIFIER, REGISTRY.length + digits.length], REGISTRY, digits]);
}

const componentOf = (identifier: Uint8Array): number =>
  identifier
    .subarray(2 + REGISTRY.length, 6 + REGISTRY.length)
    .reduce((sum, byte) => sum * 0x80 + (byte & 0x7f), 0);

/** By their local ids. */
export function readMediaTypes(fields: readonly Field[]): Map<number, MediaType> {
  const groups = fields.flatMap(({ data }) => readRepeatingGroups(data));
  return new Map(
    groups.map((triplets) => {
      const identifier = triplets.find((triplet) => isName(triplet, 'mediaType', 'identifier'));
      const type = {
        mediaName: findName(triplets, 'mediaType'),
        componentId: identifier && componentOf(identifier.data.subarray(2)),
      };
      return [EXTENDED_LOCAL_ID.find(triplets)?.id ?? 0, type];
    }),
  );
}

/** Their local ids count from 1. */
export function writeMediaTypes(types: readonly MediaType[]): BytePart {
  const groups = types.map(({ mediaName, componentId }, index) =>
    writeRepeatingGroup(
      mediaName === undefined ? [] : writeName('mediaType', NAME_PAGE.encode(mediaName)),
      componentId === undefined ? [] : writeIdentifier('mediaType', identifierOf(componentId)),
      EXTENDED_LOCAL_ID.write({ type: 'mediaType', id: index + 1 }),
    ),
  );
  return groups.length ? writeField('MMT', ...groups) : [];
}
