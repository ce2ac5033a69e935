import {
  checkChoice,
  checkInteger,
  type Data,
  DriverError,
  fromHex,
  toBytes,
  toHex,
  toText,
} from 'driverbench/driver';
import {
  type Element,
  element,
  fromInteger,
  fromOid,
  INTEGER,
  OCTET_STRING,
  toInteger,
  toOid,
} from './snmp-ber';

export type Value = number | string | null;

interface Codec {
  tag: number;
  read(content: Uint8Array): Value;
  write(value: Value): Data;
}

function invalid(rule: string, value: Value): never {
  const message = `value must be ${rule}, but it is ${JSON.stringify(value)}.`;
  throw new DriverError('invalid-arguments', message, 'caller');
}

const checkText = (value: Value) => (typeof value === 'string' ? value : invalid('text', value));

const integer = (tag: number, min: number): Codec => ({
  tag,
  read: (content) => Number(toInteger(content, min < 0)),
  write: (value) => fromInteger(BigInt(checkInteger('value', value, min, min + 2 ** 32 - 1))),
});
const binary = (tag: number): Codec => ({
  tag,
  read: (content) => toHex(content),
  write: (value) => fromHex(checkText(value)),
});
const empty = (tag: number): Codec => ({ tag, read: () => null, write: () => [] });

const TYPES = {
  integer: integer(INTEGER, -(2 ** 31)),
  string: {
    tag: OCTET_STRING,
    read: (content) => toText(content, 'utf-8'),
    write: (value) => toBytes(checkText(value), 'utf-8'),
  },
  /** An octet string that is not text. */
  hex: binary(OCTET_STRING),
  oid: { tag: 0x06, read: toOid, write: (value) => fromOid(checkText(value)) },
  ipAddress: {
    tag: 0x40,
    read: (content) => content.join('.'),
    write(value) {
      const bytes = /^(\d+)\.(\d+)\.(\d+)\.(\d+)$/.exec(String(value))?.slice(1).map(Number);
      return bytes?.every((byte) => byte < 256) ? bytes : invalid('an IPv4 address', value);
    },
  },
  counter32: integer(0x41, 0),
  gauge32: integer(0x42, 0),
  /** In hundredths of a second. */
  timeTicks: integer(0x43, 0),
  opaque: binary(0x44),
  /** In decimal text, because a number is exact only to 2^53. */
  counter64: {
    tag: 0x46,
    read: (content) => String(toInteger(content, false)),
    write: (value) =>
      /^\d+$/.test(String(value)) && BigInt(String(value)) < 2n ** 64n
        ? fromInteger(BigInt(String(value)))
        : invalid('a whole number from 0 to 2^64 - 1', value),
  },
  null: empty(0x05),
  noSuchObject: empty(0x80),
  noSuchInstance: empty(0x81),
  endOfMibView: empty(0x82),
} satisfies Record<string, Codec>;

export type ValueType = keyof typeof TYPES;

export interface TypedValue {
  type: ValueType;
  value: Value;
  /** The bytes of an octet string, since a MAC address, say, can happen to look like text. */
  hex?: string;
}

export function encodeValue({ type, value }: TypedValue): Uint8Array {
  const { tag, write } = checkChoice<Codec>('type', type, TYPES);
  return element(tag, write(value));
}

export function decodeValue({ tag, content }: Element): TypedValue {
  const names = Object.keys(TYPES) as ValueType[];
  const type = names.find((name) => TYPES[name].tag === tag) ?? 'opaque';
  const value = TYPES[type].read(content);
  if (type !== 'string') return { type, value };
  const hex = toHex(content);
  const isText = !/[^\P{Cc}\t\r\n]|\ufffd/u.test(String(value));
  return isText ? { type, value, hex } : { type: 'hex', value: hex, hex };
}
