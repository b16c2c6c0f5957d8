import { SHIFT_IN, SHIFT_OUT } from '../afp/double-byte/shifts';
import { chainOf } from '../afp/linedata/chains';
import { REST_OF_DATA, type Descriptor } from '../afp/linedata/descriptor';
import { isRecordFormat, type DataMap } from '../afp/linedata/page-map';
import { markedFieldSize } from '../afp/read-fields';
import { NO_BYTES } from '../base/bytes';
import { type Change, type Fix } from '../base/diagnostics';
import type { Build } from '../pipeline/pipeline';
import { idOf, layoutWithId } from '../print/format/layout-keys';
import { columnsAt, columnsOf, columnsTakenBy, selectedBy } from '../print/format/selected';
import { delimitedFields, type Columns } from '../print/format/selection';
import type { FormatSetting } from '../print/format/setting';
import { isOverprinted, type Page } from '../print/pages';
import { valueColumnsOf, valuesOf } from '../print/records/elements';
import type { SheetSide } from '../print/sheets';
import { isDerived, locator, originalId } from '../project/entities';
import type { EditorData, UnprintedMark } from '../project/model';
import { declaresNamespace, pathOfValue } from '../project/xml-paths';
import { originsOf } from './targets';

export { whyUnprinted } from './unprinted-words';

type Reason = UnprintedMark['reason'];

/** Data that is neither printed nor tested. The columns are trimmed to what is not blank. */
export interface Unprinted extends Columns {
  /**
   * What a mark would have to say to cover this, and the same in every other record of its line.
   */
  mark: UnprintedMark;
  /** The id that such a mark is kept under. */
  owner: string;
  /** The design says that it is not meant to print, with a mark, PRINTDATA NO or a suppression. */
  isMeant: boolean;
  markedBy?: UnprintedMark;
}

/** A row of a page, and the side that the page is on. */
export interface RowOnSide {
  side: SheetSide;
  page: Page;
  index: number;
}

/** What becomes of a column. Where several fields take it, the greatest counts. */
const USES = { none: 0, overprinted: 1, suppressed: 2, used: 3 } as const;

/** The names that every copy of a side suppresses. */
function alwaysSuppressed({ medium, side }: SheetSide, { formMap }: FormatSetting): string[] {
  const isDuplex = medium.subgroups[0]?.controls.duplex !== 'no';
  const copies = medium.subgroups.filter(
    (_, index) => !isDuplex || index % 2 === Number(side === 'back'),
  );
  const everywhere = formMap.suppressions.filter(({ id }) =>
    copies.every(({ controls }) => controls.suppressions.includes(id)),
  );
  return everywhere.map(({ name }) => name);
}

function covers(mark: UnprintedMark, wanted: UnprintedMark, { from, to }: Columns): boolean {
  if (mark.reason !== wanted.reason || mark.fieldNumber !== wanted.fieldNumber) return false;
  if (mark.path ?? wanted.path) return mark.path === wanted.path;
  return (
    mark.fieldNumber !== undefined ||
    (mark.start - 1 <= from && to <= mark.start - 1 + (mark.length ?? Infinity))
  );
}

/** Accounts for every byte of a record: it prints, a condition tests it, or this says why not. */
export class RecordLedger {
  private readonly locate: ReturnType<typeof locator>;

  constructor(
    private readonly build: Build,
    private readonly formatting: FormatSetting,
  ) {
    this.locate = locator(build.project);
  }

