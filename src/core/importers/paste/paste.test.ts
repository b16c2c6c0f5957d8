import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { built } from '../../../testing/designs';
import { Report } from '../../base/diagnostics';
import { PAPERS } from '../../base/lengths';
import { paragraphsOf } from '../../lowering/text/paragraphs';
import { textOfRuns } from '../../lowering/text/runs';
import { NO_LIBRARIES, openMembers } from '../../pipeline/libraries';
import { blankProject } from '../../project/defaults';
import { overlay } from '../../project/schema/overlay';
import { pasteOnSheet } from './paste';

const ROOM = { x: 180, y: 180, width: 1680, height: 2280 };
const setting = {
  added: [],
  fontsFor: async (usedFonts) =>
    (await openMembers({ members: [], codePage: '500', usedFonts }, NO_LIBRARIES, new Report()))
      .setting.fonts,
};
const pasted = (html: string, text = '') => pasteOnSheet({ html, text }, ROOM, setting);
const firstOf = async (html: string, text = '') => (await pasted(html, text)).elements[0];
const looksOf = ({ runs }) =>
  runs.map(({ text, font, underline, raise }) =>
    [text, font.codedFont ?? font.trueType, underline && 'u', raise].filter(Boolean).join('|'),
  );
const linesOf = ({ runs }) =>
  paragraphsOf(runs).map((own) => `${own.marker ?? ''}${textOfRuns(own.runs)}`);

const wordItem = (level: number, marker: string, words: string) =>
  `<p class=MsoListParagraph style='text-indent:-.25in;mso-list:l0 level${level} lfo1'><![if !supportLists]>` +
  `<span style='font-family:Symbol'><span style='mso-list:Ignore'>${marker}<span style='font:7.0pt "Times New Roman"'>&nbsp;&nbsp;\r\n</span></span></span><![endif]>${words}<o:p></o:p></p>\r\n`;
const WORD = `<html><head><!--[if gte mso 9]><xml><w:View>Normal</w:View></xml><![endif]--><style><!--
  /* Style Definitions */ p.MsoNormal, li.MsoNormal, p.MsoListParagraph {margin:0in; margin-bottom:8.0pt;
  font-size:11.0pt; font-family:"Calibri",sans-serif;} --></style></head><body><!--StartFragment-->
  <p class=MsoNormal align=center style='text-align:center'><b><span style='font-size:16.0pt'>Dear\r\nreader</span></b></p>
  <p class=MsoNormal style='tab-stops:right dotted 6.0in'>Fee<span style='mso-tab-count:1 dotted'>..... </span>$5</p>
  ${wordItem(1, '·', 'One') + wordItem(2, 'o', 'Two') + wordItem(1, '3.', 'Three') + wordItem(1, '4.', 'Four') + wordItem(1, '2.1', 'Five')}</body></html>`;

test("Word's lists, tabs and sizes are kept", async () => {
  const text = await firstOf(WORD);
  expect(linesOf(text)).toEqual([
    'Dear reader',
    'Fee\t$5',
    '•One',
    '–Two',
    '3.Three',
    '4.Four',
    '2.1\tFive',
  ]);
  expect(text.runs.slice(0, 2)).toMatchObject([
    { font: { codedFont: 'X0H410FC' }, paragraph: { align: 'center', after: 27 } },
    {
      font: { codedFont: 'X0H210AC' },
      paragraph: { tabs: [{ at: 1440, align: 'right', leader: 'dots' }] },
    },
  ]);
});

test('Google Docs wraps all in a B that is not bold', async () => {
  const span = (style: string, words: string) =>
    `<span style="font-size:11pt;font-family:Arial,sans-serif;white-space:pre-wrap;${style}">${words}</span>`;
  const text = await firstOf(
    `<b style="font-weight:normal;" id="docs-internal-guid-1"><p>${span('font-weight:400', 'a  ')}${span('font-weight:700', 'b')}${span('text-decoration:underline', 'c')}` +
      `${span('', '<span style="font-size:0.6em;vertical-align:super">d</span>')}</p><ol><li aria-level="2" style="list-style-type:lower-alpha"><p>${span('', 'e')}</p></li></ol></b><br class="Apple-interchange-newline">`,
  );
  expect(looksOf(text)).toEqual([
    'a  |X0H210AC',
    'b|X0H410AC',
    'c|X0H210AC|u',
    'd\n|X0H210AC|super',
    'e|X0H210AC',
  ]);
  expect(text.runs.at(-1).paragraph).toMatchObject({ list: 'letter', level: 1 });
});

