import { useState } from 'react';
import { create } from 'zustand';
import type { Member } from '../../core/afp/members';
import type { Step } from '../../core/delivery/shared-library';
import type { InputFile } from '../../core/importers/file-kinds';
import type { ColumnRole } from '../../core/layouts/list-columns';
import type { DrawnKind } from '../../core/lowering/kinds';
import type { Project } from '../../core/project/model';
import type { Typing } from '../../core/scene/text-places';
import { dismissOffers } from './notices';
import { usePreferences } from './preferences';

export type Mode = 'design' | 'preview' | 'source';
export type ToolName = 'select' | DrawnKind | 'line' | 'field' | 'fixedText' | 'dataBarcode';

export type Dialog =
  | { kind: 'new' | 'palette' | 'shortcuts' | 'flow' | 'library' | 'shop' | 'suggest' | 'fields' }
  | { kind: 'find' | 'textStyles' | 'arrangement' | 'share' }
  | { kind: 'makePlain'; then?: () => void }
  | { kind: 'export'; tab?: 'review' | 'jcl' }
  | { kind: 'publish'; plan: Step[]; label: string; then?: () => void }
  | { kind: 'compare'; members?: Member[] }
  | { kind: 'segment'; files: InputFile[] }
  | { kind: 'afp' | 'pdf' | 'transmit'; file: InputFile }
  | { kind: 'columns'; file: InputFile; headings: string[]; roles: ColumnRole[] }
  | { kind: 'delete'; ids: string[]; uses: string[] };

/** A range of one record, or of none (-1). Records are counted from 0 and columns from 1. */
export interface Columns {
  record: number;
  start: number;
  length: number;
  /** Where a copybook or a list names them. */
  name?: string;
  /** The id of the document's kind of record or field, where one was picked whole. */
  source?: string;
  /** In XML, the element or attribute, as in /order/item/@code. */
  path?: string;
}

export interface State {
  project?: Project;
  /**
   * Where the browser keeps it. A file that is opened gets a new one, so that it cannot overwrite
   * later work.
   */
  storageKey?: string;
  /** Counts the projects that have been opened. */
  opening: number;
  past: Project[];
  future: Project[];
  selection: string[];
  /** The resource that the canvas must show. */
  focus?: string;
  /** Among the printed sides, from 0. */
  position: number;
  mode: Mode;
  tool: ToolName;
  drawer: 'data' | 'problems' | 'why' | 'comments';
  /** The id of the reviewer's comment in hand. */
  comment?: string;
  dialog?: Dialog;
  /** The record in hand, from 0. */
  record?: number;
  columns?: Columns;
  typing?: Typing;
  /** The id of the part whose name is being typed in the list. */
  renaming?: string;
}

const FRESH: State = {
  opening: 0,
  past: [],
  future: [],
  selection: [],
  position: 0,
  mode: 'design',
  tool: 'select',
  drawer: 'data',
};

export const useStore = create<State>(() => FRESH);

export function openProject(project: Project | undefined, storageKey: string | undefined): void {
  dismissOffers();
  useStore.setState(
    ({ opening }) => ({ ...FRESH, project, storageKey, opening: opening + 1 }),
    true,
  );
}

/** The project as the panels show it. After an edit on the sheet, the sheet is drawn first. */
const usePanels = create<Pick<State, 'project'>>(() => ({}));

export const updatePanels = (): void =>
  usePanels.setState({ project: useStore.getState().project });

/** The answer to a question about the stores, which is asked whenever the panels follow them. */
export const usePanelsAnswer = <T>(ask: () => T): T => usePanels(ask);

/** The value as it was when the panels last followed the project. */
export function useWithPanels<T>(value: T): T {
  const [shown, setShown] = useState(value);
  const isBehind = useProject() !== useStore((state) => state.project);
  if (!isBehind && shown !== value) setShown(value);
  return shown;
}

/** For what is shown only while a project is open. */
export const useProject = (): Project => usePanels((state) => state.project) as Project;

export function showDrawer(drawer: State['drawer']): void {
  usePreferences.setState({ arePanelsFolded: false });
  useStore.setState({ drawer });
}

export const showDialog = (dialog: Dialog | undefined): void => useStore.setState({ dialog });
export const closeDialog = (): void => showDialog(undefined);

export const hasSample = (): boolean => Boolean(useStore.getState().project?.samples.length);

export const hasDocument = (): boolean => useStore.getState().project?.document !== undefined;
