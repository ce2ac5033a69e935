import { isDeepStrictEqual } from 'node:util';
import type { Failure, Link, Outcome } from '@driverbench/protocol';
import { Backoff } from '../../core/backoff.ts';
import type { CancelTimer } from '../../core/clock.ts';
import type { HttpClient, Route } from '../../core/http.ts';
import type { ChannelHost } from '../channel.ts';

/** How long a service may go unheard before it is probed, in milliseconds. */
export const HEARTBEAT = 15_000;
/** The least time between two probes that were asked for, in milliseconds. */
export const PROBE_GAP = 250;

export interface ReachabilityListener {
  up(cause: number): void;
  /** Called for each failure, not only the first. */
  down(reason: Failure, cause: number): void;
}

/** A service's link. HTTP keeps no connection to watch, so it follows requests, and probes when there are none. */
export class Reachability {
  view: Link = { phase: 'none' };
  #target: { address: string; route: Outcome<Route> } | undefined;
  /** The route of a request with a proxy of its own, when that got through and the usual route did not. */
  #alternativeRoute: Route | undefined;
  readonly #backoff: Backoff;
  #probing: AbortController | undefined;
  #probedAt = -Infinity;
  #cancelTimer: CancelTimer | undefined;

  constructor(
    private readonly host: ChannelHost,
    private readonly client: HttpClient,
    private readonly listener: ReachabilityListener,
  ) {
    this.#backoff = new Backoff(host.randomBytes);
  }

  get isUp(): boolean {
    return this.view.phase === 'open';
  }

  isUsual(route: Route | undefined): boolean {
    return isDeepStrictEqual(this.#target?.route, { ok: true, value: route });
  }

  /** Starts afresh, unless nothing has changed, and says whether it did. A `route` that is refused keeps the link down. */
  connectTo(address: string, route: Outcome<Route>): boolean {
    if (isDeepStrictEqual({ address, route }, this.#target)) return false;
    this.#target = { address, route };
    this.#alternativeRoute = undefined;
    this.#backoff.reset();
    this.#show({ phase: 'connecting', address });
    this.#probe();
    return true;
  }

  /** Probes soon, because of a doubt or because a request is waiting. */
  check(): void {
    if (this.#probing || !this.#target) return;
    this.#probeIn(Math.min(this.#probedAt + PROBE_GAP - this.host.clock.now(), PROBE_GAP));
  }

  /** The service answered a request that went by `route`. */
  heard(route: Route, cause: number): void {
    if (this.isUsual(route)) this.#alternativeRoute = undefined;
    else if (!this.isUp) this.#alternativeRoute = route;
    this.#backoff.reset();
    this.#reached(cause);
  }

  lost(reason: Failure, cause?: number): void {
    const pause = this.#backoff.next();
    const retryAt = this.host.clock.now() + pause;
    this.#alternativeRoute = undefined;
    this.#probeIn(pause);
    this.listener.down(reason, this.#show({ phase: 'down', address: this.#address, reason, retryAt }, cause));
  }

  close(): void {
    this.#stop();
    this.#target = undefined;
    this.#show({ phase: 'none' });
  }

  get #address(): string {
    return this.#target?.address ?? '';
  }

  #reached(cause?: number): void {
    this.#probeIn(HEARTBEAT);
    if (!this.isUp) this.listener.up(this.#show({ phase: 'open', address: this.#address }, cause));
  }

  async #probe(): Promise<void> {
    this.#stop();
    const route: Outcome<Route> | undefined = this.#alternativeRoute
      ? { ok: true, value: this.#alternativeRoute }
      : this.#target?.route;
    if (!route) return;
    const probing = new AbortController();
    this.#probing = probing;
    this.#probedAt = this.host.clock.now();

    const outcome = await (route.ok ? this.client.probe(route.value, probing.signal) : route);
    if (!probing.signal.aborted)
      this.host.run(() => (outcome.ok ? this.#reached() : this.lost(outcome.error)));
  }

  #probeIn(delay: number): void {
    this.#stop();
    this.#cancelTimer = this.host.clock.after(delay, () => this.#probe());
  }

  #stop(): void {
    this.#cancelTimer?.();
    this.#probing?.abort();
    this.#probing = undefined;
  }

  #show(link: Link, cause?: number): number {
    this.view = link;
    return this.host.trace.record({ type: 'link', link }, cause);
  }
}
