import type { DataMap } from '../../afp/linedata/page-map';
import { addTurns, type Turn } from '../../base/geometry';

/** The margins stay where they are on the page, so for turned text they change names. */
export function marginsAlong(
  { margins }: DataMap,
  turn: Turn,
): Record<'top' | 'bottom' | 'left', number> {
  if (!margins) return { top: 0, bottom: 0, left: 0 };
  const clockwise = [margins.top, margins.right, margins.bottom, margins.left];
  const top = addTurns(turn, -margins.turn) / 90;
  const after = (quarters: number): number => clockwise[(top + quarters) % 4] ?? 0;
  return { top: after(0), bottom: after(2), left: after(3) };
}
