import { z } from 'zod';
import { fingerprint } from '../base/collections';
import { PELS_PER_INCH } from '../base/lengths';
import { unusedName } from '../project/declarations';
import { copyWithNewIds, type LocatedAs } from '../project/entities';
import type { Line, LineField, Overlay, OverlayElement, Project } from '../project/model';
import { overlay } from '../project/schema/overlay';
import { pageDefinition } from '../project/schema/page-definition';
import { project as projectSchema } from '../project/schema/project';
import { adoptDeclarations } from './adopt-declarations';
import { NAME_LENGTHS } from './references';
import { withLengthsTimes } from './rescale';
import { locateAll } from './structure';

const { lines } = pageDefinition.shape.pageFormats.element.shape;

/** Copied parts, with the groups, segments and declarations that they need. */
const clip = z.object({
  elements: overlay.shape.elements,
  groups: overlay.shape.groups,
  members: projectSchema.shape.members,
  lines,
  /** Lines that hold only the fields that were copied without their line. */
  carriers: lines,
  fonts: pageDefinition.shape.fonts,
  objects: pageDefinition.shape.objects.default([]),
  cmrNames: pageDefinition.shape.cmrNames,
  /** Of the lines. */
  unitsPerInch: z.int().positive().default(PELS_PER_INCH),
});
export type Clip = z.infer<typeof clip>;

const STEP = 20;

export function clipOf(project: Project, ids: readonly string[]): Clip | undefined {
  const made: Clip = {
    elements: [],
    groups: [],
    members: [],
    lines: [],
    carriers: [],
    fonts: [],
    objects: [],
    unitsPerInch: PELS_PER_INCH,
  };

  const seen = new Set<object>();

  function need(element: OverlayElement, groups: Overlay['groups']): void {
    const group =
      element.kind === 'group' ? groups.find(({ name }) => name === element.name) : undefined;
    const member =
      element.kind === 'segment'
        ? project.members.find(({ name }) => name === element.name)
        : undefined;
    if (member && !made.members.includes(member)) made.members.push(member);
    if (!group || seen.has(group)) return;
    seen.add(group);
    for (const inner of group.elements) need(inner, groups);
    made.groups.push(group);
  }

  for (const located of locateAll(project, ids)) {
    if ('format' in located) {
      const { fonts, objects, cmrNames } = located.definition;
      Object.assign(made, { fonts, objects, cmrNames });
      made.unitsPerInch = located.format.unitsPerInch;
    }
    if (located.type === 'element') {
      made.elements.push(located.entity);
      need(located.entity, located.overlay.groups);
    } else if (located.type === 'line') {
      made.lines.push(located.entity);
    } else if (located.type === 'field' && !ids.includes(located.line.id)) {
      made.carriers.push({
        ...located.line,
        fields: [located.entity],
        conditions: [],
        includes: [],
      });
    }
  }
  return made.elements.length + made.lines.length + made.carriers.length ? made : undefined;
}

export function readClip(text: string): Clip | undefined {
  try {
    return clip.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** Steps aside from a copy that is at the same place. */
function aside<T extends { x: number; y: number }>(parts: T[], others: readonly T[]): T[] {
  const isTaken = parts.some((part) =>
    others.some((other) => other.x === part.x && other.y === part.y),
  );
  if (!isTaken) return parts;
  return aside(
    parts.map((part) => ({ ...part, x: part.x + STEP, y: part.y + STEP })),
    others,
  );
}

/** Gives each element of a kind that calls something by one name another. */
function callInstead(
  { elements, groups }: Clip,
  kind: 'group' | 'segment',
  old: string,
  name: string,
): void {
  for (const element of [elements, ...groups.map((group) => group.elements)].flat()) {
    if (element.kind === kind && element.name === old) element.name = name;
  }
}

/** A group that the overlay has already is shared. One that only has the same name gets another. */
function adoptGroups(copy: Clip, into: Overlay): void {
  const taken = [...into.groups, ...copy.groups].map(({ name }) => name);
  // Inner groups come first, so an outer one is compared by what it will really place.
  for (const group of copy.groups) {
    const namesake = into.groups.find(({ name }) => name === group.name);
    if (
      namesake &&
      fingerprint(namesake.elements, ['id']) === fingerprint(group.elements, ['id'])
    ) {
      continue;
    }
    const name = namesake ? unusedName(group.name, NAME_LENGTHS.group, taken) : group.name;
    taken.push(name);
    callInstead(copy, 'group', group.name, name);
    into.groups.push({ ...group, name });
  }
}

/** Likewise a picture. */
function adoptMembers(copy: Clip, { members }: Project): void {
  const taken = [...members, ...copy.members].map(({ name }) => name);
  for (const member of copy.members) {
    const namesake = members.find(({ name }) => name === member.name);
    if (namesake?.bytes === member.bytes) continue;
    const name = namesake ? unusedName(member.name, NAME_LENGTHS.member, taken) : member.name;
    taken.push(name);
    callInstead(copy, 'segment', member.name, name);
    members.push({ ...member, name });
  }
}

function pasteElements(copy: Clip, into: Overlay): OverlayElement[] {
  const { elements } = copy;
  adoptGroups(copy, into);
  const pasted = aside(elements, into.elements);
  into.elements.push(...pasted);
  return pasted;
}

export interface Destination {
  overlay(): Overlay;
  format(): LocatedAs<'pageFormat'>;
  /** The line that loose fields join. Without one they bring their own. */
  lineId?: string;
}

/** Gives the ids of what was pasted. */
export function pasteClip(project: Project, original: Clip, to: Destination): string[] {
  const copy = copyWithNewIds(original);
  adoptMembers(copy, project);
  const pasted: (OverlayElement | Line | LineField)[] = copy.elements.length
    ? pasteElements(copy, to.overlay())
    : [];
  if (copy.lines.length + copy.carriers.length) {
    const { definition, entity: format } = to.format();
    const factor = format.unitsPerInch / copy.unitsPerInch;
    copy.lines = withLengthsTimes(copy.lines, factor);
    copy.carriers = withLengthsTimes(copy.carriers, factor);
    for (const line of [...copy.lines, ...copy.carriers]) adoptDeclarations(copy, line, definition);
    const joined = format.lines.find(({ id }) => id === to.lineId);
    const fields = joined
      ? aside(
          copy.carriers.flatMap((carrier) => carrier.fields),
          joined.fields,
        )
      : [];
    const added = aside([...copy.lines, ...(joined ? [] : copy.carriers)], format.lines);
    joined?.fields.push(...fields);
    format.lines.push(...added);
    pasted.push(...fields, ...added);
  }
  return pasted.map(({ id }) => id);
}
