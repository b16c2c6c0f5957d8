import { kindLabel } from '../../../core/project/labels';
import type { OutlineNode } from './outline-rows';

export interface TreeRow extends OutlineNode {
  depth: number;
  /** Absent for a row that holds nothing. */
  isOpen?: boolean;
}

function matches({ label, detail = '', located }: OutlineNode, words: readonly string[]): boolean {
  const text = `${label} ${detail} ${located ? kindLabel(located) : ''}`.toLowerCase();
  return located !== undefined && words.every((word) => text.includes(word));
}

/** The rows that show. A search shows what it finds, wherever that is folded away. */
export function rowsOf(
  nodes: readonly OutlineNode[],
  opened: ReadonlyMap<string, boolean>,
  search = '',
  depth = 0,
): TreeRow[] {
  const words = search.toLowerCase().split(' ').filter(Boolean);
  return nodes.flatMap((node) => {
    const isOpen = words.length > 0 || (opened.get(node.key) ?? !node.startsFolded);
    const inner = isOpen ? rowsOf(node.children, opened, search, depth + 1) : [];
    if (words.length && !inner.length && !matches(node, words)) return [];
    return [{ ...node, depth, isOpen: node.children.length ? isOpen : undefined }, ...inner];
  });
}

/** The keys of all that a part is in, from the outside. Nothing if it is not in the tree. */
export function pathTo(nodes: readonly OutlineNode[], key: string): string[] | undefined {
  for (const node of nodes) {
    if (node.key === key) return [];
    const path = pathTo(node.children, key);
    if (path) return [node.key, ...path];
  }
  return undefined;
}

/** The parts that a row stands for. */
export const idsOf = (node: OutlineNode): string[] =>
  node.located ? [node.key] : node.children.flatMap(idsOf);
