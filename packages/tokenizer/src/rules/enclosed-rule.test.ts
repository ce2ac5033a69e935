import { describe, expect, it } from 'vitest';
import { bytes, framesOfEverySplit, pattern, tokenize } from '../testing/streams.ts';

const options = { indicator: bytes('\x02'), delimiter: bytes('\x03') };

it('discards what comes before an indicator, and buffers an unfinished frame with its own', () => {
  const { labelled, buffered } = tokenize(options, ['yu\x03\x02hello\x03\x02world\x03\x02how']);
  expect(labelled).toEqual([
    'no-indicator:yu\x03',
    ...['indicator:\x02', 'frame:hello', 'delimiter:\x03'],
    ...['indicator:\x02', 'frame:world', 'delimiter:\x03'],
  ]);
  expect(buffered).toBe('\x02how');
});

it('starts a frame after the last indicator before its delimiter', () => {
  const { labelled } = tokenize(options, ['\x02cut\x02whole\x03']);
  expect(labelled).toEqual(['no-indicator:\x02cut', 'indicator:\x02', 'frame:whole', 'delimiter:\x03']);
});

it('recovers from an oversize frame at the next delimiter or indicator', () => {
  const stream = '\x02toolong\x03x\x03\x02one\x03\x02toolong\x02two\x03';
  expect(framesOfEverySplit({ ...options, sizeLimit: 3 }, stream)).toEqual([['one', 'two']]);
});

it('does not take the start of a delimiter for an indicator', () => {
  const tags = { indicator: bytes('<'), delimiter: bytes('</>') };
  expect(framesOfEverySplit(tags, '<one</><two</>')).toEqual([['one', 'two']]);
});

it('keeps all of a growing indicator and delimiter out of the frames', () => {
  const growing = { indicator: pattern(/^RX\d+(: )?/), delimiter: pattern(/\r\n?/) };
  expect(framesOfEverySplit(growing, 'RX12: one\r\nRX3two\r')).toEqual([['one', 'two']]);
});

describe.each([
  ['bytes', () => bytes('~')],
  ['a pattern', () => pattern(/~/)],
])('with one flag at both ends, as %s', (_, flag) => {
  const flags = { indicator: flag(), delimiter: flag() };

  it('discards what lies between frames', () => {
    expect(framesOfEverySplit(flags, '~one~~two~noise~three~')).toEqual([['one', 'two', 'three']]);
  });

  it('falls into step when it joins the stream mid-frame', () => {
    expect(framesOfEverySplit(flags, 'ail~~one~~two~')).toEqual([['one', 'two']]);
  });
});
