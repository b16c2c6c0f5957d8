import { fingerprint } from './collections';

export type Severity = 'error' | 'warning' | 'note';

export interface Place {
  file?: string;
  line?: number;
  column?: number;
  /** The id of something in the project. */
  element?: string;
  /** Counted from 1. */
  record?: number;
  byte?: number;
  /** Among the printed sides, counted from 1. */
  page?: number;
}

/**
 * A change to a part of the project, or without an id to the project itself. `path` leads to the
 * value within it.
 */
export type Change =
  | { remove: string }
  | { rename: string; to: string }
  | { id?: string; path: (string | number)[]; value: unknown };

export interface Fix {
  label: string;
  changes: Change[];
}

/** What a message speaks of, by name. */
export type Values = Record<string, string | number>;

export interface Diagnostic {
  code: string;
  severity: Severity;
  /** For people. Programs read `code` and `values`, because the wording may change. */
  message: string;
  place: Place;
  values?: Values;
  /** How often it occurs in the sample, where it stands for many. */
  count?: number;
  fix?: Fix;
  /** A second way to mend it. */
  otherFix?: Fix;
  /** The reason that was given for accepting it. It was a warning, and is now a note. */
  accepted?: string;
}

/** A fault in what the user gave us, as opposed to a fault in Pelform. */
export class InputError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(code: string, message: string, place: Place = {}, values?: Values) {
    super(message);
    this.diagnostic = { code, severity: 'error', message, place, values };
  }
}

/** One bad column in a print file would otherwise give a message for each of a million records. */
const MOST_RECORDS_PER_CODE = 10;

export class Report {
  readonly diagnostics: Diagnostic[] = [];
  private readonly seen = new Set<string>();
  private readonly recordCounts = new Map<string, number>();

  error(code: string, message: string, place: Place = {}, values?: Values): void {
    this.add({ code, severity: 'error', message, place, values });
  }

  warn(code: string, message: string, place: Place = {}, values?: Values): void {
    this.add({ code, severity: 'warning', message, place, values });
  }

  note(code: string, message: string, place: Place = {}, values?: Values): void {
    this.add({ code, severity: 'note', message, place, values });
  }

  add(diagnostic: Diagnostic): void {
    const { code, place } = diagnostic;
    const count = this.recordCounts.get(code) ?? 0;
    if (place.record !== undefined && count > MOST_RECORDS_PER_CODE) return;
    const key = fingerprint(diagnostic);
    if (this.seen.has(key)) return;
    this.seen.add(key);
    if (place.record !== undefined) this.recordCounts.set(code, count + 1);
    const isLast = place.record !== undefined && count === MOST_RECORDS_PER_CODE;
    const message = isLast
      ? `${diagnostic.message} Later records with this fault are not listed.`
      : diagnostic.message;
    this.diagnostics.push({ ...diagnostic, message });
  }

  /**
   * Runs a step and turns its InputError into a diagnostic, so that the caller can go on to the
   * next step.
   */
  attempt<T>(step: () => T, place: Place = {}): T | undefined {
    try {
      return step();
    } catch (error) {
      this.take(error, place);
      return;
    }
  }

  attemptAsync<T>(step: () => Promise<T>, place: Place = {}): Promise<T | undefined> {
    return step().catch((error: unknown) => this.take(error, place));
  }

  private take(error: unknown, place: Place): undefined {
    if (!(error instanceof InputError)) throw error;
    this.add({ ...error.diagnostic, place: { ...place, ...error.diagnostic.place } });
  }

  get hasErrors(): boolean {
    return this.diagnostics.some(isError);
  }
}

/** For a file that is only shown: all that can be read of it is, so its faults are warnings. */
export class LenientReport extends Report {
  constructor(private readonly into: Report) {
    super();
  }

  override add(diagnostic: Diagnostic): void {
    this.into.add(isError(diagnostic) ? { ...diagnostic, severity: 'warning' } : diagnostic);
  }
}

export const isError = (diagnostic: Diagnostic): boolean => diagnostic.severity === 'error';

/** The message, led by its record or byte. */
export function describeFault({ message: cause, place, count = 1 }: Diagnostic): string {
  const first = count > 1 ? `${count} times, first on page` : 'On page';
  const message = place.page ? `${cause} ${first} ${place.page}.` : cause;
  if (place.record !== undefined) return `record ${place.record}: ${message}`;
  return place.byte === undefined ? message : `byte ${place.byte}: ${message}`;
}

export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { file, line, column } = diagnostic.place;
  const where = [file ?? 'pelform', line, column].filter((part) => part !== undefined).join(':');
  const reason = diagnostic.accepted?.replace(/\p{Cc}/gu, ' ');
  const message = describeFault(diagnostic) + (reason ? ` Accepted: ${reason}` : '');
  return `${where}: ${diagnostic.severity} ${diagnostic.code}: ${message}`;
}
