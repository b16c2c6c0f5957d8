import { overlayMember } from '../afp/member-names';
import { type Diagnostic } from '../base/diagnostics';
import { locate } from '../project/entities';
import type { Project } from '../project/model';
import { type Design } from '../project/model';
import { referencesTo } from './references';

/** The file that holds the definitions. An overlay's file is known by the overlay's id. */
export const PPFA_FILE = 'ppfa';

/**
 * Source that reads well becomes the design. Source that does not is kept beside the last design
 * that did.
 */
export function applyReading(
  project: Project,
  file: string,
  text: string,
  { changes }: SourceReading,
): void {
  const others = project.editor.drafts.filter((draft) => draft.file !== file);
  project.editor.drafts = changes ? others : [...others, { file, text }];
  const before = locate(project, file);
  const after = changes?.overlays?.find(({ id }) => id === file);
  if (before && after) {
    for (const reference of referencesTo(project, before)) {
      reference.change(overlayMember(after.name));
    }
  }
  Object.assign(project, changes);
}

export interface SourceReading {
  /** Absent if the source has an error. */
  changes?: Partial<Design>;
  lines: SourceLines;
  diagnostics: Diagnostic[];
}

/** The line, from 1, at which each part starts. */
export type SourceLines = [id: string, line: number][];
