import { expect, test } from 'vitest';
import { cleanly, imported, messagesOf } from '../../testing/designs';
import { lacks, readReal, REAL } from '../../testing/shared';
import { Library } from '../afp/library';
import { Report } from '../base/diagnostics';
import { NO_LIBRARIES, openMembers } from '../delivery/build';
import { describeTraits } from './catalogue';
import { Fonts } from './fonts';
import { isStandIn } from './typeface';

test.each([
  ['X0GT10', 'Gothic Text 10 pitch', 48],
  ['X0GT15', 'Gothic Text 15 pitch', 32],
  ['X0GB12', 'Gothic Text Bold 12 pitch', 40],
  ['X0H210BC', 'Helvetica 12 pt', 38],
  ['X0N5109C', 'Times New Roman Bold Italic 9 pt', 31],
  ['X042100C', 'Courier 10 pt', 40],
])('%s is %s', (codedFont, description, width) => {
  const typeface = new Fonts(new Library(), '500', new Report()).typeface({ codedFont });
  expect([describeTraits(typeface.traits), Math.round(typeface.width('Hi'))]).toEqual([description, width]);
});

test('an unknown font gets the closest stand-in, and a warning', () => {
  const report = new Report();
  expect(new Fonts(new Library(), '500', report).typeface({ codedFont: 'X0ZZ12' }).width('A')).toBe(20);
  expect(messagesOf(report)).toEqual([expect.stringMatching(/warning unknown-font: .*ZZ12/)]);
});

test.skipIf(lacks(REAL)).each([
  ['GB10', 24],
  ['GB12', 20],
])("IBM's own %s has the pitch of its stand-in", async (name, advance) => {
  const project = await imported([readReal(`C0D0${name}`)]);
  const typeface = (await cleanly((report) => openMembers(project, NO_LIBRARIES, report))).setting.fonts.typeface({
    codedFont: `X0${name}`,
  });
  expect(isStandIn(typeface)).toBe(false);
  expect(typeface.width('Wi')).toBeCloseTo(2 * advance);
});
