import { isOglCommand } from '../ogl/parse';
import { startsPpfa } from '../ppfa/parse';
import { stepsOfJob } from '../source/in-jcl';
import { readSourceLines } from '../source/text';

// What a text file is, judged by all of it. One line of line data may look like anything.

const MOST_JUDGED_LINES = 4000;
/** A copybook or a list may have a title, or a fault that its reader should name. */
const LEAST_SHARE = 0.75;

const PICTURE_CLAUSE = /\bPIC(TURE)?\s+(IS\s+)?([-+$*,./09ABEGNPSVXZ]|CR|DB|\(\w+\))+(\s|$)/i;
const ENTRY =
  /^((0?[1-9]|[1-4]\d|66|77|88)(\s|$)|(FD|SD|COPY|DATA|FILE|WORKING-STORAGE|LINKAGE|EJECT|SKIP\d|TITLE|EXEC)\b)/i;

/** Most of its sentences start with a level number, and some have a picture. */
function isCopybookText(lines: readonly string[]): boolean {
  const text = lines
    .map((line) =>
      /^\s*(\*|>>)|^\//.test(line)
        ? ''
        : line.replace(/'[^']*'|"[^"]*"/g, "''").replace(/\*>.*/, ''),
    )
    .join('\n');
  const entries = text
    .split(/\.(?=\s|$)/)
    .map((entry) => entry.trim())
    .filter(Boolean);
  const proper = entries.filter((entry) => ENTRY.test(entry));
  const isEnded = entries.length > 1 || text.trimEnd().endsWith('.');
  return (
    isEnded &&
    proper.length >= LEAST_SHARE * entries.length &&
    proper.some((entry) => PICTURE_CLAUSE.test(entry))
  );
}

function isCopybook(lines: readonly string[]): boolean {
  // In fixed format only columns 7 to 72 count. A carriage control would shift or spoil column 7.
  const cards = lines.map((line) => line.replace(/^\t/, '        ').slice(6, 72));
  const isFixed = cards.every((card) => /^$|^[ */Dd$-]/.test(card));
  return (
    isCopybookText(lines) ||
    (isFixed && isCopybookText(cards.map((card) => card.replace(/^[Dd$].*|^-/, ''))))
  );
}

const NUMBER_CELL = /^\s*"?\d[\d,. ]*(e[-+]?\d+)?"?\s*$/i;

/** A heading that speaks of places, over rows that each have a name and two numbers. */
function isFieldList(lines: readonly string[], name: string): boolean {
  const rows = lines.filter((line) => /[^\s,;|]/.test(line)).map((line) => line.split(/[,;\t|]/));
  const isField = (cells: string[]): boolean =>
    cells.length > 2 && cells.filter((cell) => NUMBER_CELL.test(cell)).length >= 2;
  const at = rows
    .slice(0, 5)
    .findIndex(
      (cells) =>
        cells.length > 2 &&
        [
          /name|field/i,
          /start|begin|pos|from|offset|first/i,
          /len|size|width|bytes|\bend|\bto\b|last/i,
        ].every((word) => cells.some((cell) => word.test(cell))),
    );
  const body = rows.slice(at + 1);
  if (at < 0) {
    return /\.[ct]sv$/i.test(name) && body.every((cells) => cells.length === 3 && isField(cells));
  }
  // A total may follow the fields.
  const fields = body.filter(isField).length;
  return fields > 0 && fields >= Math.min(LEAST_SHARE * body.length, body.length - 1);
}

/** By the words that start the first few commands, once comments and texts are out of the way. */
export function sourceKindOf(lines: readonly string[]): 'ppfa' | 'ogl' | undefined {
  const text = lines.join('\n').replace(/\/\*[^]*?\*\/|-[ \t]*'[^']*'|'[^'\n]*'|(?<!\S)-\S+/g, ' ');
  const commands = text.split(';', 40);
  const words = commands.map(
    (command) => /^\s*([A-Za-z]+)\b/.exec(command)?.[1]?.toUpperCase() ?? '',
  );
  const first = words.find((word) => !word.startsWith('SETU')) ?? '';
  if (commands.length < 2) return undefined;
  if (startsPpfa(first)) return 'ppfa';
  return isOglCommand(first) && words.some((word) => word.startsWith('OVERL')) ? 'ogl' : undefined;
}

export function textKindOf(
  bytes: Uint8Array,
  name: string,
): 'ppfa' | 'ogl' | 'copybook' | 'fields' | undefined {
  const all = readSourceLines(bytes, '500');
  const source = (stepsOfJob(all) ?? [all]).map(sourceKindOf).find(Boolean);
  if (source) return source;
  const lines = all.slice(0, MOST_JUDGED_LINES);
  if (isCopybook(lines)) return 'copybook';
  return isFieldList(lines, name) ? 'fields' : undefined;
}
