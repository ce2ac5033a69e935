import { type Data, toBytes } from './data.ts';

/**
 * The low byte of the sum of the bytes.
 * @example sum8([0x11, 0xfe, 0x01, 0x01]) // 0x11
 */
export function sum8(data: Data): number {
  return toBytes(data).reduce((sum, byte) => (sum + byte) & 0xff, 0);
}

/**
 * The exclusive or of the bytes.
 * @example xor8([0x01, 0x03]) // 0x02
 */
export function xor8(data: Data): number {
  return toBytes(data).reduce((sum, byte) => sum ^ byte, 0);
}

/**
 * A variant of a CRC, in the terms that catalogues of CRCs use. What you leave out stays as in the function's
 * default variant.
 * @example crc16(bytes, { polynomial: 0x1021, initial: 0, reflected: false }) // XMODEM
 */
export interface CrcOptions {
  /** The generator polynomial, in normal form and without its top bit. */
  polynomial?: number;
  /** The value that the register starts with. */
  initial?: number;
  /** Take each byte, and give the result, lowest bit first. */
  reflected?: boolean;
  /** Combined with the result by exclusive or, as the last step. */
  finalXor?: number;
}

/**
 * CRC-8. The default is the SMBus variant, with polynomial 0x07.
 * @example crc8('123456789') // 0xf4
 */
export function crc8(data: Data, options?: CrcOptions): number {
  return crc(8, data, { polynomial: 0x07, initial: 0, reflected: false, finalXor: 0, ...options });
}

/**
 * CRC-16. The default is the Modbus variant, with polynomial 0x8005.
 * @example crc16('123456789') // 0x4b37
 */
export function crc16(data: Data, options?: CrcOptions): number {
  return crc(16, data, { polynomial: 0x8005, initial: 0xffff, reflected: true, finalXor: 0, ...options });
}

/**
 * CRC-32. The default is the variant of Ethernet and zip.
 * @example crc32('123456789') // 0xcbf43926
 */
export function crc32(data: Data, options?: CrcOptions): number {
  const ones = 0xffffffff;
  return crc(32, data, {
    polynomial: 0x04c11db7,
    initial: ones,
    reflected: true,
    finalXor: ones,
    ...options,
  });
}

function crc(width: number, data: Data, { polynomial, initial, reflected, finalXor }: Required<CrcOptions>) {
  // The register sits at the top of 32 bits, so that one loop serves every width.
  const unused = 32 - width;
  let register = initial << unused;
  for (const byte of toBytes(data)) {
    register ^= (reflected ? reflect(byte, 8) : byte) << 24;
    for (let bit = 0; bit < 8; bit++) register = (register << 1) ^ (register < 0 ? polynomial << unused : 0);
  }
  const result = register >>> unused;
  return ((reflected ? reflect(result, width) : result) ^ finalXor) >>> 0;
}

function reflect(value: number, width: number): number {
  let reflected = 0;
  for (let bit = 0; bit < width; bit++) reflected = (reflected << 1) | ((value >>> bit) & 1);
  return reflected;
}
