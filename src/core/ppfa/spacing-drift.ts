import type { Report } from '../base/diagnostics';
import { PELS_PER_INCH } from '../base/lengths';
import type { Cursor } from '../source/cursor';
import type { LineScope } from './parse-line';

/** Less than this, in pels, does not show against a form's rules. */
const LEAST_DRIFT = 3;

/**
 * PPFA cuts LINESP to whole units once, so 7 LPI is 34 pels and not 34.29 on every line. OGL
 * carries the fraction, and a preprinted form has none to lose, so the data creeps up against both.
 * This adds the loss up from line to line.
 */
export class SpacingDrift {
  /** In the page format's units, since the last line that was given a place of its own. */
  private lost = 0;
  private hasWarned = false;

  /** Takes the line that has just been read. */
  follow(cursor: Cursor, { format, lengths }: LineScope, report: Report): void {
    const line = format.lines.at(-1);
    const before = format.lines.at(-2);
    if (!line) return;
    const lastY = before && before.y + (before.repeat - 1) * before.spacing;
    const isNext = line.relative ? line.y === line.spacing : line.y - line.spacing === lastY;
    if (!isNext) {
      this.lost = 0;
      this.hasWarned = false;
    }
    this.lost += lengths.spacingLoss * (line.repeat - Number(!isNext));
    const pels = (this.lost * PELS_PER_INCH) / format.unitsPerInch;
    if (pels < LEAST_DRIFT || this.hasWarned) return;
    this.hasWarned = true;
    const lineCount = format.lines.reduce((count, { repeat }) => count + repeat, 0);
    const exact = Math.round((line.spacing + lengths.spacingLoss) * 100) / 100;
    const message =
      `LINESP is ${exact} units and is cut to ${line.spacing}, so the lines drift: ` +
      `line ${lineCount} prints about ${Math.round(pels)} pels high. ` +
      'Use a spacing or a PELSPERINCH that comes out whole.';
    report.warn('spacing-drift', message, cursor.placeOf(cursor.command.tokens[0]));
  }
}
