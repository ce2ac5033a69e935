import type { ChangeBatch } from '@driverbench/protocol';
import { MAX_WAITING_BYTES } from '../core/limits.ts';

type Change = ChangeBatch['changes'][number];

/** Sends a socket's changes one acknowledged batch at a time, in bounded memory. */
export class ChangeFeed {
  private waiting: Change[] = [];
  private size = 0;
  /** Takes over from `waiting` when that is full. */
  private readonly latest = new Map<number, Change>();
  private missed = 0;
  private busy = false;

  constructor(
    private readonly send: (batch: ChangeBatch, acknowledge: () => void) => void,
    private readonly limit = MAX_WAITING_BYTES,
  ) {}

  push(change: Change): void {
    if (this.size < this.limit) {
      this.size += JSON.stringify(change).length;
      this.waiting.push(change);
    } else {
      if (this.latest.delete(change.binding)) this.missed++;
      this.latest.set(change.binding, change);
    }
    if (this.busy) return;
    this.busy = true;
    // Changes arrive in runs, which should leave as one batch.
    queueMicrotask(() => this.flush());
  }

  forget(binding: number): void {
    this.waiting = this.waiting.filter((change) => change.binding !== binding);
    this.latest.delete(binding);
  }

  private flush(): void {
    const batch = { changes: [...this.waiting, ...this.latest.values()], missed: this.missed };
    this.waiting = [];
    this.latest.clear();
    this.size = this.missed = 0;
    this.busy = batch.changes.length > 0;
    if (this.busy) this.send(batch, () => this.flush());
  }
}
