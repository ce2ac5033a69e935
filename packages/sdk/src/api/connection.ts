import { DriverError } from '../boundary/driver-error.ts';
import { type Data, toBinary } from '../bytes/data.ts';
import type { Command } from './command.ts';
import type { Duration } from './duration.ts';
import type { Frame } from './frame.ts';

/**
 * How the connection behaves. Its address is the module's, in `driverbench.json`.
 * @example static config = { telnet: true, waitReady: 'login:' };
 */
export interface ConnectionConfig {
  /** A banner or prompt to wait for. Until it comes, the module is not connected and nothing is sent. */
  waitReady?: Data | RegExp;
  /** How long `waitReady` may take before the connection is tried again. Default `'10s'`. */
  readyTimeout?: Duration;
  /**
   * Changes a command's bytes each time it is transmitted.
   * @example beforeTransmit: (command: Command) => [...command.bytes, sum8(command.bytes)]
   */
  beforeTransmit?(command: Command): Data;
  /**
   * Changes each read before it is tokenised. A read can end anywhere, even inside a prompt.
   * @example beforeBuffering: strip('admin> ')
   */
  beforeBuffering?(data: Frame): Data;
  /** Reject named commands too when the link drops. Default `false`. */
  clearQueueOnDisconnect?: boolean;
  /** Discard an unfinished frame when the link drops. Default `true`. */
  flushBufferOnDisconnect?: boolean;
  /** Answer telnet negotiation and keep it from the driver. Default `false`. */
  telnet?: boolean;
  /** Connect only while there are commands to send. Default `false`. */
  makeBreak?: boolean;
  /** With `makeBreak`, how long an idle connection stays open. Default `0`. */
  inactivityTimeout?: Duration;
  /** How many commands in a row may time out in silence before the link counts as dead. 0 is never. Default `3`. */
  maxTimeouts?: number;
  /** How many commands that have `match` may be in flight at once. Default `1`. */
  concurrency?: number;
  /** The UDP port to send from and listen on, for a device that answers only to one. */
  localPort?: number;
}

/**
 * What `connected` is told about the connection.
 * @example protected connected({ resumed }: ConnectionInfo) { if (!resumed) this.logIn(); }
 */
export interface ConnectionInfo {
  /** True after a reload: this connection was open before, and the device has noticed nothing. */
  resumed: boolean;
  /** What the device sent up to the end of `waitReady`. Without that option, it is empty. */
  banner: string;
}

/**
 * Makes a `beforeBuffering` that removes a prompt, also one that is split across reads.
 * Bytes that could be the start of the prompt are held until the next read shows whether they are.
 * @example static config = { beforeBuffering: strip('admin> ') };
 */
export function strip(prompt: Data): (data: Frame) => Data {
  const unwanted = toBinary(prompt);
  if (unwanted === '') throw new DriverError('invalid-data', 'strip needs a prompt of at least one byte.');
  let held = '';

  return (data) => {
    const pieces = (held + toBinary(data.bytes)).split(unwanted);
    const last = pieces.pop() ?? '';
    let start = Math.max(0, last.length - unwanted.length + 1);
    while (!unwanted.startsWith(last.slice(start))) start++;
    held = last.slice(start);
    return pieces.join('') + last.slice(0, start);
  };
}
