import type { CodePage } from '../../afp/code-pages';
import { markedFieldSize } from '../../afp/read-fields';
import { decodeText } from '../../afp/text-encodings';
import { InputError, type Report } from '../../base/diagnostics';
import { FORM_FEED } from './carriage-control';
import { charactersOf, controlBytes, isEbcdicEncoding, type DataFile } from './data-format';
import { hasLineEnds } from './framing';

const LONGEST_RECORD = 32767;

/** Records in the host's code page, end to end. `starts` ends with the end of the last. */
export interface Translated {
  bytes: Uint8Array;
  starts: number[];
}

/** Gives where it stopped: at the end, or at a byte that the table lacks. */
function copyThrough(
  table: Int16Array,
  from: Uint8Array,
  at: number,
  end: number,
  to: Uint8Array,
  shift: number,
): number {
  for (; at < end; at++) {
    const byte = table[from[at] as number] as number;
    if (byte < 0) break;
    to[at + shift] = byte;
  }
  return at;
}

/**
 * Does to records what an upload would. `bounds` has the start and the end of each, and `before`
 * records precede them.
 */
export function translate(
  bytes: Uint8Array,
  bounds: readonly number[],
  { coding, format }: DataFile,
  page: CodePage,
  before: number,
  report: Report,
): Translated {
  const characters = charactersOf(coding, page);
  const table = Int16Array.from(
    { length: 256 },
    (_, byte) => page.byteOf(characters.charAt(byte)) ?? -1,
  );
  const question = page.byteOf('?') ?? page.blank;
  const controls = controlBytes(format);
  // Packed numbers have the byte of a form feed too, but do not come in files with line ends.
  const isText = !isEbcdicEncoding(coding) || hasLineEnds(format.framing);
  // In plain text a form feed starts a new page, wherever it stands in the line.
  const splitsAtFormFeeds =
    format.carriageControl === 'none' && isText && bytes.includes(FORM_FEED);
  const host = new Uint8Array(bounds.at(-1) ?? 0);
  const starts = [0];
  let written = 0;

  function translateSlowly(rest: Uint8Array): void {
    const text =
      coding === 'utf-8'
        ? decodeText(rest, 'utf-8').normalize('NFC')
        : Array.from(rest, (byte) => characters[byte] ?? '\ufffd');
    for (const character of text) {
      const byte = page.byteOf(character);
      host[written++] = byte ?? question;
      if (byte !== undefined) continue;
      const cause =
        character === '\ufffd'
          ? `A byte is not valid ${coding.toUpperCase()}; check the encoding (--encoding).`
          : page.lacks(character);
      report.warn('missing-character', `${cause} It prints as "?".`, {
        record: before + starts.length,
      });
    }
  }

  function translateRecord(start: number, end: number): void {
    let at = start;
    // Machine codes and binary table reference characters are not text, and are not translated.
    for (; at < end && at - start < controls; at++) {
      const byte = bytes[at] ?? 0;
      const isRaw =
        (at === start && format.carriageControl === 'machine') ||
        (format.trc && at - start === controls - 1 && byte < 0x20);
      const translated = isRaw ? byte : (table[byte] ?? -1);
      if (translated < 0) {
        translateSlowly(bytes.subarray(at, end));
        return;
      }
      host[written++] = translated;
    }
    const stop = copyThrough(table, bytes, at, end, host, written - at);
    // One character back, in case it takes an accent that follows.
    const done = stop < end ? Math.max(at, stop - 1) : stop;
    written += done - at;
    if (done < end) translateSlowly(bytes.subarray(done, end));
  }

  for (let index = 0; index < bounds.length; index += 2) {
    const start = bounds[index] as number;
    const end = bounds[index + 1] as number;
    const first = written;
    if (end - start > LONGEST_RECORD * (coding === 'utf-8' ? 3 : 1)) {
      const message =
        `The record is longer than a host allows (${LONGEST_RECORD} bytes). ` +
        'Check the framing (--framing).';
      throw new InputError('framing', message, { record: before + starts.length });
    }
    if (end > start && markedFieldSize(bytes, start)) {
      host.set(bytes.subarray(start, end), written);
      written += end - start;
    } else {
      translateRecord(start, end);
      if (splitsAtFormFeeds) {
        for (let place = first + 1; place < written; place++) {
          if (host[place] === FORM_FEED) starts.push(place);
        }
      }
    }
    starts.push(written);
  }
  return { bytes: host, starts };
}
