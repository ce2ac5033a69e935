import type { Match } from '../core/options.ts';
import type { StreamBuffer } from '../core/stream-buffer.ts';
import { type Found, LONGEST_MATCH, type Scanner } from './scanner.ts';
import type { TextSearch } from './text-search.ts';

/** In characters. A window starts small, for short frames, and doubles with each miss, for long ones. */
const FIRST_WINDOW = 2 * LONGEST_MATCH;
const LARGEST_WINDOW = 8192;

/** A match that may grow. Shown the stream up to `seen`, the pattern runs from `start` to `reach`. */
interface GrowingMatch extends Match {
  origin: number;
  reach: number;
  seen: number;
}

/**
 * Finds a regular expression. So that the split of the stream cannot matter, it gives what it would give if
 * characters came one at a time: the match that is complete soonest, and then whatever lengthens that match
 * before another is complete.
 */
export class PatternScanner implements Scanner {
  undecided: number;
  /** The end of the last match, or the place of the last restart. */
  #origin: number;
  #last: GrowingMatch | undefined;
  /** `LONGEST_MATCH` in bytes. */
  readonly #longest: number;

  constructor(
    private readonly buffer: StreamBuffer,
    private readonly search: TextSearch,
  ) {
    this.undecided = buffer.start;
    this.#origin = buffer.start;
    this.#longest = LONGEST_MATCH * search.width;
  }

  next(limit: number): Found | undefined {
    const { width } = this.search;
    const end = limit - ((limit - this.#origin) % width);
    if (end <= this.#origin) return undefined;
    const adjoining = this.#grow(this.#origin + width);
    if (adjoining) return adjoining;

    const match = this.#find(end);
    const growth = this.#grow(match?.end ?? end);
    if (growth || !match) return growth;
    this.restart(match.end);
    this.#last = match;
    return { start: match.start, end: match.end, continues: false };
  }

  finishMatch(): boolean {
    const { width } = this.search;
    while (this.#origin + width <= this.buffer.end) {
      if (!this.#grow(this.#origin + width)) return true;
    }
    return false;
  }

  restart(position: number): void {
    this.undecided = position;
    this.#origin = position;
    this.#last = undefined;
  }

  #find(limit: number): GrowingMatch | undefined {
    const { search } = this;
    const origin = this.#origin;
    for (let window = FIRST_WINDOW; ; window = Math.min(2 * window, LARGEST_WINDOW)) {
      const seen = Math.min(limit, this.undecided + window * search.width);
      // A match that starts here or later may be cut off by the end of the window.
      const edge = seen - this.#longest + search.width;
      const leftmost = search.leftmost(origin, this.undecided, seen);

      if (leftmost && (seen === limit || leftmost.start < edge)) {
        const { start, end } = search.soonest(origin, leftmost);
        if (end - start > this.#longest) this.undecided = end - this.#longest;
        else if (start === leftmost.start) return { start, end, origin, reach: leftmost.end, seen };
        else return { start, end, origin, reach: end, seen: end };
      } else {
        this.undecided = Math.max(this.undecided, edge);
        if (seen === limit) return undefined;
      }
    }
  }

  /** What the last match gains from the characters before `limit`. */
  #grow(limit: number): Found | undefined {
    const last = this.#last;
    if (!last) return undefined;
    const furthest = last.start + this.#longest;
    const end = this.#reachWithin(last, Math.min(limit, furthest));
    if (end <= last.end) {
      if (limit >= furthest) this.#last = undefined;
      return undefined;
    }
    const growth = { start: last.end, end, continues: true };
    last.end = end;
    this.undecided = end;
    this.#origin = end;
    return growth;
  }

  #reachWithin(last: GrowingMatch, limit: number): number {
    if (limit <= last.end) return last.end;
    if (limit >= last.reach && limit <= last.seen) return last.reach;

    const match = this.search.leftmost(last.origin, last.start, limit);
    const reach = match?.start === last.start ? match.end : last.end;
    if (limit > last.seen) {
      last.reach = reach;
      last.seen = limit;
    }
    return reach;
  }
}
