import { cached } from '../../base/collections';
import { elementOf } from '../../print/records/elements';
import type { Records } from '../../print/records/records';
import { declaresNamespace, parentPathOf, pathOfValue } from '../../project/xml-paths';

/** All the elements of a sample that have one path. */
export interface Outline {
  path: string;
  /** In the order that they come in. */
  children: Outline[];
  count: number;
  /** How many one parent has. */
  fewest: number;
  most: number;
  /** What is not blank, by the path of its attribute or else by this one. */
  values: Map<string, string[]>;
}

const SAMPLED_ELEMENTS = 20_000;

/** An element that has started and not ended. */
interface Open {
  outline: Outline;
  counts: Map<Outline, number>;
  lastChild?: Outline;
}

function newOutline(path: string): Outline {
  return { path, children: [], count: 0, fewest: Infinity, most: 0, values: new Map() };
}

/** A child that is met for the first time goes after the one that it follows here. */
function childOf(parent: Open, path: string): Outline {
  const { children, count } = parent.outline;
  const known = children.find((child) => child.path === path);
  if (known) return known;
  const child = { ...newOutline(path), fewest: count > 1 ? 0 : Infinity };
  children.splice(children.findIndex((other) => other === parent.lastChild) + 1, 0, child);
  return child;
}

function close({ outline, counts }: Open): void {
  for (const child of outline.children) {
    child.fewest = Math.min(child.fewest, counts.get(child) ?? 0);
  }
}

/** The root, from the first elements of a file. */
export function outlineOf(records: Records): Outline | undefined {
  const top: Open = { outline: newOutline(''), counts: new Map() };
  const open = [top];
  for (let index = 0; index < SAMPLED_ELEMENTS && records.has(index); index++) {
    const { path, content, attributes } = elementOf(records.at(index), records.page);
    while (open.length > 1 && open.at(-1)?.outline.path !== parentPathOf(path)) {
      close(open.pop() ?? top);
    }
    const parent = open.at(-1) ?? top;
    const outline = childOf(parent, path);
    const count = (parent.counts.get(outline) ?? 0) + 1;
    parent.counts.set(outline, count);
    parent.lastChild = outline;
    outline.count++;
    outline.most = Math.max(outline.most, count);
    const values = [...Object.entries(attributes), [undefined, content] as const];
    for (const [attribute, value] of values) {
      if (!value.trim() || declaresNamespace(attribute)) continue;
      cached(outline.values, pathOfValue({ path, attribute }), () => []).push(value.trim());
    }
    open.push({ outline, counts: new Map() });
  }
  open.forEach(close);
  return top.outline.children[0];
}

/** It and all that lies in it, in order. */
export const allWithin = (outline: Outline): Outline[] => [
  outline,
  ...outline.children.flatMap(allWithin),
];
