import { toUtf8 } from '../core/base/bytes';
import { type InputFile } from '../core/importers/file-kinds';
import { writeProject } from '../core/project/file';
import type { Project } from '../core/project/model';
import { resultOf } from './call';
import { loadProject } from './loading';
import type * as Api from './types';

export function openProject(file: InputFile): Promise<Api.Result<{ project: Project }>> {
  return resultOf({}, (call) => ({ project: loadProject(file, call) }));
}

export function saveProject(project: Api.Project): Promise<Api.Result<{ bytes: Uint8Array }>> {
  return resultOf({}, (call) => ({ bytes: toUtf8(writeProject(loadProject(project, call))) }));
}
