import type { TraceEvent } from './trace.ts';

/** Roughly, in characters of JSON. The common events are sized without serialising them. */
export function eventSize(event: TraceEvent): number {
  if (event.type === 'frame') return event.data.length;
  if (event.type === 'state' && typeof event.value === 'number') return event.key.length + 8;
  if ('data' in event) return event.data.length;
  if (event.type === 'buffer') return event.append.length;
  if (event.type === 'queued') return event.command.data.length;
  if (event.type === 'sent' || event.type === 'settled') return 0;
  if (event.type === 'state' && typeof event.value !== 'object')
    return event.key.length + String(event.value).length;
  return JSON.stringify(event).length;
}
