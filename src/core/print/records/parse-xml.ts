import { SaxesParser } from 'saxes';
import { InputError } from '../../base/diagnostics';
import { nameIn, parentPathOf, tagsOf } from '../../project/xml-paths';
import type { XmlElement } from './elements';

// The Line Data reference leaves the reading of XML to XML 1.0. The parser checks that a text is
// well formed, and resolves only character references and the five standard entities. It neither
// reads a DOCTYPE nor opens a file, so no entity of the data's own can ever be resolved.

const DEEPEST = 64;
/** Line Data, XMD, "XML Name (X'8A') Triplet". */
const LONGEST_NAME = 250;

/** A place between two tags, from which a text can be parsed without what comes before. */
export interface XmlPlace {
  /** The path of the element that is open there. */
  within: string;
  line: number;
}

export interface ParsedElement extends XmlElement {
  /** Where its start tag starts in the text. */
  at: number;
}

export interface Parsed {
  elements: ParsedElement[];
  /** Text after a child, which belongs to no element's content. */
  strays: { path: string; at: number }[];
}

export function lineAt(text: string, at: number, { line }: XmlPlace): number {
  return line + (text.slice(0, at).match(/\r\n?|\n/g)?.length ?? 0);
}

export function xmlFault(cause: string, line: number, code = 'xml-syntax'): InputError {
  return new InputError(code, `Line ${line} of the XML: ${cause}`, { line }, { line });
}

/** The parser's words are terse. `open` is the innermost element. */
function causeOf({ message }: Error, open: string): string {
  const said = message.replace(/^\d+:\d+: |\.$/g, '');
  if (/^(unexpected close|unmatched clos)/.test(said)) {
    return open ? `this end tag does not match <${open}>.` : 'this end tag has no start tag.';
  }
  if (said.startsWith('unclosed tag')) return `the file ends before <${open}> does.`;
  if (!said.includes('entity')) return `${said}.`;
  return (
    'this is not one of the five standard entities or a character reference, and no other is ' +
    'resolved. An ampersand is written &amp;.'
  );
}

/** A line end in content is dropped, and a tab has no glyph. */
const onOneLine = (text: string, lineEnd: string): string =>
  /[\t\n\r]/.test(text) ? text.replace(/\r\n?|\n/g, lineEnd).replaceAll('\t', ' ') : text;

/** The elements that start in a text. Unless it `endsFile`, the last may lack some of its content. */
export function parseXml(text: string, place: XmlPlace, endsFile: boolean): Parsed {
  const parser = new SaxesParser({ xmlns: false, defaultXMLVersion: '1.0', forceXMLVersion: true });
  const opening = tagsOf(place.within)
    .map((tag) => `<${tag}>`)
    .join('');
  const parsed: Parsed = { elements: [], strays: [] };
  const position = (): number => parser.position - opening.length;
  const line = (): number => place.line + parser.line - 1;
  let path = '';
  let depth = 0;
  /** The one whose content is being read. */
  let filling: ParsedElement | undefined;
  /** The parser tells of an end tag before it finds that the name is wrong. */
  let closed = '';

  function addText(piece: string): void {
    if (filling) filling.content += onOneLine(piece, '');
    else if (path && /\S/.test(piece)) parsed.strays.push({ path, at: position() - 1 });
  }

  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    path += `/${name}`;
    if (++depth > DEEPEST || name.length > LONGEST_NAME) {
      const limits = `Pelform takes elements ${DEEPEST} deep, with names of ${LONGEST_NAME} characters.`;
      throw xmlFault(limits, line(), 'too-large');
    }
    const end = position();
    if (end <= 0) return;
    // Blanks before a child only indent it.
    if (filling && !/\S/.test(filling.content)) filling.content = '';
    for (const key in attributes) attributes[key] = onOneLine(attributes[key] ?? '', ' ');
    const at = text.lastIndexOf('<', end - 1);
    filling = { path, content: '', startTag: onOneLine(text.slice(at, end), ' '), attributes, at };
    parsed.elements.push(filling);
  });
  parser.on('closetag', ({ name }) => {
    closed = name;
    path = parentPathOf(path);
    depth--;
    filling = undefined;
  });
  parser.on('error', (error) => {
    const isMismatch = error.message.includes('unexpected close');
    throw xmlFault(causeOf(error, isMismatch ? closed : nameIn(path)), line());
  });
  parser.write(opening + text);
  if (endsFile) parser.close();
  return parsed;
}
