import type { TraceEvent } from '@driverbench/protocol';
import { type EventHistory, eventAt, eventsAfter, firstSeq } from './event-history.ts';
import { applyUpdate, emptyTrace, type ModuleTrace } from './module-trace.ts';

/** A trace as it stood just after one of its events. */
export interface Moment {
  event: TraceEvent;
  /** The trace, cut short. */
  past: ModuleTrace;
  /** What it was rewound from. It is held here, so that newer events do not push the moment out. */
  history: EventHistory;
}

const CUTS: TraceEvent['type'][] = ['frame', 'discard', 'framing', 'buffer'];

/** Replays `history` up to an event, through the very fold that the live view uses. */
export function momentAt(history: EventHistory, seq: number): Moment | undefined {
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
export function neighbourOf(
  { event, past, history }: Moment,
  direction: 'earlier' | 'later',
): number | undefined {
  const isStop = ({ type }: TraceEvent) => !CUTS.includes(type) && type !== 'issued' && type !== 'rewritten';
  const events = history.flatMap((stretch) => stretch.events);
  const found =
    direction === 'earlier'
      ? events.findLast((each) => each.seq < event.seq && isStop(each))
      : events.find((each) => each.seq > past.lastSeq && isStop(each));
  return found?.seq;
}
