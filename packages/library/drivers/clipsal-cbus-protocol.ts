import { fromHex, sum8, toHex } from 'driverbench/driver';

export const POINT_TO_MULTIPOINT = 0x05;
export const [OFF, ON, STOP_RAMP] = [0x01, 0x79, 0x09];

/**
 * The seconds that a ramp takes from off to full. Its place here is in bits 3 to 6 of the command.
 */
const RAMP_TIMES = [0, 4, 8, 12, 20, 30, 40, 60, 90, 120, 180, 300, 420, 600, 900, 1020];

export function rampCommand(seconds: number) {
  const errors = RAMP_TIMES.map((time) => Math.abs(time - seconds));
  return (errors.indexOf(Math.min(...errors)) << 3) | 2;
}

/** A command that ends in one of these is confirmed with that letter and a mark. */
export const TAGS = 'ghijklmnopqrstuvwxyz';
const MARKS = ".#$%!'";

/** One level request covers this many groups. */
export const BLOCK = 32;

/** A level report spells each half of a level as one of these bytes, the low half first. */
export const NIBBLES = [...fromHex('AA A9 A6 A5 9A 99 96 95 6A 69 66 65 5A 59 56 55')];

export const hex = (...bytes: number[]) => toHex(bytes).toUpperCase();

/** With its checksum, a message adds up to 0. */
export const encode = (...bytes: number[]) => hex(...bytes, -sum8(bytes) & 0xff);

/** Gives a message without its checksum, or nothing if the text is not a sound one. */
export function decode(text: string): number[] | undefined {
  if (!/^([0-9A-F]{2})+$/.test(text)) return;
  const bytes = [...fromHex(text)];
  return sum8(bytes) === 0 ? bytes.slice(0, -1) : undefined;
}

/**
 * A confirmation is two characters and a refusal one, with no line ending. All else is a line, or
 * noise. Noise ends at a tag, because a quiet network may never send another line ending.
 */
export function messageLength(bytes: Uint8Array) {
  const [first, mark] = String.fromCharCode(...bytes.subarray(0, 2));
  if (TAGS.includes(first)) return mark !== undefined && (MARKS.includes(mark) ? 2 : 1);
  if (first === '!' || first === "'") return 1;
  for (const [index, byte] of bytes.entries()) {
    if (byte === 0x0d || byte === 0x0a) return index + 1;
    if (TAGS.includes(String.fromCharCode(byte))) return index;
  }
  return false;
}

/** Levels from 0 to 255, by group. A ramp that is stopped leaves its group at an unknown one. */
export type Levels = Record<number, number | undefined>;

/** One message can hold several commands, each with its length in its low bits. */
export function levelsSetBy(commands: number[]): Levels {
  const levels: Levels = {};
  for (let at = 0; at < commands.length; ) {
    const [command, group, level] = commands.slice(at);
    if (command === ON || command === OFF) levels[group] = command === ON ? 255 : 0;
    if (command === STOP_RAMP) levels[group] = undefined;
    if ((command & 0x87) === 2) levels[group] = level;
    at += 1 + (command & (command & 0x80 ? 0x1f : 0x07));
  }
  return levels;
}

/**
 * What a message from the network says of an application's levels: commands that it overheard, or a
 * report.
 */
export function levelsIn(message: number[], application: number): Levels {
  // The top two bits are a priority. The fourth byte is 0 unless the message came over a bridge.
  const body = message.slice(4);
  if ((message[0] & 0x3f) === POINT_TO_MULTIPOINT)
    return message[2] === application && message[3] === 0 ? levelsSetBy(body) : {};

  const [header, coding, reported, first, ...pairs] = message[0] === 0x86 ? body : message;
  const levels: Levels = {};
  if (header < 0xe0 || (coding & 0x0f) !== 7 || reported !== application) return levels;
  for (let at = 0; at < pairs.length; at += 2) {
    const [low, high] = [NIBBLES.indexOf(pairs[at]), NIBBLES.indexOf(pairs[at + 1])];
    // A group that no unit has is all zeros.
    if (low >= 0 && high >= 0) levels[first + at / 2] = high * 16 + low;
  }
  return levels;
}
