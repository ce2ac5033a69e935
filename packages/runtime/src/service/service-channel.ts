import type { Failure, Outcome } from '@driverbench/protocol';
import type { ChannelEffect, EffectOf } from '@driverbench/sdk/boundary';
import { Presence } from '../device/presence.ts';
import type { ServiceSpec } from '../driver/declaration.ts';
import { checkOptions } from '../driver/option-check.ts';
import { type ServiceConfig, serviceConfigSchema } from '../driver/request-options.ts';
import { failed, failureOf, succeeded } from '../failure.ts';
import type { HttpClient, Mishap, Route } from '../http/http.ts';
import { type Channel, type ChannelHost, OTHER_KIND } from '../module/channel.ts';
import { CommandQueue } from '../queue/command-queue.ts';
import type { QueuePort } from '../queue/queue-port.ts';
import type { ModulePlan } from '../runtime-api.ts';
import type { Conclusion } from './conversation.ts';
import { Conversations } from './conversations.ts';
import { CookieJar } from './cookie-jar.ts';
import type { DigestSession } from './digest.ts';
import { PasswordWatch } from './password-watch.ts';
import { type QueuedRequest, queuedRequestOf } from './queued-request.ts';
import { Reachability } from './reachability.ts';
import { deliver } from './response-delivery.ts';
import { routeTo } from './routing.ts';
import { homeOf, resolvePath } from './service-address.ts';

const RISK =
  'It may have been carried out, so it was not sent again. If that is safe, set `idempotent: true`.';

/** Joins a service driver to its queue, its connections and its cookies. */
export class ServiceChannel implements Channel {
  readonly #client: HttpClient;
  readonly #queue: CommandQueue<QueuedRequest>;
  readonly #conversations: Conversations;
  readonly #link: Reachability;
  readonly #presence: Presence;
  readonly #jar: CookieJar;
  readonly #passwords: PasswordWatch;
  readonly #digestSessions = new Map<string, DigestSession>();
  /** Those that go to the module's `uri` with no proxy of their own. Only they wait for the link. */
  readonly #homebound = new WeakSet<QueuedRequest>();
  #config: ServiceConfig;
  /** False from a version's `declare` until its `onLoad` has had the chance to set a proxy. */
  #isConfigured = false;
  /** Set once `connected` has run, so that a login can go first. */
  #greeted = false;

