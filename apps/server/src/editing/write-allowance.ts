/** How many writes a module may make at once, and how long each takes to be earned back. */
export const BURST = 30;
export const REFILL_MS = 2000;

/** A token bucket for each module. */
export class WriteAllowance {
  /** When each bucket will be full again. */
  private readonly fullAt = new Map<string, number>();

  constructor(private readonly now: () => number = () => performance.now()) {}

  take(id: string): boolean {
    const now = this.now();
    for (const [other, time] of this.fullAt) if (time <= now) this.fullAt.delete(other);
    const fullAt = (this.fullAt.get(id) ?? now) + REFILL_MS;
    if (fullAt > now + BURST * REFILL_MS + 1) return false;
    this.fullAt.set(id, fullAt);
    return true;
  }

  giveBack(id: string): void {
    this.fullAt.set(id, (this.fullAt.get(id) ?? 0) - REFILL_MS);
  }
}
