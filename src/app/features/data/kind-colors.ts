import type { CSSProperties } from 'react';
import type { DocumentDesign } from '../../../core/project/model';

/** Far apart, and in an order that keeps neighbours so. */
const HUES = [230, 140, 30, 320, 185, 75, 275, 0];

/** Gives the style sheet the hue of a kind of record. */
export function kindStyle({ kinds }: DocumentDesign, id: string): CSSProperties {
  const index = kinds.findIndex((kind) => kind.id === id);
  return { '--hue': HUES[index % HUES.length] } as CSSProperties;
}