test.each([
  ['<p>a <i> b </i> c<br>d<br></p>', ['a b c\u2028d']],
  ['<p>a</p><p>&nbsp;</p><p>b&shy;c&#8203;</p><p><br></p>', ['a', '', 'bc']],
  [
    '<script>x()</script><p hidden style="display:none">x</p><p>&lt;b&gt; &amp;amp;</p>',
    ['<b> &amp;'],
  ],
  ['<ol start=7 type=i><li>a<ul><li>b</ul><li>c</ol>', ['vii.a', '–b', 'viii.c']],
  ['<table><tr><td>a<tr><td>b</table>', ['a', 'b']],
  ['<pre>a\n  b</pre>', ['a', '  b']],
])('%s', async (html, lines) => expect(linesOf(await firstOf(html))).toEqual(lines));

test('plain text has its lines, whatever ends them', async () =>
  expect(linesOf(await firstOf('', 'a\r\nb\rc\n\nd\n'))).toEqual(['a', 'b', 'c', '', 'd']));

test("a letter that the host's typeface lacks changes all of that typeface", async () =>
  expect(
    looksOf(await firstOf('<p>a <b>ế</b> <span style="font-family:Arial">’</span></p>')),
  ).toEqual(['a |Tinos', 'ế|Tinos Bold', ' |Tinos', '’|X0H210BC']));

test('a table keeps its headings, widths and spans', async () =>
  expect(
    await firstOf(
      '<table><tr><th width=300>A<th width=100>B<tr><td colspan=2>c<tr><td>d<table><tr><td>e<td>f</table><td align=right>1</table>',
    ),
  ).toMatchObject({
    kind: 'table',
    columns: [
      { heading: 'A', width: 1258 },
      { heading: 'B', width: 419, align: 'right' },
    ],
    cells: [
      ['c', ''],
      ['d\ne\nf', '1'],
    ],
  }));

test('what is too long is made to fit, or else says that it does not', async () => {
  const terms = readFileSync('src/testing/terms.libreoffice.html', 'utf8');
  const { elements, notes } = await pasted(terms);
  expect(notes).toEqual([expect.stringContaining('two columns')]);
  const project = blankProject('A', PAPERS.letter);
  project.overlays[0].elements = elements;
  await built(project);
  const long = await pasted('', 'word '.repeat(5000));
  expect(long.notes.at(-1)).toMatch(/too long/);
  project.overlays[0].elements = long.elements;
  await expect(built(project)).rejects.toThrow(/text-overflow/);
});

test('any markup gives elements that a project can hold', () => {
  const tags = [
    'p',
    'li',
    'ol',
    'table',
    'tr',
    'td',
    'th',
    'sup',
    'pre',
    'font',
    'br',
    'style',
    'h1',
  ];
  const value = fc.constantFrom('-3', '0', '1e9', '99999in', '.5em', '900%', 'x', 'ignore');
  const key = fc.constantFrom(
    'margin',
    'text-indent',
    'font-size',
    'line-height',
    'tab-stops',
    'width',
    'mso-list',
    'mso-tab-count',
  );
  const piece = fc.oneof(
    fc
      .tuple(fc.constantFrom(...tags), key, value)
      .map(
        ([tag, name, own]) =>
          `<${tag} style="${name}:${own}" colspan="${own}" start="${own}" aria-level="${own}" size="${own}">`,
      ),
    fc.constantFrom(...tags).map((tag) => `</${tag}>`),
    fc.constantFrom('a', ' ', '\t', '\n', '1.'),
  );
  return fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 30, size: 'max' }), async (pieces) => {
      const { elements } = await pasted(pieces.join(''));
      expect(overlay.shape.elements.safeParse(elements).error).toBeUndefined();
    }),
    { numRuns: 300 },
  );
});
