/** What may wait while a connection is paused. Later datagrams are dropped, as a full socket drops them. */
export const MOST_HELD_DATAGRAMS = 1024;
export const MOST_HELD_BYTES = 1024 * 1024;

/** Holds datagrams back for one module. Its socket cannot be paused, as others may share it. */
export class DatagramInbox {
  readonly #held: Uint8Array[] = [];
  #heldBytes = 0;
  #paused = false;

  constructor(private readonly deliver: (bytes: Uint8Array) => void) {}

  add(bytes: Uint8Array): void {
    if (!this.#paused && this.#held.length === 0) {
      this.deliver(bytes);
    } else if (this.#held.length < MOST_HELD_DATAGRAMS && this.#heldBytes + bytes.length <= MOST_HELD_BYTES) {
      this.#held.push(bytes);
      this.#heldBytes += bytes.length;
    }
  }

  pause(): void {
    this.#paused = true;
  }

  /** Delivers after it has returned, as a TCP socket does. */
  resume(): void {
    this.#paused = false;
    queueMicrotask(() => this.#release());
  }

  #release(): void {
    while (!this.#paused) {
      const bytes = this.#held.shift();
      if (!bytes) return;
      this.#heldBytes -= bytes.length;
      this.deliver(bytes);
    }
  }
}
