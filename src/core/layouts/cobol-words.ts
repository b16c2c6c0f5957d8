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
  if (!filled.every((line) => /^.{0,6}$|^.{6}[ */Dd$-]/.test(line))) return false;
  // A change tag in the first columns may look like a level, but then a level follows it.
  const startsEarly = (line: string): boolean =>
    /^\s{0,5}(\d\d?\s+[A-Za-z]|\*>)/.test(line) && !/^.{7}\s*\d\d?\s/.test(line);
  return !filled.some(startsEarly);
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

/** SQL and a listing's title take no room in a record. Each line keeps its number. */
function withoutDirectives(lines: readonly string[]): string[] {
  return lines
    .join('\n')
    .replace(/^ *(EXEC\s+SQL\b[^]*?\bEND-EXEC|TITLE +('.*'|".*"))\.?/gim, (text) =>
      text.replace(/[^\n]/g, ''),
    )
    .split('\n');
}

/** The words of each entry, up to its full stop. */
export function cobolEntries(source: readonly string[]): CobolWord[][] {
  const entries: CobolWord[][] = [[]];
  withoutDirectives(programLines(source)).forEach((text, index) => {
    for (const [token] of text.matchAll(
      /\*>.*|(?:[\w-]+-)?(['"])\w+\1-[\w-]+|[\w-]+-(['"])\w+\2|X?'(?:[^']|'')*'|X?"(?:[^"]|"")*"|['"].*|[^\s'"]+?(?=[.,;]?(?:\s|$)|['"])/gi,
    )) {
      const line = index + 1;
      // A name may have a quoted part, for COPY REPLACING to fill in.
      const isName = /^(['"])\w+\1-[\w-]+$/.test(token);
      const quote = isName ? undefined : /^X?(['"])/i.exec(token)?.[1];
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
        // Numbers are often listed with no blank after the comma.
        const isList = /^[\d,]+$/.test(token) && entries.at(-1)?.[0]?.text === '88';
        for (const word of isList ? token.split(',').filter(Boolean) : [token]) {
          entries.at(-1)?.push({ text: word.toUpperCase(), isLiteral: false, line });
        }
      }
    }
  });
  return entries.filter((words) => words.length);
}
