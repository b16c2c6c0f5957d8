import { readPageMap } from '../afp/linedata/page-map';
import { formMember, pageMember } from '../afp/member-names';
import { MEMBER_KINDS } from '../afp/members';
import { readFormMap } from '../afp/modca/form-map';
import type { Field } from '../afp/structured-fields';
import { InputError } from '../base/diagnostics';
import { lineDataJob, type Job } from '../print/job';
import type { Records } from '../print/records/records';
import { listingOf } from './listing';
import type { Build } from './pipeline';
import { LISTING_FORM } from './stock';

/**
 * Prints records with definitions that are named as in JCL, from the project, a library or the
 * stock. One that is not named is a listing's.
 */
export function jobWith(
  { drawer, project }: Build,
  records: Records | undefined,
  names: { page: string; form: string },
): Job {
  function find(name: string, kind: 'BFM' | 'BPM'): Field {
    const found = drawer.setting.library.find(name, kind);
    if (found) return found;
    throw new InputError(
      'missing-resource',
      `The ${MEMBER_KINDS[kind].label} ${name} is not in the project, ` +
        'the library or the stock definitions.',
      {},
      { name },
    );
  }
  if (!records) {
    throw new InputError('no-data', 'Load sample data to see what these statements print.');
  }
  const listing = names.page ? undefined : listingOf(records);
  const pageMap = listing?.pageMap ?? readPageMap(find(pageMember(names.page), 'BPM'));
  const formMap = readFormMap(find(names.form ? formMember(names.form) : LISTING_FORM, 'BFM'));
  return lineDataJob(listing?.records ?? records, pageMap, listing ? [listing.font] : [], {
    formMap,
    paper: project.paper,
    shiftMode: project.job?.shiftMode,
    drawer,
  });
}
