import type { DiscardReason, TraceEvent } from '@driverbench/protocol';

/** In milliseconds: from a device on the same switch to a projector that is warming up. */
const LATENCY_BOUNDS = [1, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000];
/** A driver chooses its own codes, and each becomes a series in the metrics. */
const CODE_LIMIT = 50;
const CODE_LENGTH_LIMIT = 64;
const OTHER_CODES = 'other';

/** What has happened to a module since the runtime took it on. */
export interface Counts {
  disconnections: number;
  /** Commands that ended, well or not. */
  commands: number;
  retries: number;
  /** Commands that failed, by the code of their error. */
  failures: Map<string, number>;
  discardedBytes: Map<DiscardReason, number>;
  /** From the last transmission of a command to its success. Each bucket includes those before it. */
  latency: { buckets: { upToMs: number; count: number }[]; count: number; sumMs: number };
}

/** Counts events as they are recorded, so the totals outlast the ring. */
export class Counters {
  readonly counts: Counts = {
    disconnections: 0,
    commands: 0,
    retries: 0,
    failures: new Map(),
    discardedBytes: new Map(),
    latency: { buckets: LATENCY_BOUNDS.map((upToMs) => ({ upToMs, count: 0 })), count: 0, sumMs: 0 },
  };
  readonly #sentAt = new Map<number, number>();

  note(event: TraceEvent): void {
    const { counts } = this;
    switch (event.type) {
      case 'sent':
        this.#sentAt.set(event.id, event.time);
        break;
      case 'settled': {
        const sentAt = this.#sentAt.get(event.id);
        this.#sentAt.delete(event.id);
        counts.commands++;
        if (event.error) this.#countFailure(event.error.code);
        else if (sentAt !== undefined) this.#observe(Math.max(0, event.time - sentAt));
        break;
      }
      case 'queued':
        if (event.retry !== undefined) counts.retries++;
        break;
      case 'discard':
        add(counts.discardedBytes, event.reason, event.data.length / 2);
        break;
      case 'connected':
        if (!event.connected) counts.disconnections++;
    }
  }

  #countFailure(code: string): void {
    const { failures } = this.counts;
    // Here rather than on the way out, or two codes that differ only in what is replaced would be one series twice.
    const label = String(code)
      .slice(0, CODE_LENGTH_LIMIT)
      .replace(/[\p{Control}\p{Surrogate}]/gu, '\ufffd');
    add(failures, failures.has(label) || failures.size < CODE_LIMIT ? label : OTHER_CODES, 1);
  }

  #observe(milliseconds: number): void {
    const { latency } = this.counts;
    latency.count++;
    latency.sumMs += milliseconds;
    for (const bucket of latency.buckets) if (milliseconds <= bucket.upToMs) bucket.count++;
  }
}

function add<Key>(totals: Map<Key, number>, key: Key, amount: number): void {
  totals.set(key, (totals.get(key) ?? 0) + amount);
}
