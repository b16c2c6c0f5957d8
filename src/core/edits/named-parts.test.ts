import { produce } from 'immer';
import { expect, test } from 'vitest';
import { CMR_NAME } from '../../testing/descriptors';
import { built, fromPpfa } from '../../testing/designs';
import { codePage } from '../afp/code-pages';
import { withLook } from '../fonts/looks';
import { printPpfa } from '../ppfa/print';
import { allOf } from '../project/entities';
import { entityLabel } from '../project/labels';
import { clipOf, pasteClip } from './clip';
import { withElements, withEncoding, withoutElements } from './data-kinds';
import {
  withCmrNames,
  withDeclaredFonts,
  withObjects,
  withSideOverlays,
  withTagPaths,
} from './definition-edits';
import { replaceFonts } from './find-replace';
import { rename } from './references';
import { withUnits } from './rescale';
import { remove } from './structure';

const RICH = `PAGEDEF A; DEFINE C ${CMR_NAME};
  FONT S GT10; FONT D M40F DBCS; OBJECT O OBXNAME B OBTYPE OTHER OBID 14 OB2CMR C AUDIT;
  PAGEFORMAT F SOSIFONTS S, D; EXTREF FONT D; CMR C INSTR;
  PRINTLINE POSITION 1 1 FONT S, D OBJECT O OBRESOLUTION 300 300 IN;
  FIELD LENGTH 1 BARCODE TYPE 1 CMR C LINK;`;
const XML = `PAGEDEF A UDTYPE ASCII; FONT S GT10 TYPE ASCII; DEFINE N QTAG 'a', 'b';
  XLAYOUT N POSITION RELATIVE 1 SAME; FIELD ATTR 'c'; FIELD STAG; FIELD LENGTH *;`;

/** The source of a definition after a change, which must still compile. */
async function sourceAfter(source: string, change) {
  const project = await fromPpfa(source);
  const changed = { ...project, pageDefinitions: [change(project.pageDefinitions[0])] };
  await built(changed);
  return printPpfa(changed, codePage('500')).replace(/\s+/g, ' ');
}

const renamed = (list, index: number) => list.with(index, { ...list[index], localName: 'NEW' });

test.each([
  [
    (own) => withDeclaredFonts(own, renamed(own.fonts, 1)),
    /SOSIFONTS S, NEW.*EXTREF FONT NEW.*FONT S, NEW/,
  ],
  [
    (own) => withCmrNames(own, renamed(own.cmrNames, 0)),
    /OB2CMR NEW AUDIT.*CMR NEW INSTR.*CMR NEW LINK/,
  ],
  [(own) => withObjects(own, renamed(own.objects, 0)), /PRINTLINE.*OBJECT NEW/],
])('what calls a declaration follows its new name %#', async (change, source) =>
  expect(await sourceAfter(RICH, change)).toMatch(source),
);

test.each([
  [(own) => withDeclaredFonts(own, own.fonts.slice(0, 1)), /SOSIFONTS|EXTREF|, D/],
  [(own) => withCmrNames(own, []), /CMR/],
  [(own) => withObjects(own, []), /OBJECT/],
])('what calls a declaration goes with it %#', async (change, source) =>
  expect(await sourceAfter(RICH, change)).not.toMatch(source),
);

test('a name that is taken is refused', () =>
  expect(
    sourceAfter(RICH, (own) =>
      withDeclaredFonts(own, [own.fonts[0], { ...own.fonts[1], localName: 'S' }]),
    ),
  ).rejects.toThrow('The name S is taken.'));

test('a layout follows its QTAG to other tags, and outlives it', async () => {
  const retagged = (own) => withTagPaths(own, [{ localName: 'N', tags: ['z'] }]);
  expect(await sourceAfter(XML, retagged)).toMatch(/DEFINE N QTAG 'z'.*XLAYOUT N /);
  expect(await sourceAfter(XML, (own) => withTagPaths(own, []))).toContain("XLAYOUT QTAG 'a', 'b'");
});

