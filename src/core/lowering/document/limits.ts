import { codedFontMember } from '../../afp/member-names';
import type { FontReference } from '../../afp/modca/font-map';
import { cached } from '../../base/collections';
import type { Change, Diagnostic, Fix } from '../../base/diagnostics';
import { fontTraits } from '../../fonts/catalogue';
import { hasFixedColumns, isHeading, isRow, partOf, usesRecordIds } from '../../project/document';
import { originalId } from '../../project/entities';
import type { DocumentDesign, RecordKind } from '../../project/model';
import { elementPathOf } from '../../project/xml-paths';
import { addressOf, headingCells, rowCells, totalCells, type Cell } from './cells';
import { totalKindsOf } from './geometry';

// What a print server cannot do with the data as it is. Lowering then does the nearest thing that
// works, and the preview shows that, so each of these only has to be said.

const NO_CODES = 'these records have no code in their first columns';

function finding(
  severity: Diagnostic['severity'],
  code: string,
  element: string,
  message: string,
  fix?: Fix,
): Diagnostic {
  return { code, severity, message, place: { element }, fix };
}

const setting = (id: string, key: string, value: unknown): Change => ({ id, path: [key], value });
const removing = (label: string, id: string): Fix => ({ label, changes: [{ remove: id }] });

/** The fixed-pitch font that is nearest in size and weight. */
export function fixedPitchLike(font: FontReference): FontReference {
  const { points = 10, bold } = fontTraits(font);
  if (points < 9 && !bold) return { codedFont: codedFontMember('GT15') };
  return { codedFont: codedFontMember(`${bold ? 'GB' : 'GT'}${points > 10 ? 10 : 12}`) };
}

const varies = (kind: RecordKind): boolean => isRow(kind) || kind.fewestLines < kind.mostLines;

/**
 * The kinds that print lines can tell apart. After a kind whose length varies, only a channel says
 * where the next begins; and all rows share one run of lines.
 */
export function reachedKinds(document: DocumentDesign): RecordKind[] {
  if (usesRecordIds(document)) return document.kinds;
  const reached: RecordKind[] = [];
  for (const kind of document.kinds) {
    const last = reached.at(-1);
    const isLost = last !== undefined && varies(last) && !kind.channel;
    const isSecondRow = isRow(kind) && reached.some(isRow);
    if (!isLost && !isSecondRow) reached.push(kind);
  }
  return reached;
}

/** A print server has one layout for an element, so all its values must print with one kind. */
function* elementLimits({ kinds }: DocumentDesign): Generator<Diagnostic> {
  const owners = new Map<string, RecordKind>();
  for (const kind of kinds) {
    for (const path of [kind.code ?? '', ...kind.fields.map((field) => field.path ?? '')]) {
      const owner = cached(owners, elementPathOf(path), () => kind);
      if (!/^\/./.test(path)) {
        const message = `"${kind.name}" and each of its fields need a path, such as /run/bill/@number.`;
        yield finding('error', 'element-path', kind.id, message);
      } else if (owner !== kind) {
        const message = `${elementPathOf(path)} cannot belong both to "${owner.name}" and to "${kind.name}".`;
        yield finding('error', 'element-path', kind.id, message);
      }
    }
  }
}

function* orderLimits(document: DocumentDesign): Generator<Diagnostic> {
  const { id, kinds, by, delimiter } = document;
  const [first] = kinds;
  const hasIds = usesRecordIds(document);
  if (first && (hasIds ? first.role !== 'heading' : !isHeading(first))) {
    const message = `"${first.name}" starts each document, so it has to be a heading.`;
    const changes = [setting(first.id, 'role', 'heading')];
    yield finding('error', 'document-start', first.id, message, { label: 'Make it one', changes });
  }
  if (by === 'element') yield* elementLimits(document);
  if (hasIds) return;
  if (by !== 'code' && first?.channel !== 1 && kinds.some(varies)) {
    const message =
      'Nothing marks where a document starts, so all must have the same number of records. ' +
      'Have the program start each with a skip to channel 1, or with a code.';
    yield finding('error', 'document-start', id, message);
  }
  if (delimiter) {
    const message = `A print server cannot split records at a delimiter where ${NO_CODES}.`;
    const fix = { label: 'Use fixed columns', changes: [setting(id, 'delimiter', undefined)] };
    yield finding('error', 'needs-codes', id, message, fix);
  }
  const stray = kinds.find(
    (kind, index) => isHeading(kind) && !kinds.slice(0, index).every(isHeading),
  );
  if (stray) {
    const message = `"${stray.name}" comes after the rows, so it can only be part of the total.`;
    const changes = [setting(stray.id, 'role', 'total')];
    yield finding('error', 'needs-codes', stray.id, message, { label: 'Make it so', changes });
  }
  const reached = reachedKinds(document);
  for (const [index, kind] of kinds.entries()) {
    if (reached.includes(kind)) continue;
    const before = kinds.slice(0, index).findLast((other) => reached.includes(other))?.name ?? '';
    const message =
      `A print server cannot tell "${kind.name}" from "${before}", because their number varies ` +
      `and ${NO_CODES}. They print as "${before}" does.`;
    const fix = removing(`Treat them as "${before}"`, kind.id);
    yield finding('warning', 'needs-codes', kind.id, message, fix);
  }
}

