import type { Failure, Outcome } from '@driverbench/protocol';
import type { ChannelEffect, EffectOf } from '@driverbench/sdk/boundary';
import { failed, failureOf, succeeded } from '../../core/failure.ts';
import type { HttpClient, HttpFailure, Route } from '../../core/http.ts';
import type { ServiceDeclaration } from '../../core/options/declaration.ts';
import { checkOptions } from '../../core/options/option-check.ts';
import { type ServiceConfig, serviceConfigSchema } from '../../core/options/request-options.ts';
import type { ModulePlan } from '../../core/plan.ts';
import { type Channel, type ChannelHost, NO_CHANNEL } from '../channel.ts';
import { ConnectionStatus } from '../connection-status.ts';
import type { QueueOwner } from '../queue/command.ts';
import { CommandQueue } from '../queue/command-queue.ts';
import { ActiveRequests, deliverBody } from './active-requests.ts';
import { CookieJar } from './cookie-jar.ts';
import type { DigestSession } from './digest.ts';
import { PasswordCollector, type QueuedRequest, queuedRequestOf } from './queued-request.ts';
import { Reachability } from './reachability.ts';
import type { AttemptResult } from './request-attempt.ts';
import { routeTo } from './routing.ts';
import { baseAddressOf, resolvePath } from './service-address.ts';

const RISK =
  'It may have been carried out, so it was not sent again. If that is safe, set `idempotent: true`.';

/** Joins a service driver to its queue, its connections and its cookies. */
export class ServiceChannel implements Channel {
  readonly #client: HttpClient;
  readonly #queue: CommandQueue<QueuedRequest>;
  readonly #requests: ActiveRequests;
  readonly #link: Reachability;
  readonly #status: ConnectionStatus;
  readonly #jar: CookieJar;
  readonly #passwords: PasswordCollector;
  readonly #digestSessions = new Map<string, DigestSession>();
  /** Those that go to the module's `uri` by its usual route. Only they wait for the link. */
  readonly #usesLink = new WeakSet<QueuedRequest>();
  #config: ServiceConfig;
  /** False from a version's `declare` until its `onLoad` has had the chance to set a proxy. */
  #isConfigured = false;
  /** Set once `connected` has run, so that a login can go first. */
  #isReady = false;

