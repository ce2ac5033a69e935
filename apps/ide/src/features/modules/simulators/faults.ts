import type { Faults } from '@driverbench/protocol';
import { useRef, useState } from 'react';
import { useSession } from '../../../data/server/session.ts';
import { useTrace } from '../../../data/trace/live-trace.ts';
import { messageOf } from '../../../ui/errors.ts';
import { duration } from '../../../ui/formatting.ts';

/** `['split', 'delay 300 ms']` */
export function activeFaults(faults: Partial<Faults>): string[] {
  return Object.entries(faults).flatMap(([name, value]) => {
    if (!value) return [];
    return value === true ? name : `${name} ${duration(value)}`;
  });
}

/** The open module's faults, if it is simulated. */
export function useFaults(module: string) {
  const { api } = useSession();
  const reported = useTrace((trace) => trace.module?.faults);
  // A request replaces them all. So until the server reports back, the next change builds on the last one asked for.
  const [requested, setRequested] = useState<Partial<Faults>>();
  const [failure, setFailure] = useState<string>();
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const [pending, setPending] = useState(0);
  const [seen, setSeen] = useState(reported);

  if (pending === 0 && seen !== reported) {
    setSeen(reported);
    setRequested(undefined);
  }

  function set(faults: Partial<Faults>) {
    setRequested(faults);
    setFailure(undefined);
    setPending((count) => count + 1);
    queue.current = queue.current
      .then(() => api.setFaults(module, faults))
      .catch((error) => {
        setRequested(undefined);
        setFailure(messageOf(error));
      })
      .finally(() => setPending((count) => count - 1));
  }

  return { faults: reported && (requested ?? reported), set, failure };
}
