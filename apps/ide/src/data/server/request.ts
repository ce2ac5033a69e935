import { useEffect, useState } from 'react';
import { messageOf } from '../../ui/errors.ts';
import { useOnline } from './session.ts';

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

/** Has neither key while the work goes on. */
export function useOutcome<Value>(work: Promise<Value>) {
  const [outcome, setOutcome] = useState<{ value?: Value; failure?: string }>({});
  useEffect(() => {
    work.then(
      (value) => setOutcome({ value }),
      (error) => setOutcome({ failure: messageOf(error) }),
    );
  }, [work]);
  return outcome;
}
