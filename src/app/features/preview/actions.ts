import { type Action } from '../../state/actions';
import { useResults } from '../../state/results';
import { goToSide, shownPosition } from '../../state/selection';

function turnPage(by: number): void {
  goToSide(
    Math.max(0, Math.min(shownPosition() + by, (useResults.getState().summary?.sides ?? 1) - 1)),
  );
}

export const PAGE_ACTIONS = {
  nextPage: { label: 'Next page', keys: ['PageDown'], run: () => turnPage(1) },
  previousPage: { label: 'Previous page', keys: ['PageUp'], run: () => turnPage(-1) },
} satisfies Record<string, Action>;
