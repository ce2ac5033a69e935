import type { HttpAnswer, ReceivedRequest } from './http-messages.ts';

/**
 * Works out the response to a request. If it returns nothing, the status is 204.
 * @example device.get(/^\/outlets\/(\d)$/, (_request, outlet) => ({ json: device.state.outlets[outlet] }));
 */
export type RouteHandler = (
  request: ReceivedRequest,
  ...captures: string[]
  // biome-ignore lint/suspicious/noConfusingVoidType: a handler need not return anything.
) => HttpAnswer | void | Promise<HttpAnswer | void>;

/**
 * Adds a route for one verb. `path` is the whole path without the query, or a RegExp whose groups go to the
 * handler.
 */
export type Route = (path: string | RegExp, answer: HttpAnswer | RouteHandler) => void;

/**
 * The credentials that `requireLogin` asks for.
 * @example { scheme: 'basic', user: 'admin', password: device.setting('password') }
 */
export interface Login {
  /** The kind of HTTP authentication. */
  scheme: 'basic' | 'digest';
  /** The name of the account. */
  user: string;
  /** Its password. */
  password: string;
  /** The realm that the challenge names. Default `'Simulator'`. */
  realm?: string;
  /** The hash, for Digest. Default `'MD5'`. */
  algorithm?: 'MD5' | 'SHA-256';
}

/** How a simulator answers HTTP. The first route that matches answers; with none, the status is 404. */
export interface SimulatedHttp {
  /**
   * Answers GET requests for a path.
   * @example device.get('/status', () => ({ json: { power: device.state.power } }));
   */
  get: Route;
  /**
   * Answers POST requests for a path.
   * @example device.post(/^\/presets\/(\d+)$/, (_, preset) => { device.state.preset = Number(preset); });
   */
  post: Route;
  /**
   * Answers PUT requests for a path.
   * @example device.put('/power', (request) => { device.state.power = request.json().on; });
   */
  put: Route;
  /**
   * Answers PATCH requests for a path.
   * @example device.patch('/settings', (request) => { Object.assign(device.state, request.json()); });
   */
  patch: Route;
  /**
   * Answers DELETE requests for a path.
   * @example device.delete('/session', 204);
   */
  delete: Route;
  /**
   * Answers any verb, or with `'*'` all of them.
   * @example device.route('*', /^\/admin/, 403);
   */
  route(verb: string, path: string | RegExp, answer: HttpAnswer | RouteHandler): void;
  /**
   * Challenges every request that does not carry these credentials.
   * @example device.requireLogin({ scheme: 'digest', user: 'root', password: device.setting('password') });
   */
  requireLogin(login: Login): void;
}
