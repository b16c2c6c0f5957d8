import { InputError } from '../base/diagnostics';

export interface CobolWord {
  /** In capitals, unless it is a literal. */
  text: string;
  isLiteral: boolean;
  line: number;
}

const INDICATOR = 6;
const LAST_COLUMN = 72;

/**
 * Columns 1 to 6 hold a sequence number and column 7 marks comments and continuations. In free
 * format a level may start anywhere.
 */
function isFixedFormat(lines: readonly string[]): boolean {
  const filled = lines.filter((line) => line.trim());
  return filled.every(
    (line) => /^.{0,6}$|^.{6}[ */Dd$-]/.test(line) && !/^\s{0,5}(\d\d?\s+[A-Za-z]|\*>)/.test(line),
  );
}

/** The program text of each line. A continuation is joined to the line that it continues. */
function programLines(source: readonly string[]): string[] {
  const lines = source.map((line) =>
    line
      .replaceAll('\xa0', ' ')
      .replace(/([^\t]*)\t/g, (_, before: string) =>
        before.padEnd(before.length + 8 - (before.length % 8)),
      ),
  );
  if (!isFixedFormat(lines)) return lines.map((line) => (/^\s*(\*|>>)/.test(line) ? '' : line));
  // A free layout that is merely indented may run on past column 72.
  const runsOn = lines.some(
    (line) => line.trimEnd().length > LAST_COLUMN && /^\s{7}.*\.\s*$/.test(line),
  );
  const texts: string[] = [];
  for (const line of lines) {
    const indicator = line[INDICATOR] ?? ' ';
    const text = line
      .slice(INDICATOR + 1, runsOn ? undefined : LAST_COLUMN)
      .padEnd(LAST_COLUMN - INDICATOR - 1);
    const last = texts.findLastIndex((earlier) => earlier.trim());
    const isInLiteral = /['"]/.test(texts[last]?.replace(/'[^']*'|"[^"]*"/g, '') ?? '');
    if (indicator === '-' && last >= 0) {
      texts[last] = isInLiteral
        ? texts[last] + text.trimStart().slice(1)
        : (texts[last] ?? '').trimEnd() + text.trimStart();
    }
    texts.push(indicator === ' ' ? text : '');
  }
  return texts;
}

/** The words of each entry, up to its full stop. */
export function cobolEntries(source: readonly string[]): CobolWord[][] {
  const entries: CobolWord[][] = [[]];
  programLines(source).forEach((text, index) => {
    for (const [token] of text.matchAll(
      /\*>.*|X?'(?:[^']|'')*'|X?"(?:[^"]|"")*"|['"].*|[^\s'"]+?(?=[.,;]?(?:\s|$)|['"])/gi,
    )) {
      const line = index + 1;
      const quote = /^X?(['"])/i.exec(token)?.[1];
      if (quote && (token.length < 2 || !token.endsWith(quote))) {
        throw new InputError('copybook', 'A literal is never closed.', { line });
      }
      if (token === '.') {
        entries.push([]);
      } else if (quote && token.startsWith(quote)) {
        entries.at(-1)?.push({
          text: token.slice(1, -1).replaceAll(quote + quote, quote),
          isLiteral: true,
          line,
        });
      } else if (!/^(\*>.*|[,;]|EJECT|SKIP[123])$/i.test(token)) {
        entries.at(-1)?.push({ text: token.toUpperCase(), isLiteral: false, line });
      }
    }
  });
  return entries.filter((words) => words.length);
}
