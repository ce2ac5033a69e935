import type { HttpAnswer, ReceivedRequest } from './http-messages.ts';

/** Works out a response. If it returns nothing, the status is 204. */
export type RouteHandler = (
  request: ReceivedRequest,
  ...captures: string[]
  // biome-ignore lint/suspicious/noConfusingVoidType: a handler need not return anything.
) => HttpAnswer | void | Promise<HttpAnswer | void>;

/** `path` is the whole path without the query, or a RegExp whose groups go to the handler. */
export type Route = (path: string | RegExp, answer: HttpAnswer | RouteHandler) => void;

export interface Login {
  scheme: 'basic' | 'digest';
  user: string;
  password: string;
  /** Default `'Simulator'`. */
  realm?: string;
  /** For Digest. Default `'MD5'`. */
  algorithm?: 'MD5' | 'SHA-256';
}

/** How a simulator answers HTTP. The first route that matches answers; with none, the status is 404. */
export interface SimulatedHttp {
  /** @example device.get('/status', () => ({ json: { power: device.state.power } })); */
  get: Route;
  /** @example device.post(/^\/presets\/(\d+)$/, (_, preset) => { device.state.preset = Number(preset); }); */
  post: Route;
  /** @example device.put('/power', (request) => { device.state.power = request.json().on; }); */
  put: Route;
  /** @example device.patch('/settings', (request) => { Object.assign(device.state, request.json()); }); */
  patch: Route;
  /** @example device.delete('/session', 204); */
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
