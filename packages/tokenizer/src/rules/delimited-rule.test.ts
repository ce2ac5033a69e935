import { expect, it } from 'vitest';
import { bytes, framesOfEverySplit, tokenize } from '../testing/streams.ts';

const delimiter = bytes('\r\n');

it('gives only framing for adjacent delimiters', () => {
  const { labelled } = tokenize({ delimiter }, ['a\r\n\r\n']);
  expect(labelled).toEqual(['frame:a', 'delimiter:\r\n', 'delimiter:\r\n']);
});

it('gives empty frames when minLength is 0', () => {
  expect(framesOfEverySplit({ delimiter, minLength: 0 }, 'a\r\n\r\nb\r\n')).toEqual([['a', '', 'b']]);
});

it('discards a frame below minLength', () => {
  expect(tokenize({ delimiter, minLength: 2 }, ['a\r\n']).labelled).toEqual([
    'too-short:a',
    'delimiter:\r\n',
  ]);
});

it('does not count a half-received delimiter towards the limit', () => {
  expect(framesOfEverySplit({ delimiter, sizeLimit: 3 }, 'abc\r\nabcd\r\nok\r\n')).toEqual([['abc', 'ok']]);
});

it('lets go of an oversize frame as it arrives', () => {
  expect(tokenize({ delimiter, sizeLimit: 10 }, 'x\r'.repeat(500)).mostBuffered).toBeLessThanOrEqual(11);
});

it('matches UTF-16 only on the boundary of a character', () => {
  // U+0D15 U+0100 hold the bytes of a CR, one byte out of step.
  const options = { delimiter: bytes('\r\0'), unit: 'utf-16le' } as const;
  expect(framesOfEverySplit(options, '\x15\r\0\x01\r\0')).toEqual([['\x15\r\0\x01']]);
});
