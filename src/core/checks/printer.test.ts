import { expect, test } from 'vitest';
import { built, fromPpfa } from '../../testing/designs';
import { Report } from '../base/diagnostics';
import { checkFeatures } from './printer';

test.each([
  ['UTF8', false, ['printer-profile']],
  ['UTF8', true, []],
  ['EBCDIC', false, []],
])(
  'a TrueType font for %s data, where the printer takes one: %s',
  async (type, trueType, codes) => {
    const project = await fromPpfa(`PAGEDEF A UDTYPE ${type}; DOFONT F 'Arimo'; PRINTLINE FONT F;`);
    const report = new Report();
    checkFeatures(await built({ ...project, printer: { ...project.printer, trueType } }), report);
    expect(report.diagnostics.map(({ code }) => code)).toEqual(codes);
  },
);
