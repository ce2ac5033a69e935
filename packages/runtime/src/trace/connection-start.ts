import { eventSize, type Link, type TraceEvent } from '@driverbench/protocol';

const EVENT_LIMIT = 200;
/** Roughly, in characters of JSON. */
const SIZE_LIMIT = 128 * 1024;

const RECORDED = new Set<TraceEvent['type']>([
  ...(['link', 'loaded', 'call', 'returned', 'timer', 'state'] as const),
  ...(['tx', 'rx', 'request', 'response', 'unanswered'] as const),
]);

/** Whether a recording keeps it. HTTP's raw bytes stay out: compressed or chunked, they can hide a secret from the mask. */
export function isRecorded(event: TraceEvent): boolean {
  return RECORDED.has(event.type) && !('data' in event && 'exchange' in event);
}

/** To its driver, a make-and-break link that wakes from `idle` is still the same connection. */
export function startsConnection(before: Link['phase'], after: Link['phase']): boolean {
  return after === 'connecting' && before !== 'idle';
}

/** The first events of the latest connection, such as its greeting and login. They outlast the ring. */
export class ConnectionStart {
  events: TraceEvent[] = [];
  /** Whether `events` has had to stop short of the present. */
  #isFull = true;
  #size = 0;
  #phase: Link['phase'] = 'none';

  note(event: TraceEvent): void {
    if (event.type === 'link') {
      if (startsConnection(this.#phase, event.link.phase)) {
        this.events = [];
        this.#size = 0;
        this.#isFull = false;
      }
      this.#phase = event.link.phase;
    }
    if (this.#isFull || !isRecorded(event)) return;
    this.#size += eventSize(event);
    this.#isFull = this.events.push(event) >= EVENT_LIMIT || this.#size >= SIZE_LIMIT;
  }
}
