import { restyle } from '../../../../core/edits/runs';
import { locateAll } from '../../../../core/edits/structure';
import { changeFor, type TextCommand } from '../../../../core/edits/text-formats';
import { typedTextOf } from '../../../../core/edits/typed-text';
import { sliceRuns } from '../../../../core/lowering/text/runs';
import { declaredFont, declareFont } from '../../../../core/project/declarations';
import type { Located } from '../../../../core/project/entities';
import { changeFontsIn, fontsIn } from '../../../../core/project/font-uses';
import type { Run } from '../../../../core/project/model';
import { engine } from '../../../engine/client';
import { actionsFor, type Action } from '../../../state/actions';
import { edit } from '../../../state/history';
import { selected } from '../../../state/selection';
import { selection } from '../../../state/selection-edits';
import { showDialog } from '../../../state/store';
import { useTextSelection } from '../../../state/text-selection';
import { TEXT_COMMANDS } from '../../../widgets/text-commands';

/** What has only a font counts as one run in it. */
function runsOf(located: Located): Run[] {
  const { from, to } = useTextSelection.getState();
  const typed = typedTextOf(located);
  if (typed?.styled) {
    if (!typed.text) return [];
    return from < to ? sliceRuns(typed.styled.runs, from, to) : typed.styled.runs;
  }
  if (located.type === 'line' || located.type === 'field') {
    const name = located.entity.font ?? ('line' in located ? located.line.font : undefined);
    const font = declaredFont(located.definition, name);
    return font ? [{ text: '', font }] : [];
  }
  const hasOwnFonts = located.type === 'element' || located.type === 'part';
  return hasOwnFonts ? fontsIn(located.entity).map((font) => ({ text: '', font })) : [];
}

function restylePart(located: Located, change: (run: Run) => Run): void {
  const [first] = runsOf(located);
  const { styled } = typedTextOf(located) ?? {};
  if (!first) return;
  if (styled) {
    styled.set(restyle(styled.runs, useTextSelection.getState(), change));
  } else if (located.type === 'line' || located.type === 'field') {
    located.entity.font = declareFont(located.definition, change(first).font);
  } else {
    changeFontsIn(located.entity, (font) => change({ text: '', font }).font);
  }
}

async function restyleSelection(command: TextCommand): Promise<void> {
  const added = await engine().addedFaces();
  const change = changeFor(command, selected().flatMap(runsOf), added);
  edit((project) => {
    for (const located of locateAll(project, selection())) restylePart(located, change);
  });
}

/** Data can be given another font, but not underlined or raised. */
function canTake(command: TextCommand): boolean {
  const needsRuns = ['underline', 'super', 'sub'].includes(command);
  return selected().some((own) => runsOf(own).length && (!needsRuns || typedTextOf(own)?.styled));
}

export const TEXT_ACTIONS = {
  ...actionsFor('text', TEXT_COMMANDS, (command, { label, icon, key }) => ({
    label,
    icon,
    keys: [key],
    isEnabled: () => canTake(command),
    run: () => restyleSelection(command),
  })),
  textStyles: { label: 'Text styles…', run: () => showDialog({ kind: 'textStyles' }) },
  find: {
    label: 'Find and replace…',
    keys: ['Mod+F', 'Mod+H'],
    run: () => showDialog({ kind: 'find' }),
  },
} satisfies Record<string, Action>;
