import { DriverError } from '../boundary/driver-error.ts';

/**
 * How `readInteger` and `integerBytes` lay a number out in bytes.
 * @example readInteger(frame.bytes, 0, 2, { signed: true, littleEndian: true })
 */
export interface IntegerFormat {
  /** The number may be negative, in two's complement. Default `false`. */
  signed?: boolean;
  /** The least significant byte comes first. Default `false`. */
  littleEndian?: boolean;
}

const invalid = (message: string) => new DriverError('invalid-data', message);

/** How many values `size` bytes have. A number is exact up to six. */
function valueCount(size: number): number {
  if (Number.isInteger(size) && size >= 1 && size <= 6) return 256 ** size;
  throw invalid(`An integer takes from 1 to 6 bytes, not ${size}.`);
}

/**
 * Reads a whole number from `size` bytes, the most significant first.
 * @example readInteger([0xaa, 0x01, 0x2c], 1, 2) // 300
 */
export function readInteger(
  bytes: Uint8Array | readonly number[],
  offset: number,
  size: number,
  { signed, littleEndian }: IntegerFormat = {},
): number {
  const span = valueCount(size);
  if (!(offset >= 0 && offset + size <= bytes.length))
    throw invalid(`Cannot read ${size} bytes at offset ${offset}: the length is ${bytes.length}.`);
  const field = [...bytes.slice(offset, offset + size)];
  const value = (littleEndian ? field.reverse() : field).reduce((total, byte) => total * 256 + byte, 0);
  return signed && value >= span / 2 ? value - span : value;
}

/**
 * Writes a whole number as `size` bytes, the most significant first. One that does not fit is an error.
 * @example this.send([0xaa, ...integerBytes(300, 2)]); // aa 01 2c
 */
export function integerBytes(
  value: number,
  size: number,
  { signed, littleEndian }: IntegerFormat = {},
): number[] {
  const span = valueCount(size);
  const min = signed ? -span / 2 : 0;
  if (!Number.isInteger(value) || value < min || value >= min + span)
    throw invalid(`${value} does not fit. Use a whole number from ${min} to ${min + span - 1}.`);
  const unsigned = (value + span) % span;
  const bytes = Array.from({ length: size }, (_, place) => Math.floor(unsigned / 256 ** place) % 256);
  return littleEndian ? bytes : bytes.reverse();
}
