import type { Points } from '../../base/lengths';

// As much of CSS as word processors put on the clipboard: inline styles, and rules whose selectors
// are tags and classes. Values are only ever compared or read as numbers.

export type Declarations = Record<string, string | undefined>;

export interface Tag {
  name: string;
  classes: string[];
}

interface Rule {
  /** Each is inside the one before it. */
  steps: Tag[];
  weight: number;
  declarations: Declarations;
}

const POINTS_PER_UNIT: Record<string, number | undefined> = {
  pt: 1,
  px: 0.75,
  in: 72,
  cm: 72 / 2.54,
  mm: 72 / 25.4,
  pc: 12,
  rem: 12,
};
/** A style sheet with more than this is a web site's, and a browser has put its values inline. */
const MOST_RULES = 500;

/** `em` is the size of the font that the length belongs to. */
export function pointsOf(value: string | undefined, em: Points): Points | undefined {
  const [, amount, unit = ''] = /^(-?\d*\.?\d+)([a-z%]*)$/.exec(value ?? '') ?? [];
  if (amount === undefined) return undefined;
  if (unit === 'em') return Number(amount) * em;
  if (unit === '%') return (Number(amount) * em) / 100;
  return Number(amount) * (POINTS_PER_UNIT[unit] ?? 0);
}

function marginsOf(value: string): Declarations {
  const [top, right = top, bottom = top, left = right] = value.split(/\s+/);
  return { 'margin-top': top, 'margin-right': right, 'margin-bottom': bottom, 'margin-left': left };
}

export function readDeclarations(text = ''): Declarations {
  const declarations: Declarations = {};
  for (const part of text.toLowerCase().split(';')) {
    const colon = part.indexOf(':');
    const name = part.slice(0, Math.max(0, colon)).trim();
    const value = part
      .slice(colon + 1)
      .replace('!important', '')
      .trim();
    if (name === 'margin') Object.assign(declarations, marginsOf(value));
    else if (/^[a-z-]+$/.test(name)) declarations[name] = value;
  }
  return declarations;
}

function stepOf(text: string): Tag {
  const [name = '', ...classes] = text.split('.');
  return { name, classes };
}

const fits = (step: Tag, tag: Tag): boolean =>
  (!step.name || step.name === tag.name) && step.classes.every((own) => tag.classes.includes(own));

function matches({ steps }: Rule, path: readonly Tag[]): boolean {
  const waiting = [...steps];
  const [own, ...outer] = path.toReversed();
  if (!own || !fits(waiting.pop() as Tag, own)) return false;
  for (const tag of outer) {
    const step = waiting.at(-1);
    if (step && fits(step, tag)) waiting.pop();
  }
  return !waiting.length;
}

export class StyleSheet {
  private readonly rules: Rule[] = [];

  add(text: string): void {
    const bare = text.toLowerCase().replace(/<!--|-->|\/\*[^*]*\*\//g, '');
    for (const block of bare.split('}')) {
      const [selectors = '', body] = block.split('{');
      const plain = selectors.split(',').filter((own) => /^[\s\w.-]+$/.test(own) && own.trim());
      for (const selector of plain.slice(0, MOST_RULES - this.rules.length)) {
        const steps = selector.trim().split(/\s+/).map(stepOf);
        const weight = steps.length + 10 * steps.flatMap(({ classes }) => classes).length;
        this.rules.push({ steps, weight, declarations: readDeclarations(body) });
      }
    }
    this.rules.sort((a, b) => a.weight - b.weight);
  }

  /** Of the last tag of a path. */
  declarationsOf(path: readonly Tag[]): Declarations {
    const applying = this.rules.filter((rule) => matches(rule, path));
    return Object.assign({}, ...applying.map(({ declarations }) => declarations)) as Declarations;
  }
}
