import { useMemo, useState } from 'react';
import { useTrace } from '../../data/trace/live-trace.ts';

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

/** A list as the reader has cleared, paused and searched it. Each row is searched once, however often it grows. */
export function useShownRows<Row extends { seq: number; time: number }>(
  all: Row[],
  paused: boolean,
  matches: ((row: Row) => boolean) | undefined,
) {
  const [held, setHeld] = useState<Row[]>();
  if (paused !== (held !== undefined)) setHeld(paused ? all : undefined);
  const { rows: kept, clear } = useClearedRows(held ?? all);

  const isMatch = useMemo(() => {
    const known = new WeakMap<Row, boolean>();
    return matches && ((row: Row) => known.get(row) ?? known.set(row, matches(row)).get(row));
  }, [matches]);
  const rows = useMemo(() => (isMatch ? kept.filter(isMatch) : kept), [kept, isMatch]);

  const lastHeld = held?.at(-1)?.seq ?? 0;
  const unseen = held ? all.length - 1 - all.findLastIndex(({ seq }) => seq <= lastHeld) : 0;
  return { rows, total: kept.length, unseen, clear };
}
