import { sum8 } from 'driverbench/driver';

export const COMMANDS = {
  status: 0x00,
  power: 0x11,
  volume: 0x12,
  mute: 0x13,
  input: 0x14,
  panelOff: 0xf9,
};

/**
 * A reply has this in place of a command. Its data is ACK or NAK, the command, and then values or
 * an error code.
 */
export const REPLY = 0xff;
export const ACK = 0x41;
export const NAK = 0x4e;

/** Every display obeys this id, and none answers. */
export const BROADCAST = 0xfe;

export const INPUTS = {
  hdmi1: 0x21,
  hdmi2: 0x23,
  hdmi3: 0x31,
  hdmi4: 0x33,
  displayPort: 0x25,
  dvi: 0x18,
  vga: 0x14,
  video: 0x0c,
};

/**
 * Codes that a display reports but does not take: the same sockets, in their other picture mode.
 */
export const INPUT_ALIASES: Record<number, number> = {
  34: INPUTS.hdmi1,
  36: INPUTS.hdmi2,
  50: INPUTS.hdmi3,
  52: INPUTS.hdmi4,
  31: INPUTS.dvi,
};

/** After AA come a command, an id, a length, that many bytes, and a checksum. */
export const FRAMING = {
  indicator: [0xaa],
  callback: (bytes: Uint8Array) => bytes.length > 2 && bytes[2] + 4,
};

export function packet(command: number, id: number, data: number[]): number[] {
  const body = [command, id, data.length, ...data];
  return [0xaa, ...body, sum8(body)];
}

export const isIntact = (frame: Uint8Array) => frame.at(-1) === sum8(frame.subarray(0, -1));
