import { useEffect, useState } from 'react';
import { reportFailure } from './notices';

/**
 * The latest answer to a question, which is asked again whenever one of `keys` changes. The old
 * answer stays meanwhile.
 */
export function useAnswer<T>(ask: () => Promise<T>, keys: readonly unknown[]): T | undefined {
  const [answer, setAnswer] = useState<T>();
  useEffect(() => {
    let isWanted = true;
    ask().then((value) => isWanted && setAnswer(value), reportFailure);
    return () => {
      isWanted = false;
    };
    // eslint-disable-next-line react-hooks/exhaustive-deps -- the caller names what the question depends on
  }, keys);
  return answer;
}
