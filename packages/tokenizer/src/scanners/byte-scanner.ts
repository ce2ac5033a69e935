import type { Unit } from '../core/options.ts';
import type { StreamBuffer } from '../core/stream-buffer.ts';
import { bytesPerCharacter, type Found, type Scanner } from './scanner.ts';

/** Finds a fixed sequence of bytes. */
export class ByteScanner implements Scanner {
  undecided: number;
  readonly #width: number;

  constructor(
    private readonly buffer: StreamBuffer,
    private readonly sequence: Uint8Array,
    unit: Unit,
  ) {
    this.undecided = buffer.start;
    this.#width = bytesPerCharacter(unit);
  }

  next(limit: number): Found | undefined {
    const { buffer, sequence } = this;
    const first = sequence[0];
    const width = this.#width;
    let start = this.undecided;
    for (; start < limit; start += width) {
      if (buffer.at(start) !== first) continue;
      const available = Math.min(sequence.length, limit - start);
      let matched = 1;
      while (matched < available && buffer.at(start + matched) === sequence[matched]) matched++;
      if (matched === sequence.length) {
        this.undecided = start + matched;
        return { start, end: this.undecided, continues: false };
      }
      if (matched === available) break;
    }
    // Half of a UTF-16 character is not yet decided.
    this.undecided = start > limit && start > this.undecided ? start - width : start;
    return undefined;
  }

  finishMatch(): boolean {
    return true;
  }

  restart(position: number): void {
    this.undecided = position;
  }
}
