import type { Data } from '../bytes/data.ts';
import type { Duration } from './duration.ts';
import type { Frame } from './frame.ts';
import type { Untyped } from './untyped.ts';

/**
 * What `received` or `onReceive` returns, to say what a frame means for the command that is waiting.
 *
 * - `'success'`: the command is done. `{ value }` is the same, and `send` resolves with the value.
 * - `'retry'`: send it again, if it has retries left.
 * - `'abort'`: it failed, and `send` rejects.
 * - `'ignore'`, or nothing: this frame is not its reply, so keep waiting. For a command with `match` or `until`,
 *   nothing means `'success'`.
 * @example return frame.text === 'OK' ? 'success' : 'abort';
 */
// biome-ignore lint/suspicious/noConfusingVoidType: a handler with no `return` gives the verdict "keep waiting".
export type Verdict = 'success' | 'retry' | 'abort' | 'ignore' | { value: unknown } | undefined | void;

/**
 * A function for the option `onReceive`. It gets each frame that arrives while its command waits, and returns
 * a `Verdict`.
 * @example this.send('VOL?\r', { onReceive: (frame) => ({ value: Number(frame.text) }) });
 */
export type ReplyHandler = (frame: Frame, command: Command) => Verdict | Promise<Verdict>;

/**
 * The options that can be set for all commands at once.
 * @example static defaults = { timeout: '2s', delay: 100 };
 */
export interface CommandDefaults {
  /**
   * Wait for a reply before the next command goes. With `false`, `send` resolves as the bytes are written.
   * Default `true`.
   */
  wait?: boolean;
  /** How long each try waits for its reply. Default `'5s'`. */
  timeout?: Duration;
  /** How many times it is sent again after a timeout or a `'retry'`. Default `2`. */
  retries?: number;
  /** How many frames one try may ignore. One more causes a retry. It may be `Infinity`. Default `3`. */
  maxWaits?: number;
  /** A command with a higher priority goes first. Equal ones go in the order that they were sent. Default `50`. */
  priority?: number;
  /** Added to the priority of a retry, and of a command sent while handling a frame. Default `20`. */
  priorityBonus?: number;
  /** The least time between sending this command and sending the one before or after it. Default `0`. */
  delay?: Duration;
  /** The least time from a frame to the next send, both before this command and after it. Default `0`. */
  delayOnReceive?: Duration;
  /** Close the connection once this command has ended, and open a new one. Default `false`. */
  forceDisconnect?: boolean;
  /** Read a string as hex, such as `'81 01 04 00 02 FF'`. Default `false`. */
  hexString?: boolean;
  /** How a string becomes bytes, such as `'utf-8'`. Default: `tokenize.encoding`, else one byte for each character. */
  encoding?: string;
}

/**
 * The options of one `send`. They override the driver's `defaults`.
 * @example this.send('PWR ON\r', { name: 'power', timeout: '20s', retries: 0 });
 */
export interface CommandOptions extends CommandDefaults {
  /**
   * A named command replaces a queued one of the same name. While the link is down, only named commands wait for
   * it.
   */
  name?: string;
  /** Reject, at once, every command that is waiting in the queue. Default `false`. */
  clearQueue?: boolean;
  /** Handles this command's reply, in place of `received`. */
  onReceive?: ReplyHandler;
  /**
   * Only a frame for which this is true is the command's reply. Others go to `received` with no command, and do not
   * count towards `maxWaits`.
   * @example match: ({ text }) => JSON.parse(text).id === id
   */
  match?: (frame: Frame) => unknown;
  /**
   * Gathers frames up to the one that fits, and `send` resolves with their texts, the last included. A string has to
   * be the whole frame. `received` sees none of them, and `onReceive` only the last.
   * @example until: /^(OK$|ACK )/
   */
  until?: string | RegExp | ((frame: Frame) => unknown);
  /**
   * Makes the command a long poll, which waits for as long as it takes. When another command needs its place, these
   * bytes are written to make the device answer, and `timeout` runs from then.
   * @example this.send('idle\n', { until: 'OK', cancelWith: 'noidle\n' })
   */
  cancelWith?: Data;
  /**
   * Any value of your own, given back as `command.context`. It is never traced.
   * @example this.send(`VOL? ${zone}\r`, { context: { zone } })
   */
  context?: unknown;
}

/**
 * A command that was sent, as `received` gets it. `text`, `bytes` and `hex` are what was sent.
 * @example if (command?.name === 'power') this.state.power = frame.text === 'ON';
 */
export interface Command extends Frame {
  /** The `name` option that it was sent with. */
  readonly name: string | undefined;
  /** Its options, merged with the driver's `defaults`. */
  readonly options: Readonly<CommandOptions>;
  /** 1 for the first transmission, 2 for the first retry. */
  readonly tries: number;
  /** The `context` option that it was sent with: the same value, not a copy. */
  readonly context: Untyped;
  /** The texts of the frames that `until` has gathered, the last included. Without that option, it is empty. */
  readonly gathered: readonly string[];
}
