import { emptyDesign } from '../project/defaults';
import type { Design } from '../project/model';
import { Cursor, keywordFor } from '../source/cursor';
import { CommentKeeper, type ParseSetting } from '../source/parsed';
import type { Context, DefinitionParser } from './context';
import { lexPpfa } from './lexer';
import { isTextRemark } from './literals';
import { FormParser } from './parse-form';
import { PageParser } from './parse-page';
import { FIRST_UNITS, readSetUnits } from './units';
import { COMMANDS } from './vocabulary';

/** The guide has CMRTAGFIDELITY both as a subcommand and, in its order of commands, as one of those. */
const COMMAND_WORDS = [...Object.keys(COMMANDS), 'CMRTAGFIDELITY'];

export const startsPpfa = (word: string): boolean =>
  ['FORMDEF', 'PAGEDEF'].includes(keywordFor(word, COMMAND_WORDS) ?? '');

/**
 * Reads PPFA source. After a faulty command it goes on with the next, so that every fault is
 * reported.
 */
export function parsePpfa(lines: readonly string[], setting: ParseSetting): Design {
  const { report, file } = setting;
  const context: Context = {
    ...setting,
    design: emptyDesign(),
    units: FIRST_UNITS,
    comments: new CommentKeeper(setting.places),
  };
  const { commands, loose } = lexPpfa(lines, file, report);
  let definition: DefinitionParser | undefined;

  function run(cursor: Cursor): void {
    const word = cursor.expect(...COMMAND_WORDS);

    if (word === 'SETUNITS') {
      context.units = readSetUnits(cursor, context.units);
      return;
    }
    if (word === 'FORMDEF' || word === 'PAGEDEF') {
      definition?.finish();
      definition = word === 'FORMDEF' ? new FormParser(context) : new PageParser(context);
    }
    const handler = definition?.commands[word];
    if (handler) {
      handler(cursor);
    } else {
      cursor.refuse(
        `${word} is out of place ` +
          `${definition ? 'in this kind of definition' : 'before a FORMDEF or PAGEDEF'}.`,
        'command-order',
      );
    }
  }

  for (const command of commands) {
    context.comments.hold(command.comments.filter((comment) => !isTextRemark(comment)));
    const cursor = new Cursor(command, COMMAND_WORDS);
    report.attempt(() => run(cursor), cursor.place);
  }
  definition?.finish();
  context.comments.hold(loose);
  context.comments.finish();
  return context.design;
}
