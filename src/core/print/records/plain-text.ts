import { markedFieldSize } from '../../afp/read-fields';
import { withRdws } from '../../base/bytes';
import { Report } from '../../base/diagnostics';
import { controlBytes } from './data-format';
import { readRecords, Records } from './records';
import { encodingOfPage } from './write-sample';

const TAB_COLUMNS = 8;

function withoutTabs(line: string): string {
  return line.replace(/([^\t]*)\t/g, (_, before: string) =>
    before.padEnd(before.length + TAB_COLUMNS - (before.length % TAB_COLUMNS)),
  );
}

/**
 * Records as a line printer would take them: a tab moves to the next stop, and what follows a lone
 * carriage return prints over the line. A page definition may use either byte as data, so this is
 * only for listings.
 */
export function asPrinterText(records: Records): Records {
  const { page, format } = records;
  const { carriageControl } = format;
  const controls = controlBytes(format);
  const lines: Uint8Array[] = [];
  for (let index = 0; records.has(index); index++) {
    const record = records.at(index);
    if (markedFieldSize(record)) {
      lines.push(record);
      continue;
    }
    const text = page.decode(record);
    const startsPage = carriageControl === 'none' && text.startsWith('\f');
    const added = startsPage ? '1' : ' ';
    const control = (carriageControl === 'none' ? added : '') + text.slice(0, controls);
    const passes = text.slice(controls + Number(startsPage)).split('\r');
    passes.forEach((pass, at) => {
      // A machine code moves after printing, so it goes with the last pass. X'01' does not move.
      const isMachine = carriageControl === 'machine';
      const moves = at === (isMachine ? passes.length - 1 : 0);
      const stays = (isMachine ? page.decode(Uint8Array.of(0x01)) : '+') + control.slice(1);
      lines.push(page.encode((moves ? control : stays) + withoutTabs(pass)));
    });
  }
  const settings = {
    framing: 'rdw',
    encoding: encodingOfPage(page),
    carriageControl: carriageControl === 'none' ? 'ansi' : carriageControl,
    trc: format.trc,
  } as const;
  return readRecords(withRdws(lines), settings, page.id, new Report());
}
