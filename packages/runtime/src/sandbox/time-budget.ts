/** In milliseconds. */
export const TIME_BUDGET = 750;

/** Nearly every turn ends sooner than this, and so never pays for a look at the processor's time. */
const LONG_TURN = 100;
/** How much processor time a long turn must have used too. */
const WORK = 300;

/**
 * The time that one turn of a driver may take. A turn that is long only because the machine
 * was busy or asleep is not the driver's fault.
 */
export class TimeBudget {
  #startedAt = Infinity;
  #workBefore: NodeJS.CpuUsage | undefined;
  #depth = 0;

  /** Inside another turn, it changes nothing. */
  start(): void {
    if (this.#depth++ > 0) return;
    this.#startedAt = performance.now();
    this.#workBefore = undefined;
  }

  stop(): void {
    if (--this.#depth === 0) this.#startedAt = Infinity;
  }

  get isSpent(): boolean {
    const elapsed = performance.now() - this.#startedAt;
    if (elapsed < LONG_TURN) return false;
    this.#workBefore ??= process.cpuUsage();
    if (elapsed < TIME_BUDGET) return false;
    const { user, system } = process.cpuUsage(this.#workBefore);
    return (user + system) / 1000 > WORK;
  }
}
