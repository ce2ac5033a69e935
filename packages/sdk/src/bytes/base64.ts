import { DriverError } from '../boundary/driver-error.ts';
import { type Data, toBytes } from './data.ts';

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/**
 * Writes bytes as base64.
 * @example toBase64('admin:1234') // 'YWRtaW46MTIzNA=='
 */
export function toBase64(data: Data): string {
  const bytes = toBytes(data);
  let text = '';
  for (let start = 0; start < bytes.length; start += 3) {
    const group = bytes.subarray(start, start + 3);
    const bits = group.reduce((sum, byte, index) => sum | (byte << (16 - 8 * index)), 0);
    for (let digit = 0; digit < 4; digit++) {
      text += digit <= group.length ? DIGITS[(bits >> (18 - 6 * digit)) & 63] : '=';
    }
  }
  return text;
}

/**
 * Reads base64, in its standard or URL form, with or without padding.
 * @example toText(fromBase64('YWRtaW4=')) // 'admin'
 */
export function fromBase64(base64: string): Uint8Array {
  const digits = base64
    .replace(/\s|=+\s*$/g, '')
    .replaceAll('-', '+')
    .replaceAll('_', '/');
  const stray = /[^A-Za-z0-9+/]/.exec(digits);
  if (stray || digits.length % 4 === 1) {
    throw new DriverError(
      'invalid-data',
      `This is not base64: ${stray ? `it has '${stray[0]}'` : 'it is cut short'}.`,
    );
  }
  // Each byte lies across two digits.
  return Uint8Array.from({ length: (digits.length * 6) >> 3 }, (_, index) => {
    const first = Math.floor((index * 8) / 6);
    const bits = (DIGITS.indexOf(digits.charAt(first)) << 6) | DIGITS.indexOf(digits.charAt(first + 1));
    return bits >> (4 - ((index * 8) % 6));
  });
}
