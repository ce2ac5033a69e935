import { useMemo, useState } from 'react';

/** Lets a panel hide the rows that it has so far. The trace keeps them. */
export function useClearedRows<Row extends { seq: number; time: number }>(all: Row[]) {
  const [last, setLast] = useState<Row>();
  const rows = useMemo(
    // The time lets through a trace that began again, with low numbers.
    () => (last ? all.filter(({ seq, time }) => seq > last.seq || time > last.time) : all),
    [all, last],
  );
  return { rows, clear: () => setLast(all.at(-1)) };
}
