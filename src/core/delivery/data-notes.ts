import { findEbcdicPage, isMixedPage } from '../afp/code-pages';
import { isPresent } from '../base/collections';
import { dataPageOfDefinition, printingDefinitionOf } from '../project/lines';
import type { Project } from '../project/model';

const UNTRANSLATED =
  'Send it to the host in binary, with its records kept apart, and never as text: ' +
  'the page definition expects these very bytes.';

/** What must be known of a job's data, where that is more than plain EBCDIC records. */
export function dataNotes(project: Project): string[] {
  const definition = printingDefinitionOf(project);
  const page = dataPageOfDefinition(definition, project.codePage);
  const name = page === 'utf-8' || page === 'utf-16' ? page.toUpperCase() : 'ASCII';
  const mode = project.job?.shiftMode?.toUpperCase();
  return [
    definition?.isXml === true &&
      'The data is XML. It has no carriage control, so its data set needs a RECFM without A or M, such as VB.',
    findEbcdicPage(page) === undefined && `The data must stay in ${name}. ${UNTRANSLATED}`,
    isMixedPage(page) &&
      (mode
        ? `The data is in code page ${page}, with shift codes. The job needs PRMODE=${mode}.`
        : `The data is in code page ${page}. The job has no PRMODE, so shift codes in it do nothing.`),
  ].filter(isPresent);
}
