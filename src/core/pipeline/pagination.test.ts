import fc from 'fast-check';
import { expect, test } from 'vitest';
import { all, built, textsOf } from '../../testing/designs';
import { handMadeStatement } from '../../testing/hand-made';
import { Report } from '../base/diagnostics';
import { addField } from '../edits/mapping';
import { drawSide } from '../print/draw/sides';
import { drawJob } from '../print/job';
import { allOf } from '../project/entities';
import { Pagination } from './pagination';
import { projectJob, recordsOfProject } from './pipeline';

const EDITS = [
  (_, copyGroup) => {
    copyGroup.constant = copyGroup.constant === 'no' ? 'back' : 'no';
  },
  (line) => {
    line.y += 7;
  },
  (line) => {
    line.repeat = Math.max(1, line.repeat - 2);
  },
  (line) => addField(line, { kind: 'data', start: 2, length: 3 }, { x: 5, y: 5 }),
  (line) => line.fields.pop(),
  (line) => line.conditions.pop(),
  (line) => Object.assign(line, { relative: true, y: 30 }),
];

test('after any edits, remembered pages are those that formatting anew gives', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.constantFrom(...EDITS), fc.nat()), { minLength: 2, maxLength: 4 }),
      async (edits) => {
        const project = handMadeStatement();
        const pagination = new Pagination();
        const records = recordsOfProject(project, new Report());
        const lines = allOf(project, 'line');
        for (const [edit, index] of edits) {
          edit(
            lines[index % lines.length].entity,
            project.formDefinitions[0].copyGroups[index % 2],
          );
          const job = projectJob(await built(project), records);
          const pager = pagination.pagerOf(job);
          pager.at(Infinity);
          const remembered = [];
          for (const side of pager.sides()) {
            remembered.push(await drawSide(side, job.paper, job.drawer));
          }
          expect(remembered.map(textsOf)).toEqual((await all(drawJob(job))).map(textsOf));
        }
      },
    ),
    { numRuns: 25 },
  ));
