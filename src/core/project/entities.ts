import { cached } from '../base/collections';
import type * as Model from './model';

/** Something with an id, the list it is in, and what that belongs to. */
export type Located = { siblings: Model.Entity[] } & (
  | { type: 'formDefinition'; entity: Model.FormDefinition }
  | { type: 'copyGroup'; entity: Model.CopyGroup; form: Model.FormDefinition }
  | {
      type: 'subgroup';
      entity: Model.Subgroup;
      form: Model.FormDefinition;
      copyGroup: Model.CopyGroup;
    }
  | { type: 'pageDefinition'; entity: Model.PageDefinition }
  | { type: 'pageFormat'; entity: Model.PageFormat; definition: Model.PageDefinition }
  | ({ type: 'line'; entity: Model.Line } & InFormat)
  | ({ type: 'field'; entity: Model.LineField; line: Model.Line } & InFormat)
  | ({ type: 'condition'; entity: Model.Condition; line: Model.Line } & InFormat)
  | { type: 'overlay'; entity: Model.Overlay }
  | { type: 'group'; entity: Model.Overlay['groups'][number]; overlay: Model.Overlay }
  | { type: 'element'; entity: Model.OverlayElement; overlay: Model.Overlay }
  | { type: 'member'; entity: Model.StoredMember }
  | ({ type: 'document'; entity: Model.DocumentDesign } & InDocument)
  | ({ type: 'recordKind'; entity: Model.RecordKind } & InDocument)
  | ({ type: 'recordField'; entity: Model.RecordField; kind: Model.RecordKind } & InDocument)
  | ({ type: 'part'; entity: Model.DocumentPart } & InDocument)
  | ({ type: 'column'; entity: Model.TableColumn; table: Model.PartOf<'table'> } & InDocument)
);

interface InFormat {
  definition: Model.PageDefinition;
  format: Model.PageFormat;
}

interface InDocument {
  document: Model.DocumentDesign;
}

export type LocatedAs<Type extends Located['type']> = Extract<Located, { type: Type }>;

function* walkDocument(document: Model.DocumentDesign): Generator<Located> {
  yield { type: 'document', entity: document, siblings: [document], document };
  for (const kind of document.kinds) {
    yield { type: 'recordKind', entity: kind, siblings: document.kinds, document };
    for (const entity of kind.fields) {
      yield { type: 'recordField', entity, siblings: kind.fields, document, kind };
    }
  }
  for (const part of document.parts) {
    yield { type: 'part', entity: part, siblings: document.parts, document };
    if (part.kind !== 'table') continue;
    for (const entity of part.columns) {
      yield { type: 'column', entity, siblings: part.columns, document, table: part };
    }
  }
}

export function* walk(design: Model.Design): Generator<Located> {
  if (design.document) yield* walkDocument(design.document);
  for (const form of design.formDefinitions) {
    yield { type: 'formDefinition', entity: form, siblings: design.formDefinitions };
    for (const copyGroup of form.copyGroups) {
      yield { type: 'copyGroup', entity: copyGroup, siblings: form.copyGroups, form };
      for (const entity of copyGroup.subgroups) {
        yield { type: 'subgroup', entity, siblings: copyGroup.subgroups, form, copyGroup };
      }
    }
  }
  for (const definition of design.pageDefinitions) {
    yield { type: 'pageDefinition', entity: definition, siblings: design.pageDefinitions };
    for (const format of definition.pageFormats) {
      yield { type: 'pageFormat', entity: format, siblings: definition.pageFormats, definition };
      for (const line of format.lines) {
        yield { type: 'line', entity: line, siblings: format.lines, definition, format };
        for (const entity of line.fields) {
          yield { type: 'field', entity, siblings: line.fields, definition, format, line };
        }
        for (const entity of line.conditions) {
          yield { type: 'condition', entity, siblings: line.conditions, definition, format, line };
        }
      }
    }
  }
  for (const overlay of design.overlays) {
    yield { type: 'overlay', entity: overlay, siblings: design.overlays };
    for (const entity of overlay.groups) {
      yield { type: 'group', entity, siblings: overlay.groups, overlay };
    }
    for (const { elements } of [overlay, ...overlay.groups]) {
      for (const entity of elements) yield { type: 'element', entity, siblings: elements, overlay };
    }
  }
  for (const entity of design.members) yield { type: 'member', entity, siblings: design.members };
}

export const allEntities = (design: Model.Design): Model.Entity[] =>
  Array.from(walk(design), ({ entity }) => entity);

export function allOf<Type extends Located['type']>(
  design: Model.Design,
  type: Type,
): LocatedAs<Type>[] {
  return [...partsOfDesign(design)].filter(
    (located): located is LocatedAs<Type> => located.type === type,
  );
}

const listings = new WeakMap<Model.Design, Located[]>();

/** A design that is frozen cannot change, so it is walked only once. */
export const partsOfDesign = (design: Model.Design): Iterable<Located> =>
  Object.isFrozen(design) ? cached(listings, design, () => [...walk(design)]) : walk(design);

/** For finding many parts of a design that does not change meanwhile. */
export function locator(design: Model.Design): (id: string | undefined) => Located | undefined {
  let byId: Map<string | undefined, Located> | undefined;
  return (id) => {
    byId ??= new Map(Array.from(partsOfDesign(design), (located) => [located.entity.id, located]));
    return byId.get(id);
  };
}

export function locate(design: Model.Design, id: string | undefined): Located | undefined {
  for (const located of partsOfDesign(design)) if (located.entity.id === id) return located;
  return undefined;
}

/** Random, so that parts made in different tabs or branches do not collide. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(10)), (byte) =>
    (byte % 36).toString(36),
  ).join('');
}

/** The id of something that lowering makes. It remembers the part that it is made from. */
export const derivedId = (origin: string, suffix: string | number): string => `${origin}~${suffix}`;
export const originalId = (id: string): string => id.split('~')[0] ?? id;
export const isDerived = (id: string | undefined): boolean => id?.includes('~') ?? false;

/** A copy of plain data in which every part has a new id. */
export function copyWithNewIds<T>(value: T): T {
  return JSON.parse(JSON.stringify(value), (key, part: unknown) =>
    key === 'id' ? newId() : part,
  ) as T;
}

/** The part that a design is named after. */
export function leadingPart(design: Model.Design): { id: string; name: string } | undefined {
  const { pageDefinitions, formDefinitions, overlays } = design;
  return pageDefinitions[0] ?? formDefinitions[0] ?? overlays[0];
}
