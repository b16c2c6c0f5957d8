import { create } from 'zustand';
import { useStore } from './store';

/** The words that are selected in the text in hand, on the sheet or in the properties. */
export const useTextSelection = create(() => ({ from: 0, to: 0 }));

export const showTextSelection = ({
  selectionStart: from,
  selectionEnd: to,
}: HTMLTextAreaElement): void => useTextSelection.setState({ from, to });
export const dropTextSelection = (): void => useTextSelection.setState({ from: 0, to: 0 });

useStore.subscribe((state, old) => state.selection !== old.selection && dropTextSelection());
