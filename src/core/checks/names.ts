import { PREFIXES } from '../afp/member-names';
import type { Report } from '../base/diagnostics';
import { ROTATION_LETTERS } from '../importers/segments';
import type { Build } from '../pipeline/pipeline';
import { allOf, walk, type Located } from '../project/entities';
import { entityLabel } from '../project/labels';
import type { Project } from '../project/model';
import { agencyOf, type Shop } from '../project/shop';

/** The side that an overlay is put on, if it is always the same. */
function sideOf(name: string, project: Project): 'front' | 'back' | undefined {
  const subgroups = allOf(project, 'subgroup');
  const [side, other] = (['front', 'back'] as const).filter((one) =>
    subgroups.some(({ entity }) => entity[one].overlays.includes(name)),
  );
  return other ? undefined : side;
}

/**
 * What a resource's name departs from, and the name that would not. Names are without their
 * prefixes.
 */
function departureOf(
  located: Located,
  project: Project,
  shop: Shop,
): { message: string; better?: string } | undefined {
  const form = project.name;
  const isSegment = located.type === 'member' && located.entity.name.startsWith(PREFIXES.segment);
  if (
    !isSegment &&
    located.type !== 'overlay' &&
    located.type !== 'formDefinition' &&
    located.type !== 'pageDefinition'
  ) {
    return undefined;
  }
  const member = entityLabel(located);
  const name = member.slice(2);
  const side = located.type === 'overlay' ? sideOf(member, project) : undefined;
  const letter = side && shop[`${side}Letter`];
  const hasRotation = name.slice(-1) in ROTATION_LETTERS;
  if (!name.startsWith(form)) {
    const end = isSegment
      ? name.charAt(0) + (hasRotation && name.length > 1 ? name.slice(-1) : 'N')
      : (letter ?? (located.type === 'overlay' ? name.charAt(0) : ''));
    return {
      message: `${member} does not start with the form's name, ${form}.`,
      better: form + end,
    };
  }
  if (letter && (!name.endsWith(letter) || name === form)) {
    return {
      message: `${member} prints on the ${side}, so its name should end in ${letter}.`,
      better: name.slice(0, 5) + letter,
    };
  }
  if (isSegment && !hasRotation) {
    return {
      message: `${member} does not end in its rotation: N, E, S or W.`,
      better: `${name.slice(0, 5)}N`,
    };
  }
  return undefined;
}

export function checkNames({ project }: Build, report: Report, shop: Shop): void {
  const { name } = project;
  const parts = [...walk(project)];
  if (!parts.length) return;
  if (name.length !== shop.formNameLength) {
    report.warn(
      'naming',
      `A form's name has ${shop.formNameLength} characters here, and ${name} has ${name.length}.`,
    );
  }
  if (shop.agencies.length && !agencyOf(name, shop)) {
    report.warn('naming', `${name} does not start with an agency's prefix.`);
  }
  const taken = new Set(parts.filter(({ entity }) => 'name' in entity).map(entityLabel));
  for (const located of parts) {
    const { message, better } = departureOf(located, project, shop) ?? {};
    if (!message || !better) continue;
    const { id } = located.entity;
    const member = entityLabel(located).slice(0, 2) + better;
    const changes = [{ rename: id, to: located.type === 'member' ? member : better }];
    const fix =
      better.length <= 6 && !taken.has(member)
        ? { label: `Rename it ${member}`, changes }
        : undefined;
    report.add({ code: 'naming', severity: 'warning', message, place: { element: id }, fix });
  }
}
