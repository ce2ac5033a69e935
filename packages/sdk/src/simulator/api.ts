import { ScopedValue } from '../api/context.ts';
import type { Frame, TokenizeOptions } from '../api/frame.ts';
import type { Logger } from '../api/logger.ts';
import type { Schedule } from '../api/schedule.ts';
import type { Untyped } from '../api/untyped.ts';
import type { Data } from '../bytes/data.ts';
import type { SimulatedHttp } from './http-api.ts';

/**
 * The options of `simulator`.
 * @example simulator({ tokenize: { delimiter: '\r' }, terminator: '\r', state: { power: false } });
 */
export interface SimulatorOptions<State> {
  /** How the driver's bytes are cut into requests. Default: each read or datagram is one. */
  tokenize?: TokenizeOptions;
  /** Added to the end of every message that the simulator sends, such as `'\r'`. */
  terminator?: Data;
  /** The state to start from. A reload keeps the values that there are, and adds new keys. */
  state?: State;
}

/** A driver's TCP connection to the simulator or, for UDP, a port that has sent something. */
export interface Connection {
  /**
   * Your own values for this connection. They last as long as it does, through reloads.
   * @example connection.state.signedIn = true;
   */
  readonly state: Record<string, Untyped>;
  /**
   * Sends a message on this connection, followed by the `terminator`.
   * @example connection.send('Password:');
   */
  send(data: Data): void;
  /**
   * Closes the connection, once what was sent has gone.
   * @example device.on('LOGOUT', ({ connection }) => connection.close());
   */
  close(): void;
}

/** One message from the driver, without its indicator and delimiter. */
export interface Request extends Frame {
  /** The connection that it came on. */
  readonly connection: Connection;
}

/** What to send back, if anything. */
// biome-ignore lint/suspicious/noConfusingVoidType: a handler need not return anything.
export type Reply = Data | void;

/**
 * How a rule replies: with fixed bytes, or with a function that works them out. The function gets the `Request`, and
 * then what the rule captured.
 * @example device.on(/^INPUT (\d)$/, (_request, input) => `INPUT=${input}`);
 */
export type Answer = Data | ((request: Request, ...captures: string[]) => Reply | Promise<Reply>);

/** The device that `simulator` gives you to add rules to. They are tried in the order that they were written. */
export interface SimulatedDevice<State> extends SimulatedHttp {
  /**
   * The device's own values. They survive a reload, and restarting the module resets them.
   * @example device.state.power = true;
   */
  readonly state: State;
  /**
   * Timers. They end on a reload, so start a repeating one at the top of the file.
   * @example device.schedule.every('5s', () => device.send(`TEMP=${device.state.temperature}`));
   */
  readonly schedule: Schedule;
  /** Writes to the module's Log. */
  readonly logger: Logger;
  /** The connections that are open, oldest first. */
  readonly connections: Connection[];
  /**
   * Answers a request that is exactly these bytes, or that a RegExp matches. A function gets the request, and then the
   * RegExp's groups.
   * @example
   * device.on('PING', 'PONG');
   * device.on(/^VOL (\d+)$/, (_, level) => `VOL=${level}`);
   */
  on(request: Data | RegExp, answer: Answer): void;
  /**
   * Answers a request that starts with these bytes. A function gets the request, and then the rest of its text.
   * @example device.onPrefix('NAME ', (_, name) => { device.state.name = name; });
   */
  onPrefix(prefix: Data, answer: Answer): void;
  /**
   * Answers what no rule matches, which is otherwise logged as a warning.
   * @example device.otherwise('ERR');
   */
  otherwise(answer: Answer): void;
  /**
   * Sees each request before the rules do. Return other bytes for them to match, or false to drop it.
   * @example device.intercept(({ bytes }) => bytes.at(-1) === sum8(bytes.slice(0, -1)) && bytes.slice(0, -1));
   */
  intercept(filter: (request: Request) => Reply | false): void;
  /**
   * Greets each new connection.
   * @example device.onConnect('Welcome');
   */
  onConnect(greeting: Data | ((connection: Connection) => Reply | Promise<Reply>)): void;
  /**
   * Runs `action` when a connection closes.
   * @example device.onDisconnect(() => { device.state.locked = false; });
   */
  onDisconnect(action: (connection: Connection) => unknown): void;
  /**
   * Sends a message that nobody asked for, on every connection.
   * @example device.send('POWER=1');
   */
  send(data: Data): void;
  /**
   * One of the module's settings. The simulator reloads when they change.
   * @example const password = device.setting('password');
   */
  setting<Value = Untyped>(key: string): Value;
}

/** @internal */
export const deviceFactory = new ScopedValue<(options: SimulatorOptions<object>) => SimulatedDevice<object>>(
  'Call simulator() at the top of the file, not in a handler.',
);

/**
 * Makes a simulated device. Call it once, at the top of `NAME.sim.ts`. Modules of `NAME.ts` that have
 * `"simulate": true` then talk to it.
 * @example
 * const device = simulator({ tokenize: { delimiter: '\r' }, terminator: '\r', state: { volume: 20 } });
 * device.on('VOL?', () => `VOL=${device.state.volume}`);
 */
export function simulator<State extends object = Record<string, Untyped>>(
  options: SimulatorOptions<State> = {},
): SimulatedDevice<State> {
  return deviceFactory.get()(options) as SimulatedDevice<State>;
}
