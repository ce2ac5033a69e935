import type { StateChange } from './system.ts';

/** A batch ends with the change that takes it to this size, in characters of JSON. */
const BATCH_SIZE = 1024 * 1024;
/** For a feed that carries the changes of all of a token's sockets. */
const SHARED_FEED_SIZE = 16 * 1024 * 1024;

/** A change on its way from the runtime to a socket. */
export interface BoundChange extends StateChange {
  binding: number;
  /** In characters of JSON. It is measured once, so that each feed knows a batch's size before building it. */
  size: number;
  /** How many earlier changes of its binding it has replaced. */
  missed: number;
}

interface Entry {
  change: BoundChange;
  cost: number;
  order: number;
}

/**
 * Passes changes on, one acknowledged batch at a time. Once `limit` is waiting, it keeps only the latest of each
 * binding. It copies no value, so a thousand bindings of one key hold that value once.
 */
export class ChangeFeed {
  private waiting: Entry[] = [];
  private waitingCost = 0;
  /** Takes over from `waiting` when that is full. A binding keeps its place, so a busy one starves no other. */
  private readonly latest = new Map<number, Entry>();
  private pushed = 0;
  private busy = false;

  /** @param send Must not throw: no caller is there to catch it. */
  constructor(
    private readonly send: (changes: BoundChange[], acknowledge: () => void) => void,
    private readonly limit = () => SHARED_FEED_SIZE,
  ) {}

  /** @param cost What it counts for, in a batch and against the limit. */
  push(change: BoundChange, cost = change.size): void {
    const entry = { change, cost, order: this.pushed++ };
    if (this.latest.size === 0 && this.waitingCost < this.limit()) {
      this.waitingCost += cost;
      this.waiting.push(entry);
    } else {
      const replaced = this.latest.get(change.binding)?.change;
      if (replaced) entry.change = { ...change, missed: change.missed + replaced.missed + 1 };
      this.latest.set(change.binding, entry);
    }
    if (this.busy) return;
    this.busy = true;
    // Changes arrive in runs, which should leave as one batch.
    void Promise.resolve().then(() => this.flush());
  }

  /** Drops what waits for one binding, or for all. */
  forget(binding?: number): void {
    this.waiting =
      binding === undefined ? [] : this.waiting.filter(({ change }) => change.binding !== binding);
    this.waitingCost = this.waiting.reduce((sum, { cost }) => sum + cost, 0);
    if (binding === undefined) this.latest.clear();
    else this.latest.delete(binding);
  }

  private flush(): void {
    const batch: Entry[] = [];
    let room = BATCH_SIZE;
    for (const entry of this.waiting) {
      if (room <= 0) break;
      room -= entry.cost;
      this.waitingCost -= entry.cost;
      batch.push(entry);
    }
    this.waiting.splice(0, batch.length);
    for (const [binding, entry] of this.latest) {
      if (room <= 0) break;
      room -= entry.cost;
      this.latest.delete(binding);
      batch.push(entry);
    }

    this.busy = batch.length > 0;
    const changes = batch.sort((a, b) => a.order - b.order).map(({ change }) => change);
    if (this.busy) this.send(changes, () => this.flush());
  }
}
