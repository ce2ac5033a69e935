import { eventSize, type TraceEvent, type TraceEventOf } from '@driverbench/protocol';

/** One HTTP request, and what came of it. It has its request's `seq` and `time`. */
export interface Exchange {
  seq: number;
  time: number;
  request: TraceEventOf<'request'>;
  end?: TraceEventOf<'response' | 'unanswered'>;
  size: number;
}

/** `exchanges` with those that `events` end, and apart from them, those that `events` begin. */
export function foldExchanges(exchanges: Exchange[], events: TraceEvent[]): [Exchange[], Exchange[]] {
  const begun: Exchange[] = [];
  const ends = new Map<number, NonNullable<Exchange['end']>>();
  for (const event of events) {
    if (event.type === 'request')
      begun.push({ seq: event.seq, time: event.time, request: event, size: eventSize(event) });
    if (event.type === 'response' || event.type === 'unanswered') ends.set(event.exchange, event);
  }
  if (ends.size === 0) return [exchanges, begun];

  const withEnd = (exchange: Exchange): Exchange => {
    const end = ends.get(exchange.seq);
    return end ? { ...exchange, end, size: exchange.size + eventSize(end) } : exchange;
  };
  return [exchanges.map(withEnd), begun.map(withEnd)];
}

/** Every leg of the try that exchange `seq` belongs to: challenges, redirects and the answer. */
export function legsOf(exchanges: Exchange[], seq: number): Exchange[] {
  const command = exchanges.find((exchange) => exchange.seq === seq)?.request.command;
  const own = exchanges.filter(({ request }) => request.command === command);
  const from = own.findLastIndex((leg) => leg.seq <= seq && leg.request.leg === 'first');
  const to = own.findIndex((leg) => leg.seq > seq && leg.request.leg === 'first');
  return own.slice(Math.max(0, from), to < 0 ? undefined : to);
}
