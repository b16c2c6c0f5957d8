import { Report } from '../core/base/diagnostics';
import { Preflight } from '../core/checks/preflight';
import { NO_LIBRARIES } from '../core/pipeline/libraries';
import { projectJob, recordsOfProject } from '../core/pipeline/pipeline';
import { emptyProject } from '../core/project/defaults';
import { newSample } from '../core/project/samples';
import { USUAL_SHOP, usualPrintJob } from '../core/project/shop';
import { hexOf } from './bytes';
import { built, imported, messagesOf, utf8 } from './designs';

const START =
  'FORMDEF A OFFSET 0 0; SETUNITS 1 PELS 1 PELS LINESP 40; PAGEDEF A WIDTH 2000 HEIGHT 1000';

/** `source` goes on from the size of a PAGEDEF, and its lengths are in pels. */
export async function projectOf(source: string, data: string | Uint8Array, options = {}) {
  const { codePage = '500', shiftMode, ...settings } = options;
  const base = { ...emptyProject('TEST'), codePage };
  const project = await imported([{ name: 'a.ppfa', text: `${START} ${source}` }], base);
  const sample = newSample('data', typeof data === 'string' ? utf8(data) : data);
  const job = shiftMode && { ...usualPrintJob(USUAL_SHOP), shiftMode };
  return { ...project, job, samples: [{ ...sample, settings }] };
}

/** The marks of each page, and the texts among them as "x,y text" and in hex. */
export async function pagesOf(project) {
  const build = await built(project);
  const report = new Report();
  const job = projectJob(build, recordsOfProject(project, report));
  job.formatting.report = report;
  const marks = [...job.events()].flatMap(({ page }) => (page ? [page.content().marks] : []));
  const shown = (show) =>
    marks.map((page) =>
      page.filter(({ kind }) => kind === 'text').map((mark) => `${mark.x},${mark.y} ${show(mark)}`),
    );
  return {
    marks,
    texts: shown(({ font, bytes }) => build.setting.fonts.typeface(font).decode(bytes)),
    hex: shown(({ bytes }) => hexOf(bytes)),
    messages: messagesOf(report),
  };
}

export const findingsOf = (project) => new Preflight(project, NO_LIBRARIES, USUAL_SHOP).finish();
