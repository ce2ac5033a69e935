import { useMemo, useState } from 'react';

/** Lets a panel hide the rows that it has so far. The trace keeps them. */
export function useClearedRows<Row extends { seq: number; time?: number }>(all: Row[]) {
  const [last, setLast] = useState<Row>();
  const rows = useMemo(() => {
    // The time tells the row from one with the same number in a trace that began again.
    const index = last ? all.findLastIndex(({ seq, time }) => seq === last.seq && time === last.time) : -1;
    return index < 0 ? all : all.slice(index + 1);
  }, [all, last]);
  return { rows, clear: () => setLast(all.at(-1)) };
}