  constructor(
    private readonly host: ChannelHost,
    declaration: ServiceDeclaration,
    private plan: ModulePlan,
  ) {
    this.#config = declaration.config;
    this.#client = host.http.open(() => host.run(() => this.#link.check()));
    this.#queue = new CommandQueue(this.#port(), host.clock, host.trace);
    this.#requests = new ActiveRequests(host, (request, result) => this.#finished(request, result));
    this.#status = new ConnectionStatus(host);
    this.#jar = new CookieJar(host.clock, host.trace);
    this.#passwords = new PasswordCollector(host);
    this.#link = new Reachability(host, this.#client, {
      up: (cause) => this.#up(cause),
      down: (reason, cause) => this.#down(reason, cause),
    });
  }

  get view(): Channel['view'] {
    return { link: this.#link.view, queue: this.#queue.view, buffer: '', cookies: this.#jar.view };
  }

  declare(declaration: ServiceDeclaration): void {
    this.#config = declaration.config;
    this.#isConfigured = false;
  }

  resume(plan: ModulePlan, cause: number): void {
    this.#isConfigured = true;
    this.update(plan);
    this.#status.resume(cause);
  }

  update(plan: ModulePlan): void {
    if (!this.#isConfigured) return;
    const { origin, path, login } = baseAddressOf(plan);
    this.plan = plan;
    this.#passwords.note(login, this.#config.proxy);
    this.#queue.concurrency = this.#config.concurrency;
    if (!this.#link.connectTo(origin + path, this.#usualRoute(origin))) return;
    this.#isReady = false;
    this.#status.down(this.host.trace.lastSeq);
  }

  apply(effect: ChannelEffect, cause: number | undefined): void {
    const { host } = this;
    switch (effect.type) {
      case 'request':
        this.#add(effect, cause);
        break;
      case 'verdict':
        this.#queue.transmissions.judge(
          effect.attempt,
          effect.judgement,
          cause,
          effect.error && host.locate(effect.error),
        );
        break;
      case 'deadlock':
        // The handler's own exchange is over, so it can wait for another, such as a login.
        this.#queue.unblock(effect.id);
        break;
      case 'config':
        this.#config = checkOptions('config', serviceConfigSchema, effect.config);
        this.update(this.plan);
        break;
      case 'clearCookies':
        this.#jar.clear(cause);
        break;
      case 'connectedState':
        host.setConnected(effect.connected, cause);
        break;
      case 'send':
      case 'wake':
        host.post({ type: 'settle', cause, id: effect.id, error: NO_CHANNEL });
        break;
    }
  }

  advance(): boolean {
    this.#queue.pump();
    return false;
  }

  close(): void {
    this.#requests.close();
    this.#link.close();
    this.#queue.close();
    this.#client.close();
    this.#jar.clear(undefined);
  }

  #port(): QueueOwner<QueuedRequest> {
    return {
      canTransmit: () => this.#isConfigured,
      isHeld: (request) => !this.#isReady && this.#usesLink.has(request),
      transmit: (request, cause) => {
        const { proxy = this.#config.proxy } = request.options;
        const shared = { client: this.#client, jar: this.#jar, digestSessions: this.#digestSessions };
        this.#requests.start(request, { ...shared, plan: this.plan, proxy }, cause);
        return undefined;
      },
      timedOut: (request) => {
        if (this.#requests.timeOut(request)) this.#link.check();
      },
      riskOfRepeating: (request) =>
        !request.idempotent && this.#requests.mayHaveArrived(request) ? RISK : undefined,
      settled: (request, error, cause) => this.#settled(request, error, cause),
    };
  }

  #usualRoute(origin: string): Outcome<Route> {
    try {
      return succeeded(routeTo(this.plan, origin, this.#config.proxy));
    } catch (error) {
      return failed(failureOf(error));
    }
  }

  #add(effect: EffectOf<'request'>, cause: number | undefined): void {
    let request: QueuedRequest;
    try {
      request = queuedRequestOf(effect, cause);
      this.#passwords.noteRequest(request);
      const base = baseAddressOf(this.plan);
      const { proxy } = request.options;
      const goesTheUsualWay = proxy === undefined || (proxy === null && !this.#config.proxy);
      if (resolvePath(base, request.path).origin === base.origin && goesTheUsualWay)
        this.#usesLink.add(request);
    } catch (error) {
      this.host.post({ type: 'settle', cause, id: effect.id, error: failureOf(error) });
      return;
    }
    // It is turned away only by a probe that fails after it was made: the service may be back already.
    if (!this.#link.isUp && this.#cannotWait(request)) this.#link.check();
    this.#queue.add(request);
  }

  #cannotWait(request: QueuedRequest): boolean {
    return (
      this.#usesLink.has(request) &&
      (request.options.name === undefined || this.#config.clearQueueOnDisconnect)
    );
  }

  #up(cause: number): void {
    this.#status.up('', cause);
    this.host.post(() => {
      this.#isReady = this.#link.isUp;
    });
  }

  #down(reason: Failure, cause: number): void {
    this.#isReady = false;
    this.#status.down(cause);
    this.#queue.rejectWaiting((request) => this.#cannotWait(request), reason, cause);
  }

  #finished(request: QueuedRequest, result: AttemptResult): void {
    const { cause, route } = result;
    if ('failure' in result) {
      this.#failed(request, result.failure, route, cause);
      return;
    }
    const { answer } = result;
    if (route && new URL(answer.head.url).origin === baseAddressOf(this.plan).origin) {
      this.#status.heard(cause);
      this.#link.heard(route, cause);
    }
    const attempt = this.#queue.transmissions.claim(cause, request.id);
    if (!attempt) return;
    deliverBody(this.host, request.id, answer, cause);
    this.host.post({ type: 'response', cause, reply: attempt, head: answer.head });
  }

  #failed(
    request: QueuedRequest,
    { kind, error }: HttpFailure,
    route: Route | undefined,
    cause: number,
  ): void {
    const isLinks = kind === 'unreachable' && this.#link.isUsual(route);
    if (isLinks && this.#usesLink.has(request) && !this.#requests.mayHaveArrived(request)) {
      this.#queue.transmissions.requeueUnsent(request.id, cause);
    } else {
      this.#queue.transmissions.failAttempt(request.id, error, cause, {
        retry: kind === 'stale' || kind === 'cut-off',
      });
    }
    if (isLinks) this.#link.lost(error, cause);
    else if (kind !== 'unusable') this.#link.check();
  }

  #settled(request: QueuedRequest, error: Failure | undefined, cause: number): void {
    const partial = this.#requests.partialResponseTo(request);
    if (partial) deliverBody(this.host, request.id, partial, cause);
    this.host.post({ type: 'settle', cause, id: request.id, error, partial: partial?.head });
    const { maxTimeouts } = this.#config;
    if (error?.code !== 'timeout' || maxTimeouts === 0 || !this.#usesLink.has(request)) return;
    if (this.#status.timedOut() < maxTimeouts) return;
    const message = `The service left ${maxTimeouts} requests in a row unanswered. Check that it is running.`;
    this.#link.lost({ code: 'not-answering', owner: 'device', message }, cause);
  }
}
