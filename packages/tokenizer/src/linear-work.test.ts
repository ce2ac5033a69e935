import { afterEach, describe, expect, it } from 'vitest';
import { StreamBuffer } from './core/stream-buffer.ts';
import { createTokenizer, LONGEST_MATCH, type TokenizerOptions } from './index.ts';
import { bytes, pattern } from './testing/streams.ts';

const { at, view, take } = StreamBuffer.prototype;
afterEach(() => void Object.assign(StreamBuffer.prototype, { at, view, take }));

/**
 * Counts each byte that is read or copied out of the buffer, which includes moving it within the buffer and
 * showing it to a Searcher. A spy would record each of the millions of calls.
 */
function workOf(options: TokenizerOptions, stream: Uint8Array, readSize: number) {
  let work = 0;
  let frames = 0;
  const counted = (data: Uint8Array) => {
    work += data.length;
    return data;
  };
  StreamBuffer.prototype.at = function (position) {
    work++;
    return at.call(this, position);
  };
  StreamBuffer.prototype.view = function (from, to) {
    return counted(view.call(this, from, to));
  };
  StreamBuffer.prototype.take = function (to) {
    return counted(take.call(this, to));
  };
  // A callback's bytes are a view, not a copy: each call costs one.
  const { callback } = options;
  const tokenizer = createTokenizer({
    ...options,
    callback:
      callback &&
      ((data, position) => {
        work += 1 - data.length;
        return callback(data, position);
      }),
  });
  for (let offset = 0; offset < stream.length; offset += readSize) {
    const tokens = tokenizer.push(stream.subarray(offset, offset + readSize));
    frames += tokens.filter((token) => token.kind === 'frame').length;
  }
  return { frames, perByte: work / stream.length };
}

const BY_BYTES = 10;
const BY_PATTERN = 1.5 * LONGEST_MATCH;
const indicator = bytes('<');

/** Each frames `<`, a payload of some length, and CR LF. */
const modes: [name: string, options: (length: number) => TokenizerOptions, mostPerByte: number][] = [
  ['delimiter', () => ({ delimiter: bytes('\r\n') }), BY_BYTES],
  ['indicator and delimiter', () => ({ indicator, delimiter: bytes('\r\n') }), BY_BYTES],
  ['msgLength', (length) => ({ indicator, msgLength: length + 2 }), BY_BYTES],
  ['callback', (length) => ({ indicator, callback: (data) => data.length > length && length + 2 }), BY_BYTES],
  ['pattern', () => ({ delimiter: pattern(/\r\n?/) }), BY_PATTERN],
  ['two patterns', () => ({ indicator: pattern(/<+/), delimiter: pattern(/\r\n?/) }), 2 * BY_PATTERN],
  ['pattern and msgLength', (length) => ({ indicator: pattern(/<+/), msgLength: length + 2 }), BY_PATTERN],
];

describe.each(modes)('work is bounded for each byte with %s', (_, options, mostPerByte) => {
  it('when a 400 KB frame comes a byte at a time', () => {
    const { frames, perByte } = workOf(options(400_000), bytes(`<${'x'.repeat(400_000)}\r\n`), 1);
    expect(frames).toBe(1);
    expect(perByte).toBeLessThan(mostPerByte);
  });

  it('when 100,000 frames come in one read', () => {
    const stream = bytes('<x\r\n'.repeat(100_000));
    const { frames, perByte } = workOf(options(1), stream, stream.length);
    expect(frames).toBe(100_000);
    expect(perByte).toBeLessThan(mostPerByte);
  });
});

it.each([
  [/\n+/, '\n'],
  [/<[^>]*>/, `${'<'.repeat(5000)}>`],
])('work is bounded for each byte when %s matches at great length', (expression, unit) => {
  const stream = bytes(unit.repeat(50_000 / unit.length));
  expect(workOf({ delimiter: pattern(expression) }, stream, stream.length).perByte).toBeLessThan(BY_PATTERN);
});
