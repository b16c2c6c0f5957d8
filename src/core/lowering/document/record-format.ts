import type { Pels } from '../../base/lengths';
import { declareFont } from '../../project/declarations';
import { newLayout, newLine, USUAL_DATA_FONT } from '../../project/defaults';
import { idLengthOf, isHeading, isRow, partOf } from '../../project/document';
import { derivedId, originalId } from '../../project/entities';
import type { Layout, Line, PageFormat, PartOf, RecordKind } from '../../project/model';
import { addressOf, headingCells, rowCells, totalCells, type Cell } from './cells';
import { linesOfElements } from './elements';
import {
  baselineIn,
  lineHeightOf,
  PADDING,
  roomFor,
  rowBaseline,
  rowCountOf,
  rowsKeptForTotal,
  totalKindsOf,
} from './geometry';
import { always, lineFor, NO_ACTION, type Lowering } from './lines';
import { totalLines } from './totals';

// A document as record-format line data (Line Data, chapter 5, RCD). There is one page format,
// because a group heading repeats after a break only within its own. Later sheets differ by their
// copy group, and their rows start at the top margin.
//
// Each row lies one step below the record before it, whatever kind that was. So the layouts of the
// headings all stand just above the first row, and their fields are placed from there.

function layoutFor({ code = '' }: RecordKind, { document }: Lowering): Layout {
  const { delimiter } = document;
  return {
    ...newLayout(),
    recordId: { text: code.slice(0, idLengthOf(document)) },
    delimiter: delimiter === undefined ? undefined : { text: delimiter },
  };
}

/** `lastBaseline` is where the headings must end if each has its fewest lines. */
function headingLines(lastBaseline: Pels | undefined, lowering: Lowering): Line[] {
  const { document } = lowering;
  const kinds = document.kinds.filter(isHeading);
  const stepOf = (kind: RecordKind): Pels =>
    kind.role === 'lines' ? (addressOf(kind, document)?.spacing ?? 0) : 0;
  const stepsTaken = kinds.reduce((sum, kind) => sum + kind.fewestLines * stepOf(kind), 0);
  let baseline = lastBaseline === undefined ? 1 : lastBaseline - stepsTaken;
  return kinds.map((kind) => {
    const cells = headingCells(kind, document);
    const step = stepOf(kind);
    const origin = { x: cells[0]?.x ?? 0, y: baseline + step };
    const line = lineFor(kind, 'first', cells, origin, lowering);
    const place = kind.role === 'lines' ? { relative: true, y: step } : {};
    baseline += kind.fewestLines * step;
    return { ...line, ...place, layout: layoutFor(kind, lowering) };
  });
}

function rowLine(kind: RecordKind, endSpace: Pels, lowering: Lowering): Line {
  const { document, laterGroup } = lowering;
  const table = partOf(document, 'table');
  const origin = { x: table?.x ?? 0, y: 0 };
  const line = lineFor(kind, 'row', rowCells(kind, document), origin, lowering);
  if (kind.role === 'subtotal') addCaption(line, kind, rowCells(kind, document));
  const layout: Layout = {
    ...layoutFor(kind, lowering),
    role: kind.role === 'group' ? 'groupHeader' : 'body',
    inGroup: document.kinds.some(({ role }) => role === 'group'),
    endSpace,
  };
  if (laterGroup && layout.role === 'body') {
    line.conditions.push(
      always(line, 'OVERFLOW', 'When this page is full, a later sheet follows', {
        timing: 'afterSubpage',
        copyGroup: laterGroup,
        pageFormat: NO_ACTION,
      }),
    );
  }
  return { ...line, layout, relative: true, y: table?.rowHeight ?? 0 };
}

function pageNumberLine(part: PartOf<'pageNumber'>, { definition }: Lowering): Line {
  const { id, x, y, font, caption } = part;
  const words = { kind: 'text', value: { text: `${caption} ` } } as const;
  const number = { kind: 'pageNumber', print: true } as const;
  const contents = caption ? [words, number] : [number];
  return {
    ...newLine({ x, y: y + baselineIn(lineHeightOf(font), font) }, derivedId(id, 'line')),
    comment: 'Page number',
    layout: { ...newLayout(), role: 'pageHeader' },
    font: declareFont(definition, font),
    fields: contents.map((content, index) => ({
      id: derivedId(id, index),
      content,
      x: 0,
      y: 0,
      follows: index > 0 || undefined,
    })),
  };
}

