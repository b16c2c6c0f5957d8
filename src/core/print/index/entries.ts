import { labelOf, type Tag } from '../../afp/modca/tags';
import type { SheetSide } from '../sheets';

/** A group or a page that has tags. */
export interface IndexEntry {
  label: string;
  tags: readonly Tag[];
}

/** With the side that it starts on, from 0, if it has one. */
export type PlacedEntry = IndexEntry & { position?: number };

/** Tells, of side after side, which tagged groups and pages it is the first to show. */
export class EntryWatcher {
  /** Copies of a sheet have the same pages again. */
  private readonly seen = new WeakSet<readonly Tag[]>();

  entriesOn({ pages }: SheetSide): IndexEntry[] {
    const entries: IndexEntry[] = [];
    const add = (tags: readonly Tag[] | undefined): void => {
      if (!tags?.length || this.seen.has(tags)) return;
      this.seen.add(tags);
      entries.push({ label: labelOf(tags), tags });
    };
    for (const { page } of pages) {
      for (const group of page?.groups ?? []) add(group.tags);
      add(page?.tags);
    }
    return entries;
  }
}

/** Whether a name or a value holds some text, in any letter case. */
export function hasText({ tags }: IndexEntry, text: string): boolean {
  const plain = (own: string): string => own.replace(/\s+/g, ' ').trim().toLowerCase();
  return tags.some(({ name, value }) => plain(`${name} ${value}`).includes(plain(text)));
}
