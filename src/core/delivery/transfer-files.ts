import type { Member } from '../afp/members';
import { RECFM } from '../afp/transmit/data-set';
import { writeTransmit } from '../afp/transmit/write-transmit';
import { chunks } from '../base/bytes';
import { InputError } from '../base/diagnostics';
import type { SourceFile } from '../pipeline/deliverables';
import { deliveredMembers } from '../pipeline/deliverables';
import type { Build } from '../pipeline/pipeline';
import type { Shop } from '../project/shop';
import { CARD_LENGTH } from '../source/text';
import type { MemberFraming } from './framings';
import { asCards, framed, leastRecordLength, recordsOfMember } from './framings';
import { shaped } from './jcl-shapes';

export const OBJECTS_FILE = 'objects.xmi';
export const SOURCE_FILE = 'source.xmi';

/** A data set for what is on its way, under the first qualifier of the shop's library. */
export function stagingName(last: string, shop: Shop): string {
  const [first] = shaped(shop.resourceLibrary, 'dataSet', 'a library').split('.');
  return shaped(`${first}.UPLOAD.${last}`, 'dataSet', 'a data set to upload to');
}

/** A qualifier cannot start with a digit, as a form's name may. */
export const receivedLibrary = (form: string, shop: Shop): string => stagingName(`RL${form}`, shop);

/** A member's name cannot start with a digit either. */
export const sourceMember = (file: string, form: string): string =>
  file.endsWith('.ppfa') ? `PP${form}` : file.replace(/\.ogl$/, '');

/** The compiled members as they are uploaded: a file each, or one TRANSMIT file. */
export function objectFiles(build: Build, framing: MemberFraming, shop: Shop): Member[] {
  const members = deliveredMembers(build);
  if (framing !== 'xmit') {
    return members.map(({ name, bytes }) => ({ name, bytes: framed(bytes, framing) }));
  }
  const tooLong = members.find(({ bytes }) => leastRecordLength(bytes) > shop.recordLength);
  if (tooLong) {
    const message = `${tooLong.name} needs an LRECL of ${leastRecordLength(tooLong.bytes)}, and the shop's is ${shop.recordLength}.`;
    throw new InputError('record-length', message);
  }
  const library = {
    name: receivedLibrary(build.project.name, shop),
    bits: RECFM.variable | RECFM.blocked | RECFM.machine,
    recordLength: shop.recordLength,
    members: members.map(({ name, bytes }) => ({
      name: shaped(name, 'name', 'a member'),
      records: recordsOfMember(bytes),
    })),
  };
  return [{ name: OBJECTS_FILE, bytes: writeTransmit(library) }];
}

export function sourceTransfer(
  sources: readonly SourceFile[],
  { project, setting }: Build,
  shop: Shop,
): Member {
  const library = {
    name: shaped(shop.sourceLibrary, 'dataSet', 'a library'),
    bits: RECFM.fixed | RECFM.blocked,
    recordLength: CARD_LENGTH,
    members: sources.map(({ name, text }) => ({
      name: sourceMember(name, project.name),
      records: chunks(asCards(text, setting.page), CARD_LENGTH),
    })),
  };
  return { name: SOURCE_FILE, bytes: writeTransmit(library) };
}
