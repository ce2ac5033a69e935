import { useMemo } from 'react';
import { eventAt } from './event-history.ts';
import { type TraceStore, useTrace, useTraceStore } from './live-trace.ts';
import type { ModuleTrace } from './module-trace.ts';
import { momentAt, neighbourOf } from './moment.ts';

/** The event that the reader is asking about. */
export interface Selection {
  /** The panel that it was picked in, beside which its details show. */
  panel: string;
  seq: number | undefined;
  /** The state key whose history shows with it. */
  key?: string;
  /** The trace as it was then, so that newer events do not push it out. */
  held: Pick<ModuleTrace, 'history' | 'exchanges'>;
}

export type Inspection = ReturnType<typeof inspectionOf>;

/** What a reader can do to a trace, live or recorded. */
export function inspectionOf(store: TraceStore) {
  function rewind(seq: number | undefined): void {
    if (seq === undefined) return;
    const trace = store.getState();
    const history = [trace.history, trace.moment?.history, trace.selection?.held.history].find(
      (each) => each && eventAt(each, seq),
    );
    if (history) store.setState({ moment: momentAt(history, seq) });
  }

  return {
    rewind,
    /** While the trace is rewound, the moment follows the selection. */
    select(pick: Omit<Selection, 'held'>): void {
      const trace = store.getState();
      const { history, exchanges, moment, selection } = trace;
      const older = [selection?.held, moment && { history: moment.history, exchanges }];
      const held = [{ history, exchanges }, ...older].find((each) => each && eventAt(each.history, pick.seq));
      store.setState({ selection: { ...pick, held: held ?? { history, exchanges } } });
      if (moment) rewind(pick.seq);
    },
    deselect: () => store.setState({ selection: undefined }),
    step(direction: 'earlier' | 'later'): void {
      const { moment } = store.getState();
      if (moment) rewind(neighbourOf(moment, direction));
    },
    resume: () => store.setState({ moment: undefined }),
  };
}

export function useInspection(): Inspection {
  const store = useTraceStore();
  return useMemo(() => inspectionOf(store), [store]);
}

/** As `useTrace`, but of the moment that the trace is rewound to, if it is. */
export function useMoment<Slice>(select: (trace: ModuleTrace) => Slice): Slice {
  return useTrace((trace) => select(trace.moment?.past ?? trace));
}

/** Whether what is shown is the module right now, so that it can be acted on. */
export function useIsPresent(): boolean {
  return useTrace(({ live, moment }) => live && !moment);
}

/** Makes a panel's list pick events. */
export function usePicking(panel: string) {
  const { select } = useInspection();
  const picked = useTrace(({ selection }) => (selection?.panel === panel ? selection.seq : undefined));
  return { picked, onPick: (seq: number) => select({ panel, seq }) };
}
