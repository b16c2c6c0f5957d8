import { overlayMember } from '../afp/member-names';
import type { Diagnostic } from '../base/diagnostics';
import { mergeEdits } from '../base/merge-edits';
import { locate } from '../project/entities';
import { entityLabel } from '../project/labels';
import type { Design, Project } from '../project/model';
import type { SourceDesign } from '../project/schema/project';
import { referencesTo } from './references';

/** The file that holds the definitions. An overlay's file is known by the overlay's id. */
export const PPFA_FILE = 'ppfa';

export function designOfFile(design: Design, file: string): SourceDesign {
  const { formDefinitions, pageDefinitions, overlays } = design;
  if (file === PPFA_FILE) return { formDefinitions, pageDefinitions };
  return { overlay: overlays.find(({ id }) => id === file) };
}

export function setDesignOfFile(project: Project, { overlay, ...definitions }: SourceDesign): void {
  Object.assign(project, definitions);
  const before = overlay && locate(project, overlay.id);
  if (!before) return;
  if (entityLabel(before) !== overlayMember(overlay.name)) {
    for (const reference of referencesTo(project, before)) {
      reference.change(overlayMember(overlay.name));
    }
  }
  before.siblings[before.siblings.indexOf(before.entity)] = overlay;
}

export interface TypedSource {
  file: string;
  text: string;
  /** The design that the text was typed over. */
  basis: SourceDesign;
}

/**
 * Source that reads well becomes the design, with all that was changed elsewhere while it was being
 * typed. Source that does not is kept beside the design. Gives the ids of the parts that were changed
 * in both places in different ways, which are now as the source says.
 */
export function applyReading(
  project: Project,
  typed: TypedSource,
  changes: SourceDesign | undefined,
): string[] {
  const others = project.editor.drafts.filter(({ file }) => file !== typed.file);
  project.editor.drafts = changes ? others : [...others, typed];
  if (!changes) return [];
  const now = designOfFile(project, typed.file);
  const { value, conflicts } = mergeEdits(typed.basis, changes, now);
  setDesignOfFile(project, value);
  return conflicts;
}

export interface SourceReading {
  /** Absent if the source has an error. */
  changes?: SourceDesign;
  lines: SourceLines;
  diagnostics: Diagnostic[];
}

/** The line, from 1, at which each part starts. */
export type SourceLines = [id: string, line: number][];