function cellsOf(kind: RecordKind, document: DocumentDesign): Cell[] {
  if (isRow(kind)) return rowCells(kind, document);
  return isHeading(kind) ? headingCells(kind, document) : totalCells(kind, document);
}

function alignmentLimit(cell: Cell, document: DocumentDesign): Diagnostic | undefined {
  const { field, font, align } = cell;
  const id = originalId(cell.id);
  const warning = (message: string, label: string, change: Change): Diagnostic =>
    finding('warning', 'alignment', id, message, { label, changes: [change] });
  if (align === 'left' || cell.barcode) return undefined;
  if (field.type !== 'number' && hasFixedColumns(document)) {
    const message =
      `"${field.name}" has blanks after it in its columns, ` +
      'so its words cannot end at the right edge.';
    return warning(message, 'Align it left', setting(id, 'align', 'left'));
  }
  if (!usesRecordIds(document) && !fontTraits(font).pitch) {
    const message =
      `"${field.name}" prints from the left. Where ${NO_CODES}, ` +
      'a print server can line numbers up only in a font whose characters are all as wide.';
    const isPart = document.parts.some((part) => part.id === id);
    const holder = isPart ? id : (partOf(document, 'table')?.id ?? id);
    return warning(message, 'Use such a font', setting(holder, 'font', fixedPitchLike(font)));
  }
  if (align === 'decimal' && field.decimals === undefined) {
    const message = `"${field.name}" has no decimal point in a fixed place, so it is aligned right.`;
    return warning(message, 'Align the column right', setting(id, 'align', 'right'));
  }
  return undefined;
}

function* recordFormatLimits(document: DocumentDesign): Generator<Diagnostic> {
  const table = partOf(document, 'table');
  const total = partOf(document, 'total');
  const [firstTotal] = totalKindsOf(document);
  if (total && !total.follows && firstTotal && firstTotal.mostLines > 1) {
    const message =
      `A print server would put all the "${firstTotal.name}" records of a document ` +
      'on top of each other in a fixed place.';
    const changes = [setting(total.id, 'follows', true)];
    const fix = table && { label: 'Follow the last row', changes };
    yield finding('error', 'total-lines', total.id, message, fix);
  }
  const last = document.kinds.findLast(isHeading);
  const address = last?.role === 'lines' && varies(last) ? addressOf(last, document) : undefined;
  if (!table || !last || !address) return;
  const message =
    `A print server starts the rows after the last line of "${last.name}". ` +
    `So each line over ${last.fewestLines} moves the first sheet's rows down by one.`;
  if (address.spacing === table.rowHeight || !(table.bandShade || table.rowWeight)) {
    yield finding('note', 'rows-shift', address.id, message);
    return;
  }
  const changes = [setting(address.id, 'spacing', table.rowHeight)];
  const fix = { label: 'Space its lines as the rows', changes };
  const more = ' They then miss their stripes and rules.';
  yield finding('warning', 'rows-shift', address.id, message + more, fix);
}

export function* limitsOf(document: DocumentDesign): Generator<Diagnostic> {
  yield* orderLimits(document);
  for (const kind of reachedKinds(document)) {
    for (const cell of cellsOf(kind, document)) {
      const limit = alignmentLimit(cell, document);
      if (limit) yield limit;
    }
  }
  const pageNumber = partOf(document, 'pageNumber');
  if (usesRecordIds(document)) {
    yield* recordFormatLimits(document);
  } else if (pageNumber) {
    const message =
      `The page number does not print. A print server cannot count pages where ${NO_CODES}. ` +
      'A word such as "Continued" can mark the later sheets.';
    const fix = removing('Leave it out', pageNumber.id);
    yield finding('warning', 'needs-codes', pageNumber.id, message, fix);
  }
}
