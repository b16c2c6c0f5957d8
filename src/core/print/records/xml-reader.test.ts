import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ebcdic, messagesOf, utf8 } from '../../../testing/designs';
import { xmlBills } from '../../../testing/xml-jobs';
import { encodeUtf16 } from '../../afp/text-encodings';
import { withRdws } from '../../base/bytes';
import { Report } from '../../base/diagnostics';
import { sampleBytes } from '../../project/samples';
import { elementOf } from './elements';
import { sampleOfElements } from './write-sample';
import { xmlEncodingOf } from './xml-file';
import { readElements } from './xml-reader';

function read(file: string | Uint8Array, page = 'utf-8') {
  const report = new Report();
  const bytes = typeof file === 'string' ? utf8(file) : file;
  const records = report.attempt(() => readElements(bytes, {}, page, report));
  const elements = [];
  while (records?.has(elements.length)) {
    elements.push(elementOf(records.at(elements.length), records.page));
  }
  return { records, elements, messages: messagesOf(report).join('\n') };
}

test.each([
  ['<a/>', ''],
  ['<a> two  blanks </a>', ' two  blanks '],
  ['<a>one\r\nline\tonly</a>', 'oneline only'],
  ['<a>&lt;&gt;&amp;&apos;&quot;&#233;&#x20AC;</a>', '<>&\'"é€'],
  ['<a>x<![CDATA[<b>&]]>y<!-- no -->z<?pi?></a>', 'x<b>&yz'],
  ['<a>\n  <b>child</b>\n</a>', ''],
  ['<a>before<b/></a>', 'before'],
  ['<?xml version="1.0"?>\n<!DOCTYPE a SYSTEM "a.dtd">\n<a>x</a>', 'x'],
])('the content of %j is %j', (xml, content) => {
  const { elements, messages } = read(xml);
  expect([elements[0].content, messages]).toEqual([content, '']);
});

test('an element has its whole path, its start tag as it is written, and its attributes', () => {
  expect(read('<a><n:b x=\'1 &gt; 0\'\n y="&#10;"/></a>').elements[1]).toEqual({
    path: '/a/n:b',
    content: '',
    startTag: '<n:b x=\'1 &gt; 0\'  y="&#10;"/>',
    attributes: { x: '1 > 0', y: ' ' },
  });
});

test.each([
  ['<a>\n<b>\n</c></a>', /:3: error xml-syntax: Line 3 .* does not match <b>/],
  ['<a>\n<b>x', /Line 2 .* ends before <b> does/],
  ['<a>\r\n\r\nR & D;</a>', /Line 3 .*&amp;/],
  ['<a x=1/>', /Line 1 .*unquoted attribute/],
  ['<a/>\n<b/>', /Line 2 .*only one root/],
  ['1NAME', /Line 1 .*outside of root/],
  ['<!DOCTYPE a [<!ENTITY e SYSTEM "secret.txt">]>\n<a>&e;</a>', /Line 2 .*no other is resolved/],
  ['<!DOCTYPE a [<!ENTITY e "ee">]>\n<a>&e;</a>', /Line 2 .*no other is resolved/],
  ['<a>'.repeat(65), /too-large.* 64 deep/],
  ['<a>x<b/>lost</a>', /warning mixed-content: record 2: \/a has text after a child/],
])('%j is reported', (xml, message) => {
  expect(read(xml).messages).toMatch(message);
});

const BILLS = xmlBills([2, 900]).replaceAll('Ł', 'L');
const FORMS = {
  'a byte order mark and CR LF': utf8(`\ufeff${BILLS.replaceAll('\n', '\r\n')}`),
  'UTF-16BE': encodeUtf16(BILLS),
  'UTF-16LE': Buffer.from(`\ufeff${BILLS}`, 'utf16le'),
  'Windows-1252': Buffer.from(BILLS, 'latin1'),
  EBCDIC: ebcdic(BILLS.replaceAll('\n', '\x85')),
  'RDW records': withRdws(BILLS.split('\n').map(ebcdic)),
  'one line': utf8(BILLS.replace(/\n */g, '')),
};

test.each(Object.keys(FORMS))('XML of several blocks reads the same with %s', (form) => {
  const { elements } = read(BILLS);
  expect(elements).toHaveLength(1 + 2 * 7 + 2 + 3 + 4 * 902);
  expect(xmlEncodingOf(FORMS[form], {})).toBeDefined();
  for (const page of ['utf-8', 'utf-16', '500']) {
    expect(read(FORMS[form], page)).toMatchObject({ elements, messages: '' });
  }
});

test('a short file in UTF-16 with no mark is taken neither for records nor for single bytes', () => {
  for (const text of ['.'.repeat(200), '東京'.repeat(99)]) {
    const bytes = encodeUtf16(`<a>${text}</a>`);
    for (const file of [bytes, Buffer.from(bytes).swap16()]) {
      expect(read(file)).toMatchObject({ elements: [{ content: text }], messages: '' });
    }
  }
});

test('a block that has been dropped is read again, and a fault far on has its line', () => {
  const xml = xmlBills([8000]);
  const { records, elements } = read(xml);
  for (const index of [9000, 3, 20_000, 700]) {
    expect(elementOf(records.at(index), records.page)).toEqual(elements[index]);
  }
  expect(read(xml.replace('</tax>', '</tux>')).messages).toMatch(/^pelform:8009: .*<tax>\.$/);
});

test('a byte that is not UTF-8 is refused with its line', () => {
  const bytes = utf8(xmlBills([3000]).replace('</tax>', '~</tax>'));
  bytes[bytes.indexOf('~'.charCodeAt(0))] = 0xe9;
  expect(read(bytes).messages).toMatch(/Line 3009 .*not valid UTF-8/);
});

test.each(['1<b>old</b>', ' <<< PAGE 1', '<5 ITEMS', 'NAME <a@b.c>'])('%j is not XML', (line) => {
  expect(xmlEncodingOf(utf8(line), {})).toBeUndefined();
});

test('any tree that is written is read back', () => {
  const text = fc.stringMatching(/^([a&<>"'é東\]][a&<> ]{0,5})?$/u);
  const element = fc.record({
    rise: fc.nat(3),
    name: fc.constantFrom('a', 'b', 'ü'),
    content: text,
    attributes: fc.dictionary(fc.constantFrom('x', 'y'), text),
  });
  fc.assert(
    fc.property(fc.array(element, { maxLength: 20 }), (parts) => {
      let tags = [];
      const elements = parts.map(({ rise, name, content, attributes }) => {
        tags = [...tags.slice(0, Math.max(0, tags.length - rise)), name];
        return { path: `/r/${tags.join('/')}`, content, attributes: { ...attributes } };
      });
      elements.unshift({ path: '/r', content: '', attributes: {} });
      const { content } = sampleOfElements('a', elements);
      expect(read(sampleBytes(content))).toMatchObject({ elements, messages: '' });
    }),
  );
});
