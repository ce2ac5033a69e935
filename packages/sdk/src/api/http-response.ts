import type { Untyped } from './untyped.ts';

/** @example const type = response.headers.get('content-type'); */
export interface ResponseHeaders extends Iterable<[name: string, value: string]> {
  /** In any letter case. The values of a repeated header are joined by commas. */
  get(name: string): string | undefined;
  has(name: string): boolean;
}

/**
 * What a service answered, whatever its status.
 * @example if (response.ok) this.state.position = response.json().coords;
 */
export interface HttpResponse {
  readonly status: number;
  readonly statusText: string;
  /** Whether `status` is from 200 to 299. */
  readonly ok: boolean;
  /** Such as `'1.1'`. */
  readonly httpVersion: string;
  /** Whether the connection stayed open for further requests. */
  readonly keepAlive: boolean;
  /** Where it came from, after any redirects. */
  readonly url: string;
  readonly headers: ResponseHeaders;
  /** The cookies that the jar now holds for `url`, by name. */
  readonly cookies: Record<string, string>;
  /** The body as text, decoded by its charset. */
  readonly body: string;
  /** The body, decompressed. It is at most 4 MiB. */
  readonly bytes: Uint8Array;
  /** Throws `invalid-json` if the body is not JSON. */
  json<Value = Untyped>(): Value;
}
