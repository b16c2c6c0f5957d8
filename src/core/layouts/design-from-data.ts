import type { Rect } from '../base/geometry';
import { ORIGIN } from '../base/geometry';
import { PELS_PER_INCH as INCH, type Size } from '../base/lengths';
import { addKindToTable, fitColumns } from '../edits/document/columns';
import { setContinues } from '../edits/document/continuation';
import {
  aligningFont,
  newAddress,
  newTable,
  newValue,
  PAGE_MARGIN,
} from '../edits/document/new-parts';
import { placeInWindow, placeSource, VALUE_STEP } from '../edits/document/placing';
import { startDocument } from '../edits/document/record-edits';
import { addressRect, totalLayout, widthOfColumns } from '../lowering/document/geometry';
import { blankProject } from '../project/defaults';
import { documentPageOf, frontOverlayOf, isRow, partOf } from '../project/document';
import type {
  DocumentDesign,
  OverlayElement,
  PartOf,
  Project,
  RecordField,
  RecordPlan,
} from '../project/model';
import { box, ROUNDED, rule, sans, serif, text, TINT } from '../project/templates/parts';

// A whole design from the records alone: a letterhead, the address in the envelope's window, the
// other headings beside and under it, then the table and the total.

const BODY_TOP = 1.6 * INCH;
const GAP = 60;
const PANEL_WIDTH = 2.75 * INCH;
const PANEL_ROOM = 30;
const MOST_IN_PANEL = 5;
const ADDRESS_NAMES = /^(?:.* )?(?:name|street|address|addr|city|town)\b/i;

const ADDRESSEE = /^(?:.* )?(?:name|to|addressee|recipient)$/i;
const ADDRESS_TAGS =
  /^(?:.* )?(?:name|street|addr|city|town|zip|post ?code|postal|country|line \d)/i;

type Value = PartOf<'value'>;

/** "water_bills.txt" gives "Water bill". */
function titleOf(fileName: string): string {
  const words = fileName
    .replace(/\..*/, '')
    .replace(/[^A-Za-zÀ-ÿ]+/g, ' ')
    .trim()
    .toLowerCase();
  const one = words.replace(/([^siu])s$/, '$1').slice(0, 24) || 'document';
  return one.charAt(0).toUpperCase() + one.slice(1);
}

function letterhead(title: string, page: Size): OverlayElement[] {
  const left = PAGE_MARGIN / INCH;
  const width = page.width / INCH - 2 * left;
  const right = { width: Math.round((width / 2) * INCH), align: 'right' } as const;
  return [
    text(left, 0.62, 'Your organisation', sans(16, true)),
    text(left, 0.93, 'Street, town and telephone', sans(9)),
    text(left + width / 2, 0.62, title, sans(20, true), right),
    rule(left, 1.25, width, 6, { comment: 'Letterhead rule' }),
  ];
}

/** A kind with a line to a record; or else a name with the street and town that follow it. */
function addressFields({ kinds, by }: RecordPlan): RecordField[] {
  const blocks = kinds.filter(({ role }) => role === 'lines');
  const block = blocks.find(({ name }) => name === 'Address') ?? blocks[0];
  // In XML the name has an element of its own.
  const before = by === 'element' && block ? kinds.slice(0, kinds.indexOf(block)) : [];
  const name = before
    .flatMap(({ fields }) => fields)
    .findLast((field) => ADDRESSEE.test(field.name));
  if (block) return [...(name ? [name] : []), ...block.fields.slice(0, 1)];
  const names = by === 'element' ? ADDRESS_TAGS : ADDRESS_NAMES;
  const candidates = kinds
    .filter(({ role }) => role === 'heading')
    .map(({ fields }) => fields.filter(({ name, type }) => type === 'text' && names.test(name)));
  const whole = candidates.find(({ length }) => length > 1);
  const spread = candidates.flat();
  return whole ?? (spread.length > 1 ? spread : []);
}

