import { bigEndian, chunks, concat, NO_BYTES, toHex, type BytePart } from '../base/bytes';
import { InputError } from '../base/diagnostics';
import { name8 } from './layout';

// Every AFP file is a row of structured fields (MO:DCA, chapter 3). Each starts with an introducer
// of eight bytes: its length, an identifier of three bytes that starts with X'D3', flags, and two
// reserved bytes. On the host it also has the carriage control X'5A' before it. Begin and End
// fields enclose objects, which nest. The names here are the references' own abbreviations;
// `inspect.ts` spells them out.

/** The two bytes after X'D3'. An End field has its Begin field's code with X'A9' for X'A8'. */
// prettier-ignore
const CODES = {
  BAG: 0xa8c9, BBC: 0xa8eb, BCF: 0xa88a, BCP: 0xa887, BDG: 0xa8c4, BDM: 0xa8ca, BDT: 0xa8a8,
  BDX: 0xa8e3, BFG: 0xa8c5, BFM: 0xa8cd, BFN: 0xa889, BGR: 0xa8bb, BII: 0xa87b, BIM: 0xa8fb,
  BMM: 0xa8cc, BMO: 0xa8df, BNG: 0xa8ad, BOC: 0xa892, BOG: 0xa8c7, BPF: 0xa8a5, BPG: 0xa8af,
  BPM: 0xa8cb, BPS: 0xa85f, BPT: 0xa89b, BRG: 0xa8c6, BRS: 0xa8ce, BSG: 0xa8d9, BDA: 0xeeeb,
  BDD: 0xa6eb, CCP: 0xa7ca, CTC: 0xa79b, DXD: 0xa6e3, FDS: 0xaaec, FDX: 0xeeec, FGD: 0xa6c5,
  GAD: 0xeebb, GDD: 0xa6bb, ICP: 0xac7b, IDD: 0xa6fb, IDM: 0xabca, IID: 0xa67b, IMM: 0xabcc,
  IOB: 0xafc3, IOC: 0xa77b, IPD: 0xeefb, IPO: 0xafd8, IPS: 0xaf5f, IRD: 0xee7b, LLE: 0xb490,
  LNC: 0xaae7, LND: 0xa6e7, MBC: 0xabeb, MCC: 0xa288, MCD: 0xab9b, MCF: 0xab8a, MCF1: 0xb18a,
  MDD: 0xa688, MDR: 0xabc3, MFC: 0xa088, MGO: 0xabbb, MIO: 0xabfb, MMC: 0xa788, MMO: 0xb1df,
  MPO: 0xabd8, MPS: 0xb15f, MSU: 0xabea, NOP: 0xeeee, OBD: 0xa66b, OBP: 0xac6b, PGD: 0xa6af,
  PGP: 0xb1af, PGP1: 0xacaf, PMC: 0xa7af, PTD: 0xb19b, PTD1: 0xa69b, PTX: 0xee9b, RCD: 0xa68d,
  TLE: 0xa090, XMD: 0xa68e, CFC: 0xa78a, CFI: 0x8c8a, CPC: 0xa787, CPD: 0xa687, CPI: 0x8c87,
  FNC: 0xa789, FND: 0xa689, FNG: 0xee89, FNI: 0x8c89, FNM: 0xa289, FNN: 0xab89, FNO: 0xae89,
  FNP: 0xac89, OCD: 0xee92, CDD: 0xa692, BDI: 0xa8a7, IEL: 0xb2a7, IPG: 0xafaf,
  MMT: 0xab88, PEC: 0xa7a8, PFC: 0xb288, PPO: 0xadc3,
} as const;

export type FieldName = keyof typeof CODES;
export const FIELD_NAMES = new Map<number, FieldName>(
  Object.entries(CODES).map(([name, code]) => [code, name as FieldName]),
);

