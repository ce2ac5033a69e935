// The part of ASN.1's Basic Encoding Rules that SNMP uses. Readers throw on malformed bytes.
import { concatBytes, type Data, DriverError, readInteger } from 'driverbench/driver';

export const [INTEGER, OCTET_STRING, SEQUENCE] = [0x02, 0x04, 0x30];
const MAX_ARC = 2 ** 32 - 1;

export interface Element {
  tag: number;
  content: Uint8Array;
}

/** The digits of a number, the most significant first. */
function digitsOf(value: number, base: number): number[] {
  return value < base ? [value] : [...digitsOf(Math.floor(value / base), base), value % base];
}

export function element(tag: number, ...pieces: Data[]): Uint8Array {
  const content = concatBytes(...pieces);
  const length = digitsOf(content.length, 256);
  return concatBytes([tag], content.length < 0x80 ? [] : [0x80 + length.length], length, content);
}

export function elementsIn(bytes: Uint8Array): Element[] {
  const elements: Element[] = [];
  for (let offset = 0; offset < bytes.length; ) {
    // From 0x80, this byte counts the bytes that hold the length.
    const first = readInteger(bytes, offset + 1, 1);
    const start = offset + 2 + Math.max(first - 0x80, 0);
    const end = start + (first < 0x80 ? first : readInteger(bytes, offset + 2, first - 0x80));
    if (end > bytes.length) throw new RangeError('An element is cut short.');
    elements.push({ tag: bytes[offset], content: bytes.subarray(start, end) });
    offset = end;
  }
  return elements;
}

/** In two's complement, and in as few bytes as will do. */
export function fromInteger(value: bigint): number[] {
  const last = Number(value & 0xffn);
  return value >= -128n && value < 128n ? [last] : [...fromInteger(value >> 8n), last];
}

/** Some agents leave out the zero that leads a large unsigned number, so the type decides. */
export function toInteger(content: Uint8Array, signed = true): bigint {
  if (content.length < 1 || content.length > 9) throw new RangeError('Not an integer.');
  const value = content.reduce((total, byte) => (total << 8n) + BigInt(byte), 0n);
  return signed ? BigInt.asIntN(8 * content.length, value) : value;
}

/** The numbers of an OID such as `1.3.6.1`, which may start with a dot. */
export function arcsOf(oid: string): number[] {
  const arcs = String(oid).replace(/^\./, '').split('.').map(Number);
  const isValid = /^\.?([01]\.[1-3]?\d|2\.\d+)(\.\d+){0,126}$/.test(oid);
  if (isValid && arcs.every((arc) => arc <= MAX_ARC)) return arcs;
  throw new DriverError(
    'invalid-arguments',
    `An OID must be numbers, such as 1.3.6.1.2.1.1.5.0, but it is ${JSON.stringify(oid)}.`,
    'caller',
  );
}

/** Negative if `a` comes first in a walk, and positive if `b` does. */
export function compareOids(a: string, b: string): number {
  const [left, right] = [a, b].map((oid) => oid.split('.').map(Number));
  const index = left.findIndex((arc, place) => arc !== right[place]);
  return index < 0 ? left.length - right.length : left[index] - (right[index] ?? -1);
}

/** The first two arcs share a number. Each number takes 7 bits a byte; the top bit means "more". */
export function fromOid(oid: string): number[] {
  const [first, second, ...rest] = arcsOf(oid);
  return [40 * first + second, ...rest].flatMap((arc) =>
    digitsOf(arc, 128).map((digit, index, all) => (index < all.length - 1 ? digit + 0x80 : digit)),
  );
}

export function toOid(content: Uint8Array): string {
  if ((content.at(-1) ?? 0x80) >= 0x80) throw new RangeError('An OID is cut short.');
  const numbers: number[] = [];
  let number = 0;
  for (const byte of content) {
    number = number * 128 + (byte & 0x7f);
    if (byte >= 0x80) continue;
    numbers.push(number);
    number = 0;
  }
  const first = Math.min(Math.floor(numbers[0] / 40), 2);
  return arcsOf([first, numbers[0] - 40 * first, ...numbers.slice(1)].join('.')).join('.');
}
