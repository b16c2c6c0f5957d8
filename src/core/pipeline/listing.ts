import type { PageMap } from '../afp/linedata/page-map';
import { readPageMap } from '../afp/linedata/page-map';
import type { FontReference } from '../afp/modca/font-map';
import { markedFieldSize, readObject } from '../afp/read-fields';
import { NO_BYTES, trimEnd } from '../base/bytes';
import { cached } from '../base/collections';
import { GOTHIC_TEXT } from '../fonts/gothic-text';
import type { Movement } from '../print/records/carriage-control';
import { movementTable, SINGLE_SPACE } from '../print/records/carriage-control';
import { controlBytes } from '../print/records/data-format';
import { hasLineEnds } from '../print/records/framing';
import type { PageLines } from '../print/records/page-lines';
import { pageLinesOf, runsOfLines } from '../print/records/page-lines';
import { asPrinterText } from '../print/records/plain-text';
import { Records } from '../print/records/records';
import { compileOwnSource, stockMember } from './stock';

// Data that has no page definition prints as a listing: with a stock definition where one holds it,
// and otherwise with one that is made to fit.

export interface Listing {
  records: Records;
  /** Of the stock definition, where it is one. */
  stockName?: string;
  pageMap: PageMap;
  font: FontReference;
}

interface Shape extends PageLines {
  columns: number;
  hasMovingCharacters: boolean;
}

const STOCK = [
  { name: 'P1A06462', font: 'X0GT10', columns: 81, lines: 64 },
  { name: 'P1V06683', font: 'X0GT15', columns: 146, lines: 66 },
];
const PORTRAIT = { width: 1960, height: 2560, direction: 'ACROSS' };
const LANDSCAPE = { width: 2520, height: 1905, direction: 'DOWN' };
/** From the largest. */
const FONTS = Object.values(GOTHIC_TEXT);
const SMALLEST = GOTHIC_TEXT[20];
const ROOMIEST_SPACING = 40;

function shapeOf(records: Records): Shape {
  const { format, page } = records;
  const table = movementTable(format.carriageControl, page);
  const controls = controlBytes(format);
  const [tab = -1, carriageReturn = -1] = page.encode('\t\r');
  const moves: Movement[] = [];
  let columns = 0;
  let hasMovingCharacters = false;
  for (let index = 0; records.has(index); index++) {
    const record = records.at(index);
    if (markedFieldSize(record)) continue;
    moves.push(table[record[0] ?? -1] ?? SINGLE_SPACE);
    if (record.length - controls > columns) {
      columns = Math.max(columns, trimEnd(record, page.blank).length - controls);
    }
    hasMovingCharacters ||=
      record.includes(tab, controls) || record.includes(carriageReturn, controls);
  }
  // Where records are not lines of text, such bytes belong to numbers.
  hasMovingCharacters &&= hasLineEnds(format.framing);
  return {
    ...pageLinesOf(moves, format.carriageControl === 'machine'),
    columns,
    hasMovingCharacters,
  };
}

/** A line that is too wide for the smallest font goes on in further rows. */
function fitted(shape: Shape): { source: string; font: string } {
  const choices = FONTS.flatMap((font) => [PORTRAIT, LANDSCAPE].map((page) => ({ font, page })));
  const holdsWidth = ({ font, page }: (typeof choices)[number]): boolean =>
    shape.columns * font.advance <= page.width;
  const { font, page } = choices.find(
    (choice) => holdsWidth(choice) && shape.lines * choice.font.height <= choice.page.height,
  ) ??
    choices.slice(-2).find(holdsWidth) ?? { font: SMALLEST, page: LANDSCAPE };
  const perRow = Math.floor(page.width / font.advance);
  const mostRows = Math.floor(page.height / font.height / (shape.channels.length + 1));
  const rows = Math.min(mostRows, Math.ceil(shape.columns / perRow) || 1);
  const lines = Math.max(
    shape.channels.length + 1,
    Math.min(shape.lines, Math.floor(page.height / (rows * font.height))),
  );
  const rowHeight = Math.min(ROOMIEST_SPACING, Math.floor(page.height / (lines * rows)));
  const fields = Array.from(
    { length: rows },
    (_, row) => `FIELD START ${1 + row * perRow} LENGTH ${perRow} POSITION 0 ${row * rowHeight};`,
  );
  const printLines = runsOfLines({ lines, channels: shape.channels }).map(
    ({ channel, line, repeat }) => {
      const y = (line - 1) * rows * rowHeight + Math.round(0.75 * rowHeight);
      return `PRINTLINE CHANNEL ${channel} REPEAT ${repeat} POSITION 0 ${y};\n${rows > 1 ? fields.join('\n') : ''}`;
    },
  );
  const source = [
    `SETUNITS 1 PELS 1 PELS LINESP ${rows * rowHeight};`,
    `PAGEDEF LIST WIDTH ${page.width} HEIGHT ${page.height} DIRECTION ${page.direction};`,
    ...printLines,
  ].join('\n');
  return { source, font: font.name };
}

const pageMapOf = (bytes = NO_BYTES): PageMap => readPageMap(readObject(bytes));

function makeListing(given: Records): Listing {
  const first = shapeOf(given);
  const records = first.hasMovingCharacters ? asPrinterText(given) : given;
  const shape = records === given ? first : shapeOf(records);
  const stock = STOCK.find(({ columns }) => shape.columns <= columns);
  if (stock && shape.lines <= stock.lines && !shape.channels.length) {
    return {
      records,
      stockName: stock.name,
      pageMap: pageMapOf(stockMember(stock.name)),
      font: { codedFont: stock.font },
    };
  }
  const { source, font } = fitted(shape);
  return {
    records,
    pageMap: pageMapOf(compileOwnSource('P1LIST', source)),
    font: { codedFont: font },
  };
}

const listings = new WeakMap<Records, Listing>();

export const listingOf = (records: Records): Listing =>
  cached(listings, records, () => makeListing(records));
