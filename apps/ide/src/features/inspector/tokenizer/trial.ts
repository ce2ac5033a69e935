import type { TokenizerOptions } from '@driverbench/protocol';
import { attachFraming, createTokenizer, type FramedToken, type Pattern } from '@driverbench/tokenizer';
import type { Token } from '../../../data/trace/module-trace.ts';

/** What the tokeniser was given, in hex. `null` stands where the link ended and the buffer was flushed. */
export type Capture = (string | null)[];

export interface Trial {
  options: TokenizerOptions;
  capture: Capture;
}

export type TrialResult = { tokens: Token[]; buffer: string; problem?: never } | { problem: string };

/** Puts tokens together again. A banner is left out: it went to waitReady, not to the tokeniser. */
export function captureOf(tokens: Token[], buffer: string): Capture {
  const pieces = tokens.flatMap((token) => {
    if (token.type === 'framing') return token.data;
    const whole = (token.indicator ?? '') + token.data + (token.delimiter ?? '');
    if (token.type === 'frame') return whole;
    return token.reason === 'not-ready' ? [] : token.reason === 'flushed' ? [whole, null] : whole;
  });
  return [...pieces, buffer];
}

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
    const tokens = capture.flatMap((hex) =>
      hex === null ? flush() : attachFraming(tokenizer.push(bytesOf(hex))).map(tokenOf),
    );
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
