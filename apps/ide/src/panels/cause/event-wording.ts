import type { TraceEvent } from '@driverbench/protocol';

const TITLES: Record<TraceEvent['type'], string> = {
  status: 'Status',
  loaded: 'Loaded',
  link: 'Link',
  connected: 'Link',
  rx: 'Received',
  tx: 'Sent',
  frame: 'Frame',
  discard: 'Discarded',
  framing: 'Framing',
  buffer: 'Buffer',
  request: 'Request',
  response: 'Response',
  unanswered: 'No answer',
  cookies: 'Cookies',
  issued: 'Command',
  queued: 'Command',
  sent: 'In flight',
  settled: 'Done',
  state: 'State',
  rewritten: 'State',
  mutated: 'In place',
  subscribed: 'Subscribed',
  notified: 'Notified',
  unsubscribed: 'Cancelled',
  call: 'Call',
  returned: 'Returned',
  timer: 'Timer',
  log: 'Log',
};

/** A word or two for what kind of thing happened. */
export function titleOf(event: TraceEvent): string {
  if (event.type === 'discard' && event.reason === 'not-ready') return 'Banner';
  if (event.type === 'queued' && event.retry) return 'Retry';
  if ((event.type === 'settled' || event.type === 'returned') && event.error) return 'Failed';
  return TITLES[event.type];
}
