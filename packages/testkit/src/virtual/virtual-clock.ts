import { createCipheriv, createHash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type CancelTimer, type Clock, systemClock } from '@driverbench/runtime/internal';

/** Time that passes only when a spec or a test says so. */
export class VirtualClock implements Clock {
  #now = Date.parse('2030-01-01T00:00:00Z');
  readonly #timers = new Set<{ due: number; action(): void }>();
  readonly #immediates = new Set<unknown>();
  #halted = false;

  now(): number {
    return this.#now;
  }

  after(milliseconds: number, action: () => void): CancelTimer {
    if (this.#halted) return () => {};
    const timer = { due: this.#now + milliseconds, action };
    if (milliseconds > 0) {
      this.#timers.add(timer);
      return () => this.#timers.delete(timer);
    }
    this.#immediates.add(timer);
    systemClock.after(0, () => this.#immediates.delete(timer) && action());
    return () => this.#immediates.delete(timer);
  }

  /** Resolves when nothing is left to do without time passing. */
  async settle(): Promise<void> {
    do await nextTurn();
    while (this.#immediates.size > 0);
    if (this.#halted) throw new Error('The clock was halted.');
  }

  /** Fires each timer in turn. It stops early, and gives true, once things have settled with `isDone` true. */
  async advance(milliseconds: number, isDone: () => boolean = () => false): Promise<boolean> {
    const until = this.#now + milliseconds;
    for (;;) {
      await this.settle();
      if (isDone()) return true;
      const [next] = [...this.#timers].filter(({ due }) => due <= until).sort((a, b) => a.due - b.due);
      if (!next) break;
      this.#timers.delete(next);
      this.#now = next.due;
      next.action();
    }
    this.#now = until;
    return false;
  }

  /** Nothing more fires, and whatever is waiting on the clock rejects. */
  halt(): void {
    this.#halted = true;
    this.#timers.clear();
    this.#immediates.clear();
  }
}

/** Random bytes that are the same for the same seed, on any machine. */
export function seededRandom(seed: string): (length: number) => Uint8Array {
  const key = createHash('sha256').update(seed).digest();
  const stream = createCipheriv('aes-256-ctr', key, new Uint8Array(16));
  return (length) => stream.update(new Uint8Array(length));
}
