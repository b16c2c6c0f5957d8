import { actionsFor, runAction, type Action } from '../../state/actions';
import { segmentNames } from '../../state/library/member-names';
import { hasCanvas } from '../../state/selection';
import type { ToolName } from '../../state/store';
import { hasDocument, useStore } from '../../state/store';
import { TOOLS } from '../../widgets/tool-list';
import { showFeedback } from './feedback';
import { clickInMiddle } from './use-pointer';

function takeTool(tool: ToolName): void {
  const { project, mode } = useStore.getState();
  if (tool === 'segment' && project && !segmentNames(project).length) {
    runAction('addResource');
    return;
  }
  showFeedback({});
  useStore.setState({ tool, mode: mode === 'preview' ? 'design' : mode });
  document.getElementById('sheet')?.focus();
}

function cancel(): void {
  showFeedback({});
  useStore.setState(({ tool }) => {
    if (tool !== 'select') return { tool: 'select' };
    return { selection: [], columns: undefined, record: undefined };
  });
}

export const TOOL_ACTIONS = {
  cancel: { label: 'Put the tool down, or select nothing', keys: ['Escape'], run: cancel },
  confirm: {
    label: "Use the tool in the middle of the view, or edit the selection's text",
    keys: ['Enter'],
    isEnabled: hasCanvas,
    run: clickInMiddle,
  },
  ...actionsFor('tool', TOOLS, (name, { label, icon, key }) => ({
    label,
    icon,
    keys: key ? [key] : [],
    // A document makes its own print lines.
    isEnabled: () => !hasDocument() || (name !== 'line' && name !== 'fixedText'),
    isOn: () => useStore.getState().tool === name,
    run: () => takeTool(name),
  })),
} satisfies Record<string, Action>;
