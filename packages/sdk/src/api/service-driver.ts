import type { Verdict } from './command.ts';
import type { ConnectionInfo } from './connection.ts';
import { driverContext } from './context.ts';
import { DriverBase } from './driver-base.ts';
import type {
  HttpRequest,
  RequestDefaults,
  RequestOptions,
  ResponseHandler,
  ServiceConfig,
} from './http-request.ts';
import type { HttpResponse } from './http-response.ts';
import type { Untyped } from './untyped.ts';

/**
 * The ways to give a request a handler: after the path, after the options, or as the option `onReceive`.
 * The request then resolves with the `value` of the handler's `Verdict`.
 * @example const power = await this.get('/api/power', (response) => ({ value: response.json().on }));
 */
type Handled =
  | [onReceive: ResponseHandler]
  | [options: RequestOptions, onReceive: ResponseHandler]
  | [options: RequestOptions & { onReceive: ResponseHandler }];

type Extras = Handled | [options?: RequestOptions];

/**
 * A driver for a device or service on HTTP or HTTPS, at its module's `uri`.
 * `State` describes `this.state`, and may be left out.
 * @example
 * export default class Camera extends ServiceDriver<{ position: number[] }> {
 *   async queryPosition() {
 *     const response = await this.get('/api/position');
 *     this.state.position = response.json();
 *   }
 * }
 */
export abstract class ServiceDriver<State extends object = Record<PropertyKey, Untyped>> extends DriverBase<
  State & { readonly connected: boolean }
> {
  /**
   * Options for every request.
   * @example static defaults = { timeout: '10s', headers: { Accept: 'application/json' } };
   */
  static defaults?: RequestDefaults;

  /**
   * How the connections behave.
   * @example static config = { concurrency: 4 };
   */
  static config?: ServiceConfig;

  readonly #service = driverContext.get().service;

  /**
   * Runs when the service can be reached, before any request that waited for it, and after a reload while it can.
   * @example protected connected() { this.schedule.every('30s', () => this.poll()); }
   */
  protected connected(_connection: ConnectionInfo): unknown {
    return undefined;
  }

  /**
   * Runs when the service can no longer be reached. It is tried again until it can.
   * @example protected disconnected() { this.clearCookies(); }
   */
  protected disconnected(): unknown {
    return undefined;
  }

  /**
   * Runs for the response to each request that has no handler of its own, and returns a `Verdict`.
   * Unless you override this, the request resolves with the response.
   * @example protected received(response: HttpResponse): Verdict { return response.ok ? { value: response } : 'abort'; }
   */
  protected received(response: HttpResponse, _request: HttpRequest): Verdict | Promise<Verdict> {
    return { value: response };
  }

  /**
   * Queues a request with any verb. Without a handler it resolves with the response, whatever its status.
   * @param path Is added to the module's `uri`, unless it is an absolute URL.
   * @example await this.request('PROPFIND', '/media/', { headers: { Depth: 1 } });
   */
  protected request<Value = Untyped>(verb: string, path: string, ...handled: Handled): Promise<Value>;
  protected request(verb: string, path: string, options?: RequestOptions): Promise<HttpResponse>;
  protected request(verb: string, path: string, ...extras: Extras) {
    return this.#request(verb, path, extras);
  }

  /**
   * Queues a GET request.
   * @example const response = await this.get('/api/status', { query: { detail: 'full' } });
   */
  protected get<Value = Untyped>(path: string, ...handled: Handled): Promise<Value>;
  protected get(path: string, options?: RequestOptions): Promise<HttpResponse>;
  protected get(path: string, ...extras: Extras) {
    return this.#request('GET', path, extras);
  }

  /**
   * Queues a POST request. Once it may have reached the service, it is not sent again unless you ask.
   * @example await this.post('/login', { body: { user: 'admin', password: this.setting('password') } });
   */
  protected post<Value = Untyped>(path: string, ...handled: Handled): Promise<Value>;
  protected post(path: string, options?: RequestOptions): Promise<HttpResponse>;
  protected post(path: string, ...extras: Extras) {
    return this.#request('POST', path, extras);
  }

  /**
   * Queues a PUT request.
   * @example await this.put('/api/logo', { file: 'logo.png' });
   */
  protected put<Value = Untyped>(path: string, ...handled: Handled): Promise<Value>;
  protected put(path: string, options?: RequestOptions): Promise<HttpResponse>;
  protected put(path: string, ...extras: Extras) {
    return this.#request('PUT', path, extras);
  }

  /**
   * Queues a PATCH request. Once it may have reached the service, it is not sent again unless you ask.
   * @example await this.patch('/api/audio', { json: { mute: true } });
   */
  protected patch<Value = Untyped>(path: string, ...handled: Handled): Promise<Value>;
  protected patch(path: string, options?: RequestOptions): Promise<HttpResponse>;
  protected patch(path: string, ...extras: Extras) {
    return this.#request('PATCH', path, extras);
  }

  /**
   * Queues a DELETE request.
   * @example await this.delete('/api/presets/3');
   */
  protected delete<Value = Untyped>(path: string, ...handled: Handled): Promise<Value>;
  protected delete(path: string, options?: RequestOptions): Promise<HttpResponse>;
  protected delete(path: string, ...extras: Extras) {
    return this.#request('DELETE', path, extras);
  }

  /**
   * Empties the module's cookie jar.
   * @example if (response.status === 401) this.clearCookies();
   */
  protected clearCookies(): void {
    this.#service.clearCookies();
  }

  /**
   * Changes the default options of later requests, until the next reload.
   * @example this.defaults({ digest: { user: 'admin', password: this.setting('password') } });
   */
  protected defaults(options: RequestDefaults): void {
    this.#service.defaults(options);
  }

  /**
   * Changes how the connections behave, until the next reload.
   * @example this.config({ proxy: this.setting('proxy') });
   */
  protected config(options: ServiceConfig): void {
    this.#service.config(options);
  }

  /**
   * Overrides `state.connected` until the link next changes, such as when a gateway has lost its device.
   * @example this.setConnectedState(response.status !== 502);
   */
  protected setConnectedState(connected: boolean): void {
    this.#service.setConnectedState(connected);
  }

  #request(verb: string, path: string, [first, second]: Extras): Promise<unknown> {
    return typeof first === 'function'
      ? this.#service.request(verb, path, {}, first)
      : this.#service.request(verb, path, first ?? {}, second);
  }
}
