import { produce } from 'immer';
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { fieldsOf, hex } from '../../testing/bytes';
import {
  all,
  built,
  cleanly,
  fromPpfa,
  imported,
  messagesOf,
  printed,
} from '../../testing/designs';
import { folderWith, lacks, readReal, REAL } from '../../testing/shared';
import { Library } from '../afp/library';
import { concat } from '../base/bytes';
import { Report } from '../base/diagnostics';
import { writePdf } from '../output/pdf/write-pdf';
import { sourceFiles } from '../pipeline/deliverables';
import { NO_LIBRARIES, openMembers } from '../pipeline/libraries';
import { describeTraits } from './catalogue';
import { Fonts } from './fonts';
import { isStandIn } from './typeface';

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ abcdefghijklmnopqrstuvwxyz0123456789.,:;$%()-/';

test.each([
  ['X0GT10', 'Gothic Text 10 pitch', 48],
  ['X0GT15', 'Gothic Text 15 pitch', 32],
  ['X0GB12', 'Gothic Text Bold 12 pitch', 40],
  ['X0H210BC', 'Helvetica 12 pt', 38],
  ['X0N5109C', 'Times New Roman Bold Italic 9 pt', 31],
  ['X042100C', 'Courier 10 pt', 40],
])('%s is %s', (codedFont, description, width) => {
  const typeface = new Fonts(new Library(), '500', new Report()).typeface({ codedFont });
  expect([describeTraits(typeface.traits), Math.round(typeface.width('Hi'))]).toEqual([
    description,
    width,
  ]);
});

test('an unknown font gets the closest stand-in, and a warning', () => {
  const report = new Report();
  expect(new Fonts(new Library(), '500', report).typeface({ codedFont: 'X0ZZ12' }).width('A')).toBe(
    20,
  );
  expect(messagesOf(report)).toEqual([expect.stringMatching(/warning unknown-font: .*ZZ12/)]);
});

test.skipIf(lacks(REAL)).each([
  ['GB10', 24],
  ['GB12', 20],
])("IBM's own %s has the pitch of its stand-in", async (name, advance) => {
  const project = await imported([readReal(`C0D0${name}`)]);
  const typeface = (
    await cleanly((report) => openMembers(project, NO_LIBRARIES, report))
  ).setting.fonts.typeface({
    codedFont: `X0${name}`,
  });
  expect(isStandIn(typeface)).toBe(false);
  expect(typeface.width('Wi')).toBeCloseTo(2 * advance);
});

test.skipIf(lacks(REAL))(
  "the stand-ins have the widths of IBM's Helvetica, to the pel",
  async () => {
    const project = await imported([readReal('baxter.afp')]);
    const real = (await cleanly((report) => openMembers(project, NO_LIBRARIES, report))).setting
      .fonts;
    const standIns = new Fonts(new Library(), '500', new Report());
    const sets = project.members.filter(({ name }) => /^C0[HN]/.test(name));
    expect(sets.length).toBeGreaterThan(2);
    for (const { name } of sets) {
      const font = { characterSet: name, codePage: 'T1V10500' };
      const widthsIn = (fonts) =>
        [...LETTERS].map((letter) => Math.round(fonts.typeface(font).width(letter)));
      expect(isStandIn(real.typeface(font))).toBe(false);
      expect({ name, widths: widthsIn(standIns) }).toEqual({ name, widths: widthsIn(real) });
    }
  },
);

test.skipIf(lacks('mutool'))('a PDF advances by whole pels too', async () => {
  // Helvetica's "i" is 222/1000 of 10 points, which is 7.4 pels. Forty of 7 pels are 84 points.
  const project = await fromPpfa(
    'FORMDEF A OFFSET 0 0; PAGEDEF A; FONT H2100C; PRINTLINE POSITION 0 1 FONT H2100C;',
  );
  const pdf = concat(await all(writePdf(await printed(project, ` ${'i'.repeat(40)}X`), 'A')));
  const traced = execFileSync('mutool', ['draw', '-F', 'stext', 'a.pdf'], {
    cwd: folderWith({ 'a.pdf': pdf }),
  });
  expect(Number(/x="([\d.]+)"[^>]*c="X"/.exec(String(traced))[1])).toBeCloseTo(84, 1);
});

test.each([
  [{}, "UDTYPE EBCDIC CP 'T1V10500'", '0C028500 <T1V10500> 04506100'],
  [{ encoding: 'ascii' }, "UDTYPE ASCII CP 'T1000819'", '0C028500 <T1000819> 04502100'],
])(
  'a TrueType font that is picked for data with %j gets a code page',
  async (more, source, triplets) => {
    const project = produce(
      await fromPpfa('PAGEDEF A; FONT GT10; PRINTLINE FONT GT10;'),
      (draft) => {
        Object.assign(draft.pageDefinitions[0].fonts[0], {
          font: { trueType: 'Ab', height: 10, ...more },
        });
      },
    );
    const build = await built(project);
    expect(fieldsOf(build.members[0].bytes, 'MDR')[0]).toContain(hex(triplets));
    expect(sourceFiles(build, new Report())[0].text.replace(/\s+/g, ' ')).toContain(source);
  },
);
