import type { Point, Rect, Turn } from '../base/geometry';
import type { Color } from './color';
import type { PageSize } from './modca/environment';
import type { FontReference } from './modca/font-map';
import type { ResourceInclude } from './modca/includes';

import { type ObjectInclude } from './modca/includes';
import type { Field } from './structured-fields';

// Marks are what a page or an overlay holds, with the state of PTOCA's control sequences already
// applied. The readers give them and the writers take them, and the formatter makes them from line
// data.

/** The record and the descriptor that put a mark on the page. */
export interface MarkSource {
  record?: number;
  descriptor: number;
}

interface Traced {
  source?: MarkSource;
}

/** Starts on its baseline at x, y. */
export interface TextMark extends Point, Traced {
  kind: 'text';
  turn: Turn;
  bytes: Uint8Array;
  font?: FontReference;
  color?: Color;
  /** The local id that a medium map suppresses it by. */
  suppression?: number;
  /** It starts where the text before it ends, which only the printer's own font can say exactly. */
  follows?: boolean;
}

export interface RuleMark extends Rect, Traced {
  kind: 'rule';
  color?: Color;
}

export interface ResourceMark extends ResourceInclude, Traced {}

export interface ObjectMark extends Traced {
  kind: 'object';
  include: ObjectInclude;
}

/** An image, graphics or bar code object, or a container, that stands in the page itself. */
export interface EmbeddedMark extends Traced {
  kind: 'embedded';
  object: Field;
}

export type Mark = TextMark | RuleMark | ResourceMark | ObjectMark | EmbeddedMark;

/** A page or an overlay: what it holds, in painting order and in its own units. */
export interface Content extends PageSize {
  marks: Mark[];
}

export interface Measure {
  /** How far text advances, in inches. */
  (font: FontReference | undefined, bytes: Uint8Array): number;
  /** What a font takes, which its own members may say where its reference does not. */
  encodingOf?: (font: FontReference | undefined) => FontReference['encoding'];
}

/** The library member that a mark calls, if it calls one. */
export function memberOfMark(mark: Mark): string | undefined {
  if (mark.kind === 'object') return mark.include.name;
  return 'name' in mark ? mark.name : undefined;
}
