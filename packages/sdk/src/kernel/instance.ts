import { DriverError } from '../boundary/driver-error.ts';

/** One version of the driver, from its construction until some time after the next has taken over. */
export class Instance {
  /** `retired`: it has been replaced, and may finish what it had under way. */
  phase: 'constructing' | 'active' | 'retired' = 'constructing';
  #deferred: (() => void)[] = [];

  constructor(
    readonly version: number,
    /** Shared by all instances, so that nothing has to keep old ones alive in order to expire them. */
    private readonly expiry: { through: number },
  ) {}

  get expired(): boolean {
    return this.version <= this.expiry.through;
  }

  /** Whether `perform` would simply act, for code too hot to make a closure. */
  get isActive(): boolean {
    return this.phase === 'active';
  }

  /**
   * Does something that the outside can see. A constructor's actions wait for `activate`, so that one
   * that throws leaves no mark. An expired instance gets an error, which ends whatever it was doing.
   */
  perform(action: () => void): void {
    if (this.expired)
      throw new DriverError(
        'reloaded',
        'This version of the driver was replaced, and its time to finish is up.',
      );
    if (this.phase === 'constructing') this.#deferred.push(action);
    else action();
  }

  /** Gives what the constructor left to do. */
  activate(): (() => void)[] {
    this.phase = 'active';
    return this.#deferred.splice(0);
  }
}
