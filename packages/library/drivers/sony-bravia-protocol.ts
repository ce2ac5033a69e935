/** Every message is 24 bytes: `*S`, a type, four letters, sixteen characters and a line feed. */
export const FRAMING = { indicator: '*S', msgLength: 22 };

/** Control, enquiry, answer or notification. */
type MessageType = 'C' | 'E' | 'A' | 'N';

export const NO_VALUE = '#'.repeat(16);
export const FAILED = 'F'.repeat(16);
export const NOT_FOUND = 'N'.repeat(16);

/** The kind of socket in the first eight digits, and its number in the last eight. */
const socket = (kind: number, number: number) => kind * 1e8 + number;

export const INPUTS = {
  hdmi1: socket(1, 1),
  hdmi2: socket(1, 2),
  hdmi3: socket(1, 3),
  hdmi4: socket(1, 4),
  video: socket(3, 1),
  /** Screen mirroring. */
  network: socket(5, 1),
};

export const message = (type: MessageType, name: string, value: number | string) =>
  `*S${type}${name}${String(value).padStart(16, '0')}\n`;

/** Takes a frame, which has lost its `*S`. */
export const partsOf = (text: string) => ({
  type: text[0],
  name: text.slice(1, 5),
  value: text.slice(5, 21),
});
