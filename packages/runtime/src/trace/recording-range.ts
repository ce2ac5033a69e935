import type { Link, TraceEvent, TraceRange } from '@driverbench/protocol';
import { refusal } from '../core/failure.ts';
import { isRecorded, startsConnection } from './connection-start.ts';
import type { Trace } from './trace.ts';

/** Reads that are this close, in milliseconds, are one reply. */
export const SAME_REPLY = 100;

/**
 * The events of a range, extended back to the call or timer that led to its first bytes, and on through
 * what the driver did with its last.
 */
export function eventsIn(trace: Trace, { from, through }: TraceRange): TraceEvent[] {
  const { events: all, missed } = trace.read(0, trace.lastSeq);
  if (from <= missed || through > trace.lastSeq) {
    const message =
      "That traffic is no longer in the module's trace. Select later rows, or record it as it happens.";
    throw refusal('range-not-found', 'caller', message);
  }
  const events = all.filter(isRecorded);
  const isSend = ({ type }: TraceEvent) => type === 'tx' || type === 'request';
  const isTrigger = ({ type }: TraceEvent) => type === 'call' || type === 'timer' || type === 'link';
  const [first] = events.filter(({ seq }) => seq >= from && seq <= through);
  if (!first) throw refusal('range-not-found', 'caller', 'There is no traffic in that range.');

  const trigger =
    isSend(first) && events.findLast((each) => each.seq < from && isTrigger(each) && each.type !== 'link');
  const link = events.findLast(({ seq, type }) => seq < from && type === 'link');
  const start = trigger && trigger.seq > (link?.seq ?? 0) ? trigger.seq : from;
  const isTraffic = (event: TraceEvent) => isSend(event) || event.type === 'rx';
  const last = events.findLast((each) => each.seq <= through && isTraffic(each));
  const answer = last?.type === 'tx' ? events.find(({ seq, type }) => seq > through && type === 'rx') : last;
  const isUnrelated = ({ type, time }: TraceEvent) =>
    type === 'loaded' || (type === 'rx' && time - (answer?.time ?? 0) > SAME_REPLY);
  const next = events.find(
    (each) => each.seq > through && (isSend(each) || isTrigger(each) || isUnrelated(each)),
  );
  return events.filter(({ seq }) => seq >= start && seq < (next?.seq ?? Infinity));
}

/** What led up to event `from` in its connection, and whether that goes back to the start with nothing missing. */
export function leadIn(trace: Trace, from: number): { events: TraceEvent[]; unbroken: boolean } {
  const { events: ring, missed } = trace.read(0, from - 1);
  const kept = trace.connectionStart.events.filter(({ seq }) => seq <= missed);
  const events = [...kept, ...ring.filter(isRecorded)];

  let start = -1;
  let phase: Link['phase'] = kept.length > 0 || missed === 0 ? 'none' : 'idle';
  for (const [index, event] of events.entries()) {
    if (event.type !== 'link') continue;
    if (startsConnection(phase, event.link.phase)) start = index;
    phase = event.link.phase;
  }
  const startMeetsRing = kept.length < trace.connectionStart.events.length;
  return {
    events: events.slice(Math.max(start, 0)),
    unbroken: start >= kept.length || (start >= 0 && startMeetsRing),
  };
}
