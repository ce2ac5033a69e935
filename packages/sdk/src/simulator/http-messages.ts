import type { Untyped } from '../api/untyped.ts';
import type { Data } from '../bytes/data.ts';

/**
 * An HTTP request, as the device sees it.
 * @example if (request.query.move === 'home') device.state.pan = 0;
 */
export interface ReceivedRequest {
  /** The HTTP method in capitals, such as `'GET'`. */
  readonly verb: string;
  /** The path and the query, just as they were sent. */
  readonly target: string;
  /** The path without the query. */
  readonly path: string;
  /** The fields of the query. A name that is repeated has its last value. */
  readonly query: Record<string, string>;
  /** The headers, by lower-case name. */
  readonly headers: Record<string, string>;
  /** The body as text, read as UTF-8. */
  readonly body: string;
  /** The body as bytes. */
  readonly bytes: Uint8Array;
  /**
   * Parses the body, and throws if it is not JSON.
   * @example const { level } = request.json();
   */
  json(): Untyped;
  /**
   * Parses the body as a URL-encoded form.
   * @example const { user, password } = request.form();
   */
  form(): Record<string, string>;
}

/**
 * An HTTP response from a simulator or a spec.
 * @example { status: 201, headers: { Location: '/presets/4' }, json: { id: 4 } }
 */
export interface DeviceResponse {
  /** The status code, from 200 to 599. Default `200`. */
  status?: number;
  /** The headers. A list sends the header once for each value. */
  headers?: Record<string, string | string[]>;
  /** The body. A string goes as UTF-8. */
  body?: Data;
  /** A value to send as the body, as `application/json`. */
  json?: unknown;
}

/**
 * A response, or just its status, or just its body.
 * @example 404, 'pan=0\r\n', { json: { power: true } }
 */
export type HttpAnswer = DeviceResponse | Data | number;
