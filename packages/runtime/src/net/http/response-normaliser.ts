import { Duplex } from 'node:stream';
import type { WireListener, WireRequest } from '../../core/http.ts';
import type { HttpConnection } from './http-connection.ts';
import type { ParsedHead } from './response-head.ts';
import { ResponseError, ResponseParser } from './response-parser.ts';

/** Node's parser is given this head whatever came, and then the plain body up to the end of the stream. */
const NORMAL_HEAD = 'HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n';

/**
 * The socket that Node's HTTP client gets for one exchange. Node refuses much that devices send, even when it is
 * lenient, so the response is parsed here and passed on in one well-formed shape. `tap` sees the raw bytes.
 */
export class ResponseNormaliser extends Duplex {
  head: ParsedHead | undefined;
  /** Why the response ended before it was whole. The stream ends in good order even so, which loses no bytes. */
  failure: unknown;
  readonly #parser: ResponseParser;
  readonly #raw: Duplex;
  #bodySize = 0;
  #hasEnded = false;

  constructor(
    private readonly connection: HttpConnection,
    { verb, route }: WireRequest,
    tap: WireListener,
  ) {
    super();
    // Chromium takes HTTP/0.9 only on the scheme's own port. Elsewhere it is far more likely another protocol.
    const isUsualPort = route.port === (route.tls ? 443 : 80);
    const junk = connection.isReused ? 'skip' : isUsualPort ? 'body' : 'refuse';
    this.#parser = new ResponseParser(
      { verb, junk },
      {
        head: (head) => {
          this.head = head;
          this.push(NORMAL_HEAD);
        },
        body: (bytes) => {
          this.#bodySize += bytes.length;
          if (!this.push(bytes)) this.#raw.pause();
        },
      },
    );
    this.#raw = connection
      .lend(tap)
      .on('data', (bytes: Buffer) => this.#parse(() => this.#parser.write(bytes)))
      .on('end', () => this.#parse(() => this.#closed()))
      .on('close', () => this.destroy());
  }

  /** Whether any of a response has come. */
  get hasBegun(): boolean {
    return this.#parser.hasBegun;
  }

  /** Whether the response has ended, beyond doubt, with nothing after it. */
  get endedCleanly(): boolean {
    return this.#parser.isComplete && !this.#parser.overran && !this.head?.isAmbiguous;
  }

  /** Node's client calls this as it would on a socket. Timeouts are the queue's business. */
  setTimeout(): this {
    return this;
  }

  override _read(): void {
    this.#raw.resume();
  }

  /** Node writes a head with the start of its body. They stay together, as some servers read only once. */
  override _writev(pieces: { chunk: Buffer }[], done: (error?: Error | null) => void): void {
    this.#raw.write(Buffer.concat(pieces.map(({ chunk }) => chunk)), () => done());
  }

  #closed(): void {
    // Only an orderly close shows that a body of no stated length is whole.
    const isOrderly = this.connection.closure?.code === 'closed-by-device';
    if (isOrderly || (this.head && this.#bodySize === 0)) this.#parser.end();
    else throw new ResponseError('cut-off');
  }

  #parse(step: () => void): void {
    if (this.#hasEnded && !this.#parser.isComplete) return;
    try {
      step();
      if (!this.#parser.isComplete) return;
    } catch (error) {
      if (!this.#hasEnded) this.failure = error;
    }
    if (!this.#hasEnded) this.push(null);
    this.#hasEnded = true;
  }
}
