import type { CodePage } from '../afp/code-pages';
import type { Diagnostic, Place, Report } from '../base/diagnostics';
import type { Entity } from '../project/model';
import type { Cursor } from './cursor';

/** Where each part of a design stands in its source, by id. */
export type SourcePlaces = Map<string, Place>;

export interface ParseSetting {
  file: string;
  page: CodePage;
  places: SourcePlaces;
  report: Report;
}

/** Gives a diagnostic about an element the place of that element in its source. */
export function withSourcePlace(diagnostic: Diagnostic, places: SourcePlaces): Diagnostic {
  return {
    ...diagnostic,
    place: { ...places.get(diagnostic.place.element ?? ''), ...diagnostic.place },
  };
}

/** Keeps comments until a command makes something that can hold them. */
export class CommentKeeper {
  private waiting: string[] = [];
  private last?: { comment?: string };

  constructor(private readonly places: SourcePlaces) {}

  hold(comments: readonly string[]): void {
    this.waiting.push(...comments);
  }

  /**
   * Gives the waiting comments to what the command at the cursor made, and notes where that stands.
   */
  claim<T extends Partial<Entity>>(made: T, cursor: Cursor): T {
    if (made.id) this.places.set(made.id, cursor.placeOf(cursor.command.tokens[0]));
    this.last = made;
    this.finish();
    return made;
  }

  /** What is still waiting goes to the last thing made. */
  finish(): void {
    if (!this.last || !this.waiting.length) return;
    this.last.comment =
      [this.last.comment ?? [], ...this.waiting].flat().join('\n').trim() || undefined;
    this.waiting = [];
  }
}
