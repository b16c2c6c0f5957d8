import { writeGroupStart, type PageGroup } from '../afp/modca/tags';
import { writeEnd } from '../afp/structured-fields';

/** Ends and begins the page groups of a document, so that each page lies in its own. */
export class OpenGroups {
  private open: readonly PageGroup[] = [];

  /** The fields that come before a page of these groups. With none, all are ended. */
  moveTo(groups: readonly PageGroup[] = []): Uint8Array[] {
    const { open } = this;
    let shared = 0;
    while (shared < open.length && open[shared] === groups[shared]) shared++;
    this.open = groups;
    const fields: Uint8Array[] = [];
    for (let ended = shared; ended < open.length; ended++) fields.push(writeEnd('BNG'));
    for (const group of groups.slice(shared)) fields.push(writeGroupStart(group));
    return fields;
  }
}
