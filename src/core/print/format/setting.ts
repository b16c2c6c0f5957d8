import type { ShiftMode } from '../../afp/double-byte/shifts';
import { type PageMap } from '../../afp/linedata/page-map';
import { type Measure } from '../../afp/marks';
import { type FontReference } from '../../afp/modca/font-map';
import { type FormMap } from '../../afp/modca/form-map';
import { type Report } from '../../base/diagnostics';
import { type Records } from '../records/records';

/** All that a print server has when it formats line data. */
export interface FormatSetting {
  records: Records;
  pageMap: PageMap;
  formMap: FormMap;
  /** The job's CHARS, for page formats that name no font. */
  chars: FontReference[];
  /** The job's PRMODE. */
  shiftMode?: ShiftMode;
  measure: Measure;
  report: Report;
  /** Is told of the bytes of a record that a condition looks at. */
  onTest?(record: number, value: Uint8Array): unknown;
}
