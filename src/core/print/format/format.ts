import { isRecordFormat } from '../../afp/linedata/page-map';
import { markedFieldSize } from '../../afp/read-fields';
import type { PageEvent } from '../pages';
import { LineFormatter } from './line-formatter';
import { MixedFields } from './mixed-fields';
import { RecordFormatter } from './record-formatter';
import { Session, type Formatter } from './session';
import { type FormatSetting } from './setting';

/**
 * Gives the pages of line data, and the copy groups that are started between them, as a print
 * server would.
 */
export function* formatLineData(setting: FormatSetting): Generator<PageEvent> {
  const { records } = setting;
  const session = new Session(setting);
  const formatter: Formatter = isRecordFormat(session.dataMap)
    ? new RecordFormatter(session)
    : new LineFormatter(session);
  const fields = new MixedFields(session, formatter);
  while (records.has(session.next)) {
    session.record = session.next++;
    const record = records.at(session.record);
    if (markedFieldSize(record)) {
      fields.take(record);
    } else {
      fields.meetLine();
      formatter.format(record);
    }
    if (session.events.length) yield* session.events.splice(0);
  }
  fields.finish();
  formatter.endPage();
  yield* session.events;
}
