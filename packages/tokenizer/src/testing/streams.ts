import { createTokenizer, type Searcher, type Token, type TokenizerOptions } from '../index.ts';

/** One byte a character. */
export const bytes = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));
export const text = (data: Uint8Array) => Array.from(data, (byte) => String.fromCharCode(byte)).join('');

/** A Searcher that counts its calls and the characters that it is given. */
export function pattern(expression: RegExp): Searcher & { calls: number; characters: number } {
  const global = new RegExp(expression, `${expression.flags}g`);
  return {
    calls: 0,
    characters: 0,
    search(window, from) {
      this.calls++;
      this.characters += window.length;
      global.lastIndex = from;
      const match = global.exec(window);
      return match ? { start: match.index, end: global.lastIndex } : undefined;
    },
  };
}

export function labelOf(token: Token): string {
  if (token.kind === 'frame') return 'frame';
  return token.kind === 'framing' ? token.role : token.reason;
}

/** Pushes each read into a new tokeniser. `labelled` has a `label:text` for each token. */
export function tokenize(options: TokenizerOptions, reads: Iterable<string>) {
  const tokenizer = createTokenizer(options);
  const tokens: Token[] = [];
  let mostBuffered = 0;
  for (const read of reads) {
    for (const token of tokenizer.push(bytes(read))) tokens.push(token);
    mostBuffered = Math.max(mostBuffered, tokenizer.buffered.length);
  }
  return {
    tokens,
    labelled: tokens.map((token) => `${labelOf(token)}:${text(token.bytes)}`),
    frames: tokens.filter((token) => token.kind === 'frame').map((token) => text(token.bytes)),
    buffered: text(tokenizer.buffered),
    mostBuffered,
  };
}

/** The stream whole, a byte at a time, and cut in two at each place. */
function splitsOf(stream: string): string[][] {
  const halves = [...stream].map((_, cut) => [stream.slice(0, cut), stream.slice(cut)]);
  return [[...stream], ...halves];
}

/** The distinct lists of frames that the splits of a stream give. There should be one. */
export function framesOfEverySplit(options: TokenizerOptions, stream: string): string[][] {
  const results = splitsOf(stream).map((reads) => tokenize(options, reads).frames);
  return [...new Map(results.map((frames) => [JSON.stringify(frames), frames])).values()];
}
