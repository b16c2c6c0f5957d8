import { expect, test } from 'vitest';
import { imported, messagesOf, printed } from '../../../testing/designs';
import { pictureOf } from '../../../testing/pictures';
import { plainTiff } from '../../../testing/tiffs';
import { concat, toBase64 } from '../../base/bytes';
import { Report } from '../../base/diagnostics';
import { SvgPainter } from '../../output/svg';
import { visitItems } from './visit';

const GREY = 'RGB 50 50 50';
const WHITE = 'RGB 100 100 100';

/** The form is grey from 0 to 300 across, with a white hole at its end. The data has a white box and a grey one. */
async function sideWith(form: string) {
  const overlay = `SETUNITS 1 PELS 1 PELS; OVERLAY FORM SIZE 400 400 OFFSET 0 0;
    DEFINE G COLOR RGB RVAL 50 GVAL 50 BVAL 50; DEFINE W COLOR RGB RVAL 100 GVAL 100 BVAL 100;
    POSITION 0 0; DRAWRULE ACROSS 400 100 COLOR G; POSITION 300 0; DRAWRULE ACROSS 100 100 COLOR W;`;
  const box = (x: number, color: string) =>
    `DRAWGRAPHIC BOX POSITION LPOS ${x} LPOS BOXSIZE 100 100 LINEWT 0 FILL SOLID COLOR ${color};`;
  const definitions = `SETUNITS 1 PELS 1 PELS; FORMDEF A OFFSET 0 0 ${form};
    PAGEDEF A RECIDLEN 1; DEFINE G COLOR ${GREY}; DEFINE W COLOR ${WHITE};
    LAYOUT 'R' POSITION 0 ABSOLUTE 0; ${box(0, 'W')} ${box(100, 'G')}`;
  const project = await imported([
    { name: 'a.ppfa', text: definitions },
    { name: 'form.ogl', text: overlay },
  ]);
  const printer = { ...project.printer, color: true, goca: true };
  return (await printed({ ...project, printer, paper: { width: 400, height: 400 } }, ' R'))[0];
}

/** In quarters of white, at the middle of each hundred pels. */
async function lightnessOf(side) {
  const { greys, width } = await pictureOf(side);
  return [50, 150, 250, 350].map((x) => Math.round(greys[50 * width + x] / 64));
}

const MEDIUM = '; OVERLAY FORM; SUBGROUP OVERLAY FORM';

test.each([
  [MEDIUM, [4, 2, 2, 4]],
  [`${MEDIUM} PFO`, [2, 1, 2, 4]],
  ['N_UP 1 OVERLAY FORM PFO', [2, 1, 2, 4]],
  [`N_UP 1 OVERLAY FORM PFO ${MEDIUM} PFO`, [2, 1, 2, 4]],
])('data covers an overlay and blends with a preprinted form: %s', async (form, lightness) =>
  expect(await lightnessOf(await sideWith(form))).toEqual(lightness),
);

test('SVG blends a preprinted form too', async () => {
  const painter = new SvgPainter();
  expect(painter.paint((await sideWith(`${MEDIUM} PFO`)).items)).toContain('class="preprinted"');
  expect((await painter.shared()).css).toContain('.preprinted{mix-blend-mode:multiply}');
});

async function pictureSizes(options: string, report = new Report()) {
  // The second image's directory is a copy of a whole file's, and shares the first one's strip.
  const first = plainTiff(8, 2, new Uint8Array(2), { next: 124 });
  const second = plainTiff(4, 1, new Uint8Array(2)).subarray(8);
  const text = `FORMDEF A; PAGEDEF A; OBJECT O OBXNAME PIC OBTYPE OTHER OBID MTIFF;
    PRINTLINE POSITION 1 1 OBJECT O ${options};`;
  const members = [{ id: 'picture', name: 'PIC', bytes: toBase64(concat([first, second])) }];
  const [side] = await printed(
    { ...(await imported([{ name: 'a.ppfa', text }])), members },
    ' A',
    report,
  );
  const sizes = [];
  visitItems(side.items, (item) => item.kind === 'image' && sizes.push([item.width, item.height]));
  return sizes;
}

test.each([
  ['', [8, 2]],
  ['OBPAGE 2', [4, 1]],
  ['OBRESOLUTION 120 60 IN', [16, 8]],
])('a TIFF with "%s" has its size', async (options, size) =>
  expect(await pictureSizes(options)).toEqual([size]),
);

test.each([
  ['OBPAGE 3', /it has no page 3/],
  ['OBCPSS ARTBOX', /warning not-drawn: .*ARTBOX/],
])('%s is reported', async (options, message) => {
  const report = new Report();
  await pictureSizes(options, report);
  expect(messagesOf(report)).toEqual([expect.stringMatching(message)]);
});
