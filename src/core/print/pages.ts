import type { Test } from '../afp/linedata/conditions';
import type { DataMap } from '../afp/linedata/page-map';
import type { Content } from '../afp/marks';
import type { MediumMap } from '../afp/modca/form-map';
import type { PageGroup, Tag } from '../afp/modca/tags';
import type { Field } from '../afp/structured-fields';
import type { LUnits } from '../base/lengths';

/** One record, and the descriptor that it met. */
export interface Row {
  /** Counted from 0. A default header or trailer has none. */
  record?: number;
  /** Counted from 0. */
  descriptor: number;
  baseline: LUnits;
  /**
   * A structured field among the data, which is placed from this line instead of printing on it.
   */
  field?: Field;
}

/**
 * Whether the next row prints on the same line again, because its carriage control does not space.
 */
export function isOverprinted(row: Row, next: Row | undefined, { descriptors }: DataMap): boolean {
  return (
    next?.descriptor === row.descriptor &&
    next.baseline === row.baseline &&
    !next.field &&
    descriptors[row.descriptor]?.line !== undefined
  );
}

/** A test that was true for a record. */
export interface Firing extends Test {
  record: number;
  dataMap: DataMap;
  /** Of the descriptor that selected the bytes, from 0. */
  descriptor: number;
  /** Which of its condition's tests it is, from 0. */
  test: number;
  found: Uint8Array;
  /** What the bytes were the time before. */
  before?: Uint8Array;
}

/** Something that made a page start, and the record that it happened at. */
export type Cause = { record: number } & (
  | { kind: 'formFeed' | 'lastLine' | 'bottom' | 'newPage' }
  | { kind: 'channel'; channel: number }
  | { kind: 'command'; starts: 'pageFormat' | 'copyGroup'; name: string }
  | { kind: 'condition'; firing: Firing; copyGroup?: string; pageFormat: string }
);

/**
 * Which records a page holds is settled at once; its marks are made only when they are asked for.
 */
export interface Page {
  /** Absent for a page that came composed. */
  dataMap?: DataMap;
  rows: Row[];
  /** The latest record among the rows. */
  lastRecord?: number;
  pageNumber?: number;
  causes?: Cause[];
  /** Every test that was true while the page was filled. */
  firings?: Firing[];
  /** The page groups that it lies in, outermost first. */
  groups?: readonly PageGroup[];
  /** Its own, beside those of its groups. */
  tags?: readonly Tag[];
  content(): Content;
}

export interface Invocation {
  kind: 'invoke';
  medium: MediumMap;
  /** A document always starts on a new sheet. */
  startsDocument?: boolean;
}

export type PageEvent = { kind: 'page'; page: Page } | Invocation;
