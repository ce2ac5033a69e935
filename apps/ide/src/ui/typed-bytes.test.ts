import { expect, test } from 'vitest';
import { escapedText } from './byte-runs.ts';
import { byteSearch, parseHex, parseText } from './typed-bytes.ts';

test('reads back every byte as Traffic spells it', () => {
  const all = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0')).join('');
  expect(parseText(escapedText(all))).toEqual({ hex: all });
});

test.each([
  ['a\\', 'is not an escape'],
  ['\\x2', 'needs two hex digits'],
  ['😀', '😀 does not fit in a byte'],
])('refuses the text %s', (text, problem) => expect(parseText(text).problem).toContain(problem));

test('reads hex as manuals print it, and names a bad word', () => {
  expect(parseHex(' 0x02, 4F:aabb ')).toEqual({ hex: '024faabb' });
  expect(parseHex('02 4').problem).toContain('4 has an odd number');
  expect(parseHex('02 zz').problem).toBe('zz is not hex.');
});

test.each([
  ['pw', '205057', true],
  ['\\r', '410d', true],
  ['41 0D', '410d', true],
  ['10', '410d', false],
  ['11', '011110', true],
  ['(', '28', true],
])('searching for %s in %s gives %s', (query, hex, found) => expect(byteSearch(query)(hex)).toBe(found));
