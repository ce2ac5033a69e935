import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LONGEST_MATCH, type Pattern, type TokenizerOptions } from './index.ts';
import { bytes, labelOf, pattern, text, tokenize } from './testing/streams.ts';

const RUNS = { seed: 20_260_101, numRuns: 500 };

// A small alphabet makes patterns overlap each other and themselves. The runs outgrow windows and matches.
const letter = fc.constantFrom(...'abcx');
const word = fc.string({ unit: letter, minLength: 1, maxLength: 3 });
const run = fc.tuple(word, fc.integer({ min: 40, max: 300 })).map(([unit, count]) => unit.repeat(count));
const stream = fc
  .array(fc.oneof({ arbitrary: word, weight: 30 }, { arbitrary: run, weight: 1 }), {
    maxLength: 30,
    size: 'max',
  })
  .map((parts) => parts.join(''));
const readSizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 400 })), {
  minLength: 1,
});

const expression = fc.oneof(
  fc.constantFrom(/ab?/, /a+/, /ab|a|b/, /abc|b/, /a(bc)?/, /(ab)+/, /a[^c]*c/, /(?<!b)a/, /^a/, /a(?=b)/),
  fc
    .array(fc.tuple(word, word, fc.constantFrom('', '?', '*', '+', '+?')), { minLength: 1, maxLength: 3 })
    .map((choices) => new RegExp(choices.map(([head, tail, count]) => `${head}(${tail})${count}`).join('|'))),
);
const marker = fc.oneof(word, expression);
const limits = fc.record({ minLength: fc.nat(2), sizeLimit: fc.constantFrom(3, 8, 200, 10_000) });

/** Names a length from the second byte, sometimes one above the limit; `x` there never gives an answer. */
const callback = (data: Uint8Array) => data[1] !== undefined && data[1] < 100 && (data[1] % 4) * 2 + 1;

interface Recipe extends Omit<TokenizerOptions, 'delimiter' | 'indicator'> {
  delimiter?: string | RegExp;
  indicator?: string | RegExp;
}

const modes: Record<string, fc.Arbitrary<Recipe>> = {
  delimiter: fc.record({ delimiter: marker }),
  'indicator and delimiter': fc.record({ indicator: marker, delimiter: marker }),
  'one flag at both ends': marker.map((flag) => ({ indicator: flag, delimiter: flag })),
  msgLength: fc.record({
    indicator: fc.option(marker, { nil: undefined }),
    msgLength: fc.constantFrom(2, 3),
  }),
  callback: fc.record({ indicator: fc.option(marker, { nil: undefined }), callback: fc.constant(callback) }),
};

function cut(whole: string, sizes: number[]): string[] {
  const reads: string[] = [];
  for (let at = 0; at < whole.length; at += reads.at(-1)?.length ?? 0) {
    reads.push(whole.slice(at, at + (sizes[reads.length % sizes.length] ?? 1)));
  }
  return reads;
}

describe.each(Object.entries(modes))('%s', (_, mode) => {
  const scenario = fc
    .tuple(mode, limits, fc.constantFrom('byte', 'byte', 'utf-16le', 'utf-16be'), stream, readSizes)
    .map(([recipe, limit, unit, letters, sizes]) => {
      const encode = (plain: string) =>
        plain.replace(/./g, { byte: '$&', 'utf-16le': '$&\0', 'utf-16be': '\0$&' }[unit]);
      const compile = (source?: string | RegExp): Pattern | undefined =>
        typeof source === 'string' ? bytes(encode(source)) : source && pattern(source);
      const { indicator, delimiter } = recipe;
      const options = {
        ...recipe,
        ...limit,
        unit,
        indicator: compile(indicator),
        delimiter: compile(delimiter),
      };
      return { recipe, options, whole: encode(letters), sizes };
    });

  it('gives each byte the same fate however the stream is split', () => {
    const outcome = (options: TokenizerOptions, reads: Iterable<string>) => {
      const { frames, tokens } = tokenize(options, reads);
      return {
        frames,
        fates: tokens.map((token) => `${labelOf(token)} `.repeat(token.bytes.length)).join(''),
      };
    };
    const property = fc.property(scenario, ({ options, whole, sizes }) => {
      const expected = outcome(options, [whole]);
      expect(outcome(options, whole)).toEqual(expected);
      expect(outcome(options, cut(whole, sizes))).toEqual(expected);
    });
    fc.assert(property, RUNS);
  });

  it('accounts for every byte, and holds no more than the limit and some framing', () => {
    const property = fc.property(scenario, ({ options, whole, sizes }) => {
      const { tokens, buffered, mostBuffered } = tokenize(options, cut(whole, sizes));
      const framing = 3 * LONGEST_MATCH * (options.unit === 'byte' ? 1 : 2);
      expect(tokens.map((token) => text(token.bytes)).join('') + buffered).toBe(whole);
      expect(tokens.map(labelOf)).not.toContain('tokenizer-error');
      expect(mostBuffered).toBeLessThanOrEqual(options.sizeLimit + framing);
    });
    fc.assert(property, RUNS);
  });
});

it('agrees with String.split on a delimiter of bytes', () => {
  const property = fc.property(word, limits, stream, readSizes, (delimiter, limit, whole, sizes) => {
    const expected = whole
      .split(delimiter)
      .slice(0, -1)
      .filter(({ length }) => length >= limit.minLength && length <= limit.sizeLimit);
    expect(tokenize({ ...limit, delimiter: bytes(delimiter) }, cut(whole, sizes)).frames).toEqual(expected);
  });
  fc.assert(property, RUNS);
});
