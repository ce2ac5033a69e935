import type { SourceLocation } from '@driverbench/protocol';
import type { Clock } from '../core/clock.ts';
import type { Trace } from '../trace/trace.ts';

/** A chain of this many calls and notifications, each set off by the last, is taken to be endless. */
const LOOP_HOPS = 1000;
const LOOP_PAUSE = 50;
const REPORT_EVERY = 60_000;

/** Notices modules that feed each other for ever. It slows them down, because a dropped change would leave a subscriber with a wrong value. */
export class LoopGuard {
  #reportedAt = -Infinity;

  constructor(
    private readonly clock: Clock,
    private readonly trace: Trace,
  ) {}

  /** How long to hold a message back, in milliseconds. */
  delayFor(hops: number, subject: string, source?: SourceLocation): number {
    if (hops < LOOP_HOPS) return 0;
    if (this.clock.now() - this.#reportedAt >= REPORT_EVERY) {
      this.#reportedAt = this.clock.now();
      const message = `Feedback loop: ${subject} has come round again after ${LOOP_HOPS} steps between modules, so it is being slowed down. Let one side stop when the value is what it wants.`;
      this.trace.record({ type: 'log', level: 'error', message, source });
    }
    return LOOP_PAUSE;
  }
}
