import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { imported, utf8 } from '../../testing/designs';
import { NO_LIBRARIES } from '../pipeline/libraries';
import { newSample } from '../project/samples';
import { USUAL_SHOP } from '../project/shop';
import { PlainSides } from './plain-sides';
import { Preflight } from './preflight';
import { Track } from './tracks';

afterEach(() => vi.restoreAllMocks());

async function projectOf({ rule, word, field, left }, records: string[]) {
  const ppfa = `FORMDEF YM01 OFFSET 0 0; OVERLAY YM01F; SUBGROUP OVERLAY YM01F;
    SETUNITS 1 PELS 1 PELS LINESP 60; PAGEDEF YM01 WIDTH 2040 HEIGHT 2640; FONT GT10;
    PRINTLINE CHANNEL 1 POSITION ${left} 300 FONT GT10;
    PRINTLINE POSITION 100 400;
      FIELD START 1 LENGTH 4 POSITION 0 0 FONT GT10;
      FIELD START 5 LENGTH 4 POSITION ${field} 0 FONT GT10;`;
  const ogl = `OVERLAY YM01F SIZE 8.5 IN 11 IN OFFSET 0 0; FONT F GT10;
    POSITION ${word} PELS 270 PELS; SETTEXT LINE F 'I';
    POSITION ${rule} PELS 200 PELS; DRAWRULE DOWN 300 PELS;`;
  const project = await imported([
    { name: 'a.ppfa', text: ppfa },
    { name: 'a.ogl', text: ogl },
  ]);
  const data = records.map((record, index) => (index % 2 ? ' ' : '1') + record).join('\n');
  return { ...project, name: 'YM01', samples: [newSample('data', utf8(data))] };
}

const findingsOf = (project) => new Preflight(project, NO_LIBRARIES, USUAL_SHOP).finish();

const anyPlaces = fc.record({
  rule: fc.integer({ min: 90, max: 330 }),
  word: fc.integer({ min: 90, max: 400 }),
  field: fc.integer({ min: 40, max: 120 }),
  left: fc.constantFrom(100, 1850),
});
/** A few patterns come again and again, so that most sides have nothing new. */
const anyRecords = fc
  .array(fc.string({ unit: fc.constantFrom(...'AB   AB   \x01'), maxLength: 8 }), { minLength: 3 })
  .chain((patterns) => fc.array(fc.constantFrom(...patterns), { minLength: 40, maxLength: 60 }));

test('the texts and sides that are passed over have no faults', () =>
  fc.assert(
    fc.asyncProperty(anyPlaces, anyRecords, async (places, records) => {
      const project = await projectOf(places, records);
      const quick = await findingsOf(project);
      // With a hazard on every track, each text is drawn and looked at.
      const hazards = vi.spyOn(Track.prototype, 'hazardsAt').mockReturnValue([{}]);
      const thorough = await findingsOf(project);
      hazards.mockRestore();
      expect(quick).toEqual(thorough);
    }),
  ));

test('a side is drawn if it has a new character, or ink in a new column', async () => {
  const isKnown = vi.spyOn(PlainSides.prototype, 'isKnown');
  const pages = ['AB', 'BA', 'AC', 'CC', 'CCC', 'A'].flatMap((record) => [record, '']);
  await findingsOf(await projectOf({ rule: 900, word: 900, field: 200, left: 100 }, pages));
  const answers = isKnown.mock.results.map(({ value }) => value);
  expect(answers).toEqual([false, true, false, true, false, true]);
});
