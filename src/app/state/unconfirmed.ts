import { create } from 'zustand';

/** Puts into the project, at once, what has been typed and is not in it yet. */
type Confirm = () => void;

export const useUnconfirmed = create<{ waiting: Confirm[] }>(() => ({ waiting: [] }));

/** Says that something is being typed. Gives the way to say that this is over. */
export function holdUnconfirmed(confirm: Confirm): () => void {
  useUnconfirmed.setState(({ waiting }) => ({ waiting: [...waiting, confirm] }));
  return () =>
    useUnconfirmed.setState(({ waiting }) => ({
      waiting: waiting.filter((own) => own !== confirm),
    }));
}

/** Before the page is left, or something else takes the input away. */
export function confirmAll(): void {
  for (const confirm of useUnconfirmed.getState().waiting) confirm();
}
