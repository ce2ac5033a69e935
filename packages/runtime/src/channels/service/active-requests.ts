import type { Failure } from '@driverbench/protocol';
import { binaryOf } from '../../core/encoding.ts';
import type { ChannelHost } from '../channel.ts';
import type { QueuedRequest } from './queued-request.ts';
import type { DecodedResponse } from './request-attempt.ts';
import { type AttemptParts, type AttemptResult, RequestAttempt } from './request-attempt.ts';

const STOPPED: Failure = {
  code: 'stopped',
  owner: 'runtime',
  message: 'The module stopped before the response came.',
};

/** The requests under way. Each has a lane, and each lane has its own connection. */
export class ActiveRequests {
  readonly #lanes: (RequestAttempt | undefined)[] = [];
  readonly #latest = new WeakMap<QueuedRequest, RequestAttempt>();

  constructor(
    private readonly host: ChannelHost,
    private readonly onResult: (request: QueuedRequest, result: AttemptResult) => void,
  ) {}

  /** The lowest free lane is taken, so that a quiet driver keeps to one connection. */
  async start(
    request: QueuedRequest,
    parts: Omit<AttemptParts, 'host' | 'lane'>,
    cause: number,
  ): Promise<void> {
    const lane = [...this.#lanes, undefined].indexOf(undefined);
    const attempt = new RequestAttempt(request, { ...parts, host: this.host, lane }, cause);
    this.#lanes[lane] = attempt;
    this.#latest.set(request, attempt);

    const result = await attempt.run();
    if (this.#lanes[lane] !== attempt) return;
    this.#lanes[lane] = undefined;
    this.host.run(() => this.onResult(request, result));
  }

  /** Whether the latest try of a request may have reached the service. */
  mayHaveArrived(request: QueuedRequest): boolean {
    return this.#latest.get(request)?.mayHaveArrived ?? false;
  }

  /** What had come of the response to the latest try of a request, if it failed in the middle. */
  partialResponseTo(request: QueuedRequest): DecodedResponse | undefined {
    return this.#latest.get(request)?.partial;
  }

  /** Hangs up on a request that is out of time. False if its response had come, and the driver was the slow one. */
  timeOut(request: QueuedRequest): boolean {
    const lane = this.#lanes.findIndex((attempt) => attempt?.request === request);
    if (lane < 0) return false;
    const message = `No whole response came within ${request.options.timeout} ms.`;
    this.#lanes[lane]?.abandon({ code: 'timeout', owner: 'device', message }, { hangUp: true });
    this.#lanes[lane] = undefined;
    return true;
  }

  close(): void {
    for (const attempt of this.#lanes.splice(0)) attempt?.abandon(STOPPED, { hangUp: false });
  }
}

/** In bytes or characters. As JSON a piece can be six times as long, and the sandbox holds three copies of that. */
const PIECE = 128 * 1024;

/** Hands over the body of the response to request `id`, in pieces that each cross into the sandbox alone. */
export function deliverBody(
  host: ChannelHost,
  id: number,
  { bytes, text }: DecodedResponse,
  cause: number,
): void {
  for (let start = 0; start < Math.max(bytes.length, text.length); start += PIECE) {
    const data = binaryOf(bytes.subarray(start, start + PIECE));
    const part = text.slice(start, start + PIECE);
    // Inputs that follow each other cross together. An action between them ends the batch.
    if (start > 0) host.post(() => {});
    host.post({ type: 'body', cause, id, piece: { data, text: part === data ? undefined : part } });
  }
}
