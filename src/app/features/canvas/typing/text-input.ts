import {
  changeOf,
  restyle,
  runForTyping,
  withRange,
  type TextRange,
} from '../../../../core/edits/runs';
import { changeFor, type TextCommand } from '../../../../core/edits/text-formats';
import { typedTextOf, type TypedText } from '../../../../core/edits/typed-text';
import type { FontFace } from '../../../../core/fonts/shipped';
import { sliceRuns, textOfRuns } from '../../../../core/lowering/text/runs';
import { locate } from '../../../../core/project/entities';
import type { Project, Run } from '../../../../core/project/model';
import type { Typing } from '../../../../core/scene/text-places';
import { tryMore } from '../../../state/history';
import { useStore } from '../../../state/store';

interface Step extends TextRange {
  text: string;
  runs?: Run[];
}

/** The layout counts characters in their composed form, so the input must hold the same. */
function tidy(input: HTMLTextAreaElement, isOneLine = false): void {
  const clean = (text: string): string =>
    (isOneLine ? text.replaceAll('\n', ' ') : text).normalize('NFC');
  const text = clean(input.value);
  const caret = clean(input.value.slice(0, input.selectionEnd)).length;
  if (text === input.value) return;
  input.value = text;
  input.setSelectionRange(caret, caret);
}

/**
 * Keeps the project's text the same as that of the unseen input. The input knows no styles, so its
 * own undo would lose them, and the steps are kept here.
 */
export class TextInput {
  private readonly steps: Record<'past' | 'future', Step[]> = { past: [], future: [] };
  /** A style that was chosen with nothing selected, for what is typed next at that place. */
  private pending?: { at: number; run: Run };
  /** Where the word that is being typed has got to. It is undone as a whole. */
  private wordEnd?: number;

  constructor(
    private readonly typing: Typing,
    private readonly input: HTMLTextAreaElement,
  ) {}

  private textIn(project: Project | undefined): TypedText | undefined {
    return project && typedTextOf(locate(project, this.typing.id), this.typing.cell);
  }

  private get own(): TypedText | undefined {
    return this.textIn(useStore.getState().project);
  }

  private get range(): TextRange {
    return { from: this.input.selectionStart, to: this.input.selectionEnd };
  }

  private stepAt(range: TextRange): Step {
    return {
      from: range.from,
      to: range.to,
      text: this.own?.text ?? '',
      runs: this.own?.styled?.runs,
    };
  }

  private remember(range: TextRange): void {
    this.steps.past.push(this.stepAt(range));
    this.steps.future = [];
    this.wordEnd = undefined;
  }

  private show({ text, runs, from, to }: Step): void {
    tryMore((project) => {
      const own = this.textIn(project);
      if (runs) own?.styled?.set(runs);
      else own?.set(text);
    });
    if (this.input.value !== text) this.input.value = text;
    this.input.setSelectionRange(from, to);
  }

  /** The style of what would be typed now. Nothing where the text has no styles. */
  get runAtCaret(): Run | undefined {
    const runs = this.own?.styled?.runs;
    if (this.pending?.at === this.range.from) return this.pending.run;
    return runs && runForTyping(runs, this.range);
  }

  /** Setting the input's value would end an input method's work, so that is left alone. */
  takeTyped(isComposing: boolean): void {
    const { own, input, pending } = this;
    if (!isComposing) tidy(input, own?.isOneLine);
    if (!own || own.text === input.value) return;
    const { typed, ...range } = changeOf(own.text, input.value, input.selectionEnd);
    if (this.wordEnd !== range.to || /\s/.test(typed)) this.remember(range);
    this.wordEnd = typed ? range.from + typed.length : range.from;
    const old = own.styled?.runs;
    const style = pending?.at === range.from ? pending.run : old && runForTyping(old, range);
    const runs = old && style && withRange(old, range, [{ ...style, text: typed }]);
    this.pending = undefined;
    const text = input.value;
    tryMore((project) => {
      const drafted = this.textIn(project);
      if (runs) drafted?.styled?.set(runs);
      else drafted?.set(text);
    });
  }

  /** In the place of the selection. */
  insert(fresh: string | Run[]): void {
    const { range, own, runAtCaret } = this;
    if (!own) return;
    const words = typeof fresh === 'string' ? fresh : textOfRuns(fresh);
    const added =
      typeof fresh === 'string' ? runAtCaret && [{ ...runAtCaret, text: fresh }] : fresh;
    const runs = own.styled && added && withRange(own.styled.runs, range, added);
    const text = own.text.slice(0, range.from) + words + own.text.slice(range.to);
    const caret = range.from + words.length;
    this.remember(range);
    this.show({ text, runs, from: caret, to: caret });
  }

  /** Gives whether the text has styles, and so took the command. */
  command(command: TextCommand, added: readonly FontFace[]): boolean {
    const { range, runAtCaret } = this;
    const runs = this.own?.styled?.runs;
    if (!runs || !runAtCaret) return false;
    if (range.from === range.to) {
      this.pending = { at: range.from, run: changeFor(command, [runAtCaret], added)(runAtCaret) };
      return true;
    }
    const change = changeFor(command, sliceRuns(runs, range.from, range.to), added);
    this.remember(range);
    this.show({ ...this.stepAt(range), runs: restyle(runs, range, change) });
    return true;
  }

  travel(from: 'past' | 'future', to: 'past' | 'future'): void {
    const step = this.steps[from].pop();
    if (!step) return;
    this.steps[to].push(this.stepAt(this.range));
    this.wordEnd = undefined;
    this.show(step);
  }
}
