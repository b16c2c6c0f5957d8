/**
 * Small settings. A browser may forbid its storage or have it full; they then last only as long as
 * the page.
 */
function guarded(storage: () => Storage): Pick<Storage, 'getItem' | 'setItem' | 'removeItem'> {
  const meanwhile = new Map<string, string>();
  function attempt<T>(act: (real: Storage) => T): T | undefined {
    try {
      return act(storage());
    } catch {
      return undefined;
    }
  }
  return {
    getItem: (key) => meanwhile.get(key) ?? attempt((real) => real.getItem(key)) ?? null,
    setItem: (key, value) => {
      meanwhile.set(key, value);
      attempt((real) => {
        real.setItem(key, value);
        meanwhile.delete(key);
      });
    },
    removeItem: (key) => {
      meanwhile.delete(key);
      attempt((real) => real.removeItem(key));
    },
  };
}

export const everyTab = guarded(() => localStorage);
export const thisTab = guarded(() => sessionStorage);