  constructor(
    private readonly host: ChannelHost,
    spec: ServiceSpec,
    private plan: ModulePlan,
  ) {
    this.#config = spec.config;
    this.#client = host.http.open(() => host.run(() => this.#link.check()));
    this.#queue = new CommandQueue(this.#port(), host.clock, host.trace);
    this.#conversations = new Conversations(host, (request, conclusion) =>
      this.#concluded(request, conclusion),
    );
    this.#presence = new Presence(host);
    this.#jar = new CookieJar(host.clock, host.trace);
    this.#passwords = new PasswordWatch(host);
    this.#link = new Reachability(host, this.#client, {
      up: (cause) => this.#up(cause),
      down: (reason, cause) => this.#down(reason, cause),
    });
  }

  get view(): Channel['view'] {
    return { link: this.#link.view, queue: this.#queue.view, buffer: '', cookies: this.#jar.view };
  }

  declare(spec: ServiceSpec): void {
    this.#config = spec.config;
    this.#isConfigured = false;
  }

  resume(plan: ModulePlan, cause: number): void {
    this.#isConfigured = true;
    this.update(plan);
    this.#presence.resume(cause);
  }

  update(plan: ModulePlan): void {
    if (!this.#isConfigured) return;
    const { origin, path, login } = homeOf(plan);
    this.plan = plan;
    this.#passwords.note(login, this.#config.proxy);
    this.#queue.concurrency = this.#config.concurrency;
    if (!this.#link.aim(origin + path, this.#usualRoute(origin))) return;
    this.#greeted = false;
    this.#presence.down(this.host.trace.lastSeq);
  }

  apply(effect: ChannelEffect, cause: number | undefined): void {
    const { host } = this;
    switch (effect.type) {
      case 'request':
        this.#add(effect, cause);
        break;
      case 'verdict':
        this.#queue.judge(effect.attempt, effect.judgement, cause, effect.error && host.locate(effect.error));
        break;
      case 'deadlock':
        // The handler's own exchange is over, so it can wait for another, such as a login.
        this.#queue.letThrough(effect.id);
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
        host.post({ type: 'settle', cause, id: effect.id, error: OTHER_KIND });
        break;
    }
  }

  advance(): boolean {
    this.#queue.pump();
    return false;
  }

  close(): void {
    this.#conversations.close();
    this.#link.close();
    this.#queue.close();
    this.#client.close();
    this.#jar.clear(undefined);
  }

  #port(): QueuePort<QueuedRequest> {
    return {
      canTransmit: () => this.#isConfigured,
      isHeld: (request) => !this.#greeted && this.#homebound.has(request),
      transmit: (request, cause) => {
        const proxy = request.options.proxy ?? this.#config.proxy;
        const shared = { client: this.#client, jar: this.#jar, digestSessions: this.#digestSessions };
        this.#conversations.start(request, { ...shared, plan: this.plan, proxy }, cause);
        return undefined;
      },
      timedOut: (request) => {
        if (this.#conversations.timeOut(request)) this.#link.check();
      },
      riskOfRepeating: (request) =>
        !request.idempotent && this.#conversations.mayHaveArrived(request) ? RISK : undefined,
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
      const home = homeOf(this.plan);
      if (resolvePath(home, request.path).origin === home.origin && !request.options.proxy)
        this.#homebound.add(request);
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
      this.#homebound.has(request) &&
      (request.options.name === undefined || this.#config.clearQueueOnDisconnect)
    );
  }

  #up(cause: number): void {
    this.#presence.up('', cause);
    this.host.post(() => {
      this.#greeted = this.#link.isUp;
    });
  }

  #down(reason: Failure, cause: number): void {
    this.#greeted = false;
    this.#presence.down(cause);
    this.#queue.turnAway((request) => this.#cannotWait(request), reason, cause);
  }

  #concluded(request: QueuedRequest, conclusion: Conclusion): void {
    const { cause, route } = conclusion;
    if ('mishap' in conclusion) {
      this.#failed(request, conclusion.mishap, route, cause);
      return;
    }
    const { answer } = conclusion;
    if (route && new URL(answer.head.url).origin === homeOf(this.plan).origin) {
      this.#presence.heard(cause);
      this.#link.heard(route, cause);
    }
    const attempt = this.#queue.claim(cause, request.id);
    if (attempt) deliver(this.host, attempt, answer, cause);
  }

  #failed(request: QueuedRequest, { kind, error }: Mishap, route: Route | undefined, cause: number): void {
    const isLinks = kind === 'unreachable' && this.#link.isUsual(route);
    if (isLinks && this.#homebound.has(request) && !this.#conversations.mayHaveArrived(request)) {
      this.#queue.recall(request.id, cause);
    } else {
      this.#queue.lose(request.id, error, cause, { retry: kind === 'stale' || kind === 'cut-off' });
    }
    if (isLinks) this.#link.lost(error, cause);
    else if (kind !== 'unusable') this.#link.check();
  }

  #settled(request: QueuedRequest, error: Failure | undefined, cause: number): void {
    this.host.post({ type: 'settle', cause, id: request.id, error });
    const { maxTimeouts } = this.#config;
    if (error?.code !== 'timeout' || maxTimeouts === 0 || !this.#homebound.has(request)) return;
    if (this.#presence.timedOut() < maxTimeouts) return;
    const message = `The service left ${maxTimeouts} requests in a row unanswered. Check that it is running.`;
    this.#link.lost({ code: 'not-answering', owner: 'device', message }, cause);
  }
}
