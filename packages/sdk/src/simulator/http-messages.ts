import type { Untyped } from '../api/untyped.ts';
import type { Data } from '../bytes/data.ts';

/**
 * An HTTP request, as the device sees it.
 * @example if (request.query.move === 'home') device.state.pan = 0;
 */
export interface ReceivedRequest {
  /** In capitals, such as `'GET'`. */
  readonly verb: string;
  /** The path and the query, just as they were sent. */
  readonly target: string;
  /** Without the query. */
  readonly path: string;
  /** Of a name that is repeated, the last value. */
  readonly query: Record<string, string>;
  /** By lower-case name. */
  readonly headers: Record<string, string>;
  /** Read as UTF-8. */
  readonly body: string;
  readonly bytes: Uint8Array;
  /** Parses the body, and throws if it is not JSON. */
  json(): Untyped;
  /** Parses the body as a URL-encoded form. */
  form(): Record<string, string>;
}

/** @example { status: 201, headers: { Location: '/presets/4' }, json: { id: 4 } } */
export interface DeviceResponse {
  /** Default 200. */
  status?: number;
  /** A list sends the header once for each value. */
  headers?: Record<string, string | string[]>;
  /** A string goes as UTF-8. */
  body?: Data;
  /** Sent as the body, with its content type. */
  json?: unknown;
}

/**
 * A response, or just its status, or just its body.
 * @example 404, 'pan=0\r\n', { json: { power: true } }
 */
export type HttpAnswer = DeviceResponse | Data | number;
