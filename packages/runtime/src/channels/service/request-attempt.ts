import type { Failure, HttpRequest } from '@driverbench/protocol';
import type { ResponseHead } from '@driverbench/sdk/boundary';
import { failureOf, refusal } from '../../core/failure.ts';
import {
  type HttpClient,
  type HttpFailure,
  type Route,
  valuesOf,
  type WireResponse,
} from '../../core/http.ts';
import { hostAndPort } from '../../core/network.ts';
import type { ProxyOptions } from '../../core/options/request-options.ts';
import type { ModulePlan } from '../../core/plan.ts';
import type { ChannelHost } from '../channel.ts';
import { textOf } from './body-text.ts';
import type { Authenticator } from './challenge.ts';
import type { CookieJar } from './cookie-jar.ts';
import { DigestAuthenticator, type DigestSession } from './digest.ts';
import { ExchangeTracer } from './exchange-tracer.ts';
import { headOf, type Leg, redirectOf } from './leg.ts';
import { NtlmAuthenticator } from './ntlm.ts';
import type { QueuedRequest } from './queued-request.ts';
import { loginsIn } from './request-headers.ts';
import { routeTo } from './routing.ts';
import { baseAddressOf, resolvePath } from './service-address.ts';

const REDIRECT_LIMIT = 10;

export interface AttemptParts {
  host: ChannelHost;
  plan: ModulePlan;
  proxy: ProxyOptions | null | undefined;
  client: HttpClient;
  jar: CookieJar;
  digestSessions: Map<string, DigestSession>;
  /** No other attempt under way has this number. */
  lane: number;
}

export interface DecodedResponse {
  head: ResponseHead;
  bytes: Buffer;
  text: string;
}

/** `cause` is the trace event that ended the last leg, and `route` is that leg's. */
export type AttemptResult = { cause: number; route: Route | undefined } & (
  | { answer: DecodedResponse }
  | { failure: HttpFailure }
);

class HttpFailureError extends Error {
  constructor(readonly failure: HttpFailure) {
    super(failure.error.message);
  }
}

/** One try of a request, through every leg that authentication and redirects add to it. */
export class RequestAttempt {
  /** What had come of a response when the attempt failed in the middle of it. */
  partial: DecodedResponse | undefined;
  readonly #abort = new AbortController();
  #isAbandoned = false;
  #tracer: ExchangeTracer | undefined;
  #url = '';
  #wasAnswered = false;
  #route: Route | undefined;
  #reason: HttpRequest['leg'] = 'first';

  constructor(
    readonly request: QueuedRequest,
    readonly parts: AttemptParts,
    private cause: number,
  ) {}

  get mayHaveArrived(): boolean {
    return this.#wasAnswered || (this.#tracer?.hasLeft ?? false);
  }

  /** Never rejects. After `abandon`, what it gives means nothing. */
  async run(): Promise<AttemptResult> {
    try {
      const answer = await this.#follow();
      return { answer, cause: this.cause, route: this.#route };
    } catch (error) {
      const failure: HttpFailure =
        error instanceof HttpFailureError ? error.failure : { kind: 'unusable', error: failureOf(error) };
      return { failure, cause: this.cause, route: this.#route };
    }
  }

  /** Traces nothing more, and starts no further leg. With `hangUp`, the leg under way is cut short too. */
  abandon(reason: Failure, { hangUp }: { hangUp: boolean }): void {
    this.#isAbandoned = true;
    if (this.#tracer) this.#fail(this.#tracer, reason);
    if (hangUp) this.#abort.abort();
  }

  async #follow(): Promise<DecodedResponse> {
    const { host, plan } = this.parts;
    const { verb, path, headers, options } = this.request;
    const body = options.file
      ? await host.http.findFile(plan.workspaceFolder, options.file)
      : this.request.body;
    let leg: Leg = { ...resolvePath(baseAddressOf(plan), path), verb, headers, body, trusted: true };

    for (let redirects = 0; redirects <= REDIRECT_LIMIT; redirects++) {
      const response = await this.#signIn(leg);
      const next = options.followRedirects && redirectOf(leg, response.head);
      if (!next) return response;
      leg = next;
      this.#reason = 'redirect';
    }
    const message = `The service redirected ${this.request.requestLine} more than ${REDIRECT_LIMIT} times. Look for a loop in Traffic.`;
    throw refusal('too-many-redirects', 'device', message);
  }

  async #signIn(leg: Leg) {
    const authenticator = leg.trusted ? this.#authenticatorFor(leg) : undefined;
    for (;;) {
      const response = await this.#exchange(leg, authenticator);
      if (!authenticator?.answers(response.head, leg)) return response;
      this.#reason = 'authentication';
    }
  }

  #authenticatorFor({ origin }: Leg): Authenticator | undefined {
    const { digest, ntlm } = this.request.options;
    const { host, digestSessions: sessions } = this.parts;
    const newCnonce = () => Buffer.from(host.randomBytes(16)).toString('hex');
    if (digest) return new DigestAuthenticator(digest, { sessions, origin, newCnonce });
    return ntlm && new NtlmAuthenticator(ntlm);
  }

