import { expect, test } from 'vitest';
import { byteRuns, escapedText, spacedHex } from './byte-runs.ts';

test.each([
  ['02686f77', String.raw`\x02how`],
  ['0d0a09', String.raw`\r\n\t`],
  ['001f207e7fff', String.raw`\x00\x1f ~\x7f\xff`],
  ['5c72', String.raw`\\r`],
])('spells %s as %s', (hex, text) => {
  expect(escapedText(hex)).toBe(text);
});

test('joins neighbours of one kind into a run', () => {
  expect(byteRuns('4f4b0d0a')).toEqual([
    { offset: 0, text: 'OK', escaped: false },
    { offset: 2, text: String.raw`\r\n`, escaped: true },
  ]);
});

test('puts a space between bytes of hex', () => {
  expect(spacedHex('02686f')).toBe('02 68 6f');
});
