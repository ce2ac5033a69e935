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
  /** The silence that ends a frame, in milliseconds. The caller times it, and calls `endBurst`. */
  gap?: number;
  /**
   * How bytes make up the characters that a pattern matches. With UTF-16, a match starts only on a
   * character's boundary. Default `byte`.
   */
  unit?: 'byte' | 'utf-16le' | 'utf-16be';
}

/** The options cannot work, or a pattern or callback gave an answer that cannot be used. */
export class TokenizerError extends Error {
  override readonly name = 'TokenizerError';
}

export const DEFAULT_SIZE_LIMIT = 512 * 1024;

export type Unit = NonNullable<TokenizerOptions['unit']>;

/** Options that have been checked, with their defaults filled in. */
export type CheckedOptions = TokenizerOptions & { minLength: number; sizeLimit: number; unit: Unit };

const UNITS: readonly Unit[] = ['byte', 'utf-16le', 'utf-16be'];
const FRAME_ENDINGS = ['delimiter', 'msgLength', 'callback'] as const;

export function checkOptions(options: TokenizerOptions): CheckedOptions {
  const { minLength = 1, sizeLimit = DEFAULT_SIZE_LIMIT, unit = 'byte', msgLength, callback, gap } = options;

  checkEndings(options);
  checkPattern('delimiter', options.delimiter);
  checkPattern('indicator', options.indicator);
  checkLength('minLength', minLength, 0);
  checkLength('sizeLimit', sizeLimit, 1);
  checkOrder(['minLength', minLength], ['sizeLimit', sizeLimit]);
  if (msgLength !== undefined) {
    checkLength('msgLength', msgLength, 1);
    checkOrder(['minLength', minLength], ['msgLength', msgLength]);
    checkOrder(['msgLength', msgLength], ['sizeLimit', sizeLimit]);
  }
  if (callback !== undefined && typeof callback !== 'function') {
    throw new TokenizerError(`callback must be a function, not ${describeValue(callback)}.`);
  }
  if (gap !== undefined && !(Number.isFinite(gap) && gap > 0)) {
    throw new TokenizerError(`gap must be more than 0 ms, not ${describeValue(gap)}.`);
  }
  if (!UNITS.includes(unit)) {
    throw new TokenizerError(`unit must be one of ${UNITS.join(', ')}, not ${describeValue(unit)}.`);
  }
  return { ...options, minLength, sizeLimit, unit };
}

function checkEndings(options: TokenizerOptions): void {
  const endings = FRAME_ENDINGS.filter((name) => options[name] !== undefined);
  if (endings.length > 1) {
    throw new TokenizerError(`${endings.join(' and ')} each say where a frame ends. Keep only one of them.`);
  }
  if (endings.length === 0 && options.indicator !== undefined && options.gap === undefined) {
    throw new TokenizerError(
      'indicator says where a frame starts, but nothing says where it ends. Add delimiter, msgLength or callback, or a gap.',
    );
  }
}

function checkPattern(name: string, pattern: Pattern | undefined): void {
  if (pattern === undefined) return;
  if (pattern instanceof Uint8Array) {
    if (pattern.length === 0) throw new TokenizerError(`${name} is empty. Give it at least one byte.`);
    return;
  }
  // A string has a `search` method too.
  if (typeof pattern !== 'object' || typeof pattern?.search !== 'function') {
    throw new TokenizerError(`${name} must be bytes or a pattern, not ${describeValue(pattern)}.`);
  }
  let matchesNothing: boolean;
  try {
    matchesNothing = pattern.search('', 0) !== undefined;
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : describeValue(cause);
    throw new TokenizerError(`${name} could not be run: ${reason}`, { cause });
  }
  if (matchesNothing) {
    throw new TokenizerError(
      `${name} matches the empty string. Make it match at least one character, as with + in place of *.`,
    );
  }
}

function checkLength(name: string, value: number, least: number): void {
  if (Number.isSafeInteger(value) && value >= least) return;
  throw new TokenizerError(
    `${name} must be a whole number of bytes, ${least} or more, not ${describeValue(value)}.`,
  );
}

function checkOrder([lowName, low]: [string, number], [highName, high]: [string, number]): void {
  if (low <= high) return;
  throw new TokenizerError(
    `${lowName} (${low}) is above ${highName} (${high}), so every frame would be discarded. Change one of them.`,
  );
}

/** Shows a value that a driver supplied, without running any of its code. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return 'an object';
  return String(value);
}