function startDocument(line: Line, lowering: Lowering): void {
  const { document, laterGroup, needsNewSheet, firstGroup } = lowering;
  if (line.layout) line.layout.newPage = true;
  if (laterGroup || needsNewSheet) {
    line.conditions.push(
      always(line, 'NEXTDOC', 'Each document starts on a first sheet', {
        timing: 'beforeLine',
        copyGroup: firstGroup,
        pageFormat: NO_ACTION,
      }),
    );
  }
  if (!partOf(document, 'pageNumber')) return;
  line.printData = true;
  line.fields.push({
    id: derivedId(line.id, 'count'),
    comment: 'Its pages are counted from 1',
    content: { kind: 'pageNumber', print: false, reset: 1 },
    x: 0,
    y: 0,
  });
}

/** It prints where the line's own fields leave room for it. */
function addCaption(line: Line, { caption }: RecordKind, cells: readonly Cell[]): void {
  const [first] = cells;
  if (!caption || !first) return;
  const room = Math.min(...cells.map(({ x }) => x)) - line.x - PADDING;
  if (room < roomFor(caption.length, first.font) / 2) return;
  const content = { kind: 'text', value: { text: caption } } as const;
  line.fields.push({ id: derivedId(line.id, 'caption'), content, x: PADDING, y: first.y });
}

/** With no code to go by, there is a layout for each character that a record can start with. */
function forEachFirstCharacter(line: Line, characters: string, { editor }: Lowering): Line[] {
  return [...characters].map((character, index) => {
    const renamed = <Part extends { id: string }>(part: Part): Part => ({
      ...part,
      id: index ? derivedId(part.id, index) : part.id,
    });
    const inWindow = line.fields.filter(({ id }) => index && editor.address.includes(id));
    editor.address.push(...inWindow.map((field) => renamed(field).id));
    return {
      ...renamed(line),
      layout: line.layout && { ...line.layout, recordId: { text: character } },
      fields: line.fields.map(renamed),
      conditions: line.conditions.map(renamed),
    };
  });
}

/** Those that a kind's line takes. */
function layoutsOf(line: Line, lowering: Lowering): Line[] {
  const { by, kinds } = lowering.document;
  const kind = kinds.find(({ id }) => id === originalId(line.id));
  if (by === 'element' && kind) return linesOfElements(line, kind, lowering);
  const characters = by === 'single' && kinds[0]?.code;
  return characters ? forEachFirstCharacter(line, characters, lowering) : [line];
}

export function recordFormats(lowering: Lowering): PageFormat[] {
  const { document, format, definition } = lowering;
  const table = partOf(document, 'table');
  const pageNumber = partOf(document, 'pageNumber');
  const headings = headingLines(table && rowBaseline(table, 'first', -1), lowering);
  if (headings[0]) startDocument(headings[0], lowering);

  // ENDSPACE ends the rows, and not the bottom margin, because a fixed total lies below them. The
  // sheets' last rows may lie a little apart, but less than a row.
  const lastBaselines = (['first', 'later'] as const).map((sheet) =>
    table
      ? rowBaseline(table, sheet, rowCountOf(table, sheet) - 1 - rowsKeptForTotal(document))
      : 0,
  );
  const endSpace = table ? Math.max(0, format.height - Math.max(...lastBaselines)) : 0;
  const rows = document.kinds.filter(isRow).map((kind) => rowLine(kind, endSpace, lowering));

  const totals = totalLines(totalKindsOf(document), 'total', lowering).map(
    ({ kind, line }, index) => {
      const total = partOf(document, 'total');
      if (index || !total?.caption) addCaption(line, kind, totalCells(kind, document));
      // Only so can a kind have several lines, or be left out, without a gap. But any element may be
      // left out, the first too.
      const staysPut = document.by === 'element' && kind.mostLines === 1;
      const place = index && !staysPut ? { relative: true, y: line.spacing } : {};
      return { ...line, ...place, layout: layoutFor(kind, lowering) };
    },
  );
  const bodies = [...headings, ...rows, ...totals].flatMap((line) => layoutsOf(line, lowering));
  const lines = pageNumber ? [...bodies, pageNumberLine(pageNumber, lowering)] : bodies;
  // PPFA takes no record-format definition without a font.
  if (!definition.fonts.length) declareFont(definition, USUAL_DATA_FONT);
  const top = table ? Math.max(0, rowBaseline(table, 'later', -1)) : 0;
  const margins = { top, bottom: 0, left: 0, right: 0 };
  return [{ ...format, recordIdLength: idLengthOf(document) || undefined, margins, lines }];
}
