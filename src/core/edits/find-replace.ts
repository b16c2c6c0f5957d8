import type { FontReference } from '../afp/modca/font-map';
import { cached, fingerprint, sameData } from '../base/collections';
import { partsOfDesign, type Located } from '../project/entities';
import { isDoubleByte } from '../fonts/font-encodings';
import { fontFor } from '../project/declarations';
import { changeFontsIn, fontsOfDesign } from '../project/font-uses';
import type { Project } from '../project/model';
import { runForTyping, withRange, type TextRange } from './runs';
import { cellsOf, typedTextOf, type TypedText } from './typed-text';

export interface Search {
  text: string;
  matchesCase: boolean;
}

/** One place where the words are, with what stands around them. */
export interface Found {
  id: string;
  before: string;
  match: string;
  after: string;
}

const CONTEXT = 28;

function textsIn(located: Located): TypedText[] {
  const isTable = located.type === 'element' && located.entity.kind === 'table';
  const cells =
    isTable && 'rows' in located.entity && 'columns' in located.entity
      ? cellsOf(located.entity)
      : [undefined];
  return cells.flatMap((cell) => typedTextOf(located, cell) ?? []);
}

/** A straight quote finds a curly one too, and a blank one that does not break. */
function patternOf({ text, matchesCase }: Search): RegExp {
  const source = text
    .normalize('NFC')
    .replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')
    .replaceAll("'", "['‘’]")
    .replaceAll('"', '["“”]')
    .replaceAll(' ', '[ \\u00a0]');
  return new RegExp(source, matchesCase ? 'gu' : 'giu');
}

function rangesIn(text: string, search: Search): TextRange[] {
  if (!search.text) return [];
  const matches = [...text.matchAll(patternOf(search))];
  return matches.map(({ index, 0: match }) => ({ from: index, to: index + match.length }));
}

export function findText(project: Project, search: Search): Found[] {
  return [...partsOfDesign(project)].flatMap((located) =>
    textsIn(located).flatMap(({ text }) =>
      rangesIn(text, search).map(({ from, to }) => ({
        id: located.entity.id,
        before: text.slice(Math.max(0, from - CONTEXT), from),
        match: text.slice(from, to),
        after: text.slice(to, to + CONTEXT),
      })),
    ),
  );
}

function replaceIn(typed: TypedText, ranges: readonly TextRange[], words: string): void {
  let { text } = typed;
  let runs = typed.styled?.runs;
  for (const range of ranges.toReversed()) {
    text = text.slice(0, range.from) + words + text.slice(range.to);
    runs &&= withRange(runs, range, [{ ...runForTyping(runs, range), text: words }]);
  }
  if (runs) typed.styled?.set(runs);
  else typed.set(text);
}

/** Replaces all that `findText` finds, or only the one that has this place in its list. */
export function replaceText(project: Project, search: Search, words: string, only?: number): void {
  let count = 0;
  for (const typed of [...partsOfDesign(project)].flatMap(textsIn)) {
    const found = rangesIn(typed.text, search);
    const ranges = found.filter((_, index) => only === undefined || count + index === only);
    count += found.length;
    if (ranges.length) replaceIn(typed, ranges, words.normalize('NFC'));
  }
}

/** Each font of a project, the most used first. */
export function fontUses(project: Project): { font: FontReference; count: number }[] {
  const uses = new Map<string, { font: FontReference; count: number }>();
  for (const font of fontsOfDesign(project)) {
    cached(uses, fingerprint(font), () => ({ font, count: 0 })).count++;
  }
  return [...uses.values()].sort((a, b) => b.count - a.count);
}

/** In text, declarations, documents and styles alike. The project is changed in place. */
export function replaceFonts(
  project: Project,
  change: (font: FontReference) => FontReference,
): void {
  const { overlays, pageDefinitions, document, textStyles } = project;
  for (const holder of [overlays, document, textStyles]) changeFontsIn(holder, change);
  for (const definition of pageDefinitions) {
    changeFontsIn(definition.fonts, (old) => {
      const fresh = change(old);
      // A font of single bytes cannot stand in for one of double bytes.
      if (sameData(fresh, old) || (isDoubleByte(old) && !isDoubleByte(fresh))) return old;
      return fontFor(definition, fresh);
    });
  }
}
