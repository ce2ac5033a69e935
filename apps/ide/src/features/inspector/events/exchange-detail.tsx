import { curlCommand, type HttpBody, type HttpHeaders } from '@driverbench/protocol';
import { useMemo, useState } from 'react';
import { type EventHistory, eventsAfter } from '../../../data/trace/event-history.ts';
import type { Exchange } from '../../../data/trace/exchanges.ts';
import { CopyButton, Segments } from '../../../ui/buttons.tsx';
import { escapedText } from '../../../ui/byte-runs.ts';
import { Bytes } from '../../../ui/bytes.tsx';
import { count, duration } from '../../../ui/formatting.ts';
import { formatBody } from './body-format.ts';
import { Status } from './exchange-row.tsx';

type Side = 'response' | 'request' | 'wire';
const SIDES: [Side, string][] = [
  ['response', 'Response'],
  ['request', 'Request'],
  ['wire', 'Wire'],
];
/** How many of the wire's bytes are shown each way. Traffic has the rest. */
const WIRE_BYTES = 8192;

interface ExchangeProps {
  legs: Exchange[];
  picked: number | undefined;
  history: EventHistory;
}

/** One request through all its legs: timing, headers, bodies, and the bytes as they crossed. */
export function ExchangeDetail({ legs, picked, history }: ExchangeProps) {
  const [shown, setShown] = useState(picked);
  const [side, setSide] = useState<Side>('response');
  const exchange = legs.find(({ seq }) => seq === shown);
  if (!exchange) return null;
  const { request, end } = exchange;

  return (
    <div className="exchange">
      <ol aria-label="Legs">
        {legs.map((leg) => (
          <li key={leg.seq} aria-current={(legs.length > 1 && leg === exchange) || undefined}>
            <button type="button" className="row" onClick={() => setShown(leg.seq)}>
              <Status end={leg.end} />
              <span className="message">
                {leg.request.verb} {leg.request.url}
              </span>
              {leg.request.leg !== 'first' && <span className="aside">{leg.request.leg}</span>}
            </button>
          </li>
        ))}
      </ol>
      {end && <p className="footnote">{timingOf(end)}</p>}
      <div className="sides">
        <Segments label="Part of the exchange" choices={SIDES} value={side} onChange={setSide} />
        <CopyButton labelled label="Copy as curl" text={() => curlCommand(request)} />
      </div>
      {side === 'wire' && <Wire exchange={exchange} history={history} />}
      {side === 'request' && <Message headers={request.headers} body={request.body} />}
      {side === 'response' && <Response end={end} />}
    </div>
  );
}

function Response({ end }: { end: Exchange['end'] }) {
  if (!end) return <p className="footnote">Waiting for the response.</p>;
  if (end.type === 'response') return <Message headers={end.headers} body={end.body} />;
  const { error, partial } = end;
  return (
    <>
      <p className="footnote">{error.message}</p>
      {partial && (
        <>
          <p className="footnote">
            Partial response: {partial.status} {partial.statusText}
          </p>
          <Message headers={partial.headers} body={partial.body} />
        </>
      )}
    </>
  );
}

function timingOf({
  timing: { connected, firstByte, total },
  reused,
  bytesSent,
  bytesReceived,
}: NonNullable<Exchange['end']>): string {
  return [
    reused ? 'Kept alive' : connected !== undefined && `Connected ${duration(connected)}`,
    firstByte !== undefined && `first byte ${duration(firstByte)}`,
    `total ${duration(total)}`,
    `${count(bytesSent, 'byte')} out, ${bytesReceived.toLocaleString('en-GB')} in`,
  ]
    .filter(Boolean)
    .join(' · ');
}

function Message({ headers, body }: { headers: HttpHeaders; body: HttpBody | undefined }) {
  const text = useMemo(() => body?.text && formatBody(body.text, headers), [body, headers]);
  return (
    <>
      {body && body.size > 0 && (
        <figure aria-label="Body" className="body">
          {text ?? (body.hex === undefined ? body.file : <Bytes hex={body.hex} format="hex" />)}
        </figure>
      )}
      {body?.truncated && <p className="footnote">Only the start of {count(body.size, 'byte')} is kept.</p>}
      <figure aria-label="Headers" className="headers">
        {headers.map(([name, value]) => `${name}: ${value}`).join('\n')}
      </figure>
    </>
  );
}

function Wire({ exchange: { seq, end }, history }: { exchange: Exchange; history: EventHistory }) {
  const hex = { tx: '', rx: '' };
  for (const event of eventsAfter(history, seq)) {
    if (event.seq === end?.seq) break;
    if ((event.type === 'tx' || event.type === 'rx') && event.exchange === seq) hex[event.type] += event.data;
  }

  const ways = [
    ['Sent', hex.tx, end?.bytesSent],
    ['Received', hex.rx, end?.bytesReceived],
  ] as const;
  return ways.map(([label, bytes, size = bytes.length / 2]) => {
    const shown = bytes.slice(0, WIRE_BYTES * 2);
    const hidden = size - shown.length / 2;
    return (
      <figure key={label} aria-label={label} className="body">
        <figcaption className="aside">
          {label}
          {hidden > 0 && `, less ${count(hidden, 'byte')} not shown`}
        </figcaption>
        {escapedText(shown).replace(/\\./g, (spelling) => (spelling === '\\n' ? `${spelling}\n` : spelling))}
      </figure>
    );
  });
}
