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
import type { Diagnostic } from '../../../core/base/diagnostics';
import type { SourceLines } from '../../../core/edits/apply-reading';
import { applyReading, PPFA_FILE } from '../../../core/edits/apply-reading';
import { frontOverlayOf } from '../../../core/project/document';
import { isDerived } from '../../../core/project/entities';
import type { Overlay, Project } from '../../../core/project/model';
import { engine } from '../../engine/client';
import { edit, redo, undo } from '../../state/history';
import { reportFailure, reporting } from '../../state/notices';
import { useResults } from '../../state/results';
import { select } from '../../state/selection';
import { showDialog, useStore } from '../../state/store';
import { language } from './language';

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
  private basis?: Overlay;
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

  /** What is written from a document can be edited only once that has been made plain parts. */
  private allows(transaction: Transaction): boolean {
    const { project } = useStore.getState();
    if (!project?.document || !transaction.docChanged || transaction.annotation(fromProject)) {
      return true;
    }
    const isWritten = [PPFA_FILE, frontOverlayOf(project)?.id].includes(this.file);
    if (!isWritten && !isDerived(this.file)) return true;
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

  /** Reads what has been typed into the project. */
  private flush(): Promise<void> {
    if (this.timer === undefined) return this.reading;
    clearTimeout(this.timer);
    this.timer = undefined;
    const text = this.view.state.doc.toString();
    const { storageKey } = useStore.getState();
    this.reading = this.reading
      .then(async () => {
        const reading = await engine().readSource(this.file, text, this.basis);
        if (useStore.getState().storageKey !== storageKey) return;
        edit((project) => applyReading(project, this.file, text, reading), `source ${this.file}`);
        this.inStep = useStore.getState().project;
        this.lines = reading.lines;
        this.faults = reading.diagnostics;
        this.mark();
      })
      .catch(reportFailure);
    return this.reading;
  }

  private async show(): Promise<void> {
    const { project } = useStore.getState();
    if (!project || project === this.inStep) return;
    const basis = project.overlays.find(({ id }) => id === this.file);
    const draft = project.editor.drafts.find(({ file }) => file === this.file)?.text;
    const { text, lines, diagnostics } =
      draft === undefined
        ? { ...(await engine().source(this.file)), diagnostics: [] }
        : { text: draft, ...(await engine().readSource(this.file, draft, basis)) };
    if (project !== useStore.getState().project || this.timer !== undefined) return;
    this.inStep = project;
    this.basis = basis;
    this.lines = lines;
    this.faults = diagnostics;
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
