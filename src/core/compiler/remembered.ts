import { Report, type Diagnostic } from '../base/diagnostics';

/** The preview and preflight each build the design as it is, and preflight also as it was. */
const MOST_KEPT = 3;

/** The latest results of a step that goes only by plain data. Most edits leave that data alone. */
export class Remembered<Result> {
  private readonly kept = new Map<string, { result: Result; diagnostics: Diagnostic[] }>();

  /** `inputs` is all that the step goes by. What the step reports is told again each time. */
  resultFor(inputs: unknown, report: Report, step: (report: Report) => Result): Result {
    const { kept } = this;
    const key = JSON.stringify(inputs);
    const known = kept.get(key);
    const own = new Report();
    const diagnostics = known?.diagnostics ?? own.diagnostics;
    try {
      const result = known ? known.result : step(own);
      kept.delete(key);
      for (const old of kept.keys()) if (kept.size >= MOST_KEPT) kept.delete(old);
      kept.set(key, { result, diagnostics });
      return result;
    } finally {
      for (const diagnostic of diagnostics) report.add(diagnostic);
    }
  }
}
