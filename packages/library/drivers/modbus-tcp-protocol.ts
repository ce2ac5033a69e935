import { integerBytes, readInteger } from 'driverbench/driver';

/**
 * The transaction, the protocol and the length of what follows, two bytes each. Then come the unit
 * and the PDU.
 */
export const HEADER = 6;
export const FRAMING = { callback: messageLength };

/**
 * The protocol is always 0, and a PDU has 1 to 253 bytes. Anything else is noise, which goes a byte
 * at a time until a header lines up.
 */
function messageLength(bytes: Uint8Array) {
  if (bytes.length < HEADER) return false;
  const length = readInteger(bytes, 4, 2);
  return readInteger(bytes, 2, 2) === 0 && length >= 2 && length <= 254 ? HEADER + length : 1;
}

/** For each: the function that reads it, and how many values one reply can hold. */
export const TABLES = {
  coils: { read: 0x01, most: 2000, bits: true },
  discreteInputs: { read: 0x02, most: 2000, bits: true },
  registers: { read: 0x03, most: 125, bits: false },
  inputRegisters: { read: 0x04, most: 125, bits: false },
};
export type Table = keyof typeof TABLES;

export const WRITE = { coil: 0x05, register: 0x06, coils: 0x0f, registers: 0x10 };
export const COIL_ON = 0xff00;

/** Set in the function code of a reply that reports an exception. */
export const EXCEPTION = 0x80;
export const SERVER_BUSY = 6;
export const EXCEPTIONS: Record<number, string> = {
  1: 'illegal function',
  2: 'illegal data address',
  3: 'illegal data value',
  4: 'server device failure',
  10: 'gateway path unavailable',
  11: 'gateway target device failed to respond',
};

export const toWords = (...values: number[]) => values.flatMap((value) => integerBytes(value, 2));

export const fromWords = (bytes: Uint8Array, count: number) =>
  Array.from({ length: count }, (_, index) => readInteger(bytes, 2 * index, 2));

/** The first value is the lowest bit of the first byte. */
export function toBits(values: boolean[]) {
  const bytes = new Array<number>(Math.ceil(values.length / 8)).fill(0);
  for (const [index, on] of values.entries()) bytes[index >> 3] |= Number(on) << (index & 7);
  return bytes;
}

export const fromBits = (bytes: Uint8Array, count: number) =>
  Array.from({ length: count }, (_, index) => ((bytes[index >> 3] >> (index & 7)) & 1) === 1);

export const message = (transaction: number, unit: number, pdu: number[]) => [
  ...toWords(transaction, 0, pdu.length + 1),
  unit,
  ...pdu,
];
