import type { Data } from '../bytes/data.ts';
import type { CommandDefaults, CommandOptions } from './command.ts';
import type { ConnectionConfig } from './connection.ts';
import type { Logger } from './logger.ts';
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

let offered: DriverContext | undefined;

/** Constructs a driver with `context`, so that an author's constructor has no arguments to pass on. */
export function constructWith<Driver>(context: DriverContext, DriverClass: new () => Driver): Driver {
  offered = context;
  try {
    return new DriverClass();
  } finally {
    offered = undefined;
  }
}

export function offeredContext(): DriverContext {
  if (!offered)
    throw new TypeError('A driver cannot be made with `new`. Add a module for it to driverbench.json.');
  return offered;
}
