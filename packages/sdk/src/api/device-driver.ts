import type { Data } from '../bytes/data.ts';
import type { Command, CommandDefaults, CommandOptions, Verdict } from './command.ts';
import type { ConnectionConfig, ConnectionInfo } from './connection.ts';
import { driverContext } from './context.ts';
import { DriverBase } from './driver-base.ts';
import type { Frame, TokenizeOptions } from './frame.ts';
import type { Untyped } from './untyped.ts';

/**
 * A driver for a device on TCP, TLS or UDP. Its public methods can be invoked from outside.
 * `State` describes `this.state`, and may be left out.
 * @example
 * export default class Amplifier extends DeviceDriver<{ volume: number }> {
 *   static tokenize = { delimiter: '\r' };
 *
 *   volume(level: number) {
 *     return this.send(`VOL ${level}\r`);
 *   }
 * }
 */
export abstract class DeviceDriver<State extends object = Record<PropertyKey, Untyped>> extends DriverBase<
  State & { readonly connected: boolean }
> {
  /**
   * How the stream is cut into frames. Without it, each read or datagram is a frame.
   * @example static tokenize = { delimiter: '\r' };
   */
  static tokenize?: TokenizeOptions;

  /**
   * Options for every command.
   * @example static defaults = { timeout: '2s', delay: 100 };
   */
  static defaults?: CommandDefaults;

  /**
   * How the connection behaves.
   * @example static config = { telnet: true, waitReady: 'login:' };
   */
  static config?: ConnectionConfig;

  readonly #device = driverContext.get().device;

  /**
   * The module's `host`.
   * @example this.logger.info('Talking to', this.remoteAddress);
   */
  protected get remoteAddress(): string {
    return this.#device.remoteAddress;
  }

  /**
   * The module's `port`.
   * @example const secure = this.remotePort === 992;
   */
  protected get remotePort(): number {
    return this.#device.remotePort;
  }

  /**
   * Runs when the link comes up, before any command that waited for it, and after a reload while it is up.
   * @example protected connected() { this.schedule.every('30s', () => this.poll()); }
   */
  protected connected(_connection: ConnectionInfo): unknown {
    return undefined;
  }

  /**
   * Runs when the link goes down. It comes back by itself.
   * @example protected disconnected() { delete this.memory.token; }
   */
  protected disconnected(): unknown {
    return undefined;
  }

  /**
   * Runs for each frame. `command` is the one that waits for a reply, if any, and the `Verdict` that you return
   * settles it.
   * Unless you override this, any frame is a success, and `send` resolves with its text.
   * @example
   * protected received(frame: Frame): Verdict {
   *   this.state.power = frame.text === 'ON';
   *   return 'success';
   * }
   */
  protected received(frame: Frame, _command?: Command): Verdict | Promise<Verdict> {
    return { value: frame.text };
  }

  /**
   * Queues a command whose reply is several frames. The promise resolves with their texts.
   * @example const lines = await this.send('status\n', { until: 'OK' });
   */
  protected send<Value = string[]>(
    data: Data,
    options: CommandOptions & Required<Pick<CommandOptions, 'until'>>,
  ): Promise<NoInfer<Value>>;
  /**
   * Queues a command for the device. The promise resolves when `received` or `onReceive` accepts a reply.
   * It rejects with a `DriverError`, such as one whose `code` is `'timeout'`.
   * @example await this.send('PWR ON\r', { name: 'power', timeout: '20s' });
   */
  protected send<Value = Untyped>(data: Data, options?: CommandOptions): Promise<NoInfer<Value>>;
  protected send(data: Data, options: CommandOptions = {}): Promise<unknown> {
    return this.#device.send(data, options);
  }

  /**
   * Changes the default options of later commands, until the next reload.
   * @example this.defaults({ timeout: '10s' });
   */
  protected defaults(options: CommandDefaults): void {
    this.#device.defaults(options);
  }

  /**
   * Changes how the connection behaves, until the next reload.
   * @example this.config({ waitReady: this.setting('prompt') });
   */
  protected config(options: ConnectionConfig): void {
    this.#device.config(options);
  }

  /**
   * Closes the connection. A new one is opened after a pause.
   * @example if (frame.text === 'Login failed') this.disconnect();
   */
  protected disconnect(): void {
    this.#device.disconnect();
  }

  /**
   * Overrides `state.connected` until the link next changes, such as when a gateway has lost its device.
   * @example this.setConnectedState(frame.text !== 'NO CARRIER');
   */
  protected setConnectedState(connected: boolean): void {
    this.#device.setConnectedState(connected);
  }

  /**
   * Sends a Wake-on-LAN packet to the module's host, or to a `host` in its `allowHosts`, such as a broadcast address.
   * @param port The UDP port to send to. Default `9`.
   * @example await this.wakeDevice(this.setting('mac'), '192.0.2.255');
   */
  protected async wakeDevice(mac: string, host?: string, port?: number): Promise<void> {
    await this.#device.wake(mac, host, port);
  }
}
