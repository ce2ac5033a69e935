import { useEffect, useState } from 'react';
import { messageOf } from '../../ui/errors.ts';
import { useOnline } from './session.ts';

interface Result<Value> {
  /** The function that gave it. */
  load?: unknown;
  value?: Value;
  failure?: string;
}

/**
 * What `load` gives, which is nothing while it is under way. It is called again when it changes, so memoise it,
 * on `reload`, and when the server comes back. With `once`, the first value is kept.
 */
export function useRequest<Value>(load: () => Promise<Value>, { once = false } = {}) {
  const online = useOnline();
  const [latest, setResult] = useState<Result<Value>>({});
  const [attempt, setAttempt] = useState(0);
  const { value, failure }: Result<Value> = latest.load === load ? latest : {};
  const settled = once && value !== undefined;

  useEffect(() => {
    if (settled) return;
    const fail = (failure: string) =>
      setResult((old) => (old.load === load && old.value !== undefined ? old : { load, failure }));
    if (!online) return fail('The server cannot be reached.');

    let wanted = true;
    load().then(
      (value) => wanted && setResult({ load, value }),
      (error) => wanted && fail(messageOf(error)),
    );
    return () => {
      wanted = false;
    };
  }, [load, online, attempt, settled]);

  return { value, failure, reload: () => setAttempt((count) => count + 1) };
}

/** What `load` resolves with, or why it did not. The last result stays until the next one comes. */
export function useLatestResult<Value>(load: () => Promise<Value>): { value?: Value; failure?: string } {
  const [result, setResult] = useState<{ value?: Value; failure?: string }>({});
  useEffect(() => {
    let current = true;
    load().then(
      (value) => current && setResult({ value }),
      (error) => current && setResult({ failure: messageOf(error) }),
    );
    return () => {
      current = false;
    };
  }, [load]);
  return result;
}

/** How `task` ended. It has neither key while that is pending. */
export function usePromise<Value>(task: Promise<Value>) {
  const [outcome, setOutcome] = useState<{ value?: Value; failure?: string }>({});
  useEffect(() => {
    task.then(
      (value) => setOutcome({ value }),
      (error) => setOutcome({ failure: messageOf(error) }),
    );
  }, [task]);
  return outcome;
}
