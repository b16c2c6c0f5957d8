import { isDataObject } from '../../afp/modca/content';
import { readMediumMap, type MediumMap } from '../../afp/modca/form-map';
import { FieldNester, readField } from '../../afp/read-fields';
import {
  closes,
  fieldLabel,
  isGrouping,
  objectName,
  type Field,
} from '../../afp/structured-fields';
import { documentEvents } from '../documents';
import type { Formatter, Session } from './session';

const PLACED = new Set(['IPO', 'IPS', 'IOB', 'PTX', 'BPT']);
/** Inline resources are taken before formatting starts; the rest say nothing about the page. */
const PASSED_OVER = new Set(['BRG', 'NOP', 'TLE', 'LLE', 'BSG', 'BDI']);

/**
 * Obeys the structured fields that stand among line data (Line Data, chapter 4, "Mixed Documents").
 */
export class MixedFields {
  private readonly nester: FieldNester;
  /**
   * A medium map in the data counts only for an IMM that follows it at once ("Print File
   * Structure", note 5).
   */
  private internal?: MediumMap;
  private hasDocumentEnded = false;

  constructor(
    private readonly session: Session,
    private readonly formatter: Formatter,
  ) {
    this.nester = new FieldNester((code, message) => session.fault(code, message));
  }

  get isInsideObject(): boolean {
    return this.nester.isInsideObject;
  }

  /** Only between objects. */
  copy(session: Session, formatter: Formatter): MixedFields {
    const copy = new MixedFields(session, formatter);
    copy.internal = this.internal;
    copy.hasDocumentEnded = this.hasDocumentEnded;
    return copy;
  }

  take(record: Uint8Array): void {
    const { session } = this;
    // A row may keep the field, which must not keep a whole block of the data in memory.
    const read = readField(record.slice(), 1);
    if (isGrouping(read)) {
      this.group(read);
      return;
    }
    const field = this.nester.push(read);
    if (field) {
      session.setting.report.attempt(() => this.obey(field), { record: session.record + 1 });
    }
  }

  /** Is told before each record that is no structured field. */
  meetLine(): void {
    if (this.isInsideObject) this.finish();
    this.internal = undefined;
    if (this.hasDocumentEnded) this.startDocument();
  }

  finish(): void {
    this.nester.finish();
  }

  private group(field: Field): void {
    if (field.name === 'BDT') this.startDocument();
    else if (closes(field, 'BDT')) this.hasDocumentEnded = true;
  }

  /** Figure 18: a document, and the line data after one, each start with the first medium map. */
  private startDocument(): void {
    const [first] = this.session.setting.formMap.mediumMaps;
    this.hasDocumentEnded = false;
    this.formatter.endPage();
    if (first) this.session.invoke(first, true);
  }

  private obey(field: Field): void {
    const { session, formatter, internal } = this;
    if (PASSED_OVER.has(field.name ?? '')) return;
    if (this.hasDocumentEnded) this.startDocument();
    this.internal = field.name === 'BMM' ? readMediumMap(field) : undefined;
    if (field.name === 'IDM' || field.name === 'IMM') {
      this.invoke(field, internal);
    } else if (field.name === 'BPG') {
      formatter.endPage();
      session.events.push(...documentEvents([field], session.setting));
      formatter.countComposedPage?.();
    } else if (PLACED.has(field.name ?? '') || isDataObject(field)) {
      formatter.place(field);
    } else if (field.name !== 'BMM') {
      const message =
        `The structured field ${fieldLabel(field)} has no meaning among line data, ` +
        'and is passed over.';
      session.setting.report.warn('stray-field', message, { record: session.record + 1 });
    }
  }

  private invoke(field: Field, internal: MediumMap | undefined): void {
    const { session } = this;
    const target = { action: 'named', name: objectName(field) } as const;
    const starts = field.name === 'IDM' ? 'pageFormat' : 'copyGroup';
    this.formatter.endPage();
    session.causes.push({ kind: 'command', starts, name: target.name, record: session.record });
    if (field.name === 'IDM') session.startPageFormat(target);
    else if (internal?.name === target.name) session.invoke(internal);
    else session.startCopyGroup(target);
  }
}