  async #exchange(leg: Leg, authenticator?: Authenticator): Promise<DecodedResponse> {
    const { host, plan, proxy, client, jar } = this.parts;
    const { keepalive: keepAlive } = this.request.options;
    const ntlm = leg.trusted ? this.request.options.ntlm : undefined;
    const { verb } = leg;
    const url = leg.origin + leg.path;
    this.#stopIfAbandoned();

    const route = routeTo(plan, leg.origin, proxy, { pinned: ntlm !== undefined });
    const body = authenticator?.isAsking ? undefined : leg.body;
    const authorization = authenticator?.authorize(leg);
    const { target, headers } = headOf(
      { ...leg, body },
      { route, keepAlive, cookies: jar.for(url), authorization },
    );
    const tracer = new ExchangeTracer(
      host,
      { ...this.#describe(leg, route), url, headers },
      body,
      this.cause,
    );
    this.#tracer = tracer;
    this.#route = route;
    this.#url = url;

    // A connection that NTLM has signed in speaks for that user, so no other request may borrow it.
    const lane = JSON.stringify([this.parts.lane, ntlm]);
    const outcome = await client.send(
      { route, lane, verb, target, headers, body, keepAlive },
      tracer,
      this.#abort.signal,
    );
    this.#stopIfAbandoned();
    if (!outcome.ok) {
      this.cause = this.#fail(tracer, outcome.error);
      if (outcome.kind !== 'stale' || !this.request.idempotent) throw new HttpFailureError(outcome);
      // The new connection cannot be stale too.
      this.#reason = 'reconnect';
      return this.#exchange(leg, authenticator);
    }

    const response = outcome.value;
    const text = this.#textOf(response);
    this.#wasAnswered = true;
    this.cause = tracer.answered(response, text);
    return this.#accept(response, text, this.cause);
  }

  /** Ends an exchange that has no whole response, and keeps what it has. Gives the trace event. */
  #fail(tracer: ExchangeTracer, error: Failure): number {
    const response = ['response-too-large', 'stopped'].includes(error.code) ? undefined : tracer.soFar?.();
    if (!response) return tracer.unanswered(error);
    const note = `The response was a ${response.status}, and its body had reached ${response.bytes.length} bytes.`;
    const text = this.#textOf(response);
    const seq = tracer.unanswered({ ...error, message: `${error.message} ${note}` }, { response, text });
    this.partial = this.#accept({ ...response, keepAlive: false }, text, seq);
    return seq;
  }

  #textOf({ bytes, headers }: WireResponse): string {
    return textOf(bytes, valuesOf(headers, 'Content-Type')[0], this.request.options.encoding);
  }

  /** Stores a response's cookies, and puts it in the form that a driver gets. */
  #accept({ bytes, ...head }: WireResponse, text: string, cause: number): DecodedResponse {
    const { jar } = this.parts;
    const url = this.#url;
    jar.keep(url, valuesOf(head.headers, 'Set-Cookie'), cause, valuesOf(head.headers, 'Date')[0]);
    // Reversed, so that the most specific cookie of a name is the one that stays.
    return { head: { ...head, url, cookies: Object.fromEntries(jar.for(url).reverse()) }, bytes, text };
  }

  #describe({ verb, login, trusted }: Leg, route: Route): Omit<HttpRequest, 'url' | 'headers'> {
    const { digest, ntlm, headers } = this.request.options;
    const [given = login] = loginsIn(headers, /^authorization$/i);
    const scheme = digest ? 'digest' : ntlm ? 'ntlm' : 'basic';
    const user = ntlm?.domain ? `${ntlm.domain}\\${ntlm.user}` : (digest ?? ntlm ?? given)?.user;
    return {
      command: this.request.id,
      leg: this.#reason,
      verb,
      auth: trusted && user !== undefined ? { scheme, user } : undefined,
      proxy: route.proxy && {
        address: hostAndPort(route.proxy),
        user: this.parts.proxy?.username ?? undefined,
      },
      insecure: route.tls?.insecure || undefined,
    };
  }

  #stopIfAbandoned(): void {
    if (this.#isAbandoned) throw new Error('The request was abandoned.');
  }
}
