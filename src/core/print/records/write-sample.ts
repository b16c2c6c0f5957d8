import { isAsciiPage, type CodePage } from '../../afp/code-pages';
import { toUtf8, withRdws } from '../../base/bytes';
import { newId } from '../../project/entities';
import type { DataSettings, Sample } from '../../project/model';
import { newSample } from '../../project/samples';
import { nameIn, parentPathOf, isWithin } from '../../project/xml-paths';
import { controlBytes, type DataEncoding, type DataFormat } from './data-format';
import type { XmlElement } from './elements';

/** How to read data that is in the code page which it is printed with. */
export function encodingOfPage({ id }: CodePage): DataEncoding {
  if (id === '819' || id === '1252') return 'windows-1252';
  if (id === 'utf-16') return 'utf-16be';
  return id === 'utf-8' || isAsciiPage(id) ? id : 'ebcdic';
}

/**
 * Records in the host's code page, as a text file where they can be one and otherwise as RDW
 * records.
 */
export function sampleOfRecords(
  stem: string,
  records: readonly Uint8Array[],
  page: CodePage,
  controls: Pick<DataFormat, 'carriageControl' | 'trc'>,
): Sample {
  const start = controlBytes(controls);
  const texts = records.map((record) => page.decode(record.subarray(start)));
  const lines = records.map((own, at) => page.decodeControls(own.subarray(0, start)) + texts[at]);
  // Text would lose a shift code that nothing follows, or half a character.
  const isExact = (text: string, at: number): boolean =>
    !text.includes('\ufffd') && page.encode(text).length === records[at]?.subarray(start).length;
  const isText =
    controls.carriageControl !== 'machine' &&
    lines.every((line) => !/(?!\f)\p{Cc}/u.test(line)) &&
    (!page.isMultiByte || texts.every(isExact));
  const settings: DataSettings = isText
    ? { encoding: 'utf-8', framing: 'lf', ...controls }
    : { encoding: encodingOfPage(page), framing: 'rdw', ...controls };
  if (!isText) return { id: newId(), name: `${stem}.dat`, content: withRdws(records), settings };
  return { ...newSample(`${stem}.txt`, toUtf8(`${lines.join('\n')}\n`)), settings };
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const escaped = (text: string): string => text.replace(/[&<>"]/g, (sign) => ENTITIES[sign] ?? sign);

/** The elements are in the order of their start tags, and each one's parent is among them. */
export function sampleOfElements(
  stem: string,
  elements: readonly Omit<XmlElement, 'startTag'>[],
): Sample {
  const pieces = ['<?xml version="1.0" encoding="UTF-8"?>\n'];
  for (const [index, { path, content, attributes }] of elements.entries()) {
    const values = Object.entries(attributes).map(
      ([name, value]) => ` ${name}="${escaped(value)}"`,
    );
    pieces.push(`<${nameIn(path)}${values.join('')}>${escaped(content)}`);
    const nextParent = parentPathOf(elements[index + 1]?.path ?? '/');
    for (let open = path; open && !isWithin(nextParent, open); open = parentPathOf(open)) {
      pieces.push(`</${nameIn(open)}>`);
    }
    pieces.push('\n');
  }
  return newSample(`${stem}.xml`, toUtf8(pieces.join('')));
}
