const FIRST_PAUSE = 250;
const LONGEST_PAUSE = 15_000;

/** The pauses between connection attempts. They double, with jitter, so that a room of devices does not retry in step. */
export class Backoff {
  #failures = 0;

  constructor(private readonly randomBytes: (length: number) => Uint8Array) {}

  next(): number {
    const [jitter = 0] = this.randomBytes(1);
    const ceiling = Math.min(FIRST_PAUSE * 2 ** this.#failures++, LONGEST_PAUSE);
    return Math.round((ceiling / 2) * (1 + jitter / 255));
  }

  reset(): void {
    this.#failures = 0;
  }
}
