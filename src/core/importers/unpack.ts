import { filesOfTransmit } from '../afp/transmit/host-files';
import { InputError, Report } from '../base/diagnostics';
import type { FileKind, InputFile } from './file-kinds';
import { fileKind } from './file-kinds';

/** What a library can hold that Pelform takes. */
const TAKEN: FileKind[] = ['afp', 'ppfa', 'ogl', 'copybook'];

/**
 * The files, with each TRANSMIT file's members in its place. A library also holds JCL and notes,
 * which are passed over; a data set that came alone is taken whatever it is.
 */
export function unpacked(files: readonly InputFile[], report: Report): InputFile[] {
  return files.flatMap((file) => {
    if (fileKind(file) !== 'transmit') return file;
    const members = filesOfTransmit(file);
    const taken = members.filter(
      (member) => members.length === 1 || TAKEN.includes(fileKind(member)),
    );
    const others = members.filter((member) => !taken.includes(member)).map(({ name }) => name);
    if (!taken.length) {
      throw new InputError('no-resources', 'This library holds no AFP resource and no source.', {
        file: file.name,
      });
    }
    if (others.length) {
      const message = `These members are neither resources nor source, and are passed over: ${others.join(', ')}.`;
      report.note('passed-over', message, { file: file.name });
    }
    return taken;
  });
}