export const FIELD_MARK = 0x5a;
export const FIELD_CLASS = 0xd3;
export const INTRODUCER_SIZE = 8;
const BEGIN = 0xa8;
const END = 0xa9;
/** The longest field that fits a z/OS variable record together with its RDW and X'5A'. */
const MAX_FIELD_SIZE = 32751;
/** Older printers and interchange sets refuse more, so data that can be split is. */
export const CAUTIOUS_DATA_SIZE = 8192 - INTRODUCER_SIZE;

export interface Field {
  code: number;
  name: FieldName | undefined;
  data: Uint8Array;
  /** Where it starts in its file. */
  offset: number;
  /** For a Begin field, all up to its End field. */
  children: Field[];
}

export const fieldLabel = (field: Field): string =>
  field.name ?? `X'D3${toHex(bigEndian(field.code, 2))}'`;
export const isBegin = (field: Field): boolean => field.code >> 8 === BEGIN;
export const isEnd = (field: Field): boolean => field.code >> 8 === END;
export const objectName = (field: Field): string => name8.read(field.data);
export const childrenNamed = (parent: Field | undefined, ...names: FieldName[]): Field[] =>
  parent?.children.filter((child) => child.name !== undefined && names.includes(child.name)) ?? [];
export const childNamed = (parent: Field | undefined, ...names: FieldName[]): Field | undefined =>
  childrenNamed(parent, ...names)[0];
export const joinedData = (parent: Field, name: FieldName): Uint8Array =>
  concat(childrenNamed(parent, name).map((child) => child.data));

export function requiredChild(parent: Field, ...names: FieldName[]): Field {
  const child = childNamed(parent, ...names);
  if (child) return child;
  throw new InputError('afp-structure', `${fieldLabel(parent)} has no ${names.join(' or ')}.`, {
    byte: parent.offset,
  });
}

function writeCode(code: number, parts: readonly BytePart[]): Uint8Array {
  const length = parts.reduce((size, part) => size + part.length, INTRODUCER_SIZE);
  if (length > MAX_FIELD_SIZE) {
    const message =
      `A ${FIELD_NAMES.get(code) ?? 'structured'} field would take ${length} bytes; ` +
      `the most is ${MAX_FIELD_SIZE}.`;
    throw new InputError('field-too-long', message);
  }
  return concat([
    [FIELD_MARK, length >> 8, length & 0xff, FIELD_CLASS, code >> 8, code & 0xff, 0, 0, 0],
    ...parts,
  ]);
}

const endCode = (beginCode: number): number => (END << 8) | (beginCode & 0xff);

export const closes = (field: Field, begin: FieldName): boolean =>
  field.code === endCode(CODES[begin]);

/**
 * The Begin or End of a print file, document or page group. These only group, and may have line
 * data between them.
 */
export const isGrouping = (field: Field): boolean =>
  (['BPF', 'BDT', 'BNG'] as const).some((begin) => field.name === begin || closes(field, begin));

export const writeField = (name: FieldName, ...parts: BytePart[]): Uint8Array =>
  writeCode(CODES[name], parts);
export const writeEnd = (begin: FieldName): Uint8Array => writeCode(endCode(CODES[begin]), []);

/** Nothing when there is no data, and several fields when there is much. */
export const writeDataFields = (name: FieldName, data: Uint8Array): Uint8Array[] =>
  chunks(data, CAUTIOUS_DATA_SIZE).map((piece) => writeField(name, piece));

/** An object as its fields, not yet joined. */
export function objectParts(
  begin: FieldName,
  name: string,
  content: readonly BytePart[],
  afterName: BytePart = NO_BYTES,
): BytePart[] {
  const token = name ? name8.write(name) : NO_BYTES;
  return [
    writeField(begin, token, afterName),
    ...content,
    writeCode(endCode(CODES[begin]), [token]),
  ];
}

export const writeObject = (...object: Parameters<typeof objectParts>): Uint8Array =>
  concat(objectParts(...object));

/** A field that was read, with its children, as bytes again. */
export function rewriteField(field: Field): Uint8Array {
  const own = writeCode(field.code, [field.data]);
  if (!isBegin(field)) return own;
  return concat([own, ...field.children.map(rewriteField), writeCode(endCode(field.code), [])]);
}
