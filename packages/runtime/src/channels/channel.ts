import type { Cookie, Failure, ModuleDetail } from '@driverbench/protocol';
import type { ChannelEffect, Input, Thrown } from '@driverbench/sdk/boundary';
import type { Clock } from '../core/clock.ts';
import type { Environment } from '../core/network.ts';
import type { DriverDeclaration } from '../core/options/declaration.ts';
import type { ModulePlan } from '../core/plan.ts';
import type { Sandbox } from '../sandbox/sandbox.ts';
import type { Trace } from '../trace/trace.ts';

/** For what a replaced version asks of a connection that went with it. */
export const NO_CHANNEL: Failure = {
  code: 'reloaded',
  owner: 'driver',
  message: 'The driver no longer has a connection.',
};

/** What a channel may do with its module. Its `clock` runs timers inside the module's mailbox. */
export interface ChannelHost extends Environment {
  trace: Trace;
  /** Its timers fire on time however busy the driver is, and have to come in through `run`. */
  outerClock: Clock;
  /** Every event from outside, such as a socket's, has to come in through this. */
  run(action: () => void): void;
  post(item: Input | (() => void)): void;
  /** Ends the module's turn if others are due one. The next then begins with `continuation`. */
  yieldIfDue(continuation: () => void): void;
  isYielding(): boolean;
  ask: Sandbox['ask'];
  together: Sandbox['together'];
  /** Logs an exception at its line. */
  report(thrown: Thrown, cause: number | undefined): Failure;
  locate(thrown: Thrown): Failure;
  setConnected(connected: boolean, cause: number | undefined): void;
  /** Masks these from now on, as the module's secret settings are. */
  addSecrets(secrets: string[]): void;
  /** Whether a subscriber to this module's state has fallen behind. */
  isCongested(): boolean;
}

/** Everything between a driver and its device. It outlives reloads. */
export interface Channel {
  readonly view: Pick<ModuleDetail, 'link' | 'queue'> & { buffer: string; cookies?: Cookie[] };
  /** Takes a version's static members, before its `onLoad`. */
  declare(declaration: DriverDeclaration): void;
  /** Follows `onLoad`: connects, or tells the new version of the connection that there is. */
  resume(plan: ModulePlan, cause: number): void;
  /** The module's definition may have changed. */
  update(plan: ModulePlan): void;
  apply(effect: ChannelEffect, cause: number | undefined): void;
  /** Does the next thing that had to wait for the driver. False if there was none. */
  advance(): boolean;
  close(): void;
}
