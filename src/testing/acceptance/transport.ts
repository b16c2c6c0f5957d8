import { codePage } from '../../core/afp/code-pages';
import { encodeWindows1252 } from '../../core/afp/text-encodings';
import { bigEndian, concat, fromHex, padBytes, withRdws } from '../../core/base/bytes';
import { utf8 } from '../designs';

/**
 * A case's data as it arrives by one route, off the host or out of an editor. `{09}` is a raw byte
 * in host forms.
 */
export function transported(form: string, text: string): Uint8Array {
  const lines = text.replace(/\n$/, '').split('\n');
  const windows = text.replaceAll('\n', '\r\n');
  const host = () =>
    lines.map((line) =>
      concat(
        line
          .split(/\{([0-9A-F]+)\}/)
          .map((part, index) => (index % 2 ? fromHex(part) : codePage('500').encode(part))),
      ),
    );
  const endedBy = (byte: number) => concat(host().flatMap((record) => [record, [byte]]));
  const behindLength = (size: number, extra: number) =>
    concat(host().flatMap((record) => [bigEndian(record.length + extra, size), record]));
  const blocks = () =>
    Array.from({ length: Math.ceil(lines.length / 3) }, (_, block) =>
      withRdws(host().slice(3 * block, 3 * block + 3)),
    );
  return {
    utf8: () => utf8(text),
    crlf: () => utf8(windows),
    'no-final-newline': () => utf8(lines.join('\n')),
    'dos-eof': () => utf8(`${windows}\x1a`),
    trimmed: () => utf8(lines.map((line) => `${line.trimEnd()}\n`).join('')),
    'utf8-bom': () => utf8(`\ufeff${text}`),
    utf16: () => new Uint8Array(Buffer.from(`\ufeff${windows}`, 'utf16le')),
    cp1252: () => encodeWindows1252(text),
    'ebcdic-nl': () => endedBy(0x15),
    'ebcdic-lf': () => endedBy(0x25),
    fixed133: () => concat(host().map((record) => padBytes(record, 133, 0x40))),
    rdw: () => withRdws(host()),
    bdw: () => withRdws(blocks()),
    length2: () => behindLength(2, 0),
    'length2-inclusive': () => behindLength(2, 2),
    zosmf: () => behindLength(4, 0),
  }[form]();
}
