import type { Untyped } from './untyped.ts';

/**
 * The headers of a response. A `for ... of` loop over it gives each `[name, value]`.
 * @example const type = response.headers.get('content-type');
 */
export interface ResponseHeaders extends Iterable<[name: string, value: string]> {
  /**
   * Reads a header, by its name in any letter case. The values of a repeated header are joined by commas.
   * @example const location = response.headers.get('location');
   */
  get(name: string): string | undefined;
  /**
   * Whether the response has a header, by its name in any letter case.
   * @example if (response.headers.has('retry-after')) return 'retry';
   */
  has(name: string): boolean;
}

/**
 * What a service answered, whatever its status. If a request fails in the middle of the body, its `DriverError` has
 * what came as `response`.
 * @example if (response.ok) this.state.position = response.json().coords;
 */
export interface HttpResponse {
  /** The status code, such as 200. */
  readonly status: number;
  /** The words after the status code, such as `'OK'`. */
  readonly statusText: string;
  /** Whether `status` is from 200 to 299. */
  readonly ok: boolean;
  /** The version of HTTP, such as `'1.1'`. */
  readonly httpVersion: string;
  /** Whether the connection stayed open for further requests. */
  readonly keepAlive: boolean;
  /** Where it came from, after any redirects. */
  readonly url: string;
  /** The response's headers. */
  readonly headers: ResponseHeaders;
  /** The cookies that the module now holds for `url`, by name. */
  readonly cookies: Record<string, string>;
  /** The body as text, decoded by its charset. */
  readonly body: string;
  /** The body, decompressed. It is at most 4 MiB. */
  readonly bytes: Uint8Array;
  /**
   * Parses the body as JSON. If it is not JSON, this throws a `DriverError` whose `code` is `'invalid-json'`.
   * @example const { level } = response.json<{ level: number }>();
   */
  json<Value = Untyped>(): Value;
}

// It is added from here because `DriverError` is in a layer that knows nothing of HTTP.
declare module '../boundary/driver-error.ts' {
  interface DriverError {
    /**
     * What had come of an HTTP response, when its request failed in the middle of the body.
     * @example const text = error.response?.body;
     */
    response?: HttpResponse | undefined;
  }
}
