import { codePage } from '../afp/code-pages';
import { overlayMember } from '../afp/member-names';
import { compareBytes } from '../base/bytes';
import { InputError } from '../base/diagnostics';
import { add, turnSize, type Point } from '../base/geometry';
import { unusedName } from '../project/declarations';
import {
  newCopyGroup,
  newFormDefinition,
  newOverlay,
  newPageDefinition,
  newPageFormat,
} from '../project/defaults';
import {
  allOf,
  copyWithNewIds,
  locate,
  newId,
  partsOfDesign,
  type Located,
} from '../project/entities';
import { TYPE_LABELS } from '../project/labels';
import type {
  Condition,
  ConditionTest,
  CopyGroup,
  Design,
  Entity,
  Line,
  NamedField,
  Overlay,
  PageDefinition,
  PageFormat,
  Project,
} from '../project/model';
import { dropLostSources } from './document/lost-sources';
import { hasName, NAME_LENGTHS, referencesTo } from './references';

const namesOf = (list: readonly Entity[]): string[] =>
  list.flatMap((entity) => ('name' in entity ? String(entity.name) : []));
const NEEDS_ONE: Located['type'][] = ['copyGroup', 'subgroup', 'pageFormat', 'recordKind'];

export function locateAll(design: Design, ids: readonly string[]): Located[] {
  const wanted = new Set(ids);
  if (!wanted.size) return [];
  return [...partsOfDesign(design)].filter(({ entity }) => wanted.has(entity.id));
}

/** Takes parts away, and with them all that calls them by name. */
export function remove(design: Design, ids: readonly string[]): void {
  for (const located of locateAll(design, ids)) {
    const { siblings, entity, type } = located;
    if (NEEDS_ONE.includes(type) && siblings.length === 1) {
      throw new InputError(
        'last-part',
        `The last ${TYPE_LABELS[type].toLowerCase()} cannot be deleted: there must be one.`,
      );
    }
    if (hasName(located)) {
      for (const reference of referencesTo(design, located)) reference.change(undefined);
    }
    if (siblings.includes(entity)) siblings.splice(siblings.indexOf(entity), 1);
    if (type === 'document') design.document = undefined;
    if (design.document) Reflect.deleteProperty(design.document.sheets, entity.id);
  }
  if (design.document) dropLostSources(design.document);
}

/** A document has one table, one total and one page number, and its data is what it is. */
function isSingular(located: Located): boolean {
  if (located.type === 'part') return !['value', 'address'].includes(located.entity.kind);
  return ['member', 'document', 'recordKind'].includes(located.type);
}

/** The id of each copy, by that of its original. */
export type Duplicates = Map<string, string>;

export function duplicate(
  design: Design,
  ids: readonly string[],
  offsetOf: (original: Entity) => Point,
): Duplicates {
  const copies: Duplicates = new Map();
  for (const located of locateAll(design, ids)) {
    // A field is copied with its line.
    if (isSingular(located) || ('line' in located && ids.includes(located.line.id))) continue;
    const copy = copyWithNewIds(located.entity);
    if ('x' in copy) Object.assign(copy, add(copy, offsetOf(located.entity)));
    if (hasName(located) && located.type !== 'condition') {
      Object.assign(copy, {
        name: unusedName(
          located.entity.name,
          NAME_LENGTHS[located.type],
          namesOf(located.siblings),
        ),
      });
    }
    located.siblings.splice(located.siblings.indexOf(located.entity) + 1, 0, copy);
    const sheets = design.document?.sheets[located.entity.id];
    if (design.document && sheets) design.document.sheets[copy.id] = sheets;
    copies.set(located.entity.id, copy.id);
  }
  return copies;
}

/** Moves parts along their lists by a number of places, and keeps their order among themselves. */
export function reorder(design: Design, ids: readonly string[], places: number): void {
  const all = locateAll(design, ids);
  for (const { siblings, entity } of places > 0 ? all.reverse() : all) {
    const step = Math.sign(places);
    for (let at = siblings.indexOf(entity), left = Math.abs(places); left > 0; at += step, left--) {
      const neighbour = siblings[at + step];
      if (!neighbour || ids.includes(neighbour.id)) break;
      siblings[at] = neighbour;
      siblings[at + step] = entity;
    }
  }
}

/** Puts parts just before or after another of their list. Those of other lists stay. */
export function moveBeside(
  design: Design,
  ids: readonly string[],
  neighbour: string,
  side: 'before' | 'after',
): void {
  const { siblings, entity } = locate(design, neighbour) ?? {};
  if (!siblings || !entity || ids.includes(neighbour)) return;
  const moved = siblings.filter(({ id }) => ids.includes(id));
  for (const part of moved) siblings.splice(siblings.indexOf(part), 1);
  siblings.splice(siblings.indexOf(entity) + Number(side === 'after'), 0, ...moved);
}

/** What ends the name of a side's overlay. */
export interface SideLetters {
  frontLetter: string;
  backLetter: string;
}

/**
 * With a side, the overlay is put on that side of the copy group, which for a back makes it
 * two-sided.
 */