/** Gives how far down the page the address and the window reach. */
function addAddress(document: DocumentDesign, fields: readonly RecordField[], page: Size): number {
  if (!fields.length) return BODY_TOP;
  const isPortrait = page.width < page.height;
  const at = isPortrait ? placeInWindow(page) : { x: PAGE_MARGIN, y: BODY_TOP };
  const address = { ...newAddress(at, isPortrait), sources: fields.map(({ id }) => id) };
  document.parts.push(address);
  // The window is as tall whatever the address has, and nothing else may show in it.
  return at.y + Math.max(addressRect(document, address).height, 1.2 * INCH) + GAP;
}

/** Stacks what fits beside the address, and gives the panel that it stands on. */
function fillPanel(values: readonly Value[], page: Size): { inPanel: Value[]; panel: Rect } {
  const x = page.width - PAGE_MARGIN - PANEL_WIDTH;
  const room = PANEL_WIDTH - 2 * PANEL_ROOM;
  const inPanel = values.filter(({ width }) => width <= room + GAP).slice(0, MOST_IN_PANEL);
  const texts = inPanel.filter(({ align }) => align === 'left');
  const numbers = inPanel.filter(({ align }) => align === 'right');
  const rows: Value[][] = texts.map((value) => [value]);
  // A number shares the row of a text where both have room.
  for (const number of numbers) {
    const free = rows.findLast(([first, second]) => !second && texts.includes(first as Value));
    if (free?.[0] && free[0].width + number.width <= room) free.push(number);
    else rows.push([number]);
  }
  rows.forEach((row, index) => {
    for (const value of row) {
      value.x = x + PANEL_ROOM + (value.align === 'right' ? room - value.width : 0);
      value.y = BODY_TOP + PANEL_ROOM + index * VALUE_STEP;
      value.width = Math.min(value.width, room);
    }
  });
  const height = rows.length * VALUE_STEP + PANEL_ROOM;
  return { inPanel, panel: { x, y: BODY_TOP, width: PANEL_WIDTH, height } };
}

/** Gives how far down the page it has come, and the panel if there is one. */
function addHeadings(document: DocumentDesign, page: Size): { bottom: number; panel?: Rect } {
  const inAddress = addressFields(document);
  let bottom = addAddress(document, inAddress, page);
  const values = document.kinds
    .filter(({ role }) => role === 'heading')
    .flatMap(({ fields }) => fields.filter((field) => !inAddress.includes(field)))
    .map((field) => newValue(field, ORIGIN, document));
  const { inPanel, panel } = fillPanel(inAddress.length ? values : [], page);
  if (inPanel.length) bottom = Math.max(bottom, panel.y + panel.height + GAP);
  const others = values.filter((value) => !inPanel.includes(value));
  bottom = flow(others, bottom, page.width - PAGE_MARGIN);
  document.parts.push(...values);
  for (const kind of document.kinds.filter(({ role }) => role === 'lines')) {
    const [field] = kind.fields;
    if (!field || inAddress.includes(field)) continue;
    const place = { x: PAGE_MARGIN, y: bottom };
    const block = { ...newAddress(place, false), comment: kind.name, sources: [field.id] };
    document.parts.push(block);
    bottom += addressRect(document, block).height + GAP;
  }
  return { bottom, panel: inPanel.length ? panel : undefined };
}

function panelBox({ x, y, width, height }: Rect): OverlayElement {
  const look = { comment: 'Panel', ...ROUNDED, ...TINT };
  return box(x / INCH, y / INCH, width / INCH, height / INCH, look);
}

/** A form with no table is a letter, which needs its words. */
function letterBody(title: string, top: number, page: Size): OverlayElement[] {
  const left = PAGE_MARGIN / INCH;
  const y = top / INCH + 0.25;
  const words = 'Double-click these words, and write what the reader needs to know and to do.';
  return [
    text(left, y, title, sans(14, true)),
    text(left, y + 0.4, words, serif(11), { width: page.width - 2 * PAGE_MARGIN }),
  ];
}

