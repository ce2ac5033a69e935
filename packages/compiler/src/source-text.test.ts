import { expect, test } from 'vitest';
import { decodeText } from './source-text.ts';

const text = '// 20 °C 🎥\r\nlet a;';
const utf16 = (content: string) => Buffer.from(content, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', utf16(text)],
  ['UTF-16LE with a mark', utf16(`\ufeff${text}`)],
  ['UTF-16BE', utf16(text).swap16()],
  ['UTF-16BE with a mark', utf16(`\ufeff${text}`).swap16()],
])('reads %s', (_, bytes) => {
  expect(decodeText(bytes)).toBe(text);
});

test('reads an empty file', () => {
  expect(decodeText(new Uint8Array())).toBe('');
});

test('names the line of a legacy code page instead of guessing', () => {
  expect(() => decodeText(Buffer.from('a\r\nb\r\n20 °C', 'latin1'))).toThrow('Line 3 is not UTF-8');
});

test('refuses UTF-32', () => {
  expect(() => decodeText(Uint8Array.of(0xff, 0xfe, 0, 0, 0x61, 0, 0, 0))).toThrow('Save the file as UTF-8');
});