export function addOverlay(
  project: Project,
  side?: 'front' | 'back',
  copyGroupId?: string,
  letters: SideLetters = { frontLetter: 'F', backLetter: 'B' },
): Overlay {
  const name = unusedName(
    project.name.slice(0, 5) + letters[`${side ?? 'front'}Letter`],
    6,
    namesOf(project.overlays),
  );
  const orientation =
    project.overlays[0]?.orientation ?? project.pageDefinitions[0]?.pageFormats[0]?.direction ?? 0;
  const overlay = { ...newOverlay(name, project.paper), orientation };
  project.overlays.push(overlay);
  if (!side) return overlay;
  const groups = allOf(project, 'copyGroup').map(({ entity }) => entity);
  const copyGroup =
    groups.find(({ id }) => id === copyGroupId) ?? groups[0] ?? addCopyGroup(project);
  for (const subgroup of copyGroup.subgroups) subgroup[side].overlays.push(overlayMember(name));
  if (side === 'back' && copyGroup.duplex === 'no') {
    Object.assign(copyGroup, { duplex: 'normal', constant: 'back' });
  }
  return overlay;
}

export function addCopyGroup(project: Project): CopyGroup {
  const [form] = project.formDefinitions;
  const copyGroup = newCopyGroup(unusedName(project.name, 8, namesOf(form?.copyGroups ?? [])));
  if (form) {
    form.copyGroups.push(copyGroup);
  } else {
    project.formDefinitions.push(newFormDefinition(unusedName(project.name, 6, []), [copyGroup]));
  }
  return copyGroup;
}

export function addPageFormat(project: Project): PageFormat {
  const [definition] = project.pageDefinitions;
  const direction = definition?.pageFormats[0]?.direction ?? project.overlays[0]?.orientation ?? 0;
  const name = unusedName(project.name, 8, namesOf(definition?.pageFormats ?? []));
  const format = { ...newPageFormat(name, turnSize(project.paper, direction)), direction };
  if (definition) definition.pageFormats.push(format);
  else project.pageDefinitions.push(newPageDefinition(unusedName(project.name, 6, []), [format]));
  return format;
}

const conditionsOf = ({ pageFormats }: PageDefinition): Condition[] =>
  pageFormats.flatMap(({ lines }) => lines.flatMap(({ conditions }) => conditions));

/** It starts a new sheet whenever the columns change. */
export function addCondition(
  definition: PageDefinition,
  line: Line,
  columns = { start: 1, length: 1 },
): Condition {
  const name = unusedName('TEST', 8, namesOf(conditionsOf(definition)));
  const test = {
    comparison: 'change',
    timing: 'beforeSubpage',
    copyGroup: { action: 'current' },
    pageFormat: { action: 'current' },
  } as const;
  const condition = { id: newId(), name, ...columns, spaceThenPrint: true, tests: [test] };
  line.conditions.push(condition);
  return condition;
}

/**
 * It starts a new sheet before a record that has one of these values. A range takes two tests, and
 * ranges must not overlap.
 */
export function addValueCondition(
  definition: PageDefinition,
  line: Line,
  { start, length }: { start: number; length: number },
  named: NonNullable<NamedField['conditions']>[number],
): Condition {
  const name = unusedName(
    named.name.replace(/^\w{1,3}-(?=.)/, ''),
    8,
    namesOf(conditionsOf(definition)),
  );
  const test = (
    comparison: ConditionTest['comparison'],
    text: string,
    action: 'current' | 'none',
  ): ConditionTest => ({
    comparison,
    value: { text },
    timing: 'beforeLine',
    copyGroup: { action },
    pageFormat: { action },
  });
  const singles = named.values.filter(({ to }) => !to);
  const ranges = named.values.filter(({ to }) => to);
  const page = codePage('500');
  const inOrder = ranges.toSorted((a, b) => compareBytes(page.encode(a.from), page.encode(b.from)));
  const tests = [
    ...singles.map(({ from }) => test('eq', from, 'current')),
    ...inOrder.flatMap(({ from, to = from }) => [
      test('lt', from, 'none'),
      test('le', to, 'current'),
    ]),
  ];
  return Object.assign(addCondition(definition, line, { start, length }), {
    name,
    comment: named.name,
    tests,
  });
}

/** Conditions of one name are one test, so a change to one is a change to all. */
export function shareCondition(design: Design, id: string): void {
  const located = locate(design, id);
  if (located?.type !== 'condition') return;
  const { name, length, spaceThenPrint, tests } = located.entity;
  for (const other of conditionsOf(located.definition)) {
    if (other.name === name && other.id !== id) {
      Object.assign(other, copyWithNewIds({ length, spaceThenPrint, tests }));
    }
  }
}

/**
 * Makes overlay elements a group that can be placed again, and gives the id of its first placement.
 */
export function groupElements(design: Design, ids: readonly string[]): string | undefined {
  const all = locateAll(design, ids).filter((located) => located.type === 'element');
  const [first] = all;
  if (!first) return undefined;
  const elements = all
    .filter(({ siblings }) => siblings === first.siblings)
    .map(({ entity }) => entity);
  const corner = {
    x: Math.min(...elements.map(({ x }) => x)),
    y: Math.min(...elements.map(({ y }) => y)),
  };
  const name = unusedName('GROUP1', 16, namesOf(first.overlay.groups));
  const placement = { kind: 'group', id: newId(), name, ...corner };
  first.siblings.splice(first.siblings.indexOf(first.entity), 0, placement);
  for (const element of elements) first.siblings.splice(first.siblings.indexOf(element), 1);
  first.overlay.groups.push({
    id: newId(),
    name,
    elements: elements.map((element) => ({
      ...element,
      x: element.x - corner.x,
      y: element.y - corner.y,
    })),
  });
  return placement.id;
}
