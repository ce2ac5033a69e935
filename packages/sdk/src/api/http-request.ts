import type { CommandDefaults, CommandOptions, Verdict } from './command.ts';
import type { HttpResponse } from './http-response.ts';

/**
 * The fields of a query or a form. Those that are `undefined` are left out.
 * @example { input: 'hdmi', zones: [1, 2], audio: { mute: true } }
 */
export type Fields = { readonly [name: string]: FieldValue };
/** The value of one field of a query or a form. It may be a list, or more fields. */
type FieldValue = string | number | boolean | null | undefined | readonly FieldValue[] | Fields;

/**
 * The headers of a request. Names go out as written. `authorization: [user, password]` becomes Basic, and `cookie`
 * may be an object.
 * @example { SOAPAction: '"urn:av#Play"', authorization: ['admin', this.setting('password')] }
 */
export type RequestHeaders = {
  readonly [name: string]: string | number | undefined | readonly string[] | Record<string, string | number>;
};

/**
 * A login for the options `digest` and `ntlm`.
 * @example { user: 'admin', password: this.setting('password') }
 */
export interface Credentials {
  /** The name of the account. */
  user: string;
  /** Its password. Keep it in a secret setting, such as `$password`. */
  password: string;
  /** The Windows domain, for NTLM. Digest has no use for it. */
  domain?: string;
}

/**
 * An HTTP proxy. It must be the module's `proxy` setting, or be in its `allowHosts`.
 * @example this.config({ proxy: this.setting('proxy') });
 */
export interface HttpProxy {
  /** The proxy's host name or IP address. */
  host: string;
  /** The proxy's port. */
  port: number;
  /** The account, if the proxy asks for a login. */
  username?: string;
  /** That account's password. */
  password?: string;
}

/**
 * How a service's connections behave. Its address is the module's `uri`, in `driverbench.json`.
 * @example static config = { concurrency: 4 };
 */
export interface ServiceConfig {
  /** A proxy for every request. `undefined` goes back to direct connections. */
  proxy?: HttpProxy | undefined;
  /** How many requests may be under way at once, up to 16. Default `1`. */
  concurrency?: number;
  /** How many requests in a row may time out before the service counts as down. 0 is never. Default `3`. */
  maxTimeouts?: number;
  /** Reject named requests too when the service cannot be reached. Default `false`. */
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
  /** Headers to send. A request's own replace the default ones of the same name. */
  headers?: RequestHeaders;
  /** Keep the connection open for the next request. Default `true`. */
  keepalive?: boolean;
  /** The login with which to answer a Digest challenge. */
  digest?: Credentials | undefined;
  /** The login with which to answer an NTLM challenge, using NTLMv2. */
  ntlm?: Credentials | undefined;
  /** Follow up to 10 redirects, to hosts that the module names. Default `false`. */
  followRedirects?: boolean;
  /**
   * Whether it is safe to send again when it may have reached the service. Default: true for GET, HEAD, PUT,
   * DELETE, OPTIONS and TRACE, and for a request that has `retries` of its own.
   */
  idempotent?: boolean;
  /** The encoding of a string `body`, and of a response that names no charset. Default `'utf-8'`. */
  encoding?: string;
}

/**
 * The options of one request. They override the driver's `defaults`. Give at most one of `body`, `json` and `file`.
 * @example this.put('/api/volume', { json: { level: 30 }, name: 'volume' });
 */
export interface RequestOptions extends RequestDefaults, Pick<CommandOptions, 'name' | 'clearQueue'> {
  /** Added to the path, after a `?`. */
  query?: string | Fields;
  /** The body to send. A string or bytes go as they are. An object is form-encoded. */
  body?: string | Uint8Array | readonly number[] | Fields;
  /** A body to send as `application/json`. */
  json?: unknown;
  /** A file to send as the body: its path within the workspace's `files/` folder. */
  file?: string;
  /** A proxy for this request, in place of the one in `config`. With `null`, it goes direct. */
  proxy?: HttpProxy | null;
  /** Handles this request's response, in place of `received`. */
  onReceive?: ResponseHandler;
}

/**
 * A request that was sent, as `received` gets it.
 * @example if (response.status === 503 && request.tries < 3) return 'retry';
 */
export interface HttpRequest {
  /** The HTTP method, such as `'GET'`. */
  readonly verb: string;
  /** The path, as the driver gave it. */
  readonly path: string;
  /** The `name` option that it was sent with. */
  readonly name: string | undefined;
  /** Its options, merged with the driver's `defaults`. */
  readonly options: Readonly<RequestOptions>;
  /** 1 for the first transmission, 2 for the first retry. */
  readonly tries: number;
}

/**
 * A function that gets a request's response and returns a `Verdict`. No other response will follow, so returning
 * nothing is a success.
 * @example this.get('/api/power', (response) => (response.ok ? { value: response.json() } : 'abort'));
 */
export type ResponseHandler = (response: HttpResponse, request: HttpRequest) => Verdict | Promise<Verdict>;
