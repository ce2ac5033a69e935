import type { Failure } from '@driverbench/protocol';
import type { Http, HttpClient, HttpFailure, Route, WireOutcome, WireRequest } from '../core/http.ts';
import { findFile } from '../net/http/workspace-files.ts';

const REFUSED: Failure = {
  code: 'connection-refused',
  owner: 'device',
  message: 'It refused the connection.',
};

export interface FakeExchange {
  request: WireRequest;
  signal: AbortSignal;
  answer(status?: number, body?: string): void;
  fail(kind: HttpFailure['kind']): void;
}

/** HTTP on which the test plays the service. */
export class FakeHttp implements Http {
  /** Those that got a connection. */
  readonly exchanges: FakeExchange[] = [];
  readonly probes: Route[] = [];
  isReachable = (_route: Route) => true;
  readonly findFile = findFile;

  /** Such as `GET /path`. */
  get lines(): string[] {
    return this.exchanges.map(({ request }) => `${request.verb} ${request.target}`);
  }

  open(): HttpClient {
    return {
      send: async (request, tap, signal) => {
        if (!this.isReachable(request.route)) return { ok: false, kind: 'unreachable', error: REFUSED };
        tap.connected(false);
        return new Promise<WireOutcome>((resolve) =>
          this.exchanges.push(exchangeOf(request, signal, resolve)),
        );
      },
      probe: async (route) => {
        this.probes.push(route);
        return this.isReachable(route) ? { ok: true, value: null } : { ok: false, error: REFUSED };
      },
      close() {},
    };
  }
}

function exchangeOf(
  request: WireRequest,
  signal: AbortSignal,
  end: (outcome: WireOutcome) => void,
): FakeExchange {
  const head = { statusText: '', httpVersion: '1.1', keepAlive: true, headers: [] };
  return {
    request,
    signal,
    answer: (status = 200, body = '') =>
      end({ ok: true, value: { ...head, status, bytes: Buffer.from(body) } }),
    fail: (kind) =>
      end({ ok: false, kind, error: { code: 'connection-reset', owner: 'device', message: 'Reset.' } }),
  };
}
