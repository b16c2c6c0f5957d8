import { newId } from '../../project/entities';
import type { ElementKind, ElementOf, OverlayElement } from '../../project/model';
import { comb } from './comb';
import { type Kind, type Sketch } from './kind';
import { path } from './path';
import { barcode, group, kept, pattern, segment } from './placed';
import { rule } from './rule';
import { box, circle } from './shapes';
import { table } from './table';
import { text } from './text';

const KINDS: { [Name in ElementKind]: Kind<ElementOf<Name>> } = {
  rule,
  box,
  text,
  circle,
  path,
  pattern,
  group,
  segment,
  barcode,
  table,
  comb,
  kept,
};

export function kindOf<E extends OverlayElement>(element: E): Kind<E> {
  return KINDS[element.kind] as unknown as Kind<E>;
}

export type DrawnKind = Exclude<ElementKind, 'kept'>;

export function newElement(kind: DrawnKind, sketch: Sketch): OverlayElement {
  return { kind, id: newId(), ...KINDS[kind].create?.(sketch) } as OverlayElement;
}
