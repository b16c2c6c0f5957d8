import { InputError, type Report } from '../core/base/diagnostics';
import { recordsOfProject } from '../core/pipeline/pipeline';
import type { Records } from '../core/print/records/records';
import { describePlan } from '../core/project/document';
import type { Project } from '../core/project/model';

function recordsOf(project: Project, report: Report): Records {
  const records = recordsOfProject(project, report);
  if (records?.has(0)) return records;
  throw new InputError('no-data', 'A page definition can be suggested only from line data or XML.');
}

export async function withSuggestedListing(project: Project, report: Report): Promise<Project> {
  const { suggestListing, withSuggestion } = await import('../core/layouts/suggest');
  const records = recordsOf(project, report);
  if (records.format.isXml) return withDesignFromData(project, report);
  const suggestion = suggestListing(records, project.paper);
  const { lines, isLandscape, pitch, fields } = suggestion;
  const orientation = isLandscape ? 'landscape' : 'portrait';
  report.note(
    'suggested',
    `${lines} lines to a ${orientation} page in GT${pitch}, and ${fields.length} fields.`,
  );
  return withSuggestion(project, suggestion);
}

/** A design for the documents in the project's sample; or, if it has none, for a listing. */
export async function withDesignFromData(project: Project, report: Report): Promise<Project> {
  const { findRecords } = await import('../core/layouts/records/find-records');
  const { designFromData } = await import('../core/layouts/design-from-data');
  const plan = findRecords(recordsOf(project, report), project.recordLayouts);
  if (!plan) return withSuggestedListing(project, report);
  report.note('suggested', describePlan(plan));
  return designFromData(project, plan);
}
