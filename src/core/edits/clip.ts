import { z } from 'zod';
import { sameData } from '../base/collections';
import { declareFont, unusedName } from '../project/declarations';
import { copyWithNewIds, type LocatedAs } from '../project/entities';
import type {
  Line,
  LineField,
  Overlay,
  OverlayElement,
  PageDefinition,
  Project,
} from '../project/model';
import { overlay } from '../project/schema/overlay';
import { pageDefinition } from '../project/schema/page-definition';
import { project as projectSchema } from '../project/schema/project';
import { locateAll } from './structure';

const { lines } = pageDefinition.shape.pageFormats.element.shape;

/** Copied parts, with the groups, segments and fonts that they need. */
const clip = z.object({
  elements: overlay.shape.elements,
  groups: overlay.shape.groups,
  members: projectSchema.shape.members,
  lines,
  /** Lines that hold only the fields that were copied without their line. */
  carriers: lines,
  fonts: pageDefinition.shape.fonts,
});
export type Clip = z.infer<typeof clip>;

const STEP = 20;

export function clipOf(project: Project, ids: readonly string[]): Clip | undefined {
  const made: Clip = { elements: [], groups: [], members: [], lines: [], carriers: [], fonts: [] };

  function need(element: OverlayElement, groups: Overlay['groups']): void {
    const group =
      element.kind === 'group' ? groups.find(({ name }) => name === element.name) : undefined;
    const member =
      element.kind === 'segment'
        ? project.members.find(({ name }) => name === element.name)
        : undefined;
    if (member && !made.members.includes(member)) made.members.push(member);
    if (!group || made.groups.includes(group)) return;
    made.groups.push(group);
    for (const inner of group.elements) need(inner, groups);
  }

  for (const located of locateAll(project, ids)) {
    if ('definition' in located) made.fonts = located.definition.fonts;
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

function pasteElements({ elements, groups }: Clip, into: Overlay): OverlayElement[] {
  const withoutIds = (list: OverlayElement[]): unknown =>
    list.map((element) => ({ ...element, id: '' }));
  const placements = [elements, ...groups.map((group) => group.elements)]
    .flat()
    .filter((element) => element.kind === 'group');
  for (const group of groups) {
    const namesake = into.groups.find(({ name }) => name === group.name);
    if (namesake && sameData(withoutIds(namesake.elements), withoutIds(group.elements))) continue;
    const name = unusedName(
      group.name,
      16,
      into.groups.map((other) => other.name),
    );
    for (const placement of placements.filter((found) => found.name === group.name)) {
      placement.name = name;
    }
    into.groups.push({ ...group, name });
  }
  const pasted = aside(elements, into.elements);
  into.elements.push(...pasted);
  return pasted;
}

function adoptFonts({ fonts }: Clip, line: Line, definition: PageDefinition): void {
  const holders: { font?: string }[] = [
    line,
    ...line.fields,
    ...line.fields.flatMap(({ barcode }) => barcode ?? []),
  ];
  for (const holder of holders) {
    const declared = fonts.find(({ localName }) => localName === holder.font);
    holder.font = declared && declareFont(definition, declared.font);
  }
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
  project.members.push(
    ...copy.members.filter(({ name }) => !project.members.some((member) => member.name === name)),
  );
  const pasted: (OverlayElement | Line | LineField)[] = copy.elements.length
    ? pasteElements(copy, to.overlay())
    : [];
  if (copy.lines.length + copy.carriers.length) {
    const { definition, entity: format } = to.format();
    for (const line of [...copy.lines, ...copy.carriers]) adoptFonts(copy, line, definition);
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
