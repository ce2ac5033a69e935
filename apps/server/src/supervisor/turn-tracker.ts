const COUNTER = 0;
const ID_LENGTH = 1;
const HEADER_BYTES = 8;

/**
 * Shows another thread which module the runtime is inside. It is shared memory because a stuck thread
 * answers no messages, and because a message for every turn would cost more than most turns.
 */
export class TurnTracker {
  private readonly header: Int32Array;
  private readonly id: Buffer;
  private turns = 0;
  private written: string | undefined;

  constructor(readonly memory = new SharedArrayBuffer(4096)) {
    this.header = new Int32Array(memory, 0, 2);
    this.id = Buffer.from(memory, HEADER_BYTES);
  }

  /** Notes that a module's code was entered or, with `undefined`, left. */
  mark(module: string | undefined): void {
    if (module !== undefined && module !== this.written) {
      this.header[ID_LENGTH] = this.id.write(module);
      this.written = module;
    }
    this.turns = (this.turns % 0x7fffffff) + 1;
    Atomics.store(this.header, COUNTER, module === undefined ? 0 : this.turns);
  }

  /** The turn under way. The same `number` twice means the same turn. */
  read(): { number: number; module: string } | undefined {
    const number = Atomics.load(this.header, COUNTER);
    return number === 0 ? undefined : { number, module: this.id.toString('utf8', 0, this.header[ID_LENGTH]) };
  }
}