  /** For a record that has a row on a page. */
  ofRow(place: RowOnSide): Unprinted[] {
    const { page, index } = place;
    const { dataMap } = page;
    const row = page.rows[index];
    const base = row && dataMap?.descriptors[row.descriptor];
    if (!dataMap || !base || row.record === undefined || row.field) return [];
    const printsAll =
      base.start === 0 &&
      base.length === REST_OF_DATA &&
      !base.fixedText &&
      !base.suppression &&
      !base.barcode;
    if (printsAll && !base.xml) return [];
    const { records } = this.formatting;
    const columns = columnsAt(row.record, records, dataMap);
    const uses = this.usesOf(columns, place, dataMap, base);
    const owner = originsOf(this.build, page)[row.descriptor]?.line ?? '';
    if (base.xml) return this.ofElement(columns, uses, owner);
    const delimiter = base.record?.delimiter;
    const parts = delimiter?.length
      ? delimitedFields(columns, delimiter)
      : [{ from: 0, to: columns.length }];
    const found: Unprinted[] = [];
    parts.forEach((part, number) => {
      for (let from = part.from, to = from; from < part.to; from = to) {
        while (to < part.to && uses[to] === uses[from]) to++;
        const data = uses[from] === USES.used ? undefined : this.trimmed(columns, { from, to });
        if (!data) continue;
        const reason = this.reasonFor(uses[from], owner);
        const gap = delimiter?.length
          ? { start: 1, fieldNumber: number + 1 }
          : gapAt({ from, to }, columns.length, dataMap, row.descriptor);
        found.push(this.entry(data, { reason, ...gap }, owner));
      }
    });
    return found;
  }

  /** For a record that is on no page. */
  ofLostRecord(record: number): Unprinted[] {
    const { records, pageMap } = this.formatting;
    const bytes = records.at(record);
    if (markedFieldSize(bytes)) return [];
    const definition = this.build.project.pageDefinitions[0]?.id ?? '';
    const known = pageMap.dataMaps
      .map((dataMap) => ({
        dataMap,
        layout: layoutWithId(idOf(bytes, records, dataMap), records, dataMap),
      }))
      .find(({ layout }) => layout >= 0);
    if (records.format.isXml) {
      const line = known && originsOf(this.build, known)[known.layout]?.line;
      return this.ofElement(bytes, NO_BYTES, line ?? definition, known && 'replaced');
    }
    const dataMap = known?.dataMap ?? pageMap.dataMaps[0];
    const columns = columnsOf(bytes, records, dataMap);
    const data = this.trimmed(columns, { from: 0, to: columns.length });
    if (!data) return [];
    if (!known) {
      return [
        this.entry(
          data,
          { reason: isRecordFormat(dataMap) ? 'no-layout' : 'control', start: 1 },
          definition,
        ),
      ];
    }
    const line = originsOf(this.build, known)[known.layout]?.line ?? definition;
    const reason = this.printsNothing(line) && !isDerived(line) ? 'print-data' : 'replaced';
    return [this.entry(data, { reason, start: 1 }, line)];
  }

  /**
   * A print server passes over all of XML that nothing names, and says nothing. Marks go by path, so
   * the definition keeps them all.
   */
  private ofElement(
    element: Uint8Array,
    uses: Uint8Array,
    line: string,
    why?: Reason,
  ): Unprinted[] {
    const unused = valueColumnsOf(element).map(({ from, to }) => {
      while (from < to && (uses[from] === USES.used || this.isBlank(element[from]))) from++;
      return from < to ? { from, to } : undefined;
    });
    if (!unused.some(Boolean)) return [];
    const definition = this.build.project.pageDefinitions[0]?.id ?? '';
    return valuesOf(element, this.formatting.records.page).flatMap((value, index) => {
      const data = unused[index];
      if (!data || declaresNamespace(value.attribute)) return [];
      const found = this.reasonFor(uses[data.from], line);
      const reason = found === 'no-field' ? (why ?? found) : found;
      return this.entry(data, { reason, start: 1, path: pathOfValue(value) }, definition);
    });
  }

  private usesOf(
    columns: Uint8Array,
    { side, page, index }: RowOnSide,
    dataMap: DataMap,
    base: Descriptor,
  ): Uint8Array {
    const row = page.rows[index];
    const uses = new Uint8Array(columns.length);
    if (!row) return uses;
    const take = ({ from, to }: Columns, use: number): void => {
      for (let at = from; at < to; at++) uses[at] = Math.max(uses[at] ?? 0, use);
    };
    for (const field of selectedBy(dataMap, row.descriptor, columns)) {
      const { barcode, suppression } = field.descriptor;
      if (barcode && isOverprinted(row, page.rows[index + 1], dataMap)) {
        take(field, USES.overprinted);
      } else if (
        !barcode &&
        suppression &&
        alwaysSuppressed(side, this.formatting).includes(suppression)
      ) {
        take(field, USES.suppressed);
      } else {
        take(field, USES.used);
      }
      // A start tag shows every attribute.
      if (base.xml && field.descriptor.record?.usesRecordId) {
        for (const value of valueColumnsOf(columns).slice(1)) take(value, USES.used);
      }
    }
    const delimiter = base.xml && base.record?.delimiter;
    if (delimiter?.length) {
      for (const { to } of delimitedFields(columns, delimiter)) {
        take({ from: to, to: to + delimiter.length }, USES.used);
      }
    }
    for (const selector of testsOn(dataMap, base)) {
      take(columnsTakenBy(selector, base, columns), USES.used);
    }
    // The test that sent a record to this page format may belong to the one before.
    for (const cause of page.causes ?? []) {
      const firing =
        cause.kind === 'condition' && cause.record === row.record ? cause.firing : undefined;
      const selector = firing?.dataMap.descriptors[firing.descriptor];
      if (selector) take(columnsTakenBy(selector, base, columns), USES.used);
    }
    return uses;
  }

