import { chunks, toHex } from '../../base/bytes';
import { keyFor } from '../../base/collections';
import { choice, flags, layout, reserved, u16, u8, within } from '../layout';
import { writeField, type Field } from '../structured-fields';
import {
  DOCUMENT_OFFSET,
  findDocumentNumber,
  readTriplets,
  writeDocumentNumber,
  writeTriplet,
} from '../triplets';

// FINISH becomes a Medium Finishing Control (MFC), which gives the scope, with a Finishing
// Operation Triplet X'85' for each staple, fold or punch. MO:DCA, chapter 5.

export const FINISHING_OPERATIONS = {
  corner: 0x01,
  saddleout: 0x02,
  edge: 0x03,
  fold: 0x04,
  cut: 0x05,
  perforate: 0x06,
  zfold: 0x07,
  cfoldin: 0x08,
  punch: 0x0a,
  perfectbind: 0x0c,
  ringbind: 0x0d,
  saddlein: 0x12,
} as const;

/** For a corner staple, an edge stands for the corner that it reaches going anticlockwise. */
export const FINISHING_EDGES = { default: 0xff, bottom: 0, right: 1, top: 2, left: 3 } as const;

/** The scope code, then whether a collection of sheets begins or goes on. */
const SCOPES = {
  printfile: [1, 0],
  all: [2, 0],
  document: [3, 0],
  sheet: [4, 0],
  begcoll: [5, 1],
  contcoll: [5, 2],
} as const;

export interface Finishing {
  scope: keyof typeof SCOPES;
  /** Counted from 1, for the scope `document`. */
  document?: number;
  operation: keyof typeof FINISHING_OPERATIONS;
  edge: keyof typeof FINISHING_EDGES;
  count?: number;
  /** Millimetres. */
  offset?: number;
  positions: number[];
}

const DEFAULT_OFFSET = 0xffff;

/** MO:DCA, Medium Finishing Control (MFC). */
const MFC = layout({
  use: flags(u8, { active: 0 }),
  reserved: reserved(1),
  collection: u8,
  scope: u8,
});
/**
 * MO:DCA, Finishing Operation Triplet X'85'. The positions follow, and the count must match them.
 */
const OPERATION_TRIPLET = 0x85;
export const OPERATION_COUNT = within(u8, 'The number of finishing positions (OPPOS)', 0, 122);
const POSITION = within(u16, 'A finishing position', 0, 32767);
const OPERATION = layout({
  type: u8,
  option: u8,
  reserved: reserved(1),
  edge: choice(FINISHING_EDGES),
  count: OPERATION_COUNT,
  offset: within(u16, 'A finishing offset', 0, 32767, DEFAULT_OFFSET),
});

/** What a field asks for that `readFinishing` leaves out, in words. */
export function unreadFinishing({ data }: Field): string[] {
  return readTriplets(data, MFC.size).flatMap((triplet) => {
    if (triplet.id === DOCUMENT_OFFSET.id) return [];
    if (triplet.id !== OPERATION_TRIPLET) return `the finishing triplet X'${toHex([triplet.id])}'`;
    const { type, option } = OPERATION.read(triplet.data);
    if (!keyFor(FINISHING_OPERATIONS, type)) return `the finishing operation X'${toHex([type])}'`;
    return option ? `the finishing option X'${toHex([option])}'` : [];
  });
}

export function readFinishing({ data }: Field): Finishing[] {
  const head = MFC.read(data);
  const triplets = readTriplets(data, MFC.size);
  const scope = (Object.keys(SCOPES) as Finishing['scope'][]).find(
    (name) =>
      SCOPES[name][0] === head.scope && (head.scope !== 5 || SCOPES[name][1] === head.collection),
  );
  if (!head.use.active || !scope) return [];
  return triplets.flatMap((triplet) => {
    const { type, edge, count, offset } = OPERATION.read(triplet.data);
    const operation = keyFor(FINISHING_OPERATIONS, type);
    if (triplet.id !== OPERATION_TRIPLET || !operation) return [];
    const positions = chunks(triplet.data.subarray(OPERATION.size), 2).map((bytes) =>
      u16.read(bytes),
    );
    return {
      scope,
      document: scope === 'document' ? (findDocumentNumber(triplets) ?? 1) : undefined,
      operation,
      edge,
      count: (!positions.length && count) || undefined,
      offset: offset === DEFAULT_OFFSET ? undefined : offset,
      positions,
    };
  });
}

/** Neighbouring operations of one scope share a field. */
export function writeFinishing(operations: readonly Finishing[]): Uint8Array[] {
  const groups: [Finishing, ...Finishing[]][] = [];
  for (const operation of operations) {
    const group = groups.at(-1);
    if (group?.[0].scope === operation.scope && group[0].document === operation.document) {
      group.push(operation);
    } else {
      groups.push([operation]);
    }
  }
  return groups.map((group) => {
    const { scope, document = 1 } = group[0];
    const triplets = group.map(
      ({ operation, edge, count = 0, offset = DEFAULT_OFFSET, positions }) =>
        writeTriplet(
          OPERATION_TRIPLET,
          OPERATION.write({
            type: FINISHING_OPERATIONS[operation],
            option: 0,
            edge,
            count: positions.length || count,
            offset,
          }),
          ...positions.map((position) => POSITION.write(position)),
        ),
    );
    const head = MFC.write({
      use: { active: true },
      scope: SCOPES[scope][0],
      collection: SCOPES[scope][1],
    });
    return writeField(
      'MFC',
      head,
      writeDocumentNumber(scope === 'document' ? document : undefined),
      ...triplets,
    );
  });
}
