import { useMemo, useState } from 'react';
import { useClearedRows } from '../cleared-rows.ts';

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
