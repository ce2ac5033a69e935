import { describe, expect, it } from 'vitest';
import type { TokenizerOptions } from './core/options.ts';
import cases from './fixtures/uv-rays-cases.json' with { type: 'json' };
import { bytes, framesOfEverySplit, pattern, tokenize } from './testing/streams.ts';

interface CaseOptions {
  delimiter?: { hex?: string; regex?: string; flags?: string };
  indicator?: { hex: string };
  msgLength?: number;
  minLength?: number;
  lengthByte?: { offset: number; add: number };
}

const fromHex = (hex: string) => hex.replace(/../g, (pair) => String.fromCharCode(Number.parseInt(pair, 16)));

function optionsFrom({ delimiter, indicator, lengthByte, ...lengths }: CaseOptions): TokenizerOptions {
  const options: TokenizerOptions = lengths;
  if (indicator) options.indicator = bytes(fromHex(indicator.hex));
  if (delimiter?.hex) options.delimiter = bytes(fromHex(delimiter.hex));
  if (delimiter?.regex) options.delimiter = pattern(new RegExp(delimiter.regex, delimiter.flags));
  if (lengthByte) {
    options.callback = (data) => {
      const length = (data[lengthByte.offset] ?? Number.POSITIVE_INFINITY) + lengthByte.add;
      return data.length >= length && length;
    };
  }
  return options;
}

describe('gives the frames that uv-rays gives', () => {
  it.each(cases)('$name', ({ options, input, frames }) => {
    expect(framesOfEverySplit(optionsFrom(options), fromHex(input))).toEqual([frames.map(fromHex)]);
  });
});

describe('differs where uv-rays is wrong', () => {
  it('lets a payload contain the indicator', () => {
    const options = { indicator: bytes('\xa9'), msgLength: 7 };
    expect(framesOfEverySplit(options, fromHex('a900100200a9bb9a'))).toEqual([[fromHex('00100200a9bb9a')]]);
  });

  it('holds no more than the limit while no indicator comes', () => {
    const options = { indicator: bytes('\x02'), delimiter: bytes('\x03'), sizeLimit: 10 };
    expect(tokenize(options, ['x'.repeat(10_000)]).mostBuffered).toBe(0);
  });

  it('drops an oversize frame whole', () => {
    const options = { delimiter: bytes('\r'), sizeLimit: 10 };
    expect(framesOfEverySplit(options, 'AAAAAAAAAAAATAIL\rok\r')).toEqual([['ok']]);
  });

  it('makes no frames of capture groups', () => {
    expect(framesOfEverySplit({ delimiter: pattern(/(\r|\n)/) }, 'a\rb\n')).toEqual([['a', 'b']]);
  });

  it('takes a space to mean a space', () => {
    expect(framesOfEverySplit({ delimiter: bytes(' ') }, 'a\tb c\nd ')).toEqual([['a\tb', 'c\nd']]);
  });

  it('keeps a UTF-8 character whole across reads', () => {
    expect(tokenize({ delimiter: bytes('\r') }, ['caf\xc3', '\xa9\r']).frames).toEqual(['caf\xc3\xa9']);
  });
});
