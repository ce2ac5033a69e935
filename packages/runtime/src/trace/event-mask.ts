import type { Failure, HttpHeaders, QueuedCommand, TraceEvent, TraceEventOf } from '@driverbench/protocol';
import { maskHeaders, WireMask } from './credential-mask.ts';
import { SecretMask } from './secret-mask.ts';
import { StreamMask } from './stream-mask.ts';

/** How long readers wait for the rest of what may be a secret, in milliseconds. */
const HOLD = 500;

/** One direction of an HTTP exchange. Exchanges overlap, so each is a stream of its own. */
interface Direction {
  credentials: WireMask;
  secrets: StreamMask;
}

/** Knows where in each kind of trace event a secret can be. */
export class EventMask {
  readonly secrets = new SecretMask();
  readonly #received = new StreamMask(this.secrets);
  readonly #transmitted = new StreamMask(this.secrets);
  readonly #tokens = new StreamMask(this.secrets);
  readonly #exchanges = new Map<number, Record<'rx' | 'tx', Direction>>();

  /** Changes `event`, now and perhaps again as more bytes follow. */
  apply(event: TraceEvent): void {
    const { secrets } = this;
    if ((event.type === 'rx' || event.type === 'tx') && event.exchange !== undefined) {
      this.#maskWire(event, event.exchange);
      return;
    }
    if (event.type === 'request') this.#maskRequest(event);
    if (event.type === 'response') {
      event.headers = this.#headers(event.headers);
      event.statusText = secrets.text(event.statusText);
    }
    if (event.type === 'response' || event.type === 'unanswered') this.#exchanges.delete(event.exchange);
    if (secrets.isEmpty) return;
    const { seq, time } = event;

    if (event.type === 'framing') {
      event.data = secrets.hex(event.data);
    } else if ('data' in event) {
      const stream =
        event.type === 'rx' ? this.#received : event.type === 'tx' ? this.#transmitted : this.#tokens;
      const show = (hex: string) => {
        if (event.type === 'frame' && hex !== event.data) event.text = undefined;
        event.data = hex;
      };
      stream.append({ seq, time, hex: event.data, show });
    }
    if (event.type === 'frame' || event.type === 'discard') {
      // A pattern can match anything.
      event.indicator &&= secrets.hex(event.indicator);
      event.delimiter &&= secrets.hex(event.delimiter);
    }
    if (event.type === 'buffer') {
      this.#received.repeat({
        seq,
        time,
        hex: event.append,
        show: (append) => Object.assign(event, { append }),
      });
    }
    if (event.type === 'queued') event.command = this.command(event.command);
    if (event.type === 'call') event.args = event.args.map((value) => secrets.json(value));
    if (event.type === 'log') event.message = secrets.text(event.message);
    if (event.type === 'frame' && event.text) event.text = secrets.text(event.text);
    if ('key' in event) event.key = secrets.text(event.key);
    if ('value' in event) event.value = secrets.json(event.value);
    if ('error' in event) event.error &&= this.failure(event.error);
  }

  /** The first event that readers should not see yet, if any. */
  firstHeld(now: number, hold = HOLD): number {
    const http = [...this.#exchanges.values()].flatMap(({ rx, tx }) => [rx.secrets, tx.secrets]);
    const unsure = [this.#received, this.#transmitted, this.#tokens, ...http].map(
      ({ firstUnsure }) => firstUnsure,
    );
    return Math.min(...unsure.map((piece) => (piece && now - piece.time < hold ? piece.seq : Infinity)));
  }

  /** For events that are about to be written down, and so cannot be masked again. */
  concealUnfinished(): void {
    this.#received.concealUnfinished();
    this.#transmitted.concealUnfinished();
  }

  failure(failure: Failure): Failure {
    return { ...failure, code: this.secrets.text(failure.code), message: this.secrets.text(failure.message) };
  }

  command(command: QueuedCommand): QueuedCommand {
    return {
      ...command,
      name: command.name && this.secrets.text(command.name),
      data: this.secrets.hex(command.data),
    };
  }

  /** The text of a body is masked by whoever cuts it short. */
  #maskRequest(event: TraceEventOf<'request'>): void {
    const { secrets } = this;
    this.#exchanges.set(event.seq, { rx: this.#newDirection(), tx: this.#newDirection() });
    event.url = secrets.text(event.url);
    event.headers = this.#headers(event.headers);
    if (event.body?.file) event.body.file = secrets.text(event.body.file);
    if (event.auth) event.auth.user = secrets.text(event.auth.user);
    if (event.proxy) event.proxy.address = secrets.text(event.proxy.address);
    if (event.proxy?.user) event.proxy.user = secrets.text(event.proxy.user);
  }

  #maskWire(event: TraceEventOf<'rx' | 'tx'>, exchange: number): void {
    // Stray bytes can follow the end of an exchange.
    const { credentials, secrets } = this.#exchanges.get(exchange)?.[event.type] ?? this.#newDirection();
    event.data = credentials.hex(event.data);
    if (this.secrets.isEmpty) return;
    const { seq, time, data: hex } = event;
    secrets.append({ seq, time, hex, show: (data) => Object.assign(event, { data }) });
  }

  #headers(headers: HttpHeaders): HttpHeaders {
    return maskHeaders(headers).map(([name, value]) => [this.secrets.text(name), this.secrets.text(value)]);
  }

  #newDirection(): Direction {
    return { credentials: new WireMask(), secrets: new StreamMask(this.secrets) };
  }
}
