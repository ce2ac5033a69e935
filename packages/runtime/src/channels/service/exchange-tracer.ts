import { isUtf8 } from 'node:buffer';
import {
  BODY_PREVIEW_LIMIT,
  type Failure,
  type HttpBody,
  type HttpRequest,
  type ResponseMessage,
} from '@driverbench/protocol';
import type { Clock } from '../../core/clock.ts';
import { hexOf } from '../../core/encoding.ts';
import type { WireListener, WireRequest, WireResponse } from '../../core/http.ts';
import type { Trace } from '../../trace/trace.ts';

/** How many of an exchange's bytes are traced each way. One upload would otherwise empty the trace of all else. */
export const WIRE_TRACE_LIMIT = 128 * 1024;

/** Traces one exchange: its request, its bytes, and exactly one end. */
export class ExchangeTracer implements WireListener {
  /** Of its `request` event. */
  readonly seq: number;
  /** Whether any of the request may have left. */
  hasLeft = false;
  /** Gives as much of the response as has come, once its head has. */
  soFar: (() => WireResponse) | undefined;
  readonly #startedAt: number;
  readonly #timing: { connected?: number; firstByte?: number } = {};
  readonly #bytes = { tx: 0, rx: 0 };
  #reused = false;
  #end: { seq: number; answered: boolean } | undefined;

  constructor(
    private readonly host: { clock: Clock; trace: Trace },
    request: Omit<HttpRequest, 'body'>,
    content: WireRequest['body'],
    cause: number,
  ) {
    // The text has to give the same bytes back, for `curlCommand`.
    const body =
      content instanceof Uint8Array
        ? previewOf(content, isUtf8(content) ? Buffer.from(content).toString() : undefined)
        : content && { size: content.size, file: content.path, truncated: false };
    this.#startedAt = host.clock.now();
    this.seq = host.trace.record({ type: 'request', ...request, body }, cause);
  }

  connected(reused: boolean): void {
    this.hasLeft = true;
    this.#reused = reused;
    this.#timing.connected = this.#elapsed;
  }

  wrote(bytes: Uint8Array): void {
    this.#crossed('tx', bytes);
  }

  read(bytes: Uint8Array): void {
    if (this.hasLeft) this.#timing.firstByte ??= this.#elapsed;
    this.#crossed('rx', bytes);
  }

  responding(soFar: () => WireResponse): void {
    this.soFar = soFar;
  }

  /** Gives the trace event. */
  answered(response: WireResponse, text: string): number {
    const seq = this.host.trace.record(
      { type: 'response', ...this.#summary, ...messageOf(response, text) },
      this.seq,
    );
    this.#end = { seq, answered: true };
    this.soFar = undefined;
    return seq;
  }

  /** Gives the trace event that ended the exchange, now or before. */
  unanswered(error: Failure, soFar?: { response: WireResponse; text: string }): number {
    const partial = soFar && { partial: messageOf(soFar.response, soFar.text) };
    this.#end ??= {
      seq: this.host.trace.record({ type: 'unanswered', ...this.#summary, error, ...partial }, this.seq),
      answered: false,
    };
    return this.#end.seq;
  }

  get #elapsed(): number {
    return this.host.clock.now() - this.#startedAt;
  }

  get #summary() {
    return {
      exchange: this.seq,
      timing: { ...this.#timing, total: this.#elapsed },
      reused: this.#reused,
      bytesSent: this.#bytes.tx,
      bytesReceived: this.#bytes.rx,
    };
  }

  #crossed(type: 'tx' | 'rx', bytes: Uint8Array): void {
    const room = WIRE_TRACE_LIMIT - this.#bytes[type];
    this.#bytes[type] += bytes.length;
    if (room <= 0 || this.#end?.answered === false) return;
    this.host.trace.record({ type, data: hexOf(bytes.subarray(0, room)), exchange: this.seq }, this.seq);
  }
}

function messageOf(
  { status, statusText, httpVersion, headers, bytes }: WireResponse,
  text: string,
): ResponseMessage {
  return { status, statusText, httpVersion, headers, body: previewOf(bytes, text) };
}

/** A text is left twice as long as the trace keeps it: the trace masks before it cuts. */
function previewOf(bytes: Uint8Array, text: string | undefined): HttpBody | undefined {
  const size = bytes.length;
  if (size === 0) return undefined;
  if (text === undefined || /[\0-\x08\x0e-\x1a]/.test(text))
    return { size, hex: hexOf(bytes.subarray(0, BODY_PREVIEW_LIMIT)), truncated: size > BODY_PREVIEW_LIMIT };
  return { size, text: text.slice(0, 2 * BODY_PREVIEW_LIMIT), truncated: text.length > BODY_PREVIEW_LIMIT };
}
