import type { HttpResponse, ResponseHeaders } from '../api/http-response.ts';
import { DriverError } from '../boundary/driver-error.ts';
import type { Binary, BodyPiece, ResponseHead } from '../boundary/messages.ts';
import { bytesOf } from '../bytes/binary.ts';

/**
 * Making bytes takes about 120 ms a MiB, and a large body would use up one turn's time budget.
 * So those past this many are made as their pieces arrive, each in a turn of its own.
 */
const LAZY_BYTES = 1024 * 1024;

/** A body that arrives in pieces. Most drivers read it in only one form, so each is put together on demand. */
export class ResponseBody {
  readonly #texts: string[] = [];
  readonly #runs: (Binary | Uint8Array)[] = [];
  #size = 0;
  #text: string | undefined;
  #bytes: Uint8Array | undefined;

  add({ data, text = data }: BodyPiece): void {
    this.#texts.push(text);
    this.#runs.push(this.#size < LAZY_BYTES ? data : bytesOf(data));
    this.#size += data.length;
  }

  get text(): string {
    this.#text ??= this.#texts.splice(0).join('');
    return this.#text;
  }

  get bytes(): Uint8Array {
    if (this.#bytes) return this.#bytes;
    const bytes = new Uint8Array(this.#size);
    let offset = 0;
    for (const run of this.#runs.splice(0)) {
      bytes.set(typeof run === 'string' ? bytesOf(run) : run, offset);
      offset += run.length;
    }
    this.#bytes = bytes;
    return bytes;
  }
}

export class ReceivedResponse implements HttpResponse {
  readonly status: number;
  readonly statusText: string;
  readonly httpVersion: string;
  readonly keepAlive: boolean;
  readonly url: string;
  readonly headers: ResponseHeaders;
  readonly cookies: Record<string, string>;
  readonly #body: ResponseBody;

  constructor(head: ResponseHead, body: ResponseBody) {
    this.status = head.status;
    this.statusText = head.statusText;
    this.httpVersion = head.httpVersion;
    this.keepAlive = head.keepAlive;
    this.url = head.url;
    this.headers = headersOf(head.headers);
    this.cookies = head.cookies;
    this.#body = body;
  }

  get ok(): boolean {
    return this.status >= 200 && this.status < 300;
  }

  get body(): string {
    return this.#body.text;
  }

  get bytes(): Uint8Array {
    return this.#body.bytes;
  }

  json<Value>(): Value {
    try {
      return JSON.parse(this.body);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      const what = this.body === '' ? 'empty' : (this.headers.get('content-type') ?? 'of no stated type');
      const message = `The body of this ${this.status} response is not JSON: it is ${what}. Look at it in Traffic.`;
      throw new DriverError('invalid-json', message, 'device');
    }
  }

  /** What a caller gets when a method returns a response. Cookies are credentials, and stay behind. */
  toJSON(): object {
    const { status, statusText, httpVersion, keepAlive, url, body } = this;
    const names = [...this.headers]
      .map(([name]) => name.toLowerCase())
      .filter((name) => name !== 'set-cookie');
    const headers = Object.fromEntries(names.map((name) => [name, this.headers.get(name)]));
    return { status, statusText, httpVersion, keepAlive, url, headers, body };
  }
}

function headersOf(lines: ResponseHead['headers']): ResponseHeaders {
  const values = new Map<string, string>();
  for (const [name, value] of lines) {
    const earlier = values.get(name.toLowerCase());
    values.set(name.toLowerCase(), earlier === undefined ? value : `${earlier}, ${value}`);
  }
  return {
    has: (name) => values.has(name.toLowerCase()),
    get: (name) => values.get(name.toLowerCase()),
    [Symbol.iterator]: () => lines.values(),
  };
}
