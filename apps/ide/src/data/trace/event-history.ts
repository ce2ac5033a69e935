import { eventSize, type ModuleDetail, type TraceEvent } from '@driverbench/protocol';
import { appendBounded, type Bounds } from './bounded-list.ts';

/** Events with no gap among them, and the module as it stood before the first. */
export interface EventChunk {
  start: ModuleDetail;
  events: TraceEvent[];
  size: number;
}

/** The recent events of a trace, oldest first. They leave a chunk at a time, so that a start is always known. */
export type EventHistory = EventChunk[];

/** A chunk takes further updates until it has this many events, or this size. */
const FULL = { events: 1000, size: 500_000 };
/** An event counts as 400 characters besides its own, which bounds their number at 30,000. */
const HISTORY: Bounds<EventChunk> = {
  count: 100,
  size: 12_000_000,
  sizeOf: ({ events, size }) => size + events.length * 400,
};

export function extendHistory(
  history: EventHistory,
  start: ModuleDetail,
  events: TraceEvent[],
): EventHistory {
  const [first] = events;
  if (!first) return history;
  const size = events.reduce((sum, event) => sum + eventSize(event), 0);
  const last = history.at(-1);

  if (
    last?.events.at(-1)?.seq !== first.seq - 1 ||
    last.events.length >= FULL.events ||
    last.size >= FULL.size
  )
    return appendBounded(history, [{ start, events, size }], HISTORY);
  const longer = { start: last.start, events: last.events.concat(events), size: last.size + size };
  return appendBounded(history.slice(0, -1), [longer], HISTORY);
}

export function eventAt(history: EventHistory, seq: number | undefined): TraceEvent | undefined {
  if (seq === undefined) return undefined;
  const events = history.findLast((chunk) => firstSeq(chunk) <= seq)?.events;
  const event = events?.[seq - (events[0]?.seq ?? 0)];
  // A role that is shown only some events gets chunks with holes.
  return event?.seq === seq ? event : undefined;
}

/** From the nearest backwards, as far as the next gap. */
export function* eventsBefore(history: EventHistory, seq: number): Generator<TraceEvent> {
  for (let event = eventAt(history, seq - 1); event; event = eventAt(history, event.seq - 1)) yield event;
}

/** From the nearest onwards, as far as the next gap. */
export function* eventsAfter(history: EventHistory, seq: number): Generator<TraceEvent> {
  for (let event = eventAt(history, seq + 1); event; event = eventAt(history, event.seq + 1)) yield event;
}

export function firstOf(
  events: Iterable<TraceEvent>,
  matches: (event: TraceEvent) => unknown,
): TraceEvent | undefined {
  for (const event of events) if (matches(event)) return event;
  return undefined;
}

export function firstSeq({ events }: EventChunk): number {
  return events[0]?.seq ?? 0;
}
