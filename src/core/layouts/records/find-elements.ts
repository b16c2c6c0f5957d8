import { isRow } from '../../project/document';
import { newId } from '../../project/entities';
import type { RecordField, RecordKind, RecordPlan, Role } from '../../project/model';
import { MOST_KIND_LINES } from '../../project/schema/document';
import { nameIn, parentPathOf } from '../../project/xml-paths';
import type { Records } from '../../print/records/records';
import { fieldOfValues } from './find-fields';
import { foundLines, MOST_ADDRESS_LINES } from './found-kind';
import { allWithin, outlineOf, type Outline } from './outline';
import { shareOf } from './sample-lines';
import { isPlainLine, isTown } from './shapes';

// XML names its own parts, so all that is left to find is which element is a document, and what
// repeats within it. A kind is an element with those that come with it.

/** A job may say a little of itself, such as its date, beside its documents. */
const MOST_VALUES_OF_A_JOB = 2;
const ADDRESS_TAG = /addr|adres|street/i;

const repeats = ({ most }: Outline): boolean => most > 1;
const isLeaf = ({ children, values, path }: Outline): boolean =>
  !children.length && [...values.keys()].every((own) => own === path);
const holdsRepeats = ({ children }: Outline): boolean => children.flatMap(allWithin).some(repeats);

/** It and what lies in it, as far as that comes once. */
const onceWithin = (outline: Outline): Outline[] => [
  outline,
  ...outline.children.filter((child) => !repeats(child)).flatMap(onceWithin),
];

const valueCountOf = (outline: Outline): number =>
  onceWithin(outline).reduce((sum, { values }) => sum + values.size, 0);

/** The outermost element that repeats, unless it is only the rows of a file's one document. */
function documentIn(outline: Outline): Outline {
  const [repeated] = onceWithin(outline)
    .flatMap(({ children }) => children)
    .filter((child) => repeats(child) && !isLeaf(child))
    .sort((a, b) => b.count - a.count);
  const beside = valueCountOf(outline);
  const [only, other] = outline.children;
  if (only && !other && !repeats(only) && only.children.length) return documentIn(only);
  if (!repeated) return outline;
  const hasRows = holdsRepeats(repeated) && beside <= valueCountOf(repeated);
  return hasRows || beside <= MOST_VALUES_OF_A_JOB ? repeated : outline;
}

/** "unitPrice" and "UNIT_PRICE" give "Unit price". */
function labelOf(path: string): string {
  const words = nameIn(path)
    .replace(/.*:/, '')
    .replace(/(\p{Ll})([\p{Lu}\d])/gu, '$1 $2')
    .replace(/[-_.]+/g, ' ')
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function fieldsOf({ values }: Outline): RecordField[] {
  return [...values].map(([path, texts]) => {
    const field = fieldOfValues(texts);
    // An id is a name, whatever digits it is made of.
    const isName = /(^| )(id|no|nr|number|code|zip|postcode)$/i.test(labelOf(path));
    return { ...field, name: labelOf(path), path, type: isName ? 'text' : field.type };
  });
}

function isAddress(outline: Outline): boolean {
  const { path, values, most } = outline;
  const texts = values.get(path) ?? [];
  const isNamedSo = [path, parentPathOf(path)].some((own) => ADDRESS_TAG.test(nameIn(own)));
  const looksSo = shareOf(texts, isTown) > 0.1 && shareOf(texts, isPlainLine) > 0.8;
  return isLeaf(outline) && most <= MOST_ADDRESS_LINES && (isNamedSo || looksSo);
}

/** Goes through a document's elements in their order, and gathers them into kinds. */
class KindFinder {
  readonly kinds: RecordKind[] = [];

  private get hasRows(): boolean {
    return this.kinds.some(isRow);
  }

  visit(outline: Outline, owner: RecordKind): void {
    for (const child of outline.children) {
      if (repeats(child)) this.addRepeated(child);
      else this.addSingle(child, owner);
    }
  }

  start(outline: Outline, role: Role): RecordKind {
    const { path } = outline;
    const kind: RecordKind = {
      id: newId(),
      name: labelOf(path),
      role,
      code: path,
      fewestLines: 1,
      mostLines: 1,
      fields: fieldsOf(outline),
    };
    this.kinds.push(kind);
    return kind;
  }

  private addRepeated(outline: Outline): void {
    const { fewest, most, path } = outline;
    if (!this.hasRows && isAddress(outline)) {
      const blocks = [fewest, most].map((length) => Array.from({ length }, () => ''));
      const { fewestLines, mostLines } = foundLines(blocks, true);
      const name = ADDRESS_TAG.test(path) ? 'Address' : labelOf(path);
      Object.assign(this.start(outline, 'lines'), { name, fewestLines, mostLines });
    } else if (this.hasRows && isLeaf(outline)) {
      this.start(outline, 'total').mostLines = Math.min(most, MOST_KIND_LINES);
    } else {
      const first = this.kinds.length;
      const isGroup = onceWithin(outline).some(({ children }) => children.some(holdsRow));
      this.visit(outline, this.start(outline, isGroup ? 'group' : 'detail'));
      // What follows rows within an element that repeats sums up only those.
      for (const kind of this.kinds.slice(first)) if (kind.role === 'total') kind.role = 'subtotal';
    }
  }

  private addSingle(outline: Outline, owner: RecordKind): void {
    const last = this.kinds.at(-1);
    const joins = last === owner && (isRow(owner) || (owner.role === 'heading' && isLeaf(outline)));
    if (joins) {
      owner.fields.push(...fieldsOf(outline));
      this.visit(outline, owner);
    } else if (!this.hasRows) {
      const goesOn = last?.role === 'heading' && isLeaf(outline) && !this.isBlock(last);
      if (goesOn) last.fields.push(...fieldsOf(outline));
      else this.visit(outline, this.start(outline, 'heading'));
    } else {
      this.visit(outline, outline.values.size ? this.start(outline, 'total') : owner);
    }
  }

  /** Whether it is named after an element that holds its fields. */
  private isBlock({ code, fields }: RecordKind): boolean {
    return !fields.some(({ path }) => path === code);
  }
}

/** A value that comes twice in a row of the table does not make that a group. */
const holdsRow = (outline: Outline): boolean => repeats(outline) && !isLeaf(outline);

/** `wanted` is the path of the element that the user has said is a document. */
export function findElements(records: Records, wanted?: string): RecordPlan | undefined {
  const root = outlineOf(records);
  if (!root) return undefined;
  const document = allWithin(root).find(({ path }) => path === wanted) ?? documentIn(root);
  const finder = new KindFinder();
  finder.visit(document, finder.start(document, 'heading'));
  const { kinds } = finder;
  // A total that more rows follow is only a subtotal.
  for (const kind of kinds.slice(0, Math.max(0, kinds.findLastIndex(isRow)))) {
    if (kind.role === 'total') kind.role = 'subtotal';
  }
  // Figures after the rows come with no words, but their element's name says what they are.
  for (const kind of kinds.filter(({ role }) => role === 'total' || role === 'subtotal')) {
    if (kind.fields.every(({ type }) => type !== 'text')) kind.caption = kind.name;
  }
  return { by: 'element', code: { start: 1, length: 1 }, kinds };
}

/** The elements that could be documents. */
export function containersOf(records: Records): string[] {
  const root = outlineOf(records);
  return root
    ? allWithin(root).flatMap((own) => (own === root || !isLeaf(own) ? own.path : []))
    : [];
}
