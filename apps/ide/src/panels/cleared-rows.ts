import { useMemo, useState } from 'react';
import { useTrace } from '../trace/live-trace.ts';

/** Lets a panel hide the rows that it has so far. The trace keeps them. */
export function useClearedRows<Row extends { seq: number; time: number }>(all: Row[]) {
  const [cleared, setCleared] = useState<{ module: string | undefined; last: Row | undefined }>();
  const module = useTrace((trace) => trace.module?.id);
  // Only a live trace can be cleared, and its mark means nothing in another, or in another module's.
  const last = useTrace(({ live }) => (live && cleared?.module === module ? cleared?.last : undefined));
  const rows = useMemo(
    // The time lets through a trace that began again, with low numbers.
    () => (last ? all.filter(({ seq, time }) => seq > last.seq || time > last.time) : all),
    [all, last],
  );
  return { rows, clear: () => setCleared({ module, last: all.at(-1) }) };
}
