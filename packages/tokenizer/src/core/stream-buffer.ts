const SMALLEST_CAPACITY = 1024;
/** Storage up to this size is kept however little of it is in use: two of a socket's largest reads. */
const RETAINED_CAPACITY = 128 * 1024;

/** The tail of a byte stream, addressed by position in the stream. Appending takes amortised constant time a byte. */
export class StreamBuffer {
  #storage = new Uint8Array(0);
  /** The position of `#storage[0]`. */
  #base = 0;
  #start = 0;
  #end = 0;

  /** @param history How many bytes before `start` stay readable. */
  constructor(private readonly history: number) {}

  /** The position of the first byte that has not been taken. */
  get start(): number {
    return this.#start;
  }

  /** The position that the next byte to arrive will have. */
  get end(): number {
    return this.#end;
  }

  append(bytes: Uint8Array): void {
    this.#makeRoom(bytes.length);
    this.#storage.set(bytes, this.#end - this.#base);
    this.#end += bytes.length;
  }

  at(position: number): number | undefined {
    return this.#storage[position - this.#base];
  }

  /** Valid until the next `append`. */
  view(from: number, to: number): Uint8Array {
    return this.#storage.subarray(from - this.#base, to - this.#base);
  }

  /** Consumes the bytes before `to`, and gives a copy of them. */
  take(to: number): Uint8Array {
    const bytes = this.#storage.slice(this.#start - this.#base, to - this.#base);
    this.#start = to;
    return bytes;
  }

  #makeRoom(extra: number): void {
    const keepFrom = Math.max(this.#base, this.#start - this.history);
    const wanted = Math.max(SMALLEST_CAPACITY, 2 * (this.#end - keepFrom + extra));
    const capacity = this.#storage.length;
    const fits = this.#end - this.#base + extra <= capacity;
    const wasteful = capacity > Math.max(RETAINED_CAPACITY, 4 * wanted);
    if (fits && !wasteful) return;

    const kept = this.view(keepFrom, this.#end);
    if (wasteful || wanted > capacity) this.#storage = new Uint8Array(wanted);
    this.#storage.set(kept);
    this.#base = keepFrom;
  }
}
