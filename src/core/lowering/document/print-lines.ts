import type { Target } from '../../afp/linedata/conditions';
import { unusedName } from '../../project/declarations';
import { newLine } from '../../project/defaults';
import { isHeading, isRow, partOf } from '../../project/document';
import { derivedId } from '../../project/entities';
import type { Condition, Line, PageFormat, RecordKind } from '../../project/model';
import { addressOf, headingCells, rowCells } from './cells';
import { rowBaseline, rowCountOf, rowsKeptForTotal, type Sheet } from './geometry';
import { reachedKinds } from './limits';
import { always, lineFor, NO_ACTION, type Lowering } from './lines';
import { totalLines } from './totals';

// A document as traditional line data (Line Data, chapter 3), where a record prints on whichever
// line its carriage control brings it to.
//
// The first page format has the headings, the rows and the total; the second has more rows and the
// total. After the last row stand a few catching lines. A record that gets to one is formatted
// again on a later sheet, so a table that is exactly full keeps its total. In the same way the
// second page format catches the skip to channel 1 that starts the next document.

/** Triple spacing passes two lines, and an empty record makes no condition true. */
const CATCHING_LINES = 6;
/** Rows that are not yet placed are taken up a pel apart. */
const UNPLACED_ROWS = { count: 500, baseline: 1, spacing: 1 };
const UNPLACED_HEADING = { x: 0, y: 1 };

const named = (name: string): Target => ({ action: 'named', name });

function headingLine(kind: RecordKind, lowering: Lowering): Line {
  const { document, needsNewSheet, firstGroup } = lowering;
  const cells = headingCells(kind, document);
  const { x, y } = cells[0] ?? UNPLACED_HEADING;
  const line = lineFor(kind, 'first', cells, { x, y }, lowering);
  line.channel = kind.channel;
  line.repeat = kind.mostLines;
  if (line.repeat > 1) line.spacing = addressOf(kind, document)?.spacing ?? line.spacing;
  // Each heading tests, in case a document starts with an empty record.
  if (needsNewSheet) {
    line.conditions.push(
      always(line, 'NEWSHEET', 'Each document starts a new sheet', {
        timing: 'beforeSubpage',
        copyGroup: firstGroup,
        pageFormat: NO_ACTION,
      }),
    );
  }
  return line;
}

/** Where no channel starts a document, a row has to be tested for the code that does. */
function codeTests(line: Line, { document, format, firstGroup }: Lowering): Condition[] {
  const { by, code, kinds } = document;
  if (by !== 'code') return [];
  const value = { text: (kinds[0]?.code ?? '').padEnd(code.length).slice(0, code.length) };
  const action = { copyGroup: firstGroup, pageFormat: named(format.name) };
  return [
    {
      id: derivedId(line.id, 'code'),
      comment: 'This code starts the next document',
      name: 'NEXTDOC',
      ...code,
      spaceThenPrint: false,
      tests: [{ comparison: 'eq', value, timing: 'beforeLine', ...action }],
    },
  ];
}

function rowLine(kind: RecordKind, sheet: Sheet, lowering: Lowering): Line {
  const { document } = lowering;
  const table = partOf(document, 'table');
  const rows = table && {
    count: Math.max(1, rowCountOf(table, sheet) - rowsKeptForTotal(document)),
    baseline: rowBaseline(table, sheet, 0),
    spacing: table.rowHeight,
  };
  const { count, baseline, spacing } = rows ?? UNPLACED_ROWS;
  const line = lineFor(kind, sheet, rowCells(kind, document), { x: table?.x ?? 0, y: 0 }, lowering);
  const conditions = codeTests(line, lowering);
  return { ...line, y: baseline, repeat: count, spacing, channel: kind.channel, conditions };
}

function catchingLine(id: string, comment: string, after: Line): Line {
  const y = after.y + (after.repeat - 1) * after.spacing;
  const place = newLine({ x: after.x, y }, id);
  return { ...place, comment, font: after.font, repeat: CATCHING_LINES, spacing: 1 };
}

function overflowLine(rows: Line, sheet: Sheet, laterName: string, lowering: Lowering): Line {
  const line = catchingLine(derivedId(rows.id, 'over'), 'Catches a row too many', rows);
  const isFirst = sheet === 'first';
  const goOn = always(
    line,
    isFirst ? 'OVERFLOW' : 'OVERMORE',
    'The table is full, so this row goes on',
    {
      timing: 'beforeLine',
      copyGroup: (isFirst && lowering.laterGroup) || NO_ACTION,
      pageFormat: named(laterName),
    },
  );
  return { ...line, channel: rows.channel, conditions: [...codeTests(line, lowering), goOn] };
}

function nextDocumentLine(rows: Line, { format, firstGroup }: Lowering): Line {
  const line = catchingLine(derivedId(rows.id, 'next'), 'Catches the next document', rows);
  const startOver = always(line, 'NEXTDOC', 'Each document starts on a first sheet', {
    timing: 'beforeSubpage',
    copyGroup: firstGroup,
    pageFormat: named(format.name),
  });
  return { ...line, channel: 1, conditions: [startOver] };
}

function endingSubpage(lines: readonly Line[]): Line[] {
  return lines.map((line, index) => ({ ...line, endsSubpage: index === lines.length - 1 }));
}

export function printLineFormats(lowering: Lowering): PageFormat[] {
  const { document, format, definition } = lowering;
  const kinds = reachedKinds(document);
  const headings = kinds.filter(isHeading).map((kind) => headingLine(kind, lowering));
  const totalsOn = (sheet: Sheet): Line[] =>
    totalLines(
      kinds.filter(({ role }) => role === 'total'),
      sheet,
      lowering,
    ).map(({ kind, line }) => ({ ...line, channel: kind.channel, repeat: kind.mostLines }));
  const rowKind = kinds.find(isRow);
  if (!rowKind) return [{ ...format, lines: [...headings, ...totalsOn('first')] }];

  const taken = definition.pageFormats.map(({ name }) => name);
  const laterName = unusedName('MORE', 8, taken);
  const bodyAfter = (rows: Line, sheet: Sheet): Line[] => [
    rows,
    overflowLine(rows, sheet, laterName, lowering),
    ...totalsOn(sheet),
  ];
  const firstRows = rowLine(rowKind, 'first', lowering);
  const laterRows = rowLine(rowKind, 'later', lowering);
  const laterBody = bodyAfter(laterRows, 'later');
  // Line Data, "Relative Baseline Positioning": a skip into a subpage is measured from its first
  // line. So with no rows at all, a total that follows them still lands in the table.
  const firstLines = [...endingSubpage(headings), ...bodyAfter(firstRows, 'first')];
  const laterLines =
    document.by === 'code'
      ? laterBody
      : [...endingSubpage(laterBody), nextDocumentLine(laterRows, lowering)];
  return [
    { ...format, comment: format.comment ?? 'The first sheet of a document', lines: firstLines },
    {
      ...format,
      id: derivedId(format.id, 'later'),
      name: laterName,
      comment: 'Later sheets',
      lines: laterLines,
    },
  ];
}
