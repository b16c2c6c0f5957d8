import { expect, test } from 'vitest';
import { CMR_NAME } from '../../testing/descriptors';
import { built, fromPpfa } from '../../testing/designs';
import { Report } from '../base/diagnostics';
import { checkMissing } from './references';

test('what is only mapped or preloaded must be in a library too', async () => {
  const project = await fromPpfa(`FORMDEF A; OVERLAY FORM; SUBGROUP OVERLAY FORM PFO;
    PAGEDEF A; DEFINE C ${CMR_NAME}; OBJECT O OBXNAME EARLY OBTYPE IOCA OBKEEP PRELOAD;
    EXTREF OB2R I OB2XNAME SHARED OB2ID 26; CMR C AUDIT; PRINTLINE;`);
  const report = new Report();
  checkMissing(await built(project), report);
  expect(report.diagnostics.map(({ values }) => values.name)).toEqual([
    'O1FORM',
    'SHARED',
    'EARLY',
  ]);
  expect(report.diagnostics.filter(({ place }) => !place.element)).toEqual([]);
});
