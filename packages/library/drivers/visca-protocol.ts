import { integerBytes, readInteger } from 'driverbench/driver';

/** What a datagram's payload is. */
export const TYPES = {
  command: 0x0100,
  inquiry: 0x0110,
  reply: 0x0111,
  control: 0x0200,
  controlReply: 0x0201,
};

/** The payloads of control messages. */
export const RESET = [0x01];
export const BAD_SEQUENCE = [0x0f, 0x01];

/** The high half of a reply's second byte. The low half is a socket. */
export const [ACCEPTED, COMPLETED, FAILED] = [0x40, 0x50, 0x60];

export const BUFFER_FULL = 0x03;
export const CANCELLED = 0x04;
export const ERRORS: Record<number, string> = {
  1: 'the message has the wrong length',
  2: 'it has no such command or value',
  4: 'the command was cancelled',
  65: 'it cannot do that now, and may be off',
};

/** The fastest that every model goes. */
export const TOP_SPEEDS = { pan: 0x18, tilt: 0x14, zoom: 7 };

export const datagram = (type: number, sequence: number, payload: number[]) => [
  ...integerBytes(type, 2),
  ...integerBytes(payload.length, 2),
  ...integerBytes(sequence, 4),
  ...payload,
];

/** Gives nothing for a datagram that is not VISCA over IP. */
export function partsOf(bytes: Uint8Array) {
  if (bytes.length < 9 || readInteger(bytes, 2, 2) !== bytes.length - 8) return;
  return {
    type: readInteger(bytes, 0, 2),
    sequence: readInteger(bytes, 4, 4),
    payload: [...bytes.subarray(8)],
  };
}

/** A 16-bit number takes four bytes, so that none of them can be the terminator, FF. */
export const toNibbles = (value: number) => [12, 8, 4, 0].map((shift) => (value >> shift) & 0x0f);

/** Reads two's complement of any width: some models give five nibbles for pan. */
export function fromNibbles(nibbles: number[]) {
  const value = nibbles.reduce((total, nibble) => total * 16 + nibble, 0);
  return nibbles[0] >= 8 ? value - 16 ** nibbles.length : value;
}
