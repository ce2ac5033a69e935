import { useMemo, useState } from 'react';
import { useTrace } from '../trace/live-trace.ts';

/** Lets a panel hide the rows that it has so far. The trace keeps them. */
export function useClearedRows<Row extends { seq: number; time: number }>(all: Row[]) {
  const [cleared, setCleared] = useState<Row>();
  // Only a live trace can be cleared, and its mark means nothing in another.
  const last = useTrace(({ live }) => (live ? cleared : undefined));
  const rows = useMemo(
    // The time lets through a trace that began again, with low numbers.
    () => (last ? all.filter(({ seq, time }) => seq > last.seq || time > last.time) : all),
    [all, last],
  );
  return { rows, clear: () => setCleared(all.at(-1)) };
}
