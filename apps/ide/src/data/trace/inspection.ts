import type { TraceEvent } from '@driverbench/protocol';
import { useMemo } from 'react';
import { type EventHistory, eventAt, eventsAfter, firstSeq } from './event-history.ts';
import { type TraceStore, useTrace, useTraceStore } from './live-trace.ts';
import { applyUpdate, emptyTrace, type ModuleTrace, type Moment, type Selection } from './module-trace.ts';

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

const CUTS: TraceEvent['type'][] = ['frame', 'discard', 'framing', 'buffer'];

/** Replays `history` up to an event, through the very fold that the live view uses. */
function momentAt(history: EventHistory, seq: number): Moment | undefined {
  const event = eventAt(history, seq);
  if (!event) return undefined;
  const through = endOfRead(history, event);

  let past = emptyTrace();
  for (const stretch of history) {
    if (firstSeq(stretch) > through) break;
    const events = stretch.events.slice(0, through - firstSeq(stretch) + 1);
    past = applyUpdate(past, { module: stretch.start.id, events, missed: 0, start: stretch.start });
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

/** The nearest event either way that is a moment of its own, across gaps. */
function neighbourOf({ event, past, history }: Moment, direction: 'earlier' | 'later'): number | undefined {
  const isStop = ({ type }: TraceEvent) => !CUTS.includes(type) && type !== 'issued' && type !== 'rewritten';
  const events = history.flatMap((stretch) => stretch.events);
  const found =
    direction === 'earlier'
      ? events.findLast((each) => each.seq < event.seq && isStop(each))
      : events.find((each) => each.seq > past.lastSeq && isStop(each));
  return found?.seq;
}
