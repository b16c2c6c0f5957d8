import { isRecordFormat } from '../../afp/linedata/page-map';
import { markedFieldSize } from '../../afp/read-fields';
import { FIELD_MARK } from '../../afp/structured-fields';
import type { PageEvent } from '../pages';
import { LineFormatter } from './line-formatter';
import { MixedFields } from './mixed-fields';
import { RecordFormatter } from './record-formatter';
import { Session, type Formatter } from './session';
import { type FormatSetting } from './setting';

/** Line data on its way to pages. A copy goes on from the same record, and to the same pages. */
export class Formatting {
  isDone = false;

  private constructor(
    private readonly session: Session,
    private readonly formatter: Formatter,
    private readonly fields: MixedFields,
  ) {}

  static start(setting: FormatSetting): Formatting {
    const session = new Session(setting);
    const formatter = isRecordFormat(session.dataMap)
      ? new RecordFormatter(session)
      : new LineFormatter(session);
    return new Formatting(session, formatter, new MixedFields(session, formatter));
  }

  get canBeCopied(): boolean {
    return !this.isDone && !this.fields.isInsideObject;
  }

  copy(): Formatting {
    const session = this.session.copy();
    const formatter = this.formatter.copy(session);
    return new Formatting(session, formatter, this.fields.copy(session, formatter));
  }

  /** Takes records until one ends a page or starts a copy group, or until there are no more. */
  advance(): PageEvent[] {
    const { session, formatter, fields } = this;
    const { records } = session.setting;
    while (records.has(session.next)) {
      session.record = session.next++;
      const isMarked = records.firstByteAt(session.record) === FIELD_MARK;
      if (isMarked && markedFieldSize(records.at(session.record))) {
        fields.take(records.at(session.record));
      } else {
        fields.meetLine();
        formatter.format();
      }
      if (session.events.length) return session.events.splice(0);
    }
    fields.finish();
    formatter.endPage();
    this.isDone = true;
    return session.events;
  }
}

/**
 * Gives the pages of line data, and the copy groups that are started between them, as a print
 * server would.
 */
export function* formatLineData(setting: FormatSetting): Generator<PageEvent> {
  const formatting = Formatting.start(setting);
  while (!formatting.isDone) yield* formatting.advance();
}
