import type { CommandDefaults, CommandOptions, Verdict } from './command.ts';
import type { HttpResponse } from './http-response.ts';

/**
 * The fields of a query or a form. Those that are `undefined` are left out.
 * @example { input: 'hdmi', zones: [1, 2], audio: { mute: true } }
 */
export type Fields = { readonly [name: string]: FieldValue };
type FieldValue = string | number | boolean | null | undefined | readonly FieldValue[] | Fields;

/**
 * Names go out as written. `authorization: [user, password]` becomes Basic, and `cookie` may be an object.
 * @example { SOAPAction: '"urn:av#Play"', authorization: ['admin', this.setting('password')] }
 */
export type RequestHeaders = {
  readonly [name: string]: string | number | undefined | readonly string[] | Record<string, string | number>;
};

/** @example { user: 'admin', password: this.setting('password') } */
export interface Credentials {
  user: string;
  password: string;
  /** The Windows domain, for NTLM. Digest has no use for it. */
  domain?: string;
}

/**
 * An HTTP proxy. It must be the module's `proxy` setting, or be in its `allowHosts`.
 * @example this.config({ proxy: this.setting('proxy') });
 */
export interface HttpProxy {
  host: string;
  port: number;
  username?: string;
  password?: string;
}

/** @example static config = { concurrency: 4 }; */
export interface ServiceConfig {
  /** For every request. `undefined` goes back to direct connections. */
  proxy?: HttpProxy | undefined;
  /** How many requests may be under way at once, up to 16. Default 1. */
  concurrency?: number;
  /** How many requests in a row may time out before the service counts as down. Default 3; 0 is never. */
  maxTimeouts?: number;
  /** Reject named requests too when the service cannot be reached. Default false. */
  clearQueueOnDisconnect?: boolean;
}

/**
 * The options that can be set for all requests at once.
 * @example static defaults = { timeout: '10s', headers: { Accept: 'application/json' } };
 */
export interface RequestDefaults
  extends Pick<
    CommandDefaults,
    'timeout' | 'retries' | 'priority' | 'priorityBonus' | 'delay' | 'delayOnReceive'
  > {
  /** A request's headers go over the default ones, name by name. */
  headers?: RequestHeaders;
  /** With false, the connection is closed after the response. Default true. */
  keepalive?: boolean;
  /** Answer a Digest challenge. */
  digest?: Credentials | undefined;
  /** Answer an NTLM challenge, with NTLMv2. */
  ntlm?: Credentials | undefined;
  /** Follow up to 10 redirects, to hosts that the module names. Default false. */
  followRedirects?: boolean;
  /**
   * Whether it is safe to send again when it may have reached the service. Default: true for GET, HEAD, PUT,
   * DELETE, OPTIONS and TRACE, and for a request that has `retries` of its own.
   */
  idempotent?: boolean;
  /** Of a string `body`, and of a response that names no charset. Default UTF-8. */
  encoding?: string;
}

/** @example this.put('/api/volume', { json: { level: 30 }, name: 'volume' }); */
export interface RequestOptions extends RequestDefaults, Pick<CommandOptions, 'name' | 'clearQueue'> {
  /** Added to the path, after a `?`. */
  query?: string | Fields;
  /** A string or bytes go as they are. An object is form-encoded. */
  body?: string | Uint8Array | readonly number[] | Fields;
  /** A body to send as `application/json`. */
  json?: unknown;
  /** A file to send as the body: its path within the workspace's `files/` folder. */
  file?: string;
  /** In place of the one in `config`. */
  proxy?: HttpProxy;
  /** Judges the response in place of `received`. */
  onReceive?: ResponseHandler;
}

/**
 * A request that was sent.
 * @example if (response.status === 503 && request.tries < 3) return 'retry';
 */
export interface HttpRequest {
  readonly verb: string;
  /** As the driver gave it. */
  readonly path: string;
  readonly name: string | undefined;
  /** Its options, over the driver's defaults. */
  readonly options: Readonly<RequestOptions>;
  /** 1 for the first transmission, 2 for the first retry. */
  readonly tries: number;
}

/**
 * Judges a request's response. No other will follow, so returning nothing is a success.
 * @example this.get('/api/power', (response) => (response.ok ? { value: response.json() } : 'abort'));
 */
export type ResponseHandler = (response: HttpResponse, request: HttpRequest) => Verdict | Promise<Verdict>;
