import type { CodePage } from '../afp/code-pages';
import { isAsciiPage } from '../afp/code-pages';
import { isUtf8 } from '../afp/text-encodings';
import { withRdws, type ByteSource } from '../base/bytes';
import { newId } from './entities';
import type { DataSettings, Sample } from './model';

const MOST_BYTES_AS_LINES = 1 << 20;

export function newSample(name: string, bytes: Uint8Array): Sample {
  const asLines = bytes.length <= MOST_BYTES_AS_LINES && !bytes.includes(0) && isUtf8(bytes);
  const content = asLines
    ? new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes).split('\n')
    : bytes;
  return { id: newId(), name, settings: {}, content };
}

/** How to read data that is in the code page which it is printed with. */
export function encodingOfPage({ id }: CodePage): NonNullable<DataSettings['encoding']> {
  if (id === '819' || id === '1252') return 'windows-1252';
  return isAsciiPage(id) ? id : 'ebcdic';
}

/**
 * Records in the host's code page, as a text file where they can be one and otherwise as RDW
 * records.
 */
export function sampleOfRecords(
  stem: string,
  records: readonly Uint8Array[],
  page: CodePage,
  controls: Pick<DataSettings, 'carriageControl' | 'trc'>,
): Sample {
  const lines = records.map((record) => page.decode(record));
  if (
    controls.carriageControl !== 'machine' &&
    lines.every((line) => !/(?!\f)\p{Cc}/u.test(line))
  ) {
    return {
      ...newSample(`${stem}.txt`, new TextEncoder().encode(`${lines.join('\n')}\n`)),
      settings: { encoding: 'utf-8', framing: 'lf', ...controls },
    };
  }
  const encoding = encodingOfPage(page);
  return {
    id: newId(),
    name: `${stem}.dat`,
    content: withRdws(records),
    settings: { encoding, framing: 'rdw', ...controls },
  };
}

/** Exactly the bytes that the sample was made from, to be read where they are asked for. */
export function sampleSource(content: Sample['content']): ByteSource {
  return Array.isArray(content) ? new TextEncoder().encode(content.join('\n')) : content;
}

/** All of them at once. */
export function sampleBytes(content: Sample['content']): Uint8Array {
  const source = sampleSource(content);
  return source instanceof Uint8Array ? source : source.subarray(0, source.length);
}
