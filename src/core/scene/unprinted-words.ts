import { isDerived } from '../project/entities';
import type { UnprintedMark } from '../project/model';

function columnsLabel({ start, length, fieldNumber, path }: UnprintedMark): string {
  if (path) return path;
  if (fieldNumber) return `field ${fieldNumber}`;
  if (length === 1) return `column ${start}`;
  if (length) return `columns ${start} to ${start + length - 1}`;
  return start === 1 ? 'any of its columns' : `columns ${start} and on`;
}

/** Why data does not print, as a sentence. */
export function whyUnprinted({ mark, owner }: { mark: UnprintedMark; owner: string }): string {
  if (mark.reason === 'no-field' && mark.path) {
    return `${mark.path} does not print, or not all of it, because no field takes it.`;
  }
  if (mark.reason === 'no-field' && isDerived(owner)) {
    return 'Data does not print, because it is not placed on the sheet.';
  }
  const columns = columnsLabel(mark);
  const sentences: Record<UnprintedMark['reason'], string> = {
    'no-field': `Data does not print, because no field of its line takes ${columns}.`,
    filler: 'Data does not print, because its line was added only to reach a later record.',
    'print-data': 'Data does not print, because its line is set not to (PRINTDATA NO).',
    suppressed: `Every copy suppresses the field that takes ${columns}.`,
    overprinted:
      'The next record prints on the same line, ' +
      `so its bar code replaces the one from ${columns}.`,
    replaced: 'This header or trailer is replaced, or the data ends, before a page prints it.',
    control:
      'This record has data, but its carriage control only moves the paper and prints nothing.',
    'no-layout': "No layout has this record's id, so its data does not print.",
  };
  return sentences[mark.reason];
}