  private printsNothing(id: string): boolean {
    const line = this.locate(id);
    return line?.type === 'line' && !line.entity.printData;
  }

  private reasonFor(use: number | undefined, line: string): Reason {
    if (use === USES.overprinted) return 'overprinted';
    if (use === USES.suppressed) return 'suppressed';
    if (!this.printsNothing(line) || isDerived(line)) return 'no-field';
    return this.build.project.editor.fillers.includes(line) ? 'filler' : 'print-data';
  }

  private isBlank(byte: number | undefined): boolean {
    const { records, shiftMode } = this.formatting;
    const isShift = shiftMode !== undefined && (byte === SHIFT_OUT || byte === SHIFT_IN);
    return byte === records.page.blank || byte === 0 || isShift;
  }

  private trimmed(columns: Uint8Array, { from, to }: Columns): Columns | undefined {
    while (from < to && this.isBlank(columns[from])) from++;
    while (to > from && this.isBlank(columns[to - 1])) to--;
    return from < to ? { from, to } : undefined;
  }

  private entry(data: Columns, mark: UnprintedMark, owner: string): Unprinted {
    const isSaidByDesign = mark.reason === 'print-data' || mark.reason === 'suppressed';
    const markedBy = marksOf(this.build.project.editor, owner).find((other) =>
      covers(other, mark, data),
    );
    return { ...data, mark, owner, markedBy, isMeant: isSaidByDesign || markedBy !== undefined };
  }
}

function testsOn({ descriptors }: DataMap, base: Descriptor): Descriptor[] {
  return chainOf(descriptors, base.nextCondition - 1, 'nextCondition').map(
    ([, selector]) => selector,
  );
}

/** A gap between fields as the line has it, although a short record ends before the gap does. */
function gapAt(
  { from, to }: Columns,
  recordLength: number,
  dataMap: DataMap,
  line: number,
): Pick<UnprintedMark, 'start' | 'length'> {
  if (to < recordLength) return { start: from + 1, length: to - from };
  const base = dataMap.descriptors[line];
  const fields = selectedBy(dataMap, line, NO_BYTES).map(({ descriptor }) => descriptor);
  const later = [...fields, ...(base ? testsOn(dataMap, base) : [])]
    .map(({ start }) => start)
    .filter((start) => start >= to);
  return { start: from + 1, length: later.length ? Math.min(...later) - from : undefined };
}

const marksOf = ({ unprinted }: EditorData, owner: string): UnprintedMark[] =>
  (Object.hasOwn(unprinted, owner) && unprinted[owner]) || [];

/**
 * Puts a mark on the data, or takes off the one that it has. Nothing where the design itself
 * decides.
 */
export function markingFix(
  { owner, mark, markedBy, isMeant }: Unprinted,
  editor: EditorData,
): Fix | undefined {
  // All the lines that a kind of record is lowered to share its marks.
  const keeper = originalId(owner);
  const marks = marksOf(editor, keeper);
  const setting = (value: UnprintedMark[]): Change[] => [
    { path: ['editor', 'unprinted', keeper], value },
  ];
  if (markedBy && marks.includes(markedBy)) {
    return {
      label: 'Warn of it again',
      changes: setting(marks.filter((other) => other !== markedBy)),
    };
  }
  if (isMeant || mark.reason === 'no-layout') return undefined;
  return { label: 'Not meant to print', changes: setting([...marks, mark]) };
}
