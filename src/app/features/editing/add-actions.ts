import { addSideOverlay } from '../../../core/edits/arrangements';
import {
  addCondition,
  addCopyGroup,
  addOverlay,
  addPageFormat,
} from '../../../core/edits/structure';
import { locate } from '../../../core/project/entities';
import { type Entity, type Project } from '../../../core/project/model';
import { type Action } from '../../state/actions';
import { pickFiles } from '../../state/files';
import { openFiles } from '../../state/open-files';
import { useResults } from '../../state/results';
import { selected } from '../../state/selection';
import { editSelection } from '../../state/selection-edits';
import { useShop } from '../../state/shop';
import { hasDocument, useStore } from '../../state/store';

const adding = (label: string, add: (project: Project) => Entity): Action => ({
  label,
  run: () => editSelection((project) => [add(project).id]),
});
function shownCopyGroup({ formDefinitions }: Project): string | undefined {
  return formDefinitions[0]?.copyGroups.find(
    ({ name }) => name === useResults.getState().scene?.facts?.copyGroup,
  )?.id;
}

function addConditionToLine(project: Project, [id]: string[]): string[] {
  const located = locate(project, id);
  if (!located || !('format' in located)) return [];
  const line = located.type === 'line' ? located.entity : located.line;
  const content =
    located.type === 'field' && located.entity.content.kind === 'data'
      ? located.entity.content
      : undefined;
  const { start = 1, length = 1 } = content ?? useStore.getState().columns ?? {};
  return [addCondition(located.definition, line, { start, length }).id];
}

export const ADD_ACTIONS = {
  addFront: adding('Overlay for the front', (project) =>
    addSideOverlay(project, 'front', shownCopyGroup(project), useShop.getState()),
  ),
  addBack: adding('Overlay for the back', (project) =>
    addSideOverlay(project, 'back', shownCopyGroup(project), useShop.getState()),
  ),
  addOverlay: adding('Overlay on its own', addOverlay),
  addCopyGroup: adding('Copy group', addCopyGroup),
  addPageFormat: { ...adding('Page format', addPageFormat), isEnabled: () => !hasDocument() },
  addCondition: {
    label: 'Condition on the selected line',
    isEnabled: () => selected().some((located) => 'format' in located),
    run: () => editSelection(addConditionToLine),
  },
  addResource: {
    label: 'Picture, font or other resource…',
    run: async () => openFiles(await pickFiles()),
  },
} satisfies Record<string, Action>;
