import { expect, test } from 'vitest';
import { pagesOf, projectOf } from '../../../testing/data-jobs';

// Line Data, chapter 5, XMD. GT10 advances 24 pels.
const START = 'UDTYPE EBCDIC TOPMARGIN 100 BOTMARGIN 700 LEFTMARGIN 50; FONT GT10 TYPE EBCDIC;';
const layout = (tag: string, rest: string) => `XLAYOUT QTAG 'r','${tag}' ${rest};`;
const BODY = layout('b', 'GROUP POSITION ABSOLUTE 200 RELATIVE 80');

const formatted = async (layouts: string[], xml: string) =>
  pagesOf(await projectOf(START + layouts.join('\n'), `<r>${xml}</r>`));
const textsOf = async (layouts: string[], xml: string) => (await formatted(layouts, xml)).texts;

test('an element needs its whole path, and one with no layout moves nothing', async () => {
  expect(await textsOf([BODY], '<b>A</b><B>no</B><x><b>no</b></x><b>C</b>')).toEqual([
    ['200,180 A', '200,260 C'],
  ]);
});

test('fields take content, attributes and the start tag', async () => {
  const fields = [
    layout('b', "DELIMITER '/' POSITION ABSOLUTE 0 ABSOLUTE 40"),
    'FIELD FLDNUM 2 POSITION 0 0;',
    "FIELD ATTR 'k' START 2 LENGTH 2 POSITION 100 0;",
    "FIELD ATTR 'absent' POSITION 200 0;",
    'FIELD STAG POSITION 300 0;',
    "FIELD TEXT 'T' POSITION 900 0;",
  ];
  expect(await textsOf(fields, '<b k="1234">/X</b>')).toEqual([
    ['0,40 X', '100,40 23', '300,40 <b k="1234">', '900,40 T'],
  ]);
});

test('a relative inline position counts from the margin, then from the last text', async () => {
  const header = layout('h', 'PAGEHEADER POSITION ABSOLUTE 900 ABSOLUTE 20');
  const word = layout('w', 'POSITION RELATIVE 10 RELATIVE 0');
  expect(await textsOf([header, word], '<h>TOP</h><w>AB </w><w>C</w>')).toEqual([
    ['900,20 TOP', '60,100 AB', '142,100 C'],
  ]);
});

test('text that runs off the page stops that page', async () => {
  const word = layout('w', 'POSITION RELATIVE 1000 RELATIVE 0');
  const { texts, messages } = await formatted([word, BODY], '<w>A</w><w>B</w><b>C</b>');
  expect(texts).toEqual([['1050,100 A']]);
  expect(messages).toEqual([expect.stringMatching(/error off-page: record 3/)]);
});

test('a text does not follow on from blanks that were not sent', async () => {
  const fields = [
    layout('b', 'POSITION ABSOLUTE 0 ABSOLUTE 40'),
    "FIELD ATTR 'x'; FIELD ATTR 'y' POSITION 500 0; FIELD ATTR 'z';",
  ];
  const { marks } = await formatted(fields, '<b x="A  " z="C"/>');
  expect(marks[0][1]).toMatchObject({ x: 72, follows: false });
});

const HEADER = [
  layout('h', 'PAGEHEADER POSITION ABSOLUTE 0 RELATIVE 20'),
  layout('m', 'PAGEHEADER CONTINUE POSITION ABSOLUTE 0 RELATIVE 30'),
];

test('the pieces of a page header may lie apart, and each is placed from the last', async () => {
  expect(await textsOf([...HEADER, BODY], '<h>H</h><b>1</b><m>M</m><b>2</b><b>3</b>')).toEqual([
    ['0,20 H', '0,50 M', '200,180 1', '200,260 2'],
    ['0,20 H', '0,50 M', '200,180 3'],
  ]);
});

test('after a page break, a piece starts a new header', async () => {
  const pages = await textsOf([...HEADER, BODY], '<h>H</h><b>1</b><b>2</b><b>3</b><m>M</m>');
  expect(pages[1]).toEqual(['0,30 M', '200,180 3']);
});

test('a group header of several pieces repeats, and a body between pieces starts another', async () => {
  const group = [
    layout('g', 'GRPHEADER POSITION ABSOLUTE 0 RELATIVE 30'),
    layout('m', 'GRPHEADER CONTINUE POSITION ABSOLUTE 100 RELATIVE 5'),
    BODY,
  ];
  expect(await textsOf(group, '<g>G</g><m>M</m><b>1</b><b>2</b><b>3</b><m>N</m><b>4</b>')).toEqual([
    ['0,130 G', '100,135 M', '200,215 1', '200,295 2'],
    ['0,130 G', '100,135 M', '200,215 3', '100,220 N', '200,300 4'],
  ]);
});

test("a condition tests an element's content", async () => {
  const lines = [BODY, 'CONDITION C START 1 LENGTH 1 WHEN CHANGE BEFORE LINE NEWSIDE;'];
  expect(await textsOf(lines, '<b k="x">A1</b><b k="y">A2</b><b>B3</b>')).toEqual([
    ['200,180 A1', '200,260 A2'],
    ['200,180 B3'],
  ]);
});
