import { type Match, type Searcher, TokenizerError, type Unit } from '../core/options.ts';
import type { StreamBuffer } from '../core/stream-buffer.ts';
import { bytesPerCharacter, LOOKBEHIND } from './scanner.ts';

/** Runs a Searcher on a window of the stream. It takes and gives positions in the stream. */
export class TextSearch {
  /** Bytes a character. */
  readonly width: number;

  constructor(
    private readonly buffer: StreamBuffer,
    private readonly option: string,
    private readonly searcher: Searcher,
    private readonly unit: Unit,
  ) {
    this.width = bytesPerCharacter(unit);
  }

  /** The leftmost match between `from` and `to`. `^` matches at `origin`, and nothing before that is shown. */
  leftmost(origin: number, from: number, to: number): Match | undefined {
    const { width } = this;
    const base = Math.max(origin, from - LOOKBEHIND * width);
    const match = this.searcher.search(this.#text(base, to), (from - base) / width);
    if (!match) return undefined;

    // A pattern with the u flag steps back when it is started inside a surrogate pair.
    const start = Math.max(from, base + match.start * width);
    const end = base + match.end * width;
    if (start < end && end <= to) return { start, end };
    throw new TokenizerError(
      `${this.option} matched ${end > to ? 'past the end of the text' : 'no characters'}. Make it match at least one character of the text, not only a place such as \\b or (?=x).`,
    );
  }

  /** The match that would be found first if the characters came one at a time, given the leftmost one. */
  soonest(origin: number, leftmost: Match): Match {
    const { width } = this;
    let soonest = leftmost;
    let tooSoon = leftmost.start;
    // Most matches need their last character, so that is tried before bisecting.
    let end = soonest.end - width;
    while (end > tooSoon) {
      const match = this.leftmost(origin, leftmost.start, end);
      if (match) soonest = match;
      else tooSoon = end;
      end = tooSoon + Math.floor((soonest.end - tooSoon) / width / 2) * width;
    }
    return soonest;
  }

  #text(from: number, to: number): string {
    const bytes = this.buffer.view(from, to);
    // Spreading a typed array goes through its iterator, which is several times slower.
    return Reflect.apply(String.fromCharCode, undefined, this.unit === 'byte' ? bytes : this.#units(bytes));
  }

  #units(bytes: Uint8Array): number[] {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const units: number[] = [];
    for (let offset = 0; offset < bytes.length; offset += 2) {
      units.push(view.getUint16(offset, this.unit === 'utf-16le'));
    }
    return units;
  }
}
