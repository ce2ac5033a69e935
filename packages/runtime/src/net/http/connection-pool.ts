import type { Outcome } from '@driverbench/protocol';
import type { CancelTimer } from '../../core/clock.ts';
import { failed, succeeded } from '../../core/failure.ts';
import type { Http, HttpClient, Route, WireListener, WireOutcome, WireRequest } from '../../core/http.ts';
import { type Sockets, SYSTEM_SOCKETS } from '../socket/transport.ts';
import { CLOSE_TIMEOUT } from '../tcp/tcp-connection.ts';
import { fetchOver } from './fetch-exchange.ts';
import type { HttpConnection } from './http-connection.ts';
import { explainDialling } from './http-failure.ts';
import { dialRoute } from './route-dialling.ts';
import { findFile } from './workspace-files.ts';

/** How long a connection is kept with nothing to do, in milliseconds. */
const IDLE_TIMEOUT = 60_000;
/** The most idle connections. A driver could otherwise make one for each password that it tries. */
const IDLE_LIMIT = 32;

interface PooledConnection {
  route: string;
  /** Aborting it closes the connection, and any tunnel beneath. */
  lifetime: AbortController;
  connection?: HttpConnection;
  cancelExpiry?: CancelTimer;
}

/** One module's connections: at most one for each lane and route. */
export class ConnectionPool implements HttpClient {
  readonly #idle = new Map<string, PooledConnection>();
  readonly #busy = new Set<PooledConnection>();
  #closed = false;
  #cancelGrace: CancelTimer | undefined;

  constructor(
    private readonly sockets: Sockets,
    private readonly onHangUp: () => void,
  ) {}

  async send(request: WireRequest, tap: WireListener, signal: AbortSignal): Promise<WireOutcome> {
    const route = JSON.stringify(request.route);
    const key = `${request.lane} ${route}`;
    const pooled = this.#acquire(key) ?? { route, lifetime: new AbortController() };
    const abort = () => pooled.lifetime.abort();
    signal.addEventListener('abort', abort);
    this.#busy.add(pooled);

    try {
      pooled.connection ??= await dialRoute(request.route, this.sockets, pooled.lifetime.signal, tap);
      tap.connected(pooled.connection.isReused);
      const { outcome, reusable } = await fetchOver(pooled.connection, request, tap, pooled.lifetime.signal);
      if (reusable && !this.#closed && !pooled.lifetime.signal.aborted) this.#release(key, pooled);
      else abort();
      return outcome;
    } catch (error) {
      abort();
      return { ok: false, kind: 'unreachable', error: explainDialling(error, request.route) };
    } finally {
      signal.removeEventListener('abort', abort);
      this.#busy.delete(pooled);
      if (this.#busy.size === 0) this.#cancelGrace?.();
    }
  }

  async probe(route: Route, signal: AbortSignal): Promise<Outcome<null>> {
    // Many devices take only one connection, and would refuse a second.
    const wanted = JSON.stringify(route);
    const isOpen = (pooled: PooledConnection) =>
      pooled.route === wanted && pooled.connection && !pooled.connection.closure;
    if ([...this.#idle.values(), ...this.#busy].some(isOpen)) return succeeded(null);

    const lifetime = new AbortController();
    const abort = () => lifetime.abort();
    signal.addEventListener('abort', abort);
    try {
      await dialRoute(route, this.sockets, lifetime.signal);
      return succeeded(null);
    } catch (error) {
      return failed(explainDialling(error, route));
    } finally {
      signal.removeEventListener('abort', abort);
      abort();
    }
  }

  close(): void {
    this.#closed = true;
    for (const key of this.#idle.keys()) this.#drop(key);
    if (this.#busy.size === 0) return;
    this.#cancelGrace = this.sockets.clock.after(CLOSE_TIMEOUT, () => {
      for (const { lifetime } of this.#busy) lifetime.abort();
    });
  }

  #release(key: string, pooled: PooledConnection): void {
    const [oldest] = this.#idle.keys();
    if (oldest !== undefined && this.#idle.size >= IDLE_LIMIT) this.#drop(oldest);
    this.#idle.set(key, pooled);
    pooled.cancelExpiry = this.sockets.clock.after(IDLE_TIMEOUT, () => this.#drop(key));
    pooled.connection?.release(() => {
      this.#drop(key);
      this.onHangUp();
    });
  }

  #acquire(key: string): PooledConnection | undefined {
    const pooled = this.#idle.get(key);
    this.#idle.delete(key);
    pooled?.cancelExpiry?.();
    return pooled;
  }

  #drop(key: string): void {
    this.#acquire(key)?.lifetime.abort();
  }
}

/** HTTP on real sockets and files. */
export function createNodeHttp(): Http {
  return { open: (onHangUp) => new ConnectionPool(SYSTEM_SOCKETS, onHangUp), findFile };
}
