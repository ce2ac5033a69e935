import { useEffect, useState } from 'react';
import { messageOf } from '../session/api.ts';

/** What `ask` resolves with, or why it did not. The last answer stays until the next one comes. */
export function useAnswer<Value>(ask: () => Promise<Value>): { value?: Value; failure?: string } {
  const [answer, setAnswer] = useState<{ value?: Value; failure?: string }>({});
  useEffect(() => {
    let current = true;
    ask().then(
      (value) => current && setAnswer({ value }),
      (error) => current && setAnswer({ failure: messageOf(error) }),
    );
    return () => {
      current = false;
    };
  }, [ask]);
  return answer;
}
