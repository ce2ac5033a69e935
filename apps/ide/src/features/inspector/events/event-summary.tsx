import type { SourceLocation, TraceEvent } from '@driverbench/protocol';
import type { ReactNode } from 'react';
import { SourceLink } from '../../../data/documents/source-link.tsx';
import { commandOf, stackOf } from '../../../data/trace/cause-chain.ts';
import type { EventHistory } from '../../../data/trace/event-history.ts';
import { Bytes } from '../../../ui/bytes.tsx';
import { count } from '../../../ui/formatting.ts';
import { JsonValue } from '../../../ui/json-value.tsx';
import { Status } from './exchange-row.tsx';
import { TokenBytes } from './token-views.tsx';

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
  gathered: 'Gathered',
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

/** Any event in a line or so, with links to the source that it came from. */
export function EventSummary({ event, history }: { event: TraceEvent; history: EventHistory }) {
  const lines = new Map(sourcesOf(event, history).map((source) => [`${source.file}:${source.line}`, source]));
  return (
    <span className="message">
      {contentOf(event, history)}
      {[...lines].map(([key, source], index) => (
        <span key={key} className="aside">
          {index === 0 ? ' at ' : ' from '}
          <SourceLink source={source} />
        </span>
      ))}
    </span>
  );
}

function sourcesOf(event: TraceEvent, history: EventHistory): SourceLocation[] {
  if (event.type === 'queued') return stackOf(history, event);
  if ('source' in event && event.source) return [event.source];
  return 'error' in event && event.error?.source ? [event.error.source] : [];
}

function contentOf(event: TraceEvent, history: EventHistory): ReactNode {
  if ('error' in event && event.error) return <span className="prose">{event.error.message}</span>;
  switch (event.type) {
    case 'rx':
    case 'tx':
      return <Bytes hex={event.data} />;
    case 'frame':
    case 'discard':
    case 'framing':
      return <TokenBytes token={event} format="text" />;
    case 'state':
      return event.value === undefined ? (
        `delete ${event.key}`
      ) : (
        <>
          {event.key} = <JsonValue value={event.value} />
        </>
      );
    case 'queued':
      return (
        <>
          <Bytes hex={event.command.data} />{' '}
          <span className="aside">{event.retry ?? event.command.name}</span>
        </>
      );
    case 'sent':
    case 'settled': {
      const data = commandOf(history, event)?.command.data;
      return data === undefined ? 'an earlier command' : <Bytes hex={data} />;
    }
    case 'gathered': {
      const data = commandOf(history, event)?.command.data;
      return (
        <>
          frame {event.frames} of the reply to{' '}
          {data === undefined ? 'an earlier command' : <Bytes hex={data} />}
        </>
      );
    }
    case 'call':
      return (
        <>
          {event.method}({JSON.stringify(event.args).slice(1, -1).slice(0, 200)})
          {event.caller && <span className="aside"> by {event.caller}</span>}
        </>
      );
    case 'returned':
    case 'notified':
      return event.value !== undefined && <JsonValue value={event.value} />;
    case 'request':
      return `${event.verb} ${event.url}`;
    case 'response':
      return (
        <>
          <Status end={event} /> {event.statusText}
        </>
      );
    case 'log':
      return <span className="prose">{event.message}</span>;
    case 'timer':
      return event.schedule;
    case 'loaded':
      return `version ${event.version}`;
    case 'status':
      return event.status;
    case 'link':
      return event.link.phase === 'down' ? event.link.reason.message : event.link.phase;
    case 'connected':
      return event.connected ? 'connected' : 'disconnected';
    case 'subscribed':
      return event.key;
    case 'cookies':
      return count(event.cookies.length, 'cookie');
    default:
      return undefined;
  }
}
