import { describe, expect, it } from 'vitest';
import { LONGEST_MATCH } from '../index.ts';
import { bytes, framesOfEverySplit, pattern, tokenize } from '../testing/streams.ts';

const framesBy = (expression: RegExp, stream: string) =>
  framesOfEverySplit({ delimiter: pattern(expression), minLength: 0 }, stream);

it('gives a frame at once, and takes later growth of its delimiter as framing', () => {
  const options = { delimiter: pattern(/\r\n?/) };
  expect(tokenize(options, ['a\r']).frames).toEqual(['a']);
  expect(tokenize(options, ['a\r', '\nb']).labelled).toEqual(['frame:a', 'delimiter:\r', 'delimiter:\n']);
});

it.each([
  [/\r\n?/, 'a\r\nb\r\rc\r\n', ['a', 'b', '', 'c']],
  [/\n+/, 'a\n\n\nb\n', ['a', 'b']],
  [/\r\n(> )?/, 'a\r\n> b\r\n>c\r\n', ['a', 'b', '>c']],
  [/(?<!\\);/, 'a\\;b;c;', ['a\\;b', 'c']],
  [/;(?=\d)/, 'a;b;1;2', ['a;b', '1']],
  [/abc|b/, 'xabc', ['xa']],
])('splits by %s', (expression, stream, frames) => {
  expect(framesBy(expression, stream)).toEqual([frames]);
});

it('finds matches up to the longest, and none longer', () => {
  const tag = (length: number) => `<${'-'.repeat(length - 2)}>`;
  const tooLong = tag(LONGEST_MATCH + 1);
  expect(framesBy(/<-*>/, `a${tag(LONGEST_MATCH)}b${tooLong}c<>`)).toEqual([['a', `b${tooLong}c`]]);
});

it('takes the edge of a window for neither end of the text', () => {
  const frame = `y${'x'.repeat(20_000)}`;
  expect(tokenize({ delimiter: pattern(/^x|x$|;/) }, [`${frame};`]).frames).toEqual([frame]);
});

it.each([
  ['utf-16le', '\x15\r\xac\x20', '\r\0'],
  ['utf-16be', '\r\x15\x20\xac', '\0\r'],
] as const)('matches %s by character', (unit, frame, cr) => {
  expect(framesOfEverySplit({ delimiter: pattern(/\r/), unit }, frame + cr)).toEqual([[frame]]);
});

it.each([/(?=x)/, /\b/])('reports %s, which matches only a place', (expression) => {
  const { tokens, buffered } = tokenize({ delimiter: pattern(expression) }, ['a x']);
  const error = expect.objectContaining({
    message: expect.stringMatching(/^delimiter matched no characters/),
  });
  expect(tokens).toEqual([{ kind: 'discard', reason: 'tokenizer-error', bytes: bytes('a x'), error }]);
  expect(buffered).toBe('');
});

describe('calls of the Searcher', () => {
  it.each([
    [/[\r\n]/, '\r', 1],
    [/\r\n/, '\r\n', 2],
    [/\r\n?/, '\r\n', 2],
  ])('for %s on %j are %i a frame', (expression, ending, each) => {
    const delimiter = pattern(expression);
    expect(tokenize({ delimiter }, [`VOL=12${ending}`.repeat(1000)]).frames).toHaveLength(1000);
    expect(delimiter.calls).toBeLessThanOrEqual(each * 1000 + 5);
  });

  it('are few for a long frame', () => {
    const delimiter = pattern(/\r/);
    expect(tokenize({ delimiter }, [`${'x'.repeat(400_000)}\r`]).frames).toHaveLength(1);
    expect(delimiter.calls).toBeLessThan(60);
  });
});
