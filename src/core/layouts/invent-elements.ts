import { rowCountOf } from '../lowering/document/geometry';
import type { XmlElement } from '../print/records/elements';
import { isHeading, isRow, partOf } from '../project/document';
import type { DocumentDesign, Line, PageDefinition, RecordKind } from '../project/model';
import {
  attributeIn,
  elementPathOf,
  isWithin,
  nameIn,
  parentPathOf,
  pathOfTags,
} from '../project/xml-paths';
import { valueOf } from './invent-documents';

type Invented = Omit<XmlElement, 'startTag'>;

/** Adds elements in order, each after whatever parents it needs. */
class Tree {
  readonly elements: Invented[] = [];

  /** Unless it `isNew`, the element that is open at this path serves. */
  element(path: string, isNew: boolean): Invented {
    const isOpen = isWithin(this.elements.at(-1)?.path ?? '', path);
    const isRoot = !parentPathOf(path);
    const open = isOpen && (!isNew || isRoot) && this.elements.findLast((own) => own.path === path);
    if (open) return open;
    if (!isRoot) this.element(parentPathOf(path), false);
    const element = { path, content: '', attributes: {} };
    this.elements.push(element);
    return element;
  }

  set(path: string, value: string): void {
    const element = this.element(elementPathOf(path), false);
    const attribute = attributeIn(path);
    if (attribute) element.attributes[attribute] = value;
    else element.content = value;
  }
}

/** A short document and one that goes on for two more sheets. */
export function elementsOfDocument(document: DocumentDesign): Invented[] {
  const tree = new Tree();
  const table = partOf(document, 'table');
  const manyRows = table ? rowCountOf(table, 'first') + rowCountOf(table, 'later') + 2 : 2;
  function countOf(kind: RecordKind, isLong: boolean): number {
    if (isRow(kind)) return isLong && kind.role === 'detail' ? manyRows : 1;
    return isLong || !isHeading(kind) ? kind.mostLines : Math.max(1, kind.fewestLines);
  }
  // A file has one root, so where that is the document there is only the long one.
  const lengths = parentPathOf(document.kinds[0]?.code ?? '') ? [false, true] : [true];
  for (const isLong of lengths) {
    for (const kind of document.kinds) {
      for (let count = countOf(kind, isLong); count > 0; count--) {
        tree.element(kind.code ?? '', true);
        for (const field of kind.fields) if (field.path) tree.set(field.path, valueOf(field));
      }
    }
  }
  return tree.elements;
}

/** As many characters as the fields take, and in as many delimited parts. */
function textFor({ fields, layout }: Line, attribute: string | undefined, name: string): string {
  const contents = fields.flatMap(({ content }) =>
    content.kind === 'data' && content.attribute === attribute ? content : [],
  );
  const length = Math.max(0, ...contents.map((own) => own.start - 1 + (own.length ?? name.length)));
  const parts = Math.max(1, ...contents.map(({ fieldNumber = 1 }) => fieldNumber));
  const delimiter = layout?.delimiter && 'text' in layout.delimiter ? layout.delimiter.text : '';
  const hasBarcode = fields.some(({ barcode }) => barcode);
  const text = hasBarcode ? '8'.repeat(length) : name.padEnd(length, 'x');
  return Array.from({ length: parts }, () => text).join(delimiter);
}

/** One element for each XLAYOUT. Conditions are not followed. */
export function elementsOfDefinition({ pageFormats }: PageDefinition): Invented[] {
  const tree = new Tree();
  for (const line of pageFormats[0]?.lines ?? []) {
    const tags = line.layout?.tags;
    const root = tree.elements[0]?.path;
    if (!tags || (root && !isWithin(pathOfTags(tags), root))) continue;
    const element = tree.element(pathOfTags(tags), true);
    const attributes = line.fields.flatMap(({ content }) =>
      content.kind === 'data' ? [content.attribute] : [],
    );
    for (const attribute of line.fields.length ? attributes : [undefined]) {
      const text = textFor(line, attribute, attribute ?? nameIn(element.path));
      if (attribute) element.attributes[attribute] = text;
      else element.content = line.printData ? text : '';
    }
  }
  return tree.elements;
}
