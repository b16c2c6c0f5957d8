import type { CodePage } from '../afp/code-pages';
import { scanFields } from '../afp/read-fields';
import { bigEndian, concat, padBytes, readUnsigned, withRdws } from '../base/bytes';
import { CARD_LENGTH } from '../source/text';

export const MEMBER_FRAMINGS = ['stream', 'zosmf', 'rdw', 'xmit'] as const;
export type MemberFraming = (typeof MEMBER_FRAMINGS)[number];

const RDW_SIZE = 4;

/** A library member has one structured field to a record, each with its X'5A'. */
export function recordsOfMember(member: Uint8Array): Uint8Array[] {
  return Array.from(scanFields(member), ({ offset }) =>
    member.subarray(offset, offset + 1 + readUnsigned(member, offset + 1, 2)),
  );
}

export const leastRecordLength = (member: Uint8Array): number =>
  recordsOfMember(member).reduce((most, { length }) => Math.max(most, length), 0) + RDW_SIZE;

/** z/OSMF's length has four bytes and leaves itself out. */
export function framed(member: Uint8Array, framing: Exclude<MemberFraming, 'xmit'>): Uint8Array {
  if (framing === 'stream') return member;
  if (framing === 'rdw') return withRdws(recordsOfMember(member));
  return concat(recordsOfMember(member).flatMap((record) => [bigEndian(record.length, 4), record]));
}

/** Source as 80-byte records. Only a comment can hold a character that the code page lacks. */
export function asCards(text: string, page: CodePage): Uint8Array {
  const known = (line: string): string =>
    Array.from(line.normalize('NFC'), (character) =>
      page.byteOf(character) === undefined ? '?' : character,
    ).join('');
  return concat(
    text
      .replace(/\n$/, '')
      .split('\n')
      .map((line) => padBytes(page.encode(known(line)), CARD_LENGTH, page.blank)),
  );
}
