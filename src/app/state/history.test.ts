import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clipOf, pasteClip } from '../../core/edits/clip';
import { rename } from '../../core/edits/references';
import {
  addCopyGroup,
  addOverlay,
  addPageFormat,
  duplicate,
  groupElements,
  remove,
  reorder,
} from '../../core/edits/structure';
import { ungroup } from '../../core/edits/ungroup';
import { newElement } from '../../core/lowering/kinds';
import { allEntities, allOf, locate } from '../../core/project/entities';
import { readProject, writeProject } from '../../core/project/file';
import { TEMPLATES } from '../../core/project/templates';
import { utf8 } from '../../testing/designs';
import { abandon, edit, plain, redo, tryEdit, undo } from './history';
import { openProject, useStore } from './store';

const EDITS = {
  remove: (project, id) => remove(project, [id]),
  duplicate: (project, id) => duplicate(project, [id], () => ({ x: 5, y: 5 })),
  reorder: (project, id, amount) => reorder(project, [id], amount - 3),
  rename: (project, id, amount) => rename(project, id, `N${amount}`),
  move: (project, id, amount) => {
    if ('x' in locate(project, id).entity) locate(project, id).entity.x += amount;
  },
  group: (project, id) => groupElements(project, [id]),
  ungroup: (project, id) => ungroup(project, [id]),
  draw: (project, _, amount) =>
    addOverlay(project, 'back').elements.push(
      newElement('box', { from: { x: amount, y: 9 }, name: '' }),
    ),
  copyGroup: addCopyGroup,
  pageFormat: addPageFormat,
  paste(project, id) {
    const clip = clipOf(plain(project), [id]);
    if (clip) {
      pasteClip(project, clip, {
        overlay: () => project.overlays[0],
        format: () => allOf(project, 'pageFormat')[0],
      });
    }
  },
};
const current = () => useStore.getState().project;
const step = fc.record({
  kind: fc.constantFrom(...Object.keys(EDITS), 'undo', 'redo', 'cancelled'),
  part: fc.nat(),
  amount: fc.nat(6),
});

test('any sequence of edits, undone, restores the project exactly; and redone, gives the same result', () =>
  fc.assert(
    fc.property(fc.array(step, { maxLength: 25, size: 'max' }), (steps) => {
      openProject(TEMPLATES.statement.create(), 'key');
      const before = writeProject(current());
      for (const { kind, part, amount } of steps) {
        const { id } = allEntities(current()).at(part % allEntities(current()).length);
        if (kind === 'undo') {
          undo();
        } else if (kind === 'redo') {
          redo();
        } else if (kind === 'cancelled') {
          tryEdit((project) => EDITS.move(project, id, amount));
          abandon();
        } else {
          edit((project) => EDITS[kind](project, id, amount));
        }
      }
      const after = writeProject(current());
      const count = useStore.getState().past.length;
      expect(readProject(utf8(after), 'edited')).toEqual(current());
      for (let index = 0; index < count; index++) undo();
      expect(writeProject(current())).toBe(before);
      for (let index = 0; index < count; index++) redo();
      expect(writeProject(current())).toBe(after);
    }),
  ));
