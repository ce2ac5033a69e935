import type { Failure } from '@driverbench/protocol';
import type { ChannelHost } from '../module/channel.ts';
import { type Conclusion, Conversation, type ConversationParts } from './conversation.ts';
import type { QueuedRequest } from './queued-request.ts';

const STOPPED: Failure = {
  code: 'stopped',
  owner: 'runtime',
  message: 'The module stopped before the response came.',
};

/** The conversations under way, each in a lane of its own. */
export class Conversations {
  readonly #lanes: (Conversation | undefined)[] = [];
  readonly #latest = new WeakMap<QueuedRequest, Conversation>();

  constructor(
    private readonly host: ChannelHost,
    private readonly onConcluded: (request: QueuedRequest, conclusion: Conclusion) => void,
  ) {}

  /** The lowest free lane is taken, so that a quiet driver keeps to one connection. */
  async start(
    request: QueuedRequest,
    parts: Omit<ConversationParts, 'host' | 'lane'>,
    cause: number,
  ): Promise<void> {
    const lane = [...this.#lanes, undefined].indexOf(undefined);
    const conversation = new Conversation(request, { ...parts, host: this.host, lane }, cause);
    this.#lanes[lane] = conversation;
    this.#latest.set(request, conversation);

    const conclusion = await conversation.run();
    if (this.#lanes[lane] !== conversation) return;
    this.#lanes[lane] = undefined;
    this.host.run(() => this.onConcluded(request, conclusion));
  }

  /** Whether the latest try of a request may have reached the service. */
  mayHaveArrived(request: QueuedRequest): boolean {
    return this.#latest.get(request)?.mayHaveArrived ?? false;
  }

  /** Hangs up on a request that is out of time. False if its response had come, and the driver was the slow one. */
  timeOut(request: QueuedRequest): boolean {
    const lane = this.#lanes.findIndex((conversation) => conversation?.request === request);
    if (lane < 0) return false;
    const message = `No whole response came within ${request.options.timeout} ms.`;
    this.#lanes[lane]?.abandon({ code: 'timeout', owner: 'device', message }, { hangUp: true });
    this.#lanes[lane] = undefined;
    return true;
  }

  close(): void {
    for (const conversation of this.#lanes.splice(0)) conversation?.abandon(STOPPED, { hangUp: false });
  }
}
