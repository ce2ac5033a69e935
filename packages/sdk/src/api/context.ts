import type { Data } from '../bytes/data.ts';
import type { CommandDefaults, CommandOptions } from './command.ts';
import type { ConnectionConfig } from './connection.ts';
import type { RequestDefaults, RequestOptions, ResponseHandler, ServiceConfig } from './http-request.ts';
import type { Logger } from './logger.ts';
import { Offer } from './offer.ts';
import type { Schedule } from './schedule.ts';
import type { Notification, Subscription } from './subscription.ts';
import type { System } from './system.ts';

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
  system(id?: string): System;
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

const context = new Offer<DriverContext>(
  'A driver cannot be made with `new`. Add a module for it to driverbench.json.',
);

/** Constructs a driver with `given`, so that an author's constructor has no arguments to pass on. */
export function constructWith<Driver>(given: DriverContext, DriverClass: new () => Driver): Driver {
  return context.during(given, () => new DriverClass());
}

export function offeredContext(): DriverContext {
  return context.take();
}
