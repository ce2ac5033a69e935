import type { CancelTimer } from '../../core/clock.ts';
import { Fifo } from '../../core/fifo.ts';
import { GapTimer } from '../../core/gap-timer.ts';
import { BATCH } from '../../core/mailbox.ts';
import type { ChannelHost } from '../channel.ts';
import type { Command } from '../queue/command.ts';
import type { Transmissions } from '../queue/transmissions.ts';
import type { Frame, Framing } from './framing.ts';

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
  readonly #gapTimer: GapTimer;
  /** The trace event of the latest read. */
  #lastArrival = 0;
  #waitingBytes = 0;
  #cancelPause: CancelTimer | undefined;

  constructor(
    private readonly host: ChannelHost,
    private readonly transmissions: Pick<Transmissions<Command>, 'isJudging' | 'claim' | 'candidatesFor'>,
    private readonly framing: Framing,
    private readonly pauseConnection: (paused: boolean) => void,
  ) {
    this.#gapTimer = new GapTimer(host.outerClock, host.run);
  }

  get isEmpty(): boolean {
    return this.#steps.length === 0 && this.framing.frames.length === 0;
  }

  /** Takes `step` once the driver has had all that came before it. */
  add(step: () => void, bytes = 0): void {
    this.#steps.push(step);
    this.#waitingBytes += bytes + OVERHEAD;
    if (this.#waitingBytes > HIGH_WATER) this.#setPaused(true);
  }

  /** @param isFiltered Whether the driver has a `beforeBuffering` by the time that it takes the read. */
  addRead(bytes: Uint8Array, arrival: number, isFiltered: () => boolean): void {
    const { host, framing } = this;
    for (const piece of framing.piecesOf(bytes))
      this.add(
        () => host.together(() => framing.push(piece, arrival, { filtered: isFiltered() })),
        piece.length,
      );
    this.#lastArrival = arrival;
    if (framing.gap !== undefined) this.timeGap();
  }

  /** Adds the end of a connection. A device that hangs up straight after its reply has ended that frame too. */
  addEnd(step: () => void): void {
    if (this.framing.gap !== undefined && !this.framing.endsByContent) this.#addSilence();
    this.add(step);
  }

  /** Times the tokeniser's `gap` from now. */
  timeGap(): void {
    this.#gapTimer.restart(this.framing.gap, () => this.#addSilence());
  }

  /** Call when the driver is idle. False if nothing could be done. */
  advance(): boolean {
    if (this.transmissions.isJudging) return false;
    if (this.framing.frames.length > 0) return this.#deliverFrames();

    const step = this.#steps.shift();
    if (step) {
      step();
      return true;
    }
    this.#waitingBytes = 0;
    this.#setPaused(false);
    return !this.isEmpty;
  }

  close(): void {
    this.#cancelPause?.();
    this.#gapTimer.stop();
  }

  /** A silence takes its place among the reads, however far behind them the driver is. */
  #addSilence(): void {
    const arrival = this.#lastArrival;
    this.#gapTimer.stop();
    this.add(() => this.host.together(() => this.framing.endBurst(arrival)));
  }

  #setPaused(paused: boolean): void {
    this.#gapTimer.setPaused(paused);
    this.pauseConnection(paused);
  }

  #deliverFrames(): boolean {
    if (this.host.isCongested()) {
      this.#cancelPause?.();
      this.#cancelPause = this.host.clock.after(CONGESTION_PAUSE, () => {});
      return false;
    }

    // A frame that may be a reply goes last: what the next one means depends on its verdict.
    for (let count = 0; count < BATCH && !this.transmissions.isJudging; count++) {
      const frame = this.framing.frames.shift();
      if (!frame) break;
      const { data, text, seq, arrival } = frame;
      this.lastFrame = frame;
      const candidates = this.transmissions.candidatesFor(arrival);
      if (candidates) {
        this.host.post({ type: 'frame', cause: seq, data, text, candidates });
        break;
      }
      this.host.post({ type: 'frame', cause: seq, data, text, reply: this.transmissions.claim(arrival) });
    }
    return true;
  }
}
