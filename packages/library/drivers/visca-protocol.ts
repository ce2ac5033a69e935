import { checkInteger, integerBytes, readInteger } from 'driverbench/driver';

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

/** A command holds one of these from when it is accepted until it completes. */
export const SOCKETS = [1, 2];
/** Add the number of a socket, to cancel the command that holds it. */
export const CANCEL = 0x20;

export const SYNTAX_ERROR = 0x02;
export const BUFFER_FULL = 0x03;
export const CANCELLED = 0x04;
export const NO_SOCKET = 0x05;
export const NOT_EXECUTABLE = 0x41;
export const ERRORS: Record<number, string> = {
  1: 'the message has the wrong length',
  2: 'it has no such command or value',
  3: 'it is busy with two other commands',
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

/** Each hex digit takes a byte, so that none of them can be the terminator, FF. */
export const toNibbles = (value: number, digits = 4) =>
  Array.from({ length: digits }, (_, index) => (value >> (4 * (digits - 1 - index))) & 0x0f);

/** Reads two's complement of any width. */
export function fromNibbles(nibbles: number[]) {
  const value = nibbles.reduce((total, nibble) => total * 16 + nibble, 0);
  return nibbles[0] >= 8 ? value - 16 ** nibbles.length : value;
}

/** A position has 8, 9 or 10 digits, by model. Of nine, pan has five. */
const panDigitsOf = (digits: number) => Math.ceil(digits / 2);

export function panAndTiltIn(nibbles: number[]) {
  const panDigits = panDigitsOf(nibbles.length);
  return {
    pan: fromNibbles(nibbles.slice(0, panDigits)),
    tilt: fromNibbles(nibbles.slice(panDigits)),
  };
}

/** The data of the command that goes to a position: two speeds, and then `digits` digits. */
export function absolutePosition(pan: number, tilt: number, digits = 8) {
  const signed = (name: string, value: number, width: number) =>
    toNibbles(checkInteger(name, value, -(16 ** width) / 2, 16 ** width / 2 - 1), width);
  const panDigits = panDigitsOf(digits);
  return [
    TOP_SPEEDS.pan,
    // Models with nine digits take one speed for both axes.
    digits === 9 ? 0 : TOP_SPEEDS.tilt,
    ...signed('pan', pan, panDigits),
    ...signed('tilt', tilt, digits - panDigits),
  ];
}
