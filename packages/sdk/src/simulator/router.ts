import type { HttpRequestMessage, HttpResponseMessage } from '../boundary/simulator-messages.ts';
import { Authenticator } from './authenticator.ts';
import type { Route, RouteHandler, SimulatedHttp } from './http-api.ts';
import { requestOf, responseOf } from './http-conversion.ts';
import type { HttpAnswer, ReceivedRequest } from './http-messages.ts';
import { exactly, matching, Rules } from './rules.ts';

interface Responder {
  respond(response: HttpResponseMessage): void;
  warn(message: string): void;
}

/** A simulator's HTTP routes. */
export class Router {
  readonly #rules = new Rules<ReceivedRequest, Awaited<ReturnType<RouteHandler>>>();
  #authenticator: Authenticator | undefined;

  readonly api: SimulatedHttp = {
    get: this.#routeFor('GET'),
    post: this.#routeFor('POST'),
    put: this.#routeFor('PUT'),
    patch: this.#routeFor('PATCH'),
    delete: this.#routeFor('DELETE'),
    route: (verb, path, answer) => this.#routeFor(verb.toUpperCase())(path, answer),
    requireLogin: (login) => {
      this.#authenticator = new Authenticator(login);
    },
  };

  /** Always responds. What a handler throws becomes a 500, and is thrown on. */
  async serve(message: HttpRequestMessage, { respond, warn }: Responder): Promise<void> {
    const send = (answer: HttpAnswer) => respond(responseOf(answer));
    const request = requestOf(message);
    const line = `${request.verb} ${request.path}`;
    const authenticator = this.#authenticator;
    if (authenticator && !authenticator.accepts(request)) {
      if (request.headers.authorization) warn(`${line} has the wrong credentials.`);
      return send({ status: 401, headers: { 'WWW-Authenticate': authenticator.challenge } });
    }

    const rule = this.#rules.find(line);
    if (!rule) {
      warn(`No route matches ${line}.`);
      return send(404);
    }
    try {
      await rule.run(request, (answer) => send(answer ?? 204));
    } catch (error) {
      send(500);
      throw error;
    }
  }

  #routeFor(verb: string): Route {
    return (path, answer) => {
      if (!(path instanceof RegExp) && !/^\/[^?]*$/.test(path))
        throw new TypeError(
          `'${path}' is not a path. Start it with /, and leave the query to request.query.`,
        );
      const matcher = path instanceof RegExp ? matching(path) : exactly(path);
      this.#rules.add((line) => {
        const [asked, target = ''] = line.split(' ');
        return verb === '*' || verb === asked ? matcher(target) : undefined;
      }, answer);
    };
  }
}
