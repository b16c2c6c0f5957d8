import { resourcesOfFields } from '../afp/library';
import { isFontResource } from '../afp/members';
import type { FontReference } from '../afp/modca/font-map';
import { readFormMap, type FormMap } from '../afp/modca/form-map';
import { objectName, type Field } from '../afp/structured-fields';
import { PAPERS, type Size } from '../base/lengths';
import type { Drawing } from '../print/display-list';
import type { Drawer } from '../print/draw/drawer';
import { drawResource } from '../print/draw/sides';
import { ALL_CHARACTERS, drawSpecimen } from '../print/draw/specimen';
import { documentJob, firstPage, pageSizeOf, PLAIN_FORM_MAP, type Job } from '../print/job';

/** What an AFP file has to show: the pages of its documents, or else its resources. */
export type Showing = { job: Job } | { resources: { name: string; draw(): Promise<Drawing> }[] };

const SPECIMEN_POINTS = 18;

/** Letter, unless the first page needs more room than that. */
function paperFor(page: Field): Size {
  const { width, height } = pageSizeOf(page);
  if (width <= PAPERS.letter.width && height <= PAPERS.letter.height) return PAPERS.letter;
  return { width, height };
}

export function openAfpFile(
  fields: readonly Field[],
  drawer: Drawer,
  given: { formMap?: FormMap; paper?: Size } = {},
): Showing {
  const { library, fonts, report } = drawer.setting;
  const page = firstPage(fields);
  if (page) {
    const form = library.additions.find(({ name }) => name === 'BFM');
    const formMap =
      given.formMap ?? (form && report.attempt(() => readFormMap(form))) ?? PLAIN_FORM_MAP;
    return {
      job: documentJob(fields, {
        formMap,
        paper: given.paper ?? report.attempt(() => paperFor(page)) ?? PAPERS.letter,
        drawer,
      }),
    };
  }
  const resources = resourcesOfFields(fields).flatMap(({ name, resource }) => {
    if (resource.name === 'BFM' || resource.name === 'BPM' || resource.name === 'BCP') return [];
    if (!isFontResource(resource)) return { name, draw: () => drawResource(resource, drawer) };
    const member = objectName(resource) || 'FONT';
    library.add(member, resource);
    const font: FontReference =
      resource.name === 'BFN'
        ? { characterSet: member, height: SPECIMEN_POINTS }
        : { codedFont: member };
    return { name, draw: () => Promise.resolve(drawSpecimen(font, ALL_CHARACTERS, fonts)) };
  });
  return { resources };
}
