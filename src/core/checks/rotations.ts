import { segmentMember } from '../afp/member-names';
import { childNamed } from '../afp/structured-fields';
import { keyFor } from '../base/collections';
import type { Change, Report } from '../base/diagnostics';
import { addTurns, type Turn } from '../base/geometry';
import { ROTATION_LETTERS } from '../importers/segments';
import type { Build } from '../pipeline/pipeline';
import { allOf } from '../project/entities';
import type { Project } from '../project/model';

/**
 * A last letter counts as a rotation only in a name of the form's own, or one that has another
 * rotation beside it.
 */
export function rotationOf(
  name: string,
  project: Project,
  has = (other: string): boolean => project.members.some((member) => member.name === other),
): { stem: string; turn: Turn } | undefined {
  const stem = name.slice(0, -1);
  const letter = name.slice(-1);
  const isMeant =
    stem.startsWith(segmentMember(project.name)) ||
    Object.keys(ROTATION_LETTERS).some((other) => other !== letter && has(stem + other));
  if (isMeant && letter in ROTATION_LETTERS) {
    return { stem, turn: ROTATION_LETTERS[letter as keyof typeof ROTATION_LETTERS] };
  }
  return undefined;
}

export function checkRotations({ project, drawer }: Build, report: Report): void {
  const find = (name: string): ReturnType<typeof childNamed> =>
    drawer.setting.library.find(name, 'BPS');

  function check(
    name: string,
    needed: Turn,
    id: string,
    path: Extract<Change, { path: unknown }>['path'],
  ): void {
    const own = rotationOf(name, project, (other) => find(other) !== undefined);
    if (!own || own.turn === needed) return;
    const right = own.stem + (keyFor(ROTATION_LETTERS, needed) ?? '');
    report.add({
      code: 'segment-rotation',
      severity: 'warning',
      message:
        `${name} is named as turned by ${own.turn}°, ` +
        `and here it takes ${needed}° to read upright.`,
      place: { element: id },
      fix: find(right) && { label: `Use ${right}`, changes: [{ id, path, value: right }] },
    });
  }

  for (const { entity, overlay } of allOf(project, 'element')) {
    if (entity.kind === 'segment') check(entity.name, overlay.orientation, entity.id, ['name']);
  }
  for (const { entity, format } of allOf(project, 'line')) {
    entity.includes.forEach(({ kind, name }, index) => {
      // Newer objects turn with their line; an IM image does not.
      const turnsWithLine = find(name) && !childNamed(find(name), 'BII');
      if (kind === 'segment') {
        check(name, turnsWithLine ? 0 : addTurns(format.direction, entity.direction), entity.id, [
          'includes',
          index,
          'name',
        ]);
      }
    });
  }
}
