import { cellText, type CellPlace } from '../lowering/kinds/table';
import { textOfRuns } from '../lowering/text/runs';
import { newInnerText } from '../project/defaults';
import type { Located } from '../project/entities';
import type { ElementOf, Run } from '../project/model';
import { withText } from './runs';

/** The words of a part. Its methods change that part in place. */
export interface TypedText {
  text: string;
  isOneLine?: boolean;
  set(text: string, caret?: number): void;
  /** Absent where all the words have one font. */
  styled?: { runs: Run[]; set(runs: Run[]): void };
}

function oneLineOf<Key extends string>(holder: Record<Key, string>, key: Key): TypedText {
  return {
    text: holder[key],
    isOneLine: true,
    set: (text) => {
      holder[key] = text;
    },
  };
}

function styledOf(runs: Run[], set: (runs: Run[]) => void): TypedText {
  return {
    text: textOfRuns(runs),
    set: (text, caret) => set(withText(runs, text, caret)),
    styled: { runs, set },
  };
}

function cellOf(table: ElementOf<'table'>, { row, column }: CellPlace): TypedText {
  return {
    text: cellText(table, { row, column }),
    set(text) {
      const heading = row < 0 ? table.columns[column] : undefined;
      if (heading) heading.heading = text;
      if (row < 0) return;
      table.cells ??= [];
      const { cells } = table;
      while (cells.length <= row) cells.push([]);
      const own = cells[row] as string[];
      while (own.length < column) own.push('');
      own[column] = text;
    },
  };
}

/** The text of a part that can be typed in on the sheet. A table has one in each cell. */
export function typedTextOf(located: Located | undefined, cell?: CellPlace): TypedText | undefined {
  if (located?.type === 'column') return oneLineOf(located.entity, 'heading');
  if (located?.type === 'part') {
    return 'caption' in located.entity ? oneLineOf(located.entity, 'caption') : undefined;
  }
  if (located?.type === 'field') {
    const { content } = located.entity;
    const isText = content.kind === 'text' && 'text' in content.value;
    return isText ? oneLineOf(content.value as { text: string }, 'text') : undefined;
  }
  const element = located?.type === 'element' ? located.entity : undefined;
  if (element?.kind === 'table') return cell && cellOf(element, cell);
  if (element?.kind === 'text') {
    return styledOf(element.runs, (runs) => {
      element.runs = runs;
    });
  }
  if (element?.kind !== 'box' && element?.kind !== 'circle') return undefined;
  const inner = element.text ?? newInnerText();
  return styledOf(inner.runs, (runs) => {
    element.text = textOfRuns(runs) ? { ...inner, runs } : undefined;
  });
}

/** Row by row, with the headings first if it has any. */
export function cellsOf({ columns, rows, headingHeight }: ElementOf<'table'>): CellPlace[] {
  const numbers = [...(headingHeight ? [-1] : []), ...Array<number>(rows).keys()];
  return numbers.flatMap((row) => columns.map((_, column) => ({ row, column })));
}
