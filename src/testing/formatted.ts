import { readBarcodeObject } from '../core/afp/bcoca/barcode-object';
import { barcodeCodePage } from '../core/afp/bcoca/symbol';
import { codePage } from '../core/afp/code-pages';
import { Report } from '../core/base/diagnostics';
import { projectJob } from '../core/pipeline/pipeline';
import { readRecords } from '../core/print/records/records';
import { hex } from './bytes';
import { built, ebcdic, fromPpfa, messagesOf } from './designs';

const FORM = 'FORMDEF A OFFSET 0 0; COPYGROUP ONE; COPYGROUP TWO; COPYGROUP THREE;';
/** Lengths are in pels. A character of GT10 is 24 wide. */
const PAGE = 'SETUNITS 1 PELS 1 PELS LINESP 40;\nPAGEDEF A WIDTH 2000 HEIGHT 1000';

/** A structured field as a record. Its identifier and data are in the notation of `hex`. */
export function field(id: string, data = ''): Uint8Array {
  const bytes = Buffer.from(hex(`5A 0000 D3${id} 00 0000 ${data}`), 'hex');
  bytes.writeUInt16BE(bytes.length - 1, 1);
  return bytes;
}

/** A record whose first bytes are given as numbers. */
export const controlled = (controls: number[], text = '') =>
  Uint8Array.of(...controls, ...ebcdic(text));

function withLength(record: string | Uint8Array) {
  const bytes = typeof record === 'string' ? ebcdic(record) : record;
  return [bytes.length >> 8, bytes.length & 0xff, ...bytes];
}

function describeMark(mark): string {
  const at = `${mark.x},${mark.y}`;
  if (mark.kind === 'text') return `${at} ${codePage('500').decode(mark.bytes)}`;
  if (mark.kind === 'object') {
    return `${mark.include.x},${mark.include.y} object ${mark.include.name}`;
  }
  if (mark.kind !== 'embedded') return `${at} ${mark.kind} ${mark.name}`;
  if (mark.object.name !== 'BBC') return mark.object.name;
  const [{ x, y, style, data }] = readBarcodeObject(mark.object).symbols;
  return `${x},${y} type ${style.type}.${style.modifier} ${barcodeCodePage(style).decode(data)}`;
}

/**
 * Formats records with the commands of a page definition, and tells what came of it in several
 * ways.
 */
export async function formatted(commands: string, data: (string | Uint8Array)[], options = {}) {
  const { form = FORM, fonts = 'FONT GT10;', chars = [], page = '', ...settings } = options;
  const build = await built(await fromPpfa([form, `${PAGE} ${page};`, fonts, commands].join('\n')));
  const report = new Report();
  const format = {
    encoding: 'ebcdic',
    framing: 'length2',
    carriageControl: 'ansi',
    trc: false,
    ...settings,
  };
  const records = readRecords(Uint8Array.from(data.flatMap(withLength)), format, '500', report);
  const job = projectJob(build, records);
  Object.assign(job.formatting, { report, chars });
  const events = [...job.events()];
  const pages = events.flatMap((event) => event.page ?? []);
  const marks = pages.map((page) => page.content().marks);
  const described = marks.map((list) => list.map(describeMark));
  const nameOf = (event) =>
    event.medium?.name.toLowerCase() ?? described[pages.indexOf(event.page)].join(' ');
  return {
    pages,
    marks,
    /** Each page's marks, as "x,y what". */
    described,
    /**
     * Each page's marks without their places, among the copy groups that are started, which are in
     * lower case.
     */
    story: events.map((event) => nameOf(event).replace(/\d+,\d+ /g, '')).join(' | '),
    messages: messagesOf(report),
  };
}
