import { DriverError } from '../api/driver-error.ts';
import type { HttpResponse, ResponseHeaders } from '../api/http-response.ts';
import type { ResponseHead } from '../boundary.ts';
import type { ResponseBody } from './response-body.ts';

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
  const valuesOf = (wanted: string) =>
    lines.filter(([name]) => name.toLowerCase() === wanted.toLowerCase()).map(([, value]) => value);
  const has = (name: string) => valuesOf(name).length > 0;
  return {
    has,
    get: (name) => (has(name) ? valuesOf(name).join(', ') : undefined),
    [Symbol.iterator]: () => lines.values(),
  };
}
