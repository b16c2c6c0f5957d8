import assets from 'virtual:review-page';
import { toUtf8 } from '../core/base/bytes';
import { InputError } from '../core/base/diagnostics';
import { designChecksum } from '../core/delivery/package';
import { buildProject } from '../core/pipeline/pipeline';
import type { Project, Version } from '../core/project/model';
import { MOST_ADDED_PAGES } from '../core/review/review-data';
import { reviewFile } from '../core/review/review-file';
import { sentVersion } from '../core/review/versions';
import { pageFilter, resultOf } from './call';
import { loadProject } from './loading';
import type * as Api from './types';

function pagesIn(ranges: readonly Api.PageRange[] = []): number[] {
  const isWanted = pageFilter(ranges);
  const pages: number[] = [];
  for (let page = 1; isWanted(page) !== 'no more' && pages.length < MOST_ADDED_PAGES; page++) {
    if (isWanted(page)) pages.push(page);
  }
  return pages;
}

function stateOfVersion({ versions }: Project, name: string): Version['state'] {
  const version = versions.findLast((candidate) => candidate.name === name);
  if (version) return version.state;
  throw new InputError(
    'no-version',
    `${name} is neither a project file nor the name of a version.`,
    {},
    { name },
  );
}

export function review(
  input: Api.Input,
  options: Api.ReviewOptions,
): Promise<Api.Result<Api.Review>> {
  return resultOf(options, async (call) => {
    call.file = input.name;
    // The earlier project is read first, so that the places of its parts give way to those of the
    // same parts now.
    let since: Version['state'] | undefined;
    if (typeof options.since === 'object') since = loadProject(options.since, call);
    const project = loadProject(input, call);
    if (typeof options.since === 'string') since = stateOfVersion(project, options.since);
    const build = await buildProject(project, call.report, call.libraries);
    call.stopOnErrors();

    const choices = { isMasked: options.mask ?? true, added: pagesIn(options.pages), since };
    const html = await reviewFile(build, choices, assets, call.pause);
    const version = sentVersion(project, designChecksum(build), new Date());
    const recorded = version && { ...project, versions: [...project.versions, version] };
    return { html: toUtf8(html), recorded };
  });
}
