import type { TokenizerOptions as TokenizerView } from '@driverbench/protocol';
import type { Pattern } from '@driverbench/sdk/boundary';
import {
  createTokenizer,
  type LengthCallback,
  type Tokenizer,
  TokenizerError,
  type Pattern as TokenizerPattern,
} from '@driverbench/tokenizer';
import { binaryOf, bytesOf, hexOf } from '../core/encoding.ts';
import type { Tokenize } from '../core/options/declaration.ts';
import { OptionError } from '../core/options/option-check.ts';
import type { Sandbox } from './sandbox.ts';

type Ask = Sandbox['ask'];

/** A tokeniser on the host, where its buffer outlives a reload. A driver's RegExp or callback runs in the sandbox. */
export function sandboxedTokenizer(tokenize: Tokenize, ask: Ask, connection?: number): Tokenizer {
  const { delimiter, indicator, callback, encoding, ...lengths } = tokenize;
  try {
    return createTokenizer({
      ...lengths,
      delimiter: patternOf(delimiter, ask),
      indicator: patternOf(indicator, ask),
      callback: callback && mirrored(ask, connection),
      unit: encoding === 'utf-16le' || encoding === 'utf-16be' ? encoding : 'byte',
    });
  } catch (error) {
    throw error instanceof TokenizerError ? new OptionError('tokenize', `tokenize: ${error.message}`) : error;
  }
}

/** A tokeniser whose first delimiter is the prompt that `waitReady` names. Each new match follows a frame, if an empty one. */
export function promptFinder(waitReady: Pattern, { encoding }: Tokenize, ask: Ask): Tokenizer {
  try {
    return sandboxedTokenizer({ delimiter: waitReady, encoding, minLength: 0, sizeLimit: 64 * 1024 }, ask);
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    throw new OptionError('config', 'config.waitReady has to match at least one byte.');
  }
}

export function tokenizerViewOf(tokenize: Tokenize): TokenizerView | undefined {
  if (Object.keys(tokenize).length === 0) return undefined;
  const show = (pattern?: Pattern) =>
    pattern && 'bytes' in pattern ? { hex: hexOf(bytesOf(pattern.bytes)) } : pattern;
  const { delimiter, indicator, callback } = tokenize;
  return { ...tokenize, delimiter: show(delimiter), indicator: show(indicator), callback: callback && true };
}

function patternOf(pattern: Pattern | undefined, ask: Ask): TokenizerPattern | undefined {
  if (!pattern || 'bytes' in pattern) return pattern && bytesOf(pattern.bytes);
  return {
    search(text, from) {
      const match = ask('search', pattern.regex, pattern.flags, text, from);
      return match ? { start: match[0], end: match[1] } : undefined;
    },
  };
}

/** The sandbox keeps what it has been given, so only new bytes cross. */
function mirrored(ask: Ask, connection: number | undefined): LengthCallback {
  let copiedTo = 0;
  return (bytes, position) => {
    const keep = Math.max(0, copiedTo - position);
    copiedTo = Math.max(copiedTo, position + bytes.length);
    return ask('measure', keep, binaryOf(bytes.subarray(keep)), connection);
  };
}
