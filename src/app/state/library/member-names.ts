import { overlayMember, PREFIXES } from '../../../core/afp/member-names';
import { unique } from '../../../core/base/collections';
import { type Project } from '../../../core/project/model';
import { useLibrary } from './library-state';

export function memberNames({ overlays, members }: Project, kind: 'overlay' | 'segment'): string[] {
  return unique([
    ...overlays.map(({ name }) => overlayMember(name)),
    ...[...members, ...useLibrary.getState().members].map(({ name }) => name),
  ]).filter((name) => name.startsWith(PREFIXES[kind]));
}

export const segmentNames = (project: Project): string[] => memberNames(project, 'segment');
