import { describe, expect, it, vi } from 'vitest';
import { createTokenizer, TokenizerError } from '../index.ts';
import { bytes, framesOfEverySplit, pattern, text, tokenize } from '../testing/streams.ts';

const indicator = bytes('#');
/** The first character is the frame's length, as a digit. */
const callback = (data: Uint8Array) => Number(text(data.subarray(0, 1)));

describe('msgLength', () => {
  it('needs no indicator', () => {
    expect(tokenize({ msgLength: 2 }, ['abcde'])).toMatchObject({ frames: ['ab', 'cd'], buffered: 'e' });
  });

  it('counts from after the indicator, which stays buffered until the frame is whole', () => {
    expect(tokenize({ indicator, msgLength: 2 }, ['x#ab#c'])).toMatchObject({
      labelled: ['no-indicator:x', 'indicator:#', 'frame:ab'],
      buffered: '#c',
    });
  });

  it('counts from after all of a growing indicator', () => {
    const options = { indicator: pattern(/#\d+/), msgLength: 2 };
    expect(framesOfEverySplit(options, '#123ab#4cd')).toEqual([['ab', 'cd']]);
  });
});

describe('callback', () => {
  it('waits for the last byte of a Modbus reply, and asks no more once it knows the length', () => {
    const modbus = vi.fn((data: Uint8Array) => data[5] !== undefined && 6 + data[5]);
    const reads = ['\0\x01\0', '\0\0\x05\x01\x03\x02\0', '\x2a'];
    expect(tokenize({ callback: modbus }, reads.slice(0, 2)).frames).toEqual([]);
    modbus.mockClear();
    expect(tokenize({ callback: modbus }, reads).frames).toEqual([reads.join('')]);
    expect(modbus).toHaveBeenCalledTimes(2);
  });

  it('drops whole a frame that it names as too long, indicators in it included', () => {
    const options = { indicator, callback, sizeLimit: 3 };
    expect(framesOfEverySplit(options, '#9abc#2xyz#3ok')).toEqual([['3ok']]);
    expect(tokenize(options, '#9abc#2xyz').mostBuffered).toBe(1);
  });

  it('gives up on sizeLimit bytes that it cannot measure', () => {
    const { labelled, buffered } = tokenize({ callback: () => false, sizeLimit: 3 }, ['abcd']);
    expect({ labelled, buffered }).toEqual({ labelled: ['too-long:abc'], buffered: 'd' });
  });

  it('discards a frame below minLength', () => {
    expect(tokenize({ callback, minLength: 2 }, ['12a']).labelled).toEqual(['too-short:1', 'frame:2a']);
  });

  it('is told positions that never repeat, even after a flush', () => {
    const spy = vi.fn((data: Uint8Array, _position: number) => callback(data));
    const tokenizer = createTokenizer({ indicator, callback: spy });
    tokenizer.push(bytes('#2a#9'));
    tokenizer.flush();
    tokenizer.push(bytes('#1'));
    expect(spy.mock.calls.map(([, position]) => position)).toEqual([1, 4, 6]);
  });

  it.each([0, -1, 1.5, Number.NaN, Number.POSITIVE_INFINITY, true, undefined, null, '3'])(
    'reports an answer of %s',
    (answer) => {
      const { tokens } = tokenize({ indicator, callback: () => answer }, ['#abc']);
      const error = expect.objectContaining({
        constructor: TokenizerError,
        message: expect.stringMatching(`^callback returned "?${answer}"?\\.`),
      });
      expect(tokens).toEqual([{ kind: 'discard', reason: 'tokenizer-error', bytes: bytes('#abc'), error }]);
    },
  );

  it('passes on what it throws, keeps earlier frames and carries on', () => {
    const error = new Error('bad header');
    const fussy = (data: Uint8Array) => {
      if (Number.isNaN(callback(data))) throw error;
      return callback(data);
    };
    const { labelled, tokens } = tokenize({ callback: fussy }, ['2a?rest', '2b']);
    expect(labelled).toEqual(['frame:2a', 'tokenizer-error:?rest', 'frame:2b']);
    expect(tokens[1]).toHaveProperty('error', error);
  });
});
