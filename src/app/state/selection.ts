import { locateAll } from '../../core/edits/structure';
import { derivedId, isDerived, locate, type Located } from '../../core/project/entities';
import { engine } from '../engine/client';
import { reportFailure } from './notices';
import { useResults } from './results';
import { useStore, type Mode } from './store';

/** What the canvas must show for a part to be seen. `focus` stays where it does that already. */
function resourceOf(located: Located, focus: string | undefined): string | undefined {
  if ('document' in located) {
    const isOnOneSheet = located.type === 'part' && located.entity.kind !== 'table';
    if (isOnOneSheet && located.entity.kind !== 'pageNumber') return located.entity.id;
    return isDerived(focus) ? focus : undefined;
  }
  if ('overlay' in located) {
    const { id } = located.overlay;
    const sheets = useStore.getState().project?.document?.sheets[located.entity.id];
    const staysLater = sheets !== 'first' && focus === derivedId(id, 'later');
    return sheets === 'later' || staysLater ? derivedId(id, 'later') : id;
  }
  if ('format' in located) return located.format.id;
  return ('copyGroup' in located ? located.copyGroup : located.entity).id;
}

/** The canvas goes to the first of them, if it is not there already. */
export function select(selection: string[], record?: number, from?: number): void {
  const { project, focus, position } = useStore.getState();
  const located = project && locate(project, selection[0]);
  // The side in view may have been found by the old focus; the search for the new one starts from
  // it.
  const shown = from ?? useResults.getState().scene?.position ?? position;
  const wanted = located ? resourceOf(located, focus) : focus;
  useStore.setState({
    selection,
    renaming: undefined,
    focus: wanted,
    ...(wanted === focus ? {} : { position: shown }),
    ...(record === undefined ? {} : { record }),
  });
}

export function toggleSelected(id: string): void {
  const { selection } = useStore.getState();
  select(selection.includes(id) ? selection.filter((other) => other !== id) : [...selection, id]);
}

export function selected(): Located[] {
  const { project, selection } = useStore.getState();
  return project ? locateAll(project, selection) : [];
}

export const goToSide = (position: number): void =>
  useStore.setState({ position, focus: undefined });

/** Takes a record in hand, and turns to the page that it prints on. */
export function goToRecord(record: number): void {
  useStore.setState({ record });
  if (
    useResults.getState().scene?.facts?.records.includes(record) &&
    useStore.getState().mode !== 'preview'
  ) {
    return;
  }
  engine()
    .rows(record, 1)
    .then(([row]) => row?.landing && goToSide(row.landing.position), reportFailure);
}

export const hasSelection = (): boolean => useStore.getState().selection.length > 0;
export const hasElements = (): boolean => selected().some(({ type }) => type === 'element');

/** In Design, the side in view may have been found by what is selected. */
export function shownPosition(): number {
  const { mode, position } = useStore.getState();
  return mode === 'preview' ? position : (useResults.getState().scene?.position ?? position);
}

export function setMode(mode: Mode): void {
  useStore.setState({
    mode,
    position: shownPosition(),
    ...(mode === 'preview' ? { focus: undefined } : {}),
  });
}

export const hasCanvas = (): boolean => useStore.getState().mode !== 'preview';

/** Whether at least so many of the selected parts have a place on the canvas. */
export function hasPlaced(least = 1): boolean {
  return hasCanvas() && selected().filter(({ entity }) => 'x' in entity).length >= least;
}

/** The id of the selected print line, or of the line that the selected field or condition is on. */
export function selectedLineId(): string | undefined {
  const [first] = selected();
  if (first?.type === 'line') return first.entity.id;
  return first && 'line' in first ? first.line.id : undefined;
}
