import type { Outcome } from '@driverbench/protocol';
import type { CancelTimer } from '../clock.ts';
import { failed, succeeded } from '../failure.ts';
import { CLOSE_TIMEOUT } from '../transport/tcp-connection.ts';
import { fetchOver } from './fetch-exchange.ts';
import type { HttpClient, Route, Tap, WireOutcome, WireRequest } from './http.ts';
import type { HttpConnection } from './http-connection.ts';
import { explainDialling } from './http-failure.ts';
import { dialRoute, type Sockets } from './route-dialling.ts';

/** How long a connection is kept with nothing to do, in milliseconds. */
const IDLE_TIMEOUT = 60_000;
/** The most idle connections. A driver could otherwise make one for each password that it tries. */
const IDLE_LIMIT = 32;

interface Line {
  route: string;
  /** Aborting it closes the connection, and any tunnel beneath. */
  life: AbortController;
  connection?: HttpConnection;
  cancelExpiry?: CancelTimer;
}

/** One module's connections: at most one for each lane and route. */
export class ConnectionPool implements HttpClient {
  readonly #idle = new Map<string, Line>();
  readonly #busy = new Set<Line>();
  #closed = false;
  #cancelGrace: CancelTimer | undefined;

  constructor(
    private readonly sockets: Sockets,
    private readonly onHangUp: () => void,
  ) {}

  async send(request: WireRequest, tap: Tap, signal: AbortSignal): Promise<WireOutcome> {
    const route = JSON.stringify(request.route);
    const key = `${request.lane} ${route}`;
    const line = this.#wake(key) ?? { route, life: new AbortController() };
    const reused = line.connection !== undefined;
    const abort = () => line.life.abort();
    signal.addEventListener('abort', abort);
    this.#busy.add(line);

    try {
      line.connection ??= await dialRoute(request.route, this.sockets, line.life.signal, tap);
      tap.connected(reused);
      const { outcome, reusable } = await fetchOver(line.connection, request, tap, line.life.signal);
      if (reusable && !this.#closed && !line.life.signal.aborted) this.#rest(key, line);
      else abort();
      const isStale = !outcome.ok && outcome.kind === 'cut-off' && reused && !line.connection.heard;
      return isStale ? { ...outcome, kind: 'stale' } : outcome;
    } catch (error) {
      abort();
      return { ok: false, kind: 'unreachable', error: explainDialling(error, request.route) };
    } finally {
      signal.removeEventListener('abort', abort);
      this.#busy.delete(line);
      if (this.#busy.size === 0) this.#cancelGrace?.();
    }
  }

  async probe(route: Route, signal: AbortSignal): Promise<Outcome<null>> {
    // Many devices take only one connection, and would refuse a second.
    const wanted = JSON.stringify(route);
    const isOpen = (line: Line) => line.route === wanted && line.connection && !line.connection.closure;
    if ([...this.#idle.values(), ...this.#busy].some(isOpen)) return succeeded(null);

    const life = new AbortController();
    const abort = () => life.abort();
    signal.addEventListener('abort', abort);
    try {
      await dialRoute(route, this.sockets, life.signal);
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
      for (const { life } of this.#busy) life.abort();
    });
  }

  #rest(key: string, line: Line): void {
    const [oldest] = this.#idle.keys();
    if (oldest !== undefined && this.#idle.size >= IDLE_LIMIT) this.#drop(oldest);
    this.#idle.set(key, line);
    line.cancelExpiry = this.sockets.clock.after(IDLE_TIMEOUT, () => this.#drop(key));
    line.connection?.rest(() => {
      this.#drop(key);
      this.onHangUp();
    });
  }

  #wake(key: string): Line | undefined {
    const line = this.#idle.get(key);
    this.#idle.delete(key);
    line?.cancelExpiry?.();
    return line;
  }

  #drop(key: string): void {
    this.#wake(key)?.life.abort();
  }
}
