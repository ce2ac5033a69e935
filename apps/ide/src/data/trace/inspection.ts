import type { TraceEvent } from '@driverbench/protocol';
import { useMemo } from 'react';
import { type EventHistory, eventAt, eventsAfter, firstSeq } from './event-history.ts';
import { type TraceStore, useTrace, useTraceStore } from './live-trace.ts';
import {
  applyUpdate,
  emptyTrace,
  type ModuleTrace,
  type RewindPoint,
  type Selection,
} from './module-trace.ts';

export type Inspection = ReturnType<typeof inspectionOf>;

/** What a reader can do to a trace, live or recorded. */
export function inspectionOf(store: TraceStore) {
  function rewind(seq: number | undefined): void {
    if (seq === undefined) return;
    const trace = store.getState();
    const history = [trace.history, trace.rewindPoint?.history, trace.selection?.held.history].find(
      (each) => each && eventAt(each, seq),
    );
    if (history) store.setState({ rewindPoint: rewindPointAt(history, seq) });
  }

  return {
    rewind,
    /** While the trace is rewound, the rewind point follows the selection. */
    select(pick: Omit<Selection, 'held'>): void {
      const trace = store.getState();
      const { history, exchanges, rewindPoint, selection } = trace;
      const older = [selection?.held, rewindPoint && { history: rewindPoint.history, exchanges }];
      const held = [{ history, exchanges }, ...older].find((each) => each && eventAt(each.history, pick.seq));
      store.setState({ selection: { ...pick, held: held ?? { history, exchanges } } });
      if (rewindPoint) rewind(pick.seq);
    },
    deselect: () => store.setState({ selection: undefined }),
    step(direction: 'earlier' | 'later'): void {
      const { rewindPoint } = store.getState();
      if (rewindPoint) rewind(neighbourOf(rewindPoint, direction));
    },
    resume: () => store.setState({ rewindPoint: undefined }),
  };
}

export function useInspection(): Inspection {
  const store = useTraceStore();
  return useMemo(() => inspectionOf(store), [store]);
}

/** As `useTrace`, but as the trace stood at the rewind point, if there is one. */
export function useRewoundTrace<Slice>(select: (trace: ModuleTrace) => Slice): Slice {
  return useTrace((trace) => select(trace.rewindPoint?.past ?? trace));
}

/** Whether what is shown is the module right now, so that it can be acted on. */
export function useIsLive(): boolean {
  return useTrace(({ live, rewindPoint }) => live && !rewindPoint);
}

/** Makes a panel's list pick events. */
export function usePicking(panel: string) {
  const { select } = useInspection();
  const picked = useTrace(({ selection }) => (selection?.panel === panel ? selection.seq : undefined));
  return { picked, onPick: (seq: number) => select({ panel, seq }) };
}

const CUTS: TraceEvent['type'][] = ['frame', 'discard', 'framing', 'buffer'];

/** Replays `history` up to an event, through the very fold that the live view uses. */
function rewindPointAt(history: EventHistory, seq: number): RewindPoint | undefined {
  const event = eventAt(history, seq);
  if (!event) return undefined;
  const through = endOfRead(history, event);

  let past = emptyTrace();
  for (const chunk of history) {
    if (firstSeq(chunk) > through) break;
    const events = chunk.events.slice(0, through - firstSeq(chunk) + 1);
    past = applyUpdate(past, { module: chunk.start.id, events, missed: 0, start: chunk.start });
  }
  return { event, past, history };
}

/** The tokeniser cuts a read in one step, so there is no moment at which it is half done. */
function endOfRead(history: EventHistory, event: TraceEvent): number {
  const read = event.type === 'rx' ? event.seq : CUTS.includes(event.type) ? event.cause : undefined;
  let end = event.seq;
  if (read === undefined) return end;
  for (const next of eventsAfter(history, end)) {
    if (next.cause !== read || !CUTS.includes(next.type)) break;
    end = next.seq;
  }
  return end;
}

/** The nearest event either way that is a rewind point of its own, across gaps. */
function neighbourOf(
  { event, past, history }: RewindPoint,
  direction: 'earlier' | 'later',
): number | undefined {
  const isStop = ({ type }: TraceEvent) => !CUTS.includes(type) && type !== 'issued' && type !== 'rewritten';
  const events = history.flatMap((chunk) => chunk.events);
  const found =
    direction === 'earlier'
      ? events.findLast((each) => each.seq < event.seq && isStop(each))
      : events.find((each) => each.seq > past.lastSeq && isStop(each));
  return found?.seq;
}
