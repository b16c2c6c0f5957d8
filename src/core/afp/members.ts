import { Report } from '../base/diagnostics';
import { PREFIXES } from './member-names';
import { isBegin, objectName, type Field } from './structured-fields';
import { findName, readTriplets } from './triplets';

/** One file of a resource library. */
export interface Member {
  name: string;
  bytes: Uint8Array;
}

/**
 * For each Begin field that makes a resource: its library prefix, what users call it, and its code
 * in a BRS.
 */
export const MEMBER_KINDS = {
  BFM: { prefix: PREFIXES.formDefinition, label: 'form definition', code: 0xfe },
  BPM: { prefix: PREFIXES.pageDefinition, label: 'page definition', code: 0xfd },
  BMO: { prefix: PREFIXES.overlay, label: 'overlay', code: 0xfc },
  BPS: { prefix: PREFIXES.segment, label: 'page segment', code: 0xfb },
  BCF: { prefix: PREFIXES.codedFont, label: 'coded font', code: 0x42 },
  BFN: { prefix: PREFIXES.characterSet, label: 'character set', code: 0x40 },
  BCP: { prefix: PREFIXES.codePage, label: 'code page', code: 0x41 },
  BIM: { prefix: '', label: 'image', code: 0x06 },
  BGR: { prefix: '', label: 'graphic', code: 0x03 },
  BBC: { prefix: '', label: 'bar code', code: 0x05 },
  BOC: { prefix: '', label: 'object container', code: 0x92 },
} as const;

export type MemberKind = keyof typeof MEMBER_KINDS;

export const memberKind = ({ name }: Field): MemberKind | undefined =>
  name !== undefined && name in MEMBER_KINDS ? (name as MemberKind) : undefined;

export interface NamedResource {
  name: string;
  resource: Field;
}

/** The resources of an inline resource group. */
export function resourcesOfGroup(group: Field): NamedResource[] {
  return group.children.filter(isBegin).flatMap((child) => resourceIn(child) ?? []);
}

/** MO:DCA, Object Classification Triplet X'10': the class of a data-object font. */
const FONT_CLASS = 0x41;

/** A resource, with or without its envelope (BRS). Some programs put that round it twice. */
export function resourceIn(field: Field): NamedResource | undefined {
  if (field.name !== 'BRS') return { name: objectName(field), resource: field };
  const inner = field.children.find(isBegin);
  const resource = inner && resourceIn(inner)?.resource;
  const triplets = new Report().attempt(() => readTriplets(field.data, 10)) ?? [];
  // A TrueType font's long name is its full name, by which no library knows it.
  const isFont = triplets.some(({ id, data }) => id === 0x10 && data[1] === FONT_CLASS);
  const longName = !isFont && findName(triplets, 'replacement');
  return resource && { name: longName || objectName(field), resource };
}

/** The fields of a print file, whether or not it is wrapped in a Begin Print File. */
export const printFileFields = (fields: readonly Field[]): Field[] =>
  fields.flatMap((field) => (field.name === 'BPF' ? field.children : field));

export const isFontResource = ({ name }: Field): boolean =>
  name === 'BCF' || name === 'BFN' || name === 'BCP';
