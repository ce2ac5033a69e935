import { toText } from 'driverbench/driver';

export const ESCAPE = '\x1b';
export const PROMPT = 'Password:';

/** The copyright line, and the date on the next. */
export const BANNER = /\d\d:\d\d:\d\d\r\n/;

/** The character that ends a tie command, and the word for it in the response. */
export const SIGNALS = {
  all: { command: '!', tag: 'All' },
  video: { command: '%', tag: 'Vid' },
  audio: { command: '$', tag: 'Aud' },
};
export type Signal = keyof typeof SIGNALS;

export const BUSY = 'E22';
export const ERRORS: Record<string, string> = {
  E01: 'it has no such input',
  E10: 'it has no such command',
  E11: 'that preset is not saved',
  E12: 'it has no such output',
  E13: 'a value is out of range',
  E14: 'that does not suit its configuration',
  E24: "that takes the administrator's password",
  E26: 'it has too many connections',
};

/**
 * Messages that do not say what has changed: ties from the front panel, a preset, a mute of every
 * output, and a reset.
 */
export const UNSPECIFIED_CHANGE = /^(Qik|Rpr\d+|[VA]mt\d|Zp[xzq])$/;

/** A response is a line. The password prompt need not end in one. */
export function responseLength(bytes: Uint8Array) {
  const end = /\n|Password:/.exec(toText(bytes));
  return end ? end.index + end[0].length : false;
}

/** Each is by output, from 1. An output that is tied to nothing has input 0. */
export interface SwitcherState {
  video?: Record<number, number>;
  audio?: Record<number, number>;
  videoMuted?: Record<number, boolean>;
  audioMuted?: Record<number, boolean>;
}

/** What a response, or a message from the switcher itself, says has changed. */
export function changesIn(line: string, outputs: number[]): SwitcherState {
  const forOutput = <Value>(output: string | undefined, value: Value) =>
    Object.fromEntries((output ? [Number(output)] : outputs).map((each) => [each, value]));

  const tie = /^(?:Out(\d+) )?In(\d+) (All|Vid|RGB|Aud)$/.exec(line);
  if (tie) {
    const ties = forOutput(tie[1], Number(tie[2]));
    if (tie[3] === 'All') return { video: ties, audio: ties };
    return tie[3] === 'Aud' ? { audio: ties } : { video: ties };
  }
  // By model, a mute is `Vmt01*1`, `Vmt01 1` or `01Vmt1`.
  const mute = /^([VA])mt(\d+)[* ](\d)$/.exec(line.replace(/^(\d+)([VA]mt)/, '$2$1*'));
  if (mute)
    return { [mute[1] === 'V' ? 'videoMuted' : 'audioMuted']: forOutput(mute[2], mute[3] !== '0') };
  return {};
}

/** There is a digit for each output: 1 for video, 2 for audio and 3 for both. */
export function mutesIn(digits: string): SwitcherState {
  const withBit = (bit: number) =>
    Object.fromEntries([...digits].map((digit, index) => [index + 1, (Number(digit) & bit) > 0]));
  return { videoMuted: withBit(1), audioMuted: withBit(2) };
}
