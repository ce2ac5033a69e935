import type { TokenizerOptions } from '@driverbench/protocol';
import { attachFraming, createTokenizer, type FramedToken, type Pattern } from '@driverbench/tokenizer';
import type { Token } from '../../../data/trace/module-trace.ts';
import type { Capture } from './capture.ts';

export interface Trial {
  options: TokenizerOptions;
  capture: Capture;
}

export type TrialResult = { tokens: Token[]; buffer: string; problem?: never } | { problem: string };

/** Runs the runtime's own tokeniser. A RegExp can take for ever, so call this only in a worker. */
export function runTrial({ options, capture }: Trial): TrialResult {
  try {
    const { encoding, callback: _, ...rest } = options;
    const tokenizer = createTokenizer({
      ...rest,
      indicator: patternOf(options.indicator),
      delimiter: patternOf(options.delimiter),
      unit: encoding === 'utf-16le' || encoding === 'utf-16be' ? encoding : 'byte',
    });
    const flush = (): Token[] => {
      const data = hexOf(tokenizer.flush());
      return data ? [{ type: 'discard', seq: 0, time: 0, data, reason: 'flushed' }] : [];
    };
    const { gap, delimiter, msgLength } = options;
    const endBurst = () => (gap ? attachFraming(tokenizer.endBurst()).map(tokenOf) : []);
    const tokens = capture.flatMap((piece) => {
      if (typeof piece === 'string') return attachFraming(tokenizer.push(bytesOf(piece))).map(tokenOf);
      if (piece === null) return delimiter || msgLength ? flush() : endBurst();
      return piece >= (gap ?? Infinity) ? endBurst() : [];
    });
    tokens.push(...endBurst());
    return { tokens: tokens.map((token, seq) => ({ ...token, seq })), buffer: hexOf(tokenizer.buffered) };
  } catch (error) {
    return { problem: error instanceof Error ? error.message : String(error) };
  }
}

function tokenOf({ token, indicator, delimiter }: FramedToken): Token {
  const base = { seq: 0, time: 0, data: hexOf(token.bytes) };
  if (token.kind === 'framing') return { ...base, type: 'framing', role: token.role };
  if (token.kind === 'discard' && token.error) throw token.error;
  const framed = {
    ...base,
    indicator: indicator && hexOf(indicator),
    delimiter: delimiter && hexOf(delimiter),
  };
  return token.kind === 'frame'
    ? { ...framed, type: 'frame' }
    : { ...framed, type: 'discard', reason: token.reason };
}

function patternOf(pattern: TokenizerOptions['delimiter']): Pattern | undefined {
  if (!pattern || 'hex' in pattern) return pattern && bytesOf(pattern.hex);
  const regex = new RegExp(pattern.regex, `${pattern.flags.replace(/[gy]/g, '')}g`);
  return {
    search(text, from) {
      regex.lastIndex = from;
      const match = regex.exec(text);
      return match ? { start: match.index, end: regex.lastIndex } : undefined;
    },
  };
}

function bytesOf(hex: string): Uint8Array {
  return Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}

function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
