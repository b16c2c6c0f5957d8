import { create } from 'zustand';
import { useStore } from './store';

const NONE = { from: 0, to: 0, hasCaret: false };

/** The words that are selected in the text in hand, on the sheet or in the properties. */
export const useTextSelection = create(() => NONE);

export const showTextSelection = ({ selectionStart, selectionEnd }: HTMLTextAreaElement): void =>
  useTextSelection.setState({ from: selectionStart, to: selectionEnd, hasCaret: true });
export const dropTextSelection = (): void => useTextSelection.setState(NONE);

useStore.subscribe((state, old) => state.selection !== old.selection && dropTextSelection());
