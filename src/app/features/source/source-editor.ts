import { defaultKeymap } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { Annotation, EditorState, type Transaction } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLine,
  keymap,
  lineNumbers,
  type ViewUpdate,
} from '@codemirror/view';
import { sameData } from '../../../core/base/collections';
import type { Diagnostic } from '../../../core/base/diagnostics';
import {
  applyReading,
  designOfFile,
  PPFA_FILE,
  type SourceLines,
  type SourceReading,
} from '../../../core/edits/apply-reading';
import { frontOverlayOf } from '../../../core/project/document';
import { isDerived } from '../../../core/project/entities';
import type { Project } from '../../../core/project/model';
import type { SourceDesign } from '../../../core/project/schema/project';
import { engine } from '../../engine/client';
import { edit, redo, undo } from '../../state/history';
import { reportFailure, reporting } from '../../state/notices';
import { useResults } from '../../state/results';
import { select } from '../../state/selection';
import { showDialog, useStore } from '../../state/store';
import { holdUnconfirmed } from '../../state/unconfirmed';
import { language } from './language';
import { takeSource } from './take-source';

const fromProject = Annotation.define<boolean>();
const QUIET_MS = 200;

/**
 * Keeps one source file and the project the same, whichever is changed. It has no history but the
 * project's.
 */
export class SourceEditor {
  private readonly view: EditorView;
  private readonly unsubscribe: (() => void)[];
  /**
   * The project that the text stands for. While it is the open one, the text stays as it was typed.
   */
  private inStep?: Project;
  /** The design that the text is typed over. */
  private basis: SourceDesign = {};
  /** Like `basis`, but from before the typing began: an element that is typed back is kept whole. */
  private printedFrom: SourceDesign = {};
  private releaseUnread?: () => void;
  private lines: SourceLines = [];
  private faults: Diagnostic[] = [];
  private timer?: number;
  private reading = Promise.resolve();

