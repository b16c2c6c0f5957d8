import { acifIndexing } from '../core/print/index/acif-indexing';
import { readAcifParameters } from '../core/print/index/read-acif';
import type { Job } from '../core/print/job';
import type { Call } from './call';
import type * as Api from './types';

/** The job with the caller's ACIF parameters, if any, in place of its own index. */
export function withIndex(job: Job, { index }: Api.RenderOptions, call: Call): Job {
  if (!index) return job;
  const parameters = readAcifParameters(index, call.codePage ?? '500', call.report);
  return { ...job, indexing: acifIndexing(parameters, job.formatting) };
}
