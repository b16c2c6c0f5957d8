import { fromHex } from '../base/bytes';
import { addTurns } from '../base/geometry';
import { mergeRuns } from '../lowering/text/runs';
import { newId } from '../project/entities';
import type { InnerText, Run } from '../project/model';
import type { Cursor } from '../source/cursor';
import { cut, lookUp, plus, readLength, type Drawn, type State } from './state';

const PLACEMENTS = ['TOP', 'BOTTOM', 'LEFT', 'RIGHT', 'CENTER', 'BALANCE', 'JUSTIFY'] as const;
const PART_WORDS = ['NOUNDERLINE', 'UNDERLINE', 'CHAR', 'HEX'] as const;

function readPart(cursor: Cursor, state: State, stacked: boolean): Run {
  const declared = lookUp(cursor, state.fonts, 'a font');
  const font = stacked ? { ...declared.font, rotation: 270 as const } : declared.font;
  if (state.fonts.has(cursor.peek()?.text ?? '') && !cursor.seesString) {
    cursor.unsupported('double-byte text (a second font)');
  }
  if (cursor.take('SOSI1', 'SOSI2')) cursor.unsupported('double-byte text (SOSI)');
  const run: Run = { text: '', font, color: declared.color };
  let isHex = false;
  for (let count = 0; cursor.seesString || cursor.sees(PART_WORDS) || !count;) {
    const word = cursor.take(...PART_WORDS);
    if (word === 'CHAR' || word === 'HEX') {
      isHex = word === 'HEX';
    } else if (word) {
      run.underline = word === 'UNDERLINE' || undefined;
    } else if (cursor.peek()?.text.startsWith('&') && !cursor.seesString) {
      cursor.unsupported('text from a symbolic data set');
    } else if (++count) {
      run.text += isHex
        ? state.typefaces.typeface(font).decode(fromHex(cursor.hex()))
        : cursor.string('text');
    }
  }
  return run;
}

/** What follows SETTEXT, or WITHTEXT and its box number. */
export function readTextBlock(cursor: Cursor, state: State, isInside: boolean): InnerText {
  const turn = cursor.seesNumber ? cursor.turn() : 0;
  const format = cursor.take('MODERN', 'COLUMN', 'TATE') ?? 'MODERN';
  const stacked = format !== 'MODERN';
  // Stacked characters are a line turned by 90 degrees, so the sides change names.
  const along = stacked ? { TOP: 'left', BOTTOM: 'right' } : { LEFT: 'left', RIGHT: 'right' };
  const across = stacked ? { RIGHT: 'top', LEFT: 'bottom' } : { TOP: 'top', BOTTOM: 'bottom' };
  const text: InnerText = {
    runs: [],
    align: isInside ? 'center' : 'left',
    vertical: 'center',
    keepLines: true,
    turn: addTurns(turn, stacked ? 90 : 0),
  };
  for (
    let word = cursor.take(...PLACEMENTS), count = 0;
    word;
    word = cursor.take(...PLACEMENTS), count++
  ) {
    if (word in along) {
      text.align = along[word as keyof typeof along] as InnerText['align'];
    } else if (word in across) {
      text.vertical = across[word as keyof typeof across] as InnerText['vertical'];
    } else if (word === 'CENTER') {
      text.align = count || !isInside ? 'center' : text.align;
    } else if (word === 'BALANCE') {
      text.align = 'balance';
    } else {
      text.align = cursor.take('LASTNO') ? 'justify' : 'spread';
    }
  }
  const spacing = cursor.take('AUTO', 'SPACED');
  if (spacing === 'SPACED') text.lineSpacing = readLength(cursor, state.settings.unit.y).truncate();
  else text.lineSpacing = spacing ? undefined : state.settings.lineSpacing?.truncate();
  const lines: Run[][] = [];
  do {
    cursor.expect('LINE');
    const parts = [readPart(cursor, state, stacked)];
    while (state.fonts.has(cursor.peek()?.text ?? '')) parts.push(readPart(cursor, state, stacked));
    lines.push(parts);
  } while (cursor.sees(['LINE']));
  // COLUMN puts later lines to the right, which is the other way from a turned block.
  const ordered = format === 'COLUMN' ? lines.toReversed() : lines;
  const runs = ordered.flatMap((parts, index) =>
    parts.map((run, at) => (index && !at ? { ...run, text: `\n${run.text}` } : run)),
  );
  const merged = mergeRuns(runs);
  return { ...text, runs: merged.length ? merged : runs.slice(0, 1) };
}

export function readSetText(cursor: Cursor, state: State): Drawn {
  const { position } = state;
  const { runs, align, lineSpacing, turn } = readTextBlock(cursor, state, false);
  cursor.finish();
  const keepLines = align === 'justify' || undefined;
  return (origin) => [
    {
      kind: 'text',
      id: newId(),
      ...cut(plus(origin, position)),
      runs: structuredClone(runs),
      align,
      keepLines,
      lineSpacing,
      turn,
    },
  ];
}
