import type { Match, Unit } from '../core/options.ts';

/** In characters. Each read is searched along with this much of what came before, which keeps time linear. */
export const LONGEST_MATCH = 128;
/** How many characters before a match a pattern's lookbehind is sure to see. */
export const LOOKBEHIND = 16;
/** How far a scanner may read back into bytes that are consumed, at two bytes a character. */
export const HISTORY_BYTES = 2 * (LONGEST_MATCH + LOOKBEHIND);

export interface Found extends Match {
  /** These bytes lengthen the last match, as the LF after a CR does for `/\r\n?/`. */
  continues: boolean;
}

/** Finds an indicator or delimiter in a stream, and remembers how far it has looked. All numbers are positions. */
export interface Scanner {
  /** Nothing that is found from now on starts before this. Straight after a match, it is the match's end. */
  readonly undecided: number;
  /** The next match that ends by `limit`. */
  next(limit: number): Found | undefined;
  /** Lengthens the last match while each next character adds to it. False until one arrives that does not. */
  finishMatch(): boolean;
  /** Forgets the last match, and looks from `position` on. Characters are counted from there. */
  restart(position: number): void;
}

export function bytesPerCharacter(unit: Unit): number {
  return unit === 'byte' ? 1 : 2;
}
