import { createReadStream } from 'node:fs';
import { Agent, type ClientRequest } from 'node:http';
import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import fetch from 'node-fetch';
import {
  RESPONSE_LIMIT,
  type WireHead,
  type WireListener,
  type WireOutcome,
  type WireRequest,
} from '../../core/http.ts';
import { decoded } from './content-decoding.ts';
import type { HttpConnection } from './http-connection.ts';
import { explainExchange } from './http-failure.ts';
import { ResponseNormaliser } from './response-normaliser.ts';
import { ResponseError } from './response-parser.ts';

/** Runs one exchange on a connection that is open, and gathers its response. It never rejects. */
export async function fetchOver(
  connection: HttpConnection,
  request: WireRequest,
  tap: WireListener,
  signal: AbortSignal,
): Promise<{ outcome: WireOutcome; reusable: boolean }> {
  const exchange = new FetchExchange(connection, request, tap);
  try {
    const { head, body } = await exchange.start(signal);
    const pieces: Buffer[] = [];
    const soFar = () => ({ ...head, bytes: Buffer.concat(pieces) });
    tap.responding(soFar);
    let size = 0;
    for await (const piece of body) {
      size += piece.length;
      if (size > RESPONSE_LIMIT) throw new ResponseError('body-too-large');
      pieces.push(piece);
    }
    return { outcome: { ok: true, value: soFar() }, reusable: head.keepAlive && exchange.isSettled };
  } catch (error) {
    const failure = explainExchange(error, request, connection.closure);
    const isStale = failure.kind === 'cut-off' && connection.isReused && !exchange.hasResponseBegun;
    return { outcome: { ok: false, ...failure, kind: isStale ? 'stale' : failure.kind }, reusable: false };
  } finally {
    exchange.close();
  }
}

/** One request through node-fetch, and its response as a stream, which may be of any length. */
export class FetchExchange {
  readonly #socket: ResponseNormaliser;
  readonly #upload: Buffer | Readable | undefined;
  readonly #closed = new AbortController();
  #outgoing: ClientRequest | undefined;

  constructor(
    private readonly connection: HttpConnection,
    private readonly request: WireRequest,
    tap: WireListener,
  ) {
    this.#socket = new ResponseNormaliser(connection, request, tap);
    this.#upload = sourceOf(request.body);
  }

  get hasResponseBegun(): boolean {
    return this.#socket.hasBegun;
  }

  /** Whether both messages have crossed whole, so that the connection could carry another exchange. */
  get isSettled(): boolean {
    return this.#socket.endedCleanly && this.#outgoing?.writableFinished === true && !this.connection.closure;
  }

  /** Resolves at the response's head. `body` is decompressed, and throws after its last piece if it is not whole. */
  async start(signal: AbortSignal): Promise<{ head: WireHead; body: AsyncIterable<Buffer> }> {
    const socket = this.#socket;
    signal.addEventListener('abort', () => this.#closed.abort(), { signal: this.#closed.signal });
    // The agent puts in the real verb and target, which node-fetch would refuse or rewrite.
    const response = await fetch('http://service/', {
      method: this.#upload ? 'POST' : 'GET',
      body: this.#upload,
      agent: this.#agent(),
      signal: this.#closed.signal,
    }).catch((error) => Promise.reject(socket.failure ?? error));
    if (!socket.head) throw socket.failure;

    const { framing, isAmbiguous: _isAmbiguous, ...head } = socket.head;
    async function* body() {
      let size = 0;
      for await (const piece of decoded(response.body as AsyncIterable<Buffer>, head.headers)) {
        size += piece.length;
        yield piece;
      }
      // Some servers state the length that the body had before it was compressed.
      if (socket.failure && size !== framing) throw socket.failure;
    }
    return { head: { ...head, keepAlive: head.keepAlive && this.request.keepAlive }, body: body() };
  }

  close(): void {
    this.#closed.abort();
    if (this.#upload && !Buffer.isBuffer(this.#upload)) this.#upload.destroy();
  }

  #agent(): Agent {
    const { verb, target, headers } = this.request;
    const addRequest = (outgoing: ClientRequest) => {
      this.#outgoing = outgoing;
      // node-fetch lower-cases names, and adds headers of its own.
      for (const name of outgoing.getHeaderNames()) outgoing.removeHeader(name);
      for (const [name, value] of headers) outgoing.appendHeader(name, value);
      Object.assign(outgoing, { method: verb, path: target });
      outgoing.onSocket(this.#socket as unknown as Socket);
    };
    return Object.assign(new Agent({ keepAlive: true }), { addRequest });
  }
}

function sourceOf(body: WireRequest['body']): Buffer | Readable | undefined {
  if (body instanceof Uint8Array) return Buffer.from(body);
  // A file that grows must not outrun its Content-Length.
  return body?.size ? createReadStream(body.location, { end: body.size - 1 }) : undefined;
}
