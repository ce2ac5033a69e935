/** Something that the kernel holds out while an author's code loads, so that the author has nothing to pass on. */
export class Offer<Value> {
  #offered: Value | undefined;

  /** @param tooLate What to say to code that asks at any other time. */
  constructor(private readonly tooLate: string) {}

  during<Result>(value: Value, action: () => Result): Result {
    this.#offered = value;
    try {
      return action();
    } finally {
      this.#offered = undefined;
    }
  }

  take(): Value {
    if (this.#offered === undefined) throw new TypeError(this.tooLate);
    return this.#offered;
  }
}