test('the preprinted form follows its overlay', () => {
  const side = { overlays: ['O1A', 'O1B'], preprinted: 'O1B', suppressions: [] };
  expect(withSideOverlays(side, ['O1A', 'O1C']).preprinted).toBe('O1C');
  expect(withSideOverlays(side, ['O1A']).preprinted).toBeUndefined();
});

test('a pasted line brings its second font, object and colour resource', async () => {
  const from = await fromPpfa(RICH);
  const clip = clipOf(from, [allOf(from, 'line')[0].entity.id]);
  const other = `PAGEDEF B; DEFINE C CMRNAME '${'X'.repeat(73)}'; OBJECT O OBXNAME Z OBTYPE IOCA; PRINTLINE;`;
  const project = produce(await fromPpfa(other), (draft) => {
    pasteClip(draft, clip, { overlay: undefined, format: () => allOf(draft, 'pageFormat')[0] });
  });
  await built(project);
  expect(printPpfa(project, codePage('500')).replace(/\s+/g, ' ')).toMatch(
    /OBJECT O2 OBXNAME 'B'.*OB2CMR C2 AUDIT.*FONT GT10, M40F OBJECT O2.*CMR C2 LINK/,
  );
});

test('objects and what they use follow their members', async () => {
  const source = `PAGEDEF A; OBJECT B OBXNAME B OBTYPE OTHER OBID 25 OB2RESOURCE I OB2XNAME S OB2ID 26;
    EXTREF OB2R I OB2XNAME S OB2ID 26; PRINTLINE OBJECT B;`;
  const members = ['B', 'S'].map((name) => ({ id: name, name, bytes: '' }));
  const project = { ...(await fromPpfa(source)), members };
  const after = (change) =>
    printPpfa(produce(project, change), codePage('500')).replace(/\s+/g, ' ');
  expect(after((draft) => rename(draft, 'B', 'NEW'))).toMatch(/OBJECT B OBXNAME 'NEW'.*OBJECT B 0/);
  expect(after((draft) => rename(draft, 'S', 'NEW'))).toMatch(/OB2XNAME 'NEW'.*OB2XNAME 'NEW'/);
  expect(
    after((draft) => {
      remove(draft, ['B']);
    }),
  ).not.toContain('OBJECT');
});

test("other units change a gap, and not a picture's resolution", async () => {
  const inUnits = (own) => ({ ...own, pageFormats: [withUnits(own.pageFormats[0], 600)] });
  expect(await sourceAfter(RICH, inUnits)).toContain('OBRESOLUTION 300 300 IN');
  expect(await sourceAfter(XML, inUnits)).toContain('POSITION RELATIVE 1 IN');
});

const RECORDS =
  "PAGEDEF A; FONT S GT10; DOFONT T 'Arimo'; LAYOUT 'ITEM' FONT S; FIELD LENGTH 2 FONT T;";

test.each([
  [RECORDS, (own) => withEncoding(own, 'utf-16'), /DOFONT S 'Cousine'.*UTF16; DOFONT T.*UTF16/],
  [RECORDS, withElements, /UDTYPE UTF8.*XLAYOUT QTAG 'ITEM'/],
  ['PAGEDEF A; PRINTLINE CHANNEL 1 REPEAT 3;', withElements, /DOFONT.*XLAYOUT QTAG 'element1'/],
  [XML, (own) => withEncoding(own, 'ebcdic'), /UDTYPE EBCDIC/],
  [XML, withoutElements, / LAYOUT X'/],
])('a definition for other data still compiles %#', async (source, change, words) =>
  expect(await sourceAfter(source, change)).toMatch(words),
);

test('another typeface still suits the data', async () => {
  const project = produce(await fromPpfa(XML), (draft) =>
    replaceFonts(draft, (font) => withLook(font, { family: 'Helvetica' })),
  );
  await built(project);
  expect(project.pageDefinitions[0].fonts[0].font.trueType).toBe('Arimo');
});

test('the parts of an XLAYOUT are named by what they print', async () => {
  const project = await fromPpfa(XML);
  expect([...allOf(project, 'line'), ...allOf(project, 'field')].map(entityLabel)).toEqual([
    'a/b',
    'Attribute c',
    'Start tag',
    'Content',
  ]);
});
