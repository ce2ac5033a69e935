import { expect, test } from 'vitest';
import { createTokenizer, type TokenizerOptions } from '../index.ts';

const bytes = (text: string) => new Uint8Array(Buffer.from(text, 'latin1'));

/** Each burst comes a byte at a time, and is followed by a gap. */
function tokensOf(options: TokenizerOptions, bursts: string[]): string[] {
  const tokenizer = createTokenizer({ ...options, gap: 20 });
  return bursts
    .flatMap((burst) => [
      ...[...burst].flatMap((byte) => tokenizer.push(bytes(byte))),
      ...tokenizer.endBurst(),
    ])
    .filter(({ kind }) => kind !== 'framing')
    .map((token) => `${token.kind === 'discard' ? token.reason : token.kind} ${Buffer.from(token.bytes)}`);
}

test.each([
  ['alone', {}, ['ab', '', 'c'], ['frame ab', 'frame c']],
  ['with minLength 0', { minLength: 0 }, ['', 'a'], ['frame a']],
  [
    'with lengths',
    { minLength: 2, sizeLimit: 2 },
    ['a', 'abcd', 'ab'],
    ['too-short a', 'too-long abc', 'too-long d', 'frame ab'],
  ],
  [
    'with an indicator',
    { indicator: bytes('<') },
    ['x<a<b', 'y'],
    ['no-indicator x', 'frame a<b', 'no-indicator y'],
  ],
  ['with a delimiter', { delimiter: bytes(';') }, ['a;b', 'c;'], ['frame a', 'gap b', 'frame c']],
  ['with both', { indicator: bytes('<'), delimiter: bytes('>') }, ['<a', '<b>'], ['gap <a', 'frame b']],
  [
    'with a length that was misread',
    { callback: (head) => head[0] - 0x30 },
    ['9a', '2b'],
    ['gap 9a', 'frame 2b'],
  ],
])('a gap %s', (_how, options, bursts, expected) => {
  expect(tokensOf(options, bursts)).toEqual(expected);
});
