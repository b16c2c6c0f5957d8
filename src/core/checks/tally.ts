import { fingerprint } from '../base/collections';
import { Report, type Diagnostic } from '../base/diagnostics';

/** Data that is wrong throughout would otherwise give as many causes as it has values. */
const MOST_CAUSES_PER_CODE = 20;

/**
 * The same for all diagnostics that have one cause. The data that met a fault is no part of its
 * cause.
 */
function causeOf({ code, message, place, values }: Diagnostic): string {
  const what = values?.data === undefined ? message : fingerprint(values, ['data']);
  return `${code} ${place.element ?? ''} ${what}`;
}

/** A report that keeps one finding for each cause, with how often it occurs in the data. */
export class Tally extends Report {
  /** The page in hand, counted from 1. */
  page?: number;
  /** How often it has been told of something, be that news or not. */
  heard = 0;
  private readonly causes = new Map<string, Diagnostic>();
  private readonly causeCounts = new Map<string, number>();

  override add(diagnostic: Diagnostic): void {
    this.heard++;
    if (diagnostic.place.record === undefined && this.page === undefined) super.add(diagnostic);
    else this.addFromData(diagnostic);
  }

  private addFromData(diagnostic: Diagnostic): void {
    const { code, message, place } = diagnostic;
    const causeCount = this.causeCounts.get(code) ?? 0;
    const cause = causeOf(diagnostic);
    const isListed = causeCount < MOST_CAUSES_PER_CODE || this.causes.has(cause);
    const key = isListed ? cause : code;
    const known = this.causes.get(key);
    if (known) {
      known.count = (known.count ?? 1) + 1;
      return;
    }
    // What was found in the design is not news on a page.
    if (this.diagnostics.some((other) => other.message === message && other.count === undefined)) {
      return;
    }
    const first = {
      ...diagnostic,
      message: isListed ? message : `${message} So it is with other values.`,
      count: 1,
      place: { page: this.page, ...place },
    };
    this.causes.set(key, first);
    this.causeCounts.set(code, causeCount + 1);
    this.diagnostics.push(first);
  }
}
