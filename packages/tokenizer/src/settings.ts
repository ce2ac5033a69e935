import type { Pattern, TokenizerOptions } from './options.ts';
import { describeValue, TokenizerError } from './tokenizer-error.ts';

export const DEFAULT_SIZE_LIMIT = 512 * 1024;

export type Unit = NonNullable<TokenizerOptions['unit']>;

/** Options that have been checked, with their defaults filled in. */
export type Settings = TokenizerOptions & { minLength: number; sizeLimit: number; unit: Unit };

const UNITS: readonly Unit[] = ['byte', 'utf-16le', 'utf-16be'];
const FRAME_ENDINGS = ['delimiter', 'msgLength', 'callback'] as const;

export function settingsFrom(options: TokenizerOptions): Settings {
  const { minLength = 1, sizeLimit = DEFAULT_SIZE_LIMIT, unit = 'byte', msgLength, callback } = options;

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
  if (endings.length === 0 && options.indicator !== undefined) {
    throw new TokenizerError(
      'indicator says where a frame starts, but nothing says where it ends. Add delimiter, msgLength or callback.',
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