/** Sets values side by side, and on further rows as needed. Gives where the next row would be. */
function flow(values: readonly Value[], top: number, right: number): number {
  let x = PAGE_MARGIN;
  let y = top;
  for (const value of values) {
    value.width = Math.min(value.width, right - PAGE_MARGIN);
    if (x + value.width > right) {
      x = PAGE_MARGIN;
      y += VALUE_STEP;
    }
    Object.assign(value, { x, y });
    x += value.width + GAP;
  }
  return values.length ? y + VALUE_STEP + GAP / 2 : top;
}

/** In the largest type that fits, or else the smallest. */
function tableOf(document: DocumentDesign, top: number, page: Size): PartOf<'table'> | undefined {
  const kinds = document.kinds
    .filter(isRow)
    .toSorted((a, b) => Number(b.role === 'detail') - Number(a.role === 'detail'));
  const tables = [9, 8, 7].map((points) => {
    const table = newTable({ x: PAGE_MARGIN, y: top }, page.height, document);
    table.font = aligningFont(document, points);
    table.groupFont = aligningFont(document, points, true);
    for (const kind of kinds) addKindToTable(table, kind, document);
    return table;
  });
  const fitting = tables.find(({ columns }) => fitsOn(page, widthOfColumns(columns)));
  const table = fitting ?? tables.at(-1);
  return table?.columns.length ? table : undefined;
}

const fitsOn = (page: Size, width: number): boolean => width <= page.width - 2 * PAGE_MARGIN;

function addTotal(document: DocumentDesign, table: PartOf<'table'>, page: Size): void {
  const under = { x: table.x, y: table.y + table.height + GAP };
  for (const { id, role } of document.kinds) {
    if (role === 'total') placeSource(document, id, under, page);
  }
  const total = partOf(document, 'total');
  if (!total) return;
  // Its words and numbers must not meet, and a tall one takes its room from the table.
  const { columns } = table;
  const mostFields = Math.max(
    ...document.kinds.filter(({ role }) => role === 'total').map(({ fields }) => fields.length),
  );
  const right = table.x + widthOfColumns(columns);
  total.width = mostFields > 2 ? right - table.x : Math.min(right - table.x, 4.25 * INCH);
  total.x = right - total.width;
  const overhang = total.y + totalLayout(document, total).rect.height - (page.height - PAGE_MARGIN);
  if (total.follows || overhang <= 0) return;
  // The table keeps one row. If the total still hangs over, preflight says so.
  const taken = Math.min(overhang, table.height - table.headingHeight - table.rowHeight);
  table.height -= taken;
  total.y -= taken;
}

function isTooWide(project: Project, plan: RecordPlan): boolean {
  const document = { id: '', ...plan, parts: [], startsNewSheet: true, sheets: {} };
  const table = tableOf(document, 0, project.paper);
  return table !== undefined && !fitsOn(project.paper, widthOfColumns(table.columns));
}

/** The project with a complete design for its sample. A front that is drawn on stays as it is. */
export function designFromData(base: Project, plan: RecordPlan): Project {
  const { formDefinitions, pageDefinitions, overlays } = base;
  const project = { ...base, ...structuredClone({ formDefinitions, pageDefinitions, overlays }) };
  if (!formDefinitions.length && !pageDefinitions.length) {
    const blank = blankProject(base.name, base.paper, isTooWide(base, plan));
    project.formDefinitions = blank.formDefinitions;
    project.pageDefinitions = blank.pageDefinitions;
    const lacking = blank.overlays.filter(({ name }) => !overlays.some((own) => own.name === name));
    project.overlays.unshift(...lacking);
  }
  const document = startDocument(project, plan);
  const page = documentPageOf(project);
  project.title ||= titleOf(base.samples[0]?.name ?? '');
  const front = frontOverlayOf(project);
  const { bottom, panel } = addHeadings(document, page);
  const table = tableOf(document, bottom, page);
  if (front && !front.elements.length) {
    front.elements = [
      ...letterhead(project.title, page),
      ...(panel ? [panelBox(panel)] : []),
      ...(table ? [] : letterBody(project.title, bottom, page)),
    ];
  }
  if (!table) return project;
  fitColumns(table, page.width - 2 * PAGE_MARGIN);
  document.parts.push(table);
  addTotal(document, table, page);
  setContinues(project, true);
  return project;
}
