import type { Data } from '../bytes/data.ts';
import type { CommandDefaults, CommandOptions } from './command.ts';
import type { ConnectionConfig } from './connection.ts';
import type { RequestDefaults, RequestOptions, ResponseHandler, ServiceConfig } from './http-request.ts';
import type { Logger } from './logger.ts';
import type { Schedule } from './schedule.ts';
import type { Notification, Subscription } from './subscription.ts';

export type StateKey = string | number | symbol;

/** All that a driver's base class knows of the kernel. */
export interface DriverContext {
  readonly state: Record<string, unknown>;
  readonly memory: Record<string, unknown>;
  readonly schedule: Schedule;
  readonly logger: Logger;
  readonly device: DeviceContext;
  readonly service: ServiceContext;
  signalStatus(key: StateKey): void;
  subscribe(key: StateKey, callback: (notification: Notification) => unknown): Subscription;
  unsubscribe(subscription: Subscription): void;
  setting(key: string): unknown;
  defineSetting(key: string, value: unknown): Promise<unknown>;
  /** Gives a `System`. That type is built on the base class, which is built on this one. */
  system(id?: string): unknown;
}

export interface DeviceContext {
  readonly remoteAddress: string;
  readonly remotePort: number;
  send(data: Data, options: CommandOptions): Promise<unknown>;
  defaults(options: CommandDefaults): void;
  config(options: ConnectionConfig): void;
  disconnect(): void;
  setConnectedState(connected: boolean): void;
  wake(mac: string, host: string | undefined, port: number | undefined): Promise<unknown>;
}

export interface ServiceContext {
  request(verb: string, path: string, options: RequestOptions, handler?: ResponseHandler): Promise<unknown>;
  defaults(options: RequestDefaults): void;
  config(options: ServiceConfig): void;
  clearCookies(): void;
  setConnectedState(connected: boolean): void;
}

/** A value that the kernel provides while an author's code loads, so that the author has nothing to pass on. */
export class ScopedValue<Value> {
  #value: Value | undefined;

  /** @param outOfScope The error message for code that asks at any other time. */
  constructor(private readonly outOfScope: string) {}

  provide<Result>(value: Value, action: () => Result): Result {
    this.#value = value;
    try {
      return action();
    } finally {
      this.#value = undefined;
    }
  }

  get(): Value {
    if (this.#value === undefined) throw new TypeError(this.outOfScope);
    return this.#value;
  }
}

/** Provided while a driver is constructed. */
export const driverContext = new ScopedValue<DriverContext>(
  'A driver cannot be made with `new`. Add a module for it to driverbench.json.',
);
