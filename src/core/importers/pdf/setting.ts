import type { Member } from '../../afp/members';
import { Report } from '../../base/diagnostics';
import type { Project } from '../../project/model';
import type { PdfHost } from './document';

export interface PdfSetting {
  host: PdfHost;
  /** Of the project that the pages are for. */
  project: Project;
  /** Whether to set text in the PDF's own fonts. Their files are then added to `members`. */
  takesFonts: boolean;
  /**
   * The members that there are. New ones are added to these.
   */
  members: Member[];
  report: Report;
}
