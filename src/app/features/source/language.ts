import {
  autocompletion,
  completeAnyWord,
  completeFromList,
  ifNotIn,
} from '@codemirror/autocomplete';
import { StreamLanguage, syntaxHighlighting, type StringStream } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { hoverTooltip } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { OGL, PPFA, type Keywords } from './keywords';

interface Reading {
  isInComment: boolean;
  startsCommand: boolean;
}

const SYNTAX = {
  ppfa: { keywords: PPFA, opensComment: /\/\*/, closesComment: /.*?\*\// },
  ogl: { keywords: OGL, opensComment: /-\s*'/, closesComment: /([^']|'')*'(?!')/ },
};

function token(
  stream: StringStream,
  state: Reading,
  { keywords, opensComment, closesComment }: (typeof SYNTAX)['ppfa'],
): string | null {
  if (state.isInComment || stream.match(opensComment)) {
    state.isInComment = !stream.match(closesComment);
    if (state.isInComment) stream.skipToEnd();
    return 'comment';
  }
  if (stream.match(/'([^']|'')*'?/)) return 'string';
  if (stream.match(/[\d.]+(?![\w#@$])/)) return 'number';
  if (!stream.match(/[\w#@$]+/)) {
    if (stream.next() === ';') state.startsCommand = true;
    return null;
  }
  const word = stream.current().toUpperCase();
  const isCommand = state.startsCommand;
  state.startsCommand = false;
  if (isCommand) return 'keyword';
  if (!helpFor(word, keywords)) return null;
  return 'propertyName';
}

const helpFor = (word: string, { commands, options }: Keywords): string | undefined =>
  commands[word] ?? options[word];

/** Highlighting, completion and help on hover. */
export function language(name: keyof typeof SYNTAX): Extension {
  const syntax = SYNTAX[name];
  const words = Object.entries({ ...syntax.keywords.options, ...syntax.keywords.commands }).map(
    ([label, info]) => ({
      label,
      info,
      boost: 1,
    }),
  );
  const help = hoverTooltip(({ state }, position) => {
    const word = state.wordAt(position);
    const textContent =
      word && helpFor(state.sliceDoc(word.from, word.to).toUpperCase(), syntax.keywords);
    if (!textContent) return null;
    return {
      pos: word.from,
      end: word.to,
      above: true,
      create: () => ({
        dom: Object.assign(document.createElement('div'), {
          className: 'source-help',
          textContent,
        }),
      }),
    };
  });
  return [
    StreamLanguage.define<Reading>({
      startState: () => ({ isInComment: false, startsCommand: true }),
      token: (stream, state) => token(stream, state, syntax),
    }),
    syntaxHighlighting(classHighlighter),
    autocompletion({
      icons: false,
      override: [
        ifNotIn(['comment', 'string'], completeFromList(words)),
        (context) => (context.explicit ? completeAnyWord(context) : null),
      ],
    }),
    help,
  ];
}
