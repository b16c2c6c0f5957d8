import { Report } from '../core/base/diagnostics';
import { applyFrame } from '../core/base/geometry';
import { designFromData } from '../core/layouts/design-from-data';
import { findRecords } from '../core/layouts/records/find-records';
import { buildProject, projectJob, recordsOfProject } from '../core/pipeline/pipeline';
import { upright } from '../core/print/display-list';
import { drawSide } from '../core/print/draw/sides';
import { visitItems } from '../core/print/draw/visit';
import { sidesOfJob } from '../core/print/job';
import { emptyProject } from '../core/project/defaults';
import type { Project } from '../core/project/model';
import { newSample } from '../core/project/samples';

export const sampleOf = (data: string) => newSample('bills.txt', Buffer.from(data, 'latin1'));

export function planOf(data: string, layouts = [], hints = {}) {
  const project = { ...emptyProject('YM09'), samples: [sampleOf(data)] };
  return findRecords(recordsOfProject(project, new Report()), layouts, hints);
}

export const designedFor = (data: string): Project =>
  designFromData({ ...emptyProject('YM09'), samples: [sampleOf(data)] }, planOf(data));

/** For each side, its texts where they stand as it is read, and its data's words in their order. */
export async function wordsBySide(project: Project, report = new Report()) {
  const build = await buildProject(project, report);
  const sides = [];
  for (const side of sidesOfJob(projectJob(build, recordsOfProject(project, report)))) {
    const texts = [];
    const { items } = upright(await drawSide(side, project.paper, build.drawer));
    visitItems(items, (item, frame) => {
      if (item.kind !== 'text') return;
      const { x, y } = applyFrame(frame, item);
      texts.push({
        text: item.text,
        x: Math.round(x),
        y: Math.round(y),
        record: item.source?.record,
        font: item.font,
      });
    });
    const data = texts.filter(({ record }) => record !== undefined);
    const inOrder = data.toSorted((a, b) => a.record - b.record);
    const words = inOrder.flatMap(({ text }) => text.split(' ').filter(Boolean));
    sides.push({ sheet: side.sheet, side: side.side, texts, words });
  }
  return sides;
}
