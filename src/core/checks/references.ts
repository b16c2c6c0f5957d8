import { overlayMember, PREFIXES } from '../afp/member-names';
import { unique } from '../base/collections';
import type { Fix, Report } from '../base/diagnostics';
import { calledMembers } from '../delivery/needs';
import { allReferences, referencesTo } from '../edits/references';
import { deliveredMembers } from '../pipeline/deliverables';
import { type Build } from '../pipeline/pipeline';
import { newCopyGroup } from '../project/defaults';
import { allOf, walk, type Located } from '../project/entities';
import { describeEntity, entityLabel } from '../project/labels';
import type { ConditionTest, PageDefinition, PageFormat } from '../project/model';
import { rotationOf } from './rotations';

const deleting = (located: Located): Fix => ({
  label: `Delete ${entityLabel(located)}`,
  changes: [{ remove: located.entity.id }],
});
const testsOf = ({ lines }: PageFormat): ConditionTest[] =>
  lines.flatMap(({ conditions }) => conditions.flatMap(({ tests }) => tests));

export function checkMissing(build: Build, report: Report): void {
  const { project, drawer } = build;
  const { library } = drawer.setting;
  const isThere = (name: string): boolean =>
    project.onHost.includes(name) ||
    project.overlays.some((overlay) => overlayMember(overlay.name) === name) ||
    Boolean(library.bytesOf(name) ?? library.find(name));
  const references = allReferences(project);
  for (const name of unique(
    deliveredMembers(build).flatMap((member) => calledMembers(member, library)),
  )) {
    if (isThere(name)) continue;
    report.add({
      code: 'missing-resource',
      severity: 'error',
      message: `${name} is called, but is not in the project or a library.`,
      values: { name },
      place: { element: references.find((reference) => reference.name === name)?.from.entity.id },
      fix: {
        label: 'The host has it',
        changes: [{ path: ['onHost'], value: [...project.onHost, name] }],
      },
    });
  }
}

/** Without definitions, a project's overlays and segments are for other forms to call. */
export function checkUnused({ project }: Build, report: Report): void {
  const references = allReferences(project);
  const isNamedByData = allOf(project, 'line').some(({ entity }) =>
    entity.includes.some(({ variable }) => variable),
  );
  const hasCallers = project.formDefinitions.length > 0 && !isNamedByData;
  const actions = project.pageDefinitions
    .flatMap(({ pageFormats }) => pageFormats.flatMap(testsOf))
    .map(({ copyGroup }) => copyGroup.action);

  function isUnused(located: Located): boolean {
    if (located.type === 'overlay') return hasCallers && !referencesTo(project, located).length;
    if (located.type === 'copyGroup') {
      return (
        project.pageDefinitions.length > 0 &&
        located.siblings[0] !== located.entity &&
        !actions.includes('next') &&
        !referencesTo(project, located).length
      );
    }
    if (located.type !== 'member' || !located.entity.name.startsWith(PREFIXES.segment)) {
      return false;
    }
    // The four rotations of a segment are made and kept together.
    const stem = rotationOf(located.entity.name, project)?.stem;
    return (
      hasCallers &&
      !references.some(
        ({ name }) => name === located.entity.name || (stem && name.slice(0, -1) === stem),
      )
    );
  }

  for (const located of [...walk(project)].filter(isUnused)) {
    const message = `Nothing uses ${describeEntity(located)}.`;
    report.add({
      code: 'unused-resource',
      severity: 'warning',
      message,
      place: { element: located.entity.id },
      fix: deleting(located),
    });
  }
}

export function checkCopyGroupNames({ project }: Build, report: Report): void {
  const [form] = project.formDefinitions;
  for (const { kind, name, from } of allReferences(project)) {
    if (
      kind !== 'copyGroup' ||
      !form ||
      project.formDefinitions.some(({ copyGroups }) =>
        copyGroups.some((group) => group.name === name),
      )
    ) {
      continue;
    }
    report.add({
      code: 'missing-copy-group',
      severity: 'error',
      message: `The form definition has no copy group named ${name}.`,
      values: { name },
      place: { element: from.entity.id },
      fix: {
        label: `Add copy group ${name}`,
        changes: [
          { id: form.id, path: ['copyGroups', form.copyGroups.length], value: newCopyGroup(name) },
        ],
      },
    });
  }
}

function reachable({ pageFormats }: PageDefinition): Set<PageFormat | undefined> {
  const reached = new Set([pageFormats[0]]);
  for (const format of reached) {
    for (const { pageFormat: target } of format ? testsOf(format) : []) {
      if (target.action === 'named') {
        reached.add(pageFormats.find(({ name }) => name === target.name));
      }
      if (target.action === 'next' && format) {
        reached.add(pageFormats[pageFormats.indexOf(format) + 1]);
      }
    }
  }
  return reached;
}

export function checkReachable({ project }: Build, report: Report): void {
  for (const located of allOf(project, 'pageFormat')) {
    if (reachable(located.definition).has(located.entity)) continue;
    const message =
      `No condition leads to page format ${located.entity.name}, ` +
      'so only the data itself could start it.';
    report.add({
      code: 'unreachable',
      severity: 'warning',
      message,
      place: { element: located.entity.id },
      fix: deleting(located),
    });
  }
}

/** A suppression works only where a field has it and the form definition uses it. */
export function checkSuppressions({ project }: Build, report: Report): void {
  const [form] = project.formDefinitions;
  if (!form || !project.pageDefinitions.length) return;
  const fields = allOf(project, 'field').map(({ entity }) => entity);
  const warn = (message: string, element: string, fix: Fix): void =>
    report.add({ code: 'suppression', severity: 'warning', message, place: { element }, fix });
  for (const { id, suppression } of fields) {
    if (!suppression || form.suppressions.includes(suppression)) continue;
    warn(
      `The form definition has no suppression ${suppression}, so this field always prints.`,
      id,
      {
        label: `Declare ${suppression}`,
        changes: [
          { id: form.id, path: ['suppressions'], value: [...form.suppressions, suppression] },
        ],
      },
    );
  }
  for (const { entity, copyGroup } of allOf(project, 'subgroup')) {
    for (const [side, other] of [
      ['front', 'back'],
      ['back', 'front'],
    ] as const) {
      const takesData = copyGroup.duplex !== 'no' && copyGroup.constant === 'no';
      for (const name of entity[side].suppressions) {
        const setting = (on: typeof side, value: string[]): Fix['changes'] => [
          { id: entity.id, path: [on, 'suppressions'], value },
        ];
        if (!fields.some(({ suppression }) => suppression === name)) {
          warn(`No field has the suppression ${name}, so it leaves nothing off.`, entity.id, {
            label: `Take ${name} off the ${side}`,
            changes: setting(
              side,
              entity[side].suppressions.filter((own) => own !== name),
            ),
          });
        } else if (takesData && !entity[other].suppressions.includes(name)) {
          warn(`${name} is left off the ${side} but prints on the ${other}.`, entity.id, {
            label: `Leave it off the ${other} too`,
            changes: setting(other, [...entity[other].suppressions, name]),
          });
        }
      }
    }
  }
}
