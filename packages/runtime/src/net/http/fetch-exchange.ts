import { createReadStream } from 'node:fs';
import { Agent, type ClientRequest, type IncomingMessage } from 'node:http';
import type { Duplex, Readable } from 'node:stream';
import type { HttpHeaders } from '@driverbench/protocol';
import fetch from 'node-fetch';
import { RESPONSE_LIMIT, type WireListener, type WireOutcome, type WireRequest } from '../../core/http.ts';
import type { HttpConnection } from './http-connection.ts';
import { explainExchange } from './http-failure.ts';

/** What node-fetch hides of an exchange. */
interface NodeMessages {
  outgoing?: ClientRequest;
  incoming?: IncomingMessage;
  /** Something other than a response followed the response. */
  overran?: boolean;
}

/** Runs one exchange through node-fetch, on a connection that is open. It never rejects. */
export async function fetchOver(
  connection: HttpConnection,
  request: WireRequest,
  tap: WireListener,
  signal: AbortSignal,
): Promise<{ outcome: WireOutcome; reusable: boolean }> {
  const messages: NodeMessages = {};
  const body = sourceOf(request.body);
  const done = new AbortController();
  const abort = () => done.abort();
  signal.addEventListener('abort', abort);

  try {
    // The agent puts in the real verb and target, which node-fetch would refuse or rewrite.
    const response = await fetch('http://service/', {
      method: body ? 'POST' : 'GET',
      body,
      agent: agentFor(connection.lend(tap), request, messages),
      redirect: 'manual',
      insecureHTTPParser: true,
      size: RESPONSE_LIMIT,
      signal: done.signal,
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const { outgoing, incoming, overran } = messages as Required<NodeMessages>;
    const headers = pairsOf(incoming.rawHeaders);
    // Only an orderly close shows that a body of no stated length is whole.
    const isFramed = headers.some(([name]) => /^(content-length|transfer-encoding)$/i.test(name));
    const wasBroken = connection.closure && connection.closure.code !== 'closed-by-device';
    if (wasBroken && !isFramed && bytes.length > 0) throw new Error('The body was cut off.');

    const keepAlive = request.keepAlive && outgoing.shouldKeepAlive;
    const { status, statusText } = response;
    return {
      outcome: {
        ok: true,
        value: { status, statusText, httpVersion: incoming.httpVersion, keepAlive, headers, bytes },
      },
      reusable: keepAlive && outgoing.writableFinished && !overran && !connection.closure,
    };
  } catch (error) {
    return {
      outcome: { ok: false, ...explainExchange(error, request, connection.closure) },
      reusable: false,
    };
  } finally {
    signal.removeEventListener('abort', abort);
    if (body && !Buffer.isBuffer(body)) body.destroy();
  }
}

function sourceOf(body: WireRequest['body']): Buffer | Readable | undefined {
  if (body instanceof Uint8Array) return Buffer.from(body);
  // A file that grows must not outrun its Content-Length.
  return body?.size ? createReadStream(body.location, { end: body.size - 1 }) : undefined;
}

function agentFor(stream: Duplex, { verb, target, headers }: WireRequest, messages: NodeMessages): Agent {
  const addRequest = (outgoing: ClientRequest) => {
    messages.outgoing = outgoing;
    // node-fetch lower-cases names, and adds headers of its own.
    for (const name of outgoing.getHeaderNames()) outgoing.removeHeader(name);
    for (const [name, value] of headers) outgoing.appendHeader(name, value);
    Object.assign(outgoing, { method: verb, path: target });

    outgoing.on('response', (incoming) => {
      messages.incoming = incoming;
      // Node knows when a chunked body is whole. node-fetch guesses from the last read, and a trailer fools it.
      delete incoming.headers['transfer-encoding'];
    });
    outgoing.on('upgrade', () => outgoing.emit('error', Object.assign(new Error(), { code: 'UPGRADE' })));
    // After stray bytes node-fetch aborts, which would throw away a body that is already whole.
    outgoing.abort = () => {
      if (messages.incoming?.complete) messages.overran = true;
      else outgoing.destroy();
    };
    outgoing.onSocket(stream as Parameters<ClientRequest['onSocket']>[0]);
  };
  return Object.assign(new Agent({ keepAlive: true }), { addRequest });
}

function pairsOf(raw: string[]): HttpHeaders {
  return raw.flatMap((name, index) => (index % 2 === 0 ? [[name, raw[index + 1] ?? '']] : []));
}