  constructor(
    parent: HTMLElement,
    private readonly file: string,
    private readonly onFaults: (faults: Diagnostic[]) => void,
  ) {
    const travel = (step: () => void) => (): boolean => Boolean(this.flush().then(step));
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        highlightActiveLine(),
        language(file === PPFA_FILE ? 'ppfa' : 'ogl'),
        keymap.of([
          { key: 'Mod-z', run: travel(undo) },
          { key: 'Mod-Shift-z', run: travel(redo) },
          { key: 'Mod-y', run: travel(redo) },
          ...defaultKeymap,
          ...searchKeymap,
        ]),
        EditorView.contentAttributes.of({ 'aria-label': 'Source', tabindex: '0' }),
        EditorState.changeFilter.of((transaction) => this.allows(transaction)),
        EditorView.updateListener.of((update) => this.onUpdate(update)),
      ],
    });
    this.unsubscribe = [
      useStore.subscribe(({ project, selection }, old) => {
        if (project !== old.project) {
          queueMicrotask(() => {
            this.show().catch(reportFailure);
          });
        }
        if (selection !== old.selection && !this.view.hasFocus) this.reveal();
      }),
      useResults.subscribe(({ problems }, old) => problems !== old.problems && this.mark()),
    ];
    this.show().then(() => this.reveal(), reportFailure);
  }

  destroy(): void {
    for (const stop of this.unsubscribe) stop();
    void this.flush();
    this.view.destroy();
  }

  /** What is written from a document or from labels can be edited once it is plain parts. */
  private allows(transaction: Transaction): boolean {
    const { project } = useStore.getState();
    const isLowered = project?.document ?? project?.labels;
    if (!project || !isLowered || !transaction.docChanged || transaction.annotation(fromProject)) {
      return true;
    }
    const isWritten = [PPFA_FILE, frontOverlayOf(project)?.id].includes(this.file);
    if (!project.labels && !isWritten && !isDerived(this.file)) return true;
    const { changes, newSelection: selection } = transaction;
    const editAfterAll = async (): Promise<void> => {
      await this.show();
      // An overlay that lowering had added is another file now, and this editor is gone.
      if (isDerived(this.file) || this.view.state.doc.length !== changes.length) return;
      this.view.dispatch({ changes, selection });
      this.view.focus();
    };
    showDialog({ kind: 'makePlain', then: reporting(editAfterAll) });
    return false;
  }

  private onUpdate({ docChanged, selectionSet, transactions, state }: ViewUpdate): void {
    if (transactions.some((transaction) => transaction.annotation(fromProject))) return;
    if (docChanged) {
      this.releaseUnread ??= holdUnconfirmed(() => this.keepUnread());
      clearTimeout(this.timer);
      this.timer = window.setTimeout(() => {
        void this.flush();
      }, QUIET_MS);
    } else if (selectionSet) {
      const { number } = state.doc.lineAt(state.selection.main.head);
      const [id] =
        this.lines
          .filter(([, line]) => line <= number)
          .sort((a, b) => a[1] - b[1])
          .at(-1) ?? [];
      if (id && useStore.getState().selection[0] !== id) select([id]);
    }
  }

  /** There is no time to read it, so it is kept as a draft, and read when it is next shown. */
  private keepUnread(): void {
    const typed = { file: this.file, text: this.view.state.doc.toString(), basis: this.basis };
    edit((project) => applyReading(project, typed, undefined));
  }

  /** Reads what has been typed into the project. */
  private flush(): Promise<void> {
    if (this.timer === undefined) return this.reading;
    clearTimeout(this.timer);
    this.timer = undefined;
    const text = this.view.state.doc.toString();
    const { storageKey } = useStore.getState();
    const release = this.releaseUnread;
    this.releaseUnread = undefined;
    this.reading = this.reading
      .then(async () => {
        const reading = await engine().readSource(text, this.printedFrom);
        if (useStore.getState().storageKey === storageKey) this.take(text, reading);
      })
      .catch(reportFailure)
      .finally(release);
    return this.reading;
  }

  private take(text: string, { changes, lines, diagnostics }: SourceReading): void {
    takeSource({ file: this.file, text, basis: this.basis }, changes);
    const { project } = useStore.getState();
    // Where edits from the sheet have joined it, the text no longer says all, and is printed anew.
    const saysAll = !changes || (project && sameData(changes, designOfFile(project, this.file)));
    this.inStep = saysAll ? project : undefined;
    this.basis = changes ?? this.basis;
    if (changes && !changes.overlay) this.printedFrom = changes;
    this.lines = lines;
    this.faults = diagnostics;
    this.mark();
    if (!saysAll) this.show().catch(reportFailure);
  }

  private async show(): Promise<void> {
    const { project } = useStore.getState();
    if (!project || project === this.inStep) return;
    const draft = project.editor.drafts.find(({ file }) => file === this.file);
    const basis = draft?.basis ?? designOfFile(project, this.file);
    const reading = draft && (await engine().readSource(draft.text, basis));
    const { text, lines } =
      draft && reading ? { ...draft, ...reading } : await engine().source(this.file);
    if (project !== useStore.getState().project || this.timer !== undefined) return;
    this.inStep = project;
    this.basis = basis;
    this.printedFrom = basis;
    this.lines = lines;
    this.faults = reading?.diagnostics ?? [];
    // Only what differs is replaced, so that the cursor and the scrolling stay.
    const old = this.view.state.doc.toString();
    let from = 0;
    let tail = 0;
    while (from < old.length && old[from] === text[from]) from++;
    while (
      from + tail < Math.min(old.length, text.length) &&
      old.at(-1 - tail) === text.at(-1 - tail)
    ) {
      tail++;
    }
    this.view.dispatch({
      changes: { from, to: old.length - tail, insert: text.slice(from, text.length - tail) },
      annotations: fromProject.of(true),
    });
    this.mark();
    if (reading?.changes) this.take(text, reading);
  }

  private lineOf(id: string | undefined): number | undefined {
    return this.lines.find(([own]) => own === id)?.[1];
  }

  private reveal(): void {
    const number = this.lineOf(useStore.getState().selection[0]);
    const { doc } = this.view.state;
    if (!number || number > doc.lines) return;
    const anchor = doc.line(number).from;
    this.view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: 'center' }),
      annotations: fromProject.of(true),
    });
  }

  /** Underlines what the parser found, and what the compiler says of the parts in this file. */
  private mark(): void {
    const { state } = this.view;
    const compiled = this.faults.some(({ severity }) => severity === 'error')
      ? []
      : useResults.getState().problems;
    const all = [
      ...this.faults,
      ...compiled
        .map((problem) => ({ ...problem, place: { line: this.lineOf(problem.place.element) } }))
        .filter(({ place }) => place.line),
    ];
    const marks = all.map(({ severity, message, place }) => {
      const line = state.doc.line(Math.min(place.line ?? 1, state.doc.lines));
      const column = 'column' in place ? place.column : undefined;
      const from = Math.min(line.to, line.from + (column ?? 1) - 1);
      return {
        from,
        to: (column ? state.wordAt(from)?.to : undefined) ?? line.to,
        severity: severity === 'note' ? ('info' as const) : severity,
        message,
      };
    });
    this.view.dispatch(setDiagnostics(state, marks));
    this.onFaults(this.faults);
  }
}
