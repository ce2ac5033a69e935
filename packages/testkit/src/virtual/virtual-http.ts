import { STATUS_CODES } from 'node:http';
import {
  binaryOf,
  bytesOf,
  failed,
  type Http,
  type HttpClient,
  linkFailure,
  succeeded,
  type WireListener,
  type WireOutcome,
  type WireRequest,
} from '@driverbench/runtime/internal';
import type { HttpRequestMessage, HttpResponseMessage } from '@driverbench/sdk/boundary';

export interface VirtualExchange {
  request: HttpRequestMessage;
  /** False once it has been answered, or the driver has given up on it. */
  isOpen(): boolean;
  respond(response: HttpResponseMessage): void;
}

/** One service whose requests wait to be answered. It opens no socket and reads no file. */
export class VirtualHttp implements Http {
  /** Each request that nobody has taken yet. */
  readonly exchanges: VirtualExchange[] = [];
  #reachable = true;
  #onHangUp: (() => void) | undefined;
  readonly #cutOffs = new Set<() => void>();

  open(onHangUp: () => void): HttpClient {
    this.#onHangUp = onHangUp;
    return {
      send: (request, tap, signal) => this.#send(request, tap, signal),
      probe: async (route) =>
        this.#reachable ? succeeded(null) : failed(linkFailure('connection-refused', route)),
      close() {},
    };
  }

  async findFile(_folder: string | undefined, name: string) {
    return { path: `files/${name.replace(/^files\//, '')}`, location: '', size: 0 };
  }

  setReachable(reachable: boolean): void {
    this.#reachable = reachable;
    if (reachable) return;
    for (const cutOff of this.#cutOffs) cutOff();
    this.#onHangUp?.();
  }

  async #send(wire: WireRequest, tap: WireListener, signal: AbortSignal): Promise<WireOutcome> {
    const { route, verb, target, headers, keepAlive } = wire;
    if (!this.#reachable)
      return { ok: false, kind: 'unreachable', error: linkFailure('connection-refused', route) };
    const body = wire.body instanceof Uint8Array ? binaryOf(wire.body) : '';
    tap.connected(false);
    tap.wrote(onTheWire(`${verb} ${target} HTTP/1.1`, headers, body));

    return new Promise((resolve) => {
      const end = (outcome: WireOutcome) => this.#cutOffs.delete(cutOff) && resolve(outcome);
      const cutOff = () =>
        void end({ ok: false, kind: 'cut-off', error: linkFailure('closed-by-device', route) });
      this.#cutOffs.add(cutOff);
      signal.addEventListener('abort', cutOff);
      this.exchanges.push({
        request: {
          verb,
          target,
          body,
          headers: Object.fromEntries(headers.map(([name, value]) => [name.toLowerCase(), value])),
        },
        isOpen: () => this.#cutOffs.has(cutOff),
        respond({ status, ...response }) {
          const statusText = STATUS_CODES[status] ?? '';
          tap.read(onTheWire(`HTTP/1.1 ${status} ${statusText}`, response.headers, response.body));
          const head = { status, statusText, httpVersion: '1.1', keepAlive, headers: response.headers };
          end(succeeded({ ...head, bytes: bytesOf(response.body) }) as WireOutcome);
        },
      });
    });
  }
}

function onTheWire(firstLine: string, headers: [string, string][], body: string): Uint8Array {
  return bytesOf([firstLine, ...headers.map(([name, value]) => `${name}: ${value}`), '', body].join('\r\n'));
}
