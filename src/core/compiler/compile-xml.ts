import type { CodePage } from '../afp/code-pages';
import type { Descriptor, XmlControls } from '../afp/linedata/descriptor';
import { NAME_LENGTH } from '../afp/triplets';
import { InputError } from '../base/diagnostics';
import type { Line, LineField } from '../project/model';
import type { FormatTables } from './page-tables';

// What an XML Descriptor (XMD) has beyond a record's: names, and positions that run on.

export const PLAIN_XML: XmlControls = { tags: [], isInlineRelative: false, continues: false };

/** XML 1.0, production 5, as far as it takes to catch a slip. */
const XML_NAME = /^[\p{L}_:][\p{L}\p{M}\p{N}_:.·-]*$/u;

function compileXmlName(name: string, page: CodePage): Uint8Array {
  const bytes = page.encode(name);
  if (XML_NAME.test(name) && bytes.length <= NAME_LENGTH.most) return bytes;
  const message =
    `"${name}" cannot name an XML element or attribute: start with a letter, use no blanks, ` +
    `and keep to ${NAME_LENGTH.most} bytes.`;
  throw new InputError('bad-name', message);
}

export function xmlOfLine(
  { layout, gap, direction }: Line,
  { shared }: FormatTables,
): Partial<Descriptor> {
  if (gap !== undefined && direction) {
    throw new InputError('relative-direction', 'A layout that runs on must run ACROSS.');
  }
  if (!shared.definition.isXml || !layout) return {};
  const xml = {
    tags: (layout.tags ?? []).map((tag) => compileXmlName(tag, shared.page)),
    isInlineRelative: gap !== undefined,
    continues: layout.continues === true && layout.role !== 'body',
  };
  return gap === undefined ? { xml } : { xml, inline: gap };
}

export function xmlOfField(
  { content, follows, gap }: LineField,
  { shared }: FormatTables,
): Partial<Descriptor> {
  const name = content.kind === 'data' ? content.attribute : undefined;
  const isInlineRelative = follows === true && Boolean(gap);
  if (!shared.definition.isXml) {
    if (name === undefined && !isInlineRelative) return {};
    throw new InputError(
      'needs-layout',
      'An attribute, and a gap after the field before, need an XLAYOUT.',
    );
  }
  const attribute = name === undefined ? undefined : compileXmlName(name, shared.page);
  const xml = { ...PLAIN_XML, attribute, isInlineRelative };
  return isInlineRelative ? { xml, inline: gap } : { xml };
}
