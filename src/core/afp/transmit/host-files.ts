import { concat, NO_BYTES, withRdws } from '../../base/bytes';
import { InputError, Report } from '../../base/diagnostics';
import { safeFileName } from '../../base/file-names';
import type { Member } from '../members';
import { pictureFormat } from '../pictures';
import { markedFieldSize, startsLikeAfp } from '../read-fields';
import type { RecordFormat } from './data-set';
import { isFixed } from './data-set';
import { readTransmit } from './read-transmit';

/**
 * A member's records as the file that Pelform reads: a resource as a plain stream, cards one after
 * the other, and any other records behind their descriptor words.
 */
export function fileOfRecords(records: readonly Uint8Array[], format: RecordFormat): Uint8Array {
  const sizes = records.map((record) => markedFieldSize(record));
  if (sizes.every(Boolean)) {
    return concat(records.map((record, index) => record.subarray(0, sizes[index])));
  }
  const [first = NO_BYTES] = records;
  const isStream = pictureFormat(first) !== undefined || (startsLikeAfp(first) && !sizes[0]);
  const areCards = isFixed(format) && (format.recordLength === 80 || Boolean(sizes[0]));
  return isStream || areCards ? concat(records) : withRdws(records);
}

/** Each member under its name. A sequential data set is named after its last qualifier. */
export function filesOfTransmit(file: Member): Member[] {
  const report = new Report();
  const dataSets = report.attempt(() => readTransmit(file.bytes), { file: file.name });
  const [fault] = report.diagnostics;
  if (fault) throw new InputError(fault.code, fault.message, fault.place);
  return (dataSets ?? []).flatMap((dataSet) =>
    dataSet.members.map(({ name, records }) => ({
      name: safeFileName(name || dataSet.name.split('.').at(-1) || 'DATA'),
      bytes: fileOfRecords(records, dataSet),
    })),
  );
}
