import type { Exchange } from '../../../data/trace/exchanges.ts';
import { duration, preciseTime } from '../../../ui/formatting.ts';

export function Status({ end }: { end: Exchange['end'] }) {
  if (!end) return <span className="muted">…</span>;
  if (end.type === 'unanswered') return <span className="tone-error">{end.error.code}</span>;
  // A 401 is how most authentication begins.
  const tone =
    end.status < 300 ? 'tone-ok' : end.status < 400 || end.status === 401 ? 'tone-warn' : 'tone-error';
  return <span className={tone}>{end.status}</span>;
}

export function ExchangeRow({ exchange: { time, request, end } }: { exchange: Exchange }) {
  return (
    <div className="row">
      <time>{preciseTime(time)}</time>
      <Status end={end} />
      <span className="message one-line" title={request.url}>
        {request.leg !== 'first' && (
          <span className="muted" title={`Another leg: ${request.leg}`}>
            ↳{' '}
          </span>
        )}
        {request.verb} {request.url.replace(/^\w+:\/\/[^/]*/, '')}
      </span>
      {end && <span className="aside">{duration(end.timing.total)}</span>}
    </div>
  );
}

/** What a search looks through, and what copying gives. */
export function exchangeText({ time, request, end }: Exchange): string {
  const outcome = !end ? '' : end.type === 'response' ? `${end.status} ${end.statusText}` : end.error.message;
  const response = end?.type === 'unanswered' ? end.partial : end;
  const bodies = [request.body?.text, response?.body?.text];
  return [`${preciseTime(time)} ${request.verb} ${request.url} ${outcome}`, ...bodies]
    .filter(Boolean)
    .join('\n');
}
