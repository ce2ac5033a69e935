import { expect, it } from 'vitest';
import { createTokenizer, TokenizerError, type TokenizerOptions } from '../index.ts';
import { bytes, pattern } from '../testing/streams.ts';

const delimiter = bytes('\r');
const callback = () => false;
const broken = {
  search() {
    throw new Error('out of time');
  },
};

it.each<[object, string]>([
  [{ indicator: delimiter }, 'indicator says where a frame starts, but nothing says where it ends'],
  [{ delimiter, msgLength: 4 }, 'delimiter and msgLength each say where a frame ends'],
  [{ delimiter, callback }, 'delimiter and callback each say'],
  [{ msgLength: 4, callback }, 'msgLength and callback each say'],
  [{ delimiter: bytes('') }, 'delimiter is empty'],
  [{ delimiter, indicator: bytes('') }, 'indicator is empty'],
  [{ delimiter: pattern(/\n*/) }, 'delimiter matches the empty string'],
  [{ delimiter, indicator: pattern(/^/) }, 'indicator matches the empty string'],
  [{ delimiter: broken }, 'delimiter could not be run: out of time'],
  [{ delimiter: '\r' }, 'delimiter must be bytes or a pattern, not "\\r"'],
  [{ delimiter: null }, 'delimiter must be bytes or a pattern, not null'],
  [{ msgLength: 0 }, 'msgLength must be a whole number of bytes, 1 or more, not 0'],
  [{ msgLength: '7' }, 'msgLength must be a whole number of bytes, 1 or more, not "7"'],
  [{ delimiter, minLength: -1 }, 'minLength must be a whole number of bytes, 0 or more, not -1'],
  [{ delimiter, sizeLimit: 1.5 }, 'sizeLimit must be a whole number of bytes, 1 or more, not 1.5'],
  [{ delimiter, minLength: 9, sizeLimit: 8 }, 'minLength (9) is above sizeLimit (8)'],
  [{ msgLength: 2, minLength: 3 }, 'minLength (3) is above msgLength (2)'],
  [{ msgLength: 600_000 }, 'msgLength (600000) is above sizeLimit (524288)'],
  [{ callback: 4 }, 'callback must be a function, not 4'],
  [{ delimiter, unit: 'utf-32' }, 'unit must be one of byte, utf-16le, utf-16be'],
])('refuses bad options (%#)', (options, message) => {
  const create = () => createTokenizer(options as TokenizerOptions);
  expect(create).toThrow(TokenizerError);
  expect(create).toThrow(message);
});
