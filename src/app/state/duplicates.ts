import { subtract, type Point } from '../../core/base/geometry';
import { duplicate, type Duplicates } from '../../core/edits/structure';
import { locator } from '../../core/project/entities';
import type { Entity } from '../../core/project/model';
import { edit } from './history';
import { select } from './selection';
import { selection } from './selection-edits';
import { useStore } from './store';

const FIRST_STEP = { x: 20, y: 20 };

let latest: Duplicates = new Map();

export function selectDuplicates(copies: Duplicates): void {
  latest = copies;
  select([...copies.values()]);
}

/** A copy that is duplicated again goes on by the step that it has made from its original. */
export function duplicateSelection(): void {
  const { project: before } = useStore.getState();
  const originals = new Map([...latest].map(([original, copy]) => [copy, original]));
  const find = before && locator(before);

  function stepOf(part: Entity): Point {
    const original = find?.(originals.get(part.id))?.entity;
    return original && 'x' in original && 'x' in part
      ? subtract(part as Entity & Point, original)
      : FIRST_STEP;
  }

  let copies: Duplicates = new Map();
  edit((project) => {
    copies = duplicate(project, selection(), stepOf);
  });
  if (copies.size) selectDuplicates(copies);
}
