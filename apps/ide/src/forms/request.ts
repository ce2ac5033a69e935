import { useEffect, useState } from 'react';
import { messageOf } from '../session/api.ts';
import { useOnline } from '../session/session.ts';

interface Answer<Value> {
  /** The function that was asked. */
  ask?: unknown;
  value?: Value;
  failure?: string;
}

/**
 * What `ask` gives, which is nothing while it is under way. It is asked again when it changes, so memoise it,
 * on `again`, and when the server comes back. With `once`, the first answer stands.
 */
export function useRequest<Value>(ask: () => Promise<Value>, { once = false } = {}) {
  const online = useOnline();
  const [latest, setAnswer] = useState<Answer<Value>>({});
  const [round, setRound] = useState(0);
  const { value, failure }: Answer<Value> = latest.ask === ask ? latest : {};
  const settled = once && value !== undefined;

  useEffect(() => {
    if (settled) return;
    const fail = (failure: string) =>
      setAnswer((old) => (old.ask === ask && old.value !== undefined ? old : { ask, failure }));
    if (!online) return fail('The server cannot be reached.');

    let wanted = true;
    ask().then(
      (value) => wanted && setAnswer({ ask, value }),
      (error) => wanted && fail(messageOf(error)),
    );
    return () => {
      wanted = false;
    };
  }, [ask, online, round, settled]);

  return { value, failure, again: () => setRound((count) => count + 1) };
}
