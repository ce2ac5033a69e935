export interface Match {
  start: number;
  end: number;
}

/**
 * A regular expression that is run elsewhere, so that a driver's pattern never runs outside its sandbox.
 * `search` gives the first match in `text` that starts at or after `from`. A RegExp with the `g` flag and
 * `lastIndex = from` does just that.
 */
export interface Searcher {
  search(text: string, from: number): Match | undefined;
}

export type Pattern = Uint8Array | Searcher;

/**
 * Gives the length of the frame that starts at `bytes[0]`, or false while it cannot tell.
 * `position` is the place of `bytes[0]` in the stream, so that a caller that has to copy the bytes
 * elsewhere can copy each only once. `bytes` is valid only during the call.
 */
export type LengthCallback = (bytes: Uint8Array, position: number) => unknown;

export interface TokenizerOptions {
  delimiter?: Pattern;
  indicator?: Pattern;
  /** Counted from after the indicator. */
  msgLength?: number;
  /** Default 1. */
  minLength?: number;
  /** Default 512 KiB. */
  sizeLimit?: number;
  callback?: LengthCallback;
  /**
   * How bytes make up the characters that a pattern matches. With UTF-16, a match starts only on a
   * character's boundary. Default `byte`.
   */
  unit?: 'byte' | 'utf-16le' | 'utf-16be';
}
