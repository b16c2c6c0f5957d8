import { InputError } from '../base/diagnostics';

// The syntax of a JCL statement: it ends by column 71, goes on in the next line after a comma, and
// has its apostrophes doubled inside quoted text.

const LAST_COLUMN = 71;
/** A continued parameter starts in columns 4 to 16, and a continued text in column 16 exactly. */
const CONTINUATION = '//'.padEnd(15);
const MOST_INDENT = 12;

export type Parameter = string | false | undefined;

/**
 * An apostrophe would end the text, and an ampersand could start a symbol, so both are written
 * twice.
 */
export const quoted = (text: string): string => `'${text.replace(/['&]/g, '$&$&')}'`;

/**
 * Cuts a piece that is too long for its line at column 71. A doubled character and a symbol stay
 * whole, by starting the piece some columns on.
 */
function fold(lead: string, piece: string): string[] {
  for (let indent = 0; indent <= MOST_INDENT; indent++) {
    const line = lead + ' '.repeat(indent) + piece;
    if (line.length <= LAST_COLUMN) return [line];
    const inside = line.slice(line.indexOf("'") + 1, LAST_COLUMN);
    const splits =
      /(?<!['&])(''|&&)*('|&[\w#@$]*)$/.test(inside) || !line.slice(LAST_COLUMN).includes("'");
    if (!splits) return [line.slice(0, LAST_COLUMN), ...continued(line.slice(LAST_COLUMN))];
  }
  throw new InputError('jcl', `${piece} cannot be fitted within column ${LAST_COLUMN}.`);
}

/** A parameter may go on in the next line after any of its values. */
function piecesOf(parameter: string): string[] {
  const pieces: string[] = [];
  for (const piece of splitAtCommas(parameter, true)) {
    const staysWithLast = /^\)*$/.test(piece) || pieces.at(-1)?.endsWith('(');
    pieces.push(staysWithLast && pieces.length ? `${pieces.pop()},${piece}` : piece);
  }
  return pieces;
}

function continued(rest: string): string[] {
  const room = LAST_COLUMN - CONTINUATION.length;
  if (rest.length <= room) return [CONTINUATION + rest];
  return [CONTINUATION + rest.slice(0, room), ...continued(rest.slice(room))];
}

export function statement(name: string, operation: string, ...parameters: Parameter[]): string {
  const pieces = parameters.flatMap((parameter) => (parameter ? piecesOf(parameter) : []));
  const lines = [`//${name.padEnd(8)} ${operation} `];
  pieces.forEach((bare, index) => {
    const piece = index < pieces.length - 1 ? `${bare},` : bare;
    const line = lines.at(-1) ?? '';
    const joins =
      !index ||
      (!piece.includes("'") && !line.includes("'") && line.length + piece.length <= LAST_COLUMN);
    if (joins) lines.pop();
    lines.push(
      ...fold(
        joins
          ? line
          : '//'.padEnd(
              CONTINUATION.length + piece.length <= LAST_COLUMN ? CONTINUATION.length : 3,
            ),
        piece,
      ),
    );
  });
  return lines.join('\n').trimEnd();
}

export interface Statement {
  name: string;
  operation: string;
  /** By keyword, as they were written. */
  parameters: Map<string, string>;
}

/** Splits at the commas that are outside texts and, unless `atAnyDepth`, outside parentheses. */
function splitAtCommas(text: string, atAnyDepth = false): string[] {
  const items = [''];
  let depth = 0;
  let isQuoted = false;
  for (const character of text) {
    if (character === "'") isQuoted = !isQuoted;
    if (!isQuoted) depth += Number(character === '(') - Number(character === ')');
    if (character === ',' && !isQuoted && (atAnyDepth || !depth)) items.push('');
    else items[items.length - 1] += character;
  }
  return items;
}

/** A single ampersand starts a symbol, which only the host can fill in. */
export const hasSymbol = (written: string): boolean => written.replaceAll('&&', '').includes('&');

/** The values of a parameter, with or without parentheses, as plain text. */
export function valuesOf(written: string | undefined): string[] {
  const items = written === undefined ? [] : splitAtCommas(written.replace(/^\((.*)\)$/, '$1'));
  return items.map((item) =>
    item.startsWith("'") ? item.slice(1, -1).replace(/''|&&/g, (pair) => pair.charAt(0)) : item,
  );
}

/** Reads statements with their continuations. Comments and sequence numbers are passed over. */
export function readStatements(text: string): Statement[] {
  const lines = text
    .replace(/^\ufeff/, '')
    .replaceAll('\xa0', ' ')
    .split(/\r\n?|\n/)
    .map((line) => line.trimStart());
  const statements: Statement[] = [];
  for (let at = 0; at < lines.length; at++) {
    const [, name = '', operation = '', first = ''] =
      /^\/\/(?!\*)(\S*)\s+(\S+)\s*(.*)/.exec(
        lines[at]?.slice(0, LAST_COLUMN).padEnd(LAST_COLUMN) ?? '',
      ) ?? [];
    let operands = '';
    for (let rest = first, isQuoted = false; operation;) {
      for (const character of rest) {
        if (character === "'") isQuoted = !isQuoted;
        if (character === ' ' && !isQuoted) break;
        operands += isQuoted ? character : character.toUpperCase();
      }
      // The condition of an IF is no list of parameters.
      if (operation.toUpperCase() === 'IF' || (!isQuoted && !operands.endsWith(','))) break;
      while (lines[++at]?.startsWith('//*'));
      const next = lines[at]?.slice(0, LAST_COLUMN).padEnd(LAST_COLUMN);
      if (!next?.startsWith('// ')) {
        throw new InputError(
          'jcl',
          `The ${operation} statement ends in ${isQuoted ? 'an open text' : 'a comma'}, ` +
            'and no line continues it.',
          { line: at },
        );
      }
      rest = isQuoted ? next.slice(CONTINUATION.length) : next.slice(2).trimStart();
    }
    const pairs = splitAtCommas(operands).map((item) => /^(?:([\w#@$]+)=)?(.*)$/.exec(item) ?? []);
    if (operation.toUpperCase() === 'DD' && /^DATA\b/.test(operands)) {
      // What follows is data, even where it looks like JCL.
      const end = valuesOf(/DLM=('..'|..)/.exec(operands)?.[1])[0] ?? '/*';
      while (at < lines.length && !lines[at]?.startsWith(end)) at++;
    }
    if (operation) {
      statements.push({
        name: name.toUpperCase(),
        operation: operation.toUpperCase(),
        parameters: new Map(pairs.map(([, keyword = '', value = '']) => [keyword, value])),
      });
    }
  }
  return statements;
}
