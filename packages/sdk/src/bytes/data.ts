import { DriverError } from '../boundary/driver-error.ts';
import { callHost } from '../boundary/host-calls.ts';
import { binaryOf, bytesOf, hexOf } from './binary.ts';

/**
 * Bytes, in any of three forms. A string has one byte for each character unless an encoding is given.
 * @example 'PWR?\r', [0x81, 0x01, 0xff], Uint8Array.of(0xaa, 0x11)
 */
export type Data = string | readonly number[] | Uint8Array;

const WIDE = /[^\0-\xff]/u;

const invalid = (message: string) => new DriverError('invalid-data', message);

/**
 * The one place that turns an author's `Data` into bytes.
 * @internal
 */
export function toBinary(data: Data, encoding = 'binary'): string {
  if (typeof data === 'string') {
    if (encoding !== 'binary') return callHost('encode', data, encoding);
    const wide = WIDE.exec(data);
    if (!wide) return data;
    throw invalid(`'${wide[0]}' does not fit in a byte. Set an \`encoding\`, such as 'utf-8'.`);
  }
  if (data instanceof Uint8Array) return binaryOf(data);
  if (!Array.isArray(data)) {
    throw invalid(`Expected a string, an array of numbers or a Uint8Array, but got ${typeof data}.`);
  }
  const bad = data.findIndex((byte) => !Number.isInteger(byte) || byte < 0 || byte > 255);
  if (bad >= 0)
    throw invalid(`${data[bad]}, at index ${bad}, is not a byte. Use whole numbers from 0 to 255.`);
  return binaryOf(Uint8Array.from(data));
}

/**
 * Turns text or numbers into bytes.
 * @example toBytes('café', 'utf-8') // 63 61 66 c3 a9
 */
export function toBytes(data: Data, encoding?: string): Uint8Array {
  return bytesOf(toBinary(data, encoding));
}

/**
 * Turns bytes into text: one character for each, unless an encoding is given.
 * @example toText(frame.bytes.subarray(4), 'utf-8')
 */
export function toText(data: Data, encoding = 'binary'): string {
  return encoding === 'binary' ? toBinary(data) : callHost('decode', toBinary(data), encoding);
}

/**
 * Joins pieces into one run of bytes.
 * @example concatBytes([0x02], 'PON', [0x03])
 */
export function concatBytes(...pieces: Data[]): Uint8Array {
  return bytesOf(pieces.map((piece) => toBinary(piece)).join(''));
}

/**
 * Writes bytes as lower-case hex.
 * @example toHex([0x81, 0xff], ' ') // '81 ff'
 */
export function toHex(data: Data, separator = ''): string {
  return hexOf(toBinary(data), separator);
}

/**
 * Reads hex. Bytes may be set apart by spaces, commas, colons or dashes, and may start with `0x`.
 * @example fromHex('81 01 04 00 02 FF')
 */
export function fromHex(hex: string): Uint8Array {
  const groups = hex.split(/[\s,:-]+/).map((group) => group.replace(/^0x/i, ''));
  const bad = groups.find((group) => group.length % 2 === 1 || /[^0-9a-f]/i.test(group));
  if (bad !== undefined) throw invalid(`'${bad}' is not hex. Each byte takes two digits, 0-9 or A-F.`);
  return Uint8Array.from(groups.join('').match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}
