import type { CancelTimer } from '../../core/clock.ts';
import { Fifo } from '../../core/fifo.ts';
import { BATCH } from '../../core/mailbox.ts';
import type { ChannelHost } from '../channel.ts';
import type { Command } from '../queue/command.ts';
import type { CommandQueue } from '../queue/command-queue.ts';
import type { Frame } from './framing.ts';

/** Once this much is waiting for the driver, in bytes, the socket is paused. Nothing is dropped. */
const HIGH_WATER = 64 * 1024;
/** What a read costs to keep besides its bytes. */
const OVERHEAD = 64;
/** How long to wait, in milliseconds, for a subscriber that has fallen behind. */
const CONGESTION_PAUSE = 2;

/**
 * Hands the driver what came from the link, in the order it came and no faster than the driver takes it.
 * A reply that arrives just before the device hangs up is therefore judged before the link counts as down.
 */
export class ReceiveQueue {
  /** The latest that the driver was given. Later frames wait for a verdict, so a verdict is always on this one. */
  lastFrame: Frame | undefined;
  readonly #steps = new Fifo<() => void>();
  #waitingBytes = 0;
  #cancelPause: CancelTimer | undefined;

  constructor(
    private readonly host: ChannelHost,
    private readonly queue: Pick<CommandQueue<Command>, 'isJudging' | 'claim' | 'candidatesFor'>,
    private readonly frames: Fifo<Frame>,
    private readonly setPaused: (paused: boolean) => void,
  ) {}

  get isEmpty(): boolean {
    return this.#steps.length === 0 && this.frames.length === 0;
  }

  /** Takes `step` once the driver has had all that came before it. */
  add(step: () => void, bytes = 0): void {
    this.#steps.push(step);
    this.#waitingBytes += bytes + OVERHEAD;
    if (this.#waitingBytes > HIGH_WATER) this.setPaused(true);
  }

  /** Call when the driver is idle. False if nothing could be done. */
  advance(): boolean {
    if (this.queue.isJudging) return false;
    if (this.frames.length > 0) return this.#deliverFrames();

    const step = this.#steps.shift();
    if (step) {
      step();
      return true;
    }
    this.#waitingBytes = 0;
    this.setPaused(false);
    return !this.isEmpty;
  }

  close(): void {
    this.#cancelPause?.();
  }

  #deliverFrames(): boolean {
    if (this.host.isCongested()) {
      this.#cancelPause?.();
      this.#cancelPause = this.host.clock.after(CONGESTION_PAUSE, () => {});
      return false;
    }

    // A frame that may be a reply goes last: what the next one means depends on its verdict.
    for (let count = 0; count < BATCH && !this.queue.isJudging; count++) {
      const frame = this.frames.shift();
      if (!frame) break;
      const { data, text, seq, arrival } = frame;
      this.lastFrame = frame;
      const candidates = this.queue.candidatesFor(arrival);
      if (candidates) {
        this.host.post({ type: 'frame', cause: seq, data, text, candidates });
        break;
      }
      this.host.post({ type: 'frame', cause: seq, data, text, reply: this.queue.claim(arrival) });
    }
    return true;
  }
}
