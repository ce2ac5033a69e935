import type { Failure, HttpHeaders, QueuedCommand, TraceEvent, TraceEventOf } from '@driverbench/protocol';
import {
  BODY_PREVIEW_LIMIT,
  type Cookie,
  type HttpBody,
  type Json,
  type Link,
  type ModuleDetail,
  type Outcome,
  type ResponseMessage,
} from '@driverbench/protocol';
import { failed, succeeded } from '../../core/failure.ts';
import { maskHeaders, WireMask } from './credential-mask.ts';
import { MASK, SecretMask } from './secret-mask.ts';
import { StreamMask } from './stream-mask.ts';

/** How long readers wait for the rest of what may be a secret, in milliseconds. */
const HOLD = 500;
/** Of a line in the Log, in characters. */
const MESSAGE_LIMIT = 10_000;

/** A setting that should have been marked with a `$`. */
const SECRET_NAME = /passw|secret|token|api-?key/i;

/** One direction of an HTTP exchange. Exchanges overlap, so each is a stream of its own. */
interface Direction {
  credentials: WireMask;
  secrets: StreamMask;
}

/**
 * Knows where a secret can be in each thing that leaves a module for a person: a trace event, a snapshot
 * and the outcome of a call. What drivers and logic work with is never masked.
 */
export class TraceMask {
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
    if (event.type === 'response') this.#maskResponse(event, { cutOff: false });
    if (event.type === 'unanswered' && event.partial) this.#maskResponse(event.partial, { cutOff: true });
    if (event.type === 'response' || event.type === 'unanswered') this.#exchanges.delete(event.exchange);
    if (event.type === 'log') event.message = this.#message(event.message);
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
    if (event.type === 'queued') event.command = this.#command(event.command);
    if (event.type === 'call') event.args = event.args.map((value) => secrets.json(value));
    if (event.type === 'link') event.link = this.#link(event.link);
    if (event.type === 'cookies') event.cookies = this.#cookies(event.cookies);
    if (event.type === 'mutated') event.keys = event.keys.map((key) => secrets.text(key));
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

  snapshot(module: ModuleDetail): ModuleDetail {
    const { secrets } = this;
    if (secrets.isEmpty) return module;
    return {
      ...module,
      error: module.error && this.failure(module.error),
      link: this.#link(module.link),
      state: secrets.json(module.state) as ModuleDetail['state'],
      mutated: module.mutated.map((key) => secrets.text(key)),
      subscriptions: module.subscriptions.map((each) => ({
        ...each,
        key: secrets.text(each.key),
        lastValue: secrets.json(each.lastValue),
      })),
      queue: module.queue.map((command) => this.#command(command)),
      tokenizer: { ...module.tokenizer, buffer: secrets.hex(module.tokenizer.buffer, { unfinished: true }) },
      cookies: this.#cookies(module.cookies),
    };
  }

  outcome(outcome: Outcome<Json>): Outcome<Json> {
    return outcome.ok ? succeeded(this.secrets.json(outcome.value)) : failed(this.failure(outcome.error));
  }

  /** For a recording, which leaves the machine. It also masks what only looks like a secret. */
  settings(settings: Record<string, Json>): Record<string, Json> {
    return this.secrets.json(withoutSecrets(settings)) as Record<string, Json>;
  }

  failure(failure: Failure): Failure {
    return { ...failure, code: this.secrets.text(failure.code), message: this.secrets.text(failure.message) };
  }

  #command(command: QueuedCommand): QueuedCommand {
    return {
      ...command,
      name: command.name && this.secrets.text(command.name),
      data: this.secrets.hex(command.data),
    };
  }

  #link(link: Link): Link {
    return link.phase === 'down' ? { ...link, reason: this.failure(link.reason) } : link;
  }

  #cookies(cookies: Cookie[]): Cookie[] {
    const { secrets } = this;
    return cookies.map((each) => ({ ...each, name: secrets.text(each.name), path: secrets.text(each.path) }));
  }

  /** Masks before it cuts: a cut could leave half a secret that no longer matches. */
  #message(message: string): string {
    const masked = this.secrets.text(message);
    const cut = masked.length - MESSAGE_LIMIT;
    return cut > 0 ? `${masked.slice(0, MESSAGE_LIMIT)}… (${cut} more characters)` : masked;
  }

  /** As `#message` does. A body that was `cutOff` may end in half a secret. */
  #body(body: HttpBody, { cutOff = false } = {}): HttpBody {
    const { secrets } = this;
    if (body.file) return { ...body, file: secrets.text(body.file) };
    if (body.hex) return { ...body, hex: secrets.hex(body.hex, { unfinished: body.truncated || cutOff }) };
    let text = secrets.text(body.text ?? '');
    if (cutOff)
      text = Buffer.from(
        secrets.hex(Buffer.from(text).toString('hex'), { unfinished: true }),
        'hex',
      ).toString();
    return {
      ...body,
      text: text.slice(0, BODY_PREVIEW_LIMIT),
      truncated: body.truncated || text.length > BODY_PREVIEW_LIMIT,
    };
  }

  #maskRequest(event: TraceEventOf<'request'>): void {
    const { secrets } = this;
    this.#exchanges.set(event.seq, { rx: this.#newDirection(), tx: this.#newDirection() });
    event.url = secrets.text(event.url);
    event.headers = this.#headers(event.headers);
    event.body &&= this.#body(event.body);
    if (event.auth) event.auth.user = secrets.text(event.auth.user);
    if (event.proxy) event.proxy.address = secrets.text(event.proxy.address);
    if (event.proxy?.user) event.proxy.user = secrets.text(event.proxy.user);
  }

  #maskResponse(response: ResponseMessage, { cutOff }: { cutOff: boolean }): void {
    response.headers = this.#headers(response.headers);
    response.statusText = this.secrets.text(response.statusText);
    response.body &&= this.#body(response.body, { cutOff });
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

function withoutSecrets(value: Json, isSecret = false): Json {
  if (typeof value === 'string') return isSecret ? MASK : value;
  if (typeof value === 'number') return isSecret ? 0 : value;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => withoutSecrets(item, isSecret));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => {
      const isMarked = key.startsWith('$') || (typeof item === 'string' && SECRET_NAME.test(key));
      return [key, withoutSecrets(item, isSecret || isMarked)];
    }),
  );
}
