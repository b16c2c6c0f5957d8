import { InputError } from '../base/diagnostics';
import { checkName } from '../compiler/context';
import { locate, walk, type Located } from '../project/entities';
import { entityLabel } from '../project/labels';
import type { Design, PageDefinition, PageOverlays } from '../project/model';

/** One place that calls something by name. */
interface Reference {
  from: Located;
  kind: 'member' | 'copyGroup' | 'pageFormat' | 'group';
  name: string;
  /** Given no name, it takes the reference away. */
  change(name: string | undefined): void;
}

function* inList<T>(
  list: T[],
  from: Located,
  nameOf: (item: T) => string | undefined,
  renamed: (item: T, name: string) => T,
): Generator<Reference> {
  // Backwards, so that taking one away does not move those still to come.
  for (const [index, item] of [...list.entries()].reverse()) {
    const change = (name: string | undefined): unknown =>
      list.splice(index, 1, ...(name ? [renamed(item, name)] : []));
    const name = nameOf(item);
    if (name !== undefined) yield { from, kind: 'member', name, change };
  }
}

function inNames(list: string[], from: Located): Generator<Reference> {
  return inList(
    list,
    from,
    (name) => name,
    (_, name) => name,
  );
}
function inNamed<T extends { name: string }>(
  list: T[],
  from: Located,
  isMember: (item: T) => boolean = () => true,
): Generator<Reference> {
  return inList(
    list,
    from,
    (item) => (isMember(item) ? item.name : undefined),
    (item, name) => ({ ...item, name }),
  );
}

/** An object that goes takes with it what places it. */
function* inObjects({ objects, pageFormats }: PageDefinition, from: Located): Generator<Reference> {
  for (const object of [...objects]) {
    function change(name: string | undefined): void {
      if (name) {
        object.name = name;
        return;
      }
      objects.splice(objects.indexOf(object), 1);
      for (const { includes } of pageFormats.flatMap(({ lines }) => lines)) {
        const others = includes.filter(
          (own) => own.kind !== 'object' || own.name !== object.localName,
        );
        includes.splice(0, includes.length, ...others);
      }
    }
    yield { from, kind: 'member', name: object.name, change };
  }
}

function* referencesFrom(from: Located): Generator<Reference> {
  if (from.type === 'subgroup') {
    for (const side of [from.entity.front, from.entity.back]) {
      for (const reference of inNames(side.overlays, from)) {
        const change = (name: string | undefined): void => {
          if (side.preprinted === reference.name) side.preprinted = name;
          reference.change(name);
        };
        yield { ...reference, change };
      }
    }
  } else if (from.type === 'copyGroup') {
    const { nUp, declarations } = from.entity;
    const holders: PageOverlays[] = nUp ? [nUp, ...nUp.places] : [];
    for (const { overlays } of holders) yield* inNamed(overlays, from);
    yield* inNamed(declarations, from);
  } else if (from.type === 'pageFormat') {
    for (const names of [from.entity.overlays, from.entity.segments]) yield* inNames(names, from);
    yield* inNamed(from.entity.preloaded ?? [], from);
    yield* inNamed(from.entity.external?.resources ?? [], from);
  } else if (from.type === 'pageDefinition') {
    for (const { secondaries = [] } of from.entity.objects) yield* inNamed(secondaries, from);
    yield* inObjects(from.entity, from);
  } else if (from.type === 'line') {
    // An object goes by its local name here.
    yield* inNamed(from.entity.includes, from, ({ kind }) => kind !== 'object');
  } else if (from.type === 'condition') {
    for (const test of from.entity.tests) {
      for (const kind of ['copyGroup', 'pageFormat'] as const) {
        const change = (name: string | undefined): unknown => {
          test[kind] = name ? { action: 'named', name } : { action: 'none' };
          return test[kind];
        };
        if (test[kind].name) yield { from, kind, name: test[kind].name, change };
      }
    }
  } else if (from.type === 'element' && 'name' in from.entity) {
    const { entity, siblings } = from;
    const change = (name: string | undefined): void => {
      if (name) entity.name = name;
      else siblings.splice(siblings.indexOf(entity), 1);
    };
    yield { from, kind: entity.kind === 'group' ? 'group' : 'member', name: entity.name, change };
  }
}

export const allReferences = (design: Design): Reference[] =>
  [...walk(design)].flatMap((from) => [...referencesFrom(from)]);

export function referencesTo(design: Design, to: Located): Reference[] {
  const calls = ({ kind, name, from }: Reference): boolean => {
    if (name !== entityLabel(to)) return false;
    if (to.type === 'overlay' || to.type === 'member') return kind === 'member';
    if (to.type === 'group') {
      return kind === 'group' && from.type === 'element' && from.overlay === to.overlay;
    }
    if (to.type === 'pageFormat') {
      return (
        kind === 'pageFormat' && from.type === 'condition' && from.definition === to.definition
      );
    }
    return to.type === kind;
  };
  return allReferences(design).filter(calls);
}

/** The most characters in the name of each kind of part that has one. */
export const NAME_LENGTHS = {
  formDefinition: 6,
  pageDefinition: 6,
  overlay: 6,
  copyGroup: 8,
  pageFormat: 8,
  condition: 8,
  group: 16,
  member: 8,
} as const;

export const hasName = (
  located: Located,
): located is Extract<Located, { type: keyof typeof NAME_LENGTHS }> => located.type in NAME_LENGTHS;

export function rename(design: Design, id: string, wanted: string): void {
  const located = locate(design, id);
  if (!located || !hasName(located)) return;
  const name = checkName(wanted.trim().toUpperCase(), NAME_LENGTHS[located.type], 'this part');
  const others =
    located.type === 'condition'
      ? located.definition.pageFormats.flatMap(({ lines }) =>
          lines.flatMap(({ conditions }) => conditions),
        )
      : located.siblings;
  const old = located.entity.name;
  if (name === old) return;
  if (others.some((other) => 'name' in other && other.name === name)) {
    throw new InputError('duplicate', `The name ${name} is taken.`);
  }
  const references = referencesTo(design, located);
  // Conditions of one name are one test, and so are renamed together.
  for (const other of others) if ('name' in other && other.name === old) other.name = name;
  for (const reference of references) reference.change(entityLabel(located));
}
