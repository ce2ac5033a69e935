import { ScopedValue } from '../api/context.ts';
import type { SpecDevice } from './device-api.ts';

/** What the driver starts a spec with. Nothing comes from `driverbench.json`. */
export interface SpecOptions {
  /**
   * The module's settings. A `$` marks a secret.
   * @example { settings: { $password: 'example' } }
   */
  settings?: Record<string, unknown>;
  /**
   * What the driver finds in `storage`. A `$` marks a secret.
   * @example { storage: { $token: 'example' } }
   */
  storage?: Record<string, unknown>;
  /** With `false`, the device starts out of reach, until `device.reconnect()`. Default `true`. */
  connected?: boolean;
  /** The protocol of the link. Default: `'udp'` if the driver names only a `udpPort`, else `'tcp'`. */
  protocol?: 'tcp' | 'udp';
  /** The address of a service. Default `'http://192.0.2.1'`. */
  uri?: string;
  /** Hosts besides its own that the driver may send requests or Wake-on-LAN to. */
  allowHosts?: string[];
  /**
   * For logic: the other modules of its system, each with its state.
   * @example { mocks: { Display_1: { power: false }, Display_2: {}, Mixer: { volume: 20 } } }
   */
  mocks?: Record<string, Record<string, unknown>>;
}

/** The steps of a spec. Make it `async`, and await each step. */
export type SpecBody = (device: SpecDevice) => unknown;

/** @internal */
export const specRegistrar = new ScopedValue<(name: string, options: SpecOptions, body: SpecBody) => void>(
  'Call spec() at the top of the file, not inside another spec.',
);

/**
 * Declares one test of `NAME.ts`, the driver beside this file. The spec gets a fresh instance of the driver, and takes
 * the part of the device.
 * @example
 * spec('sets the volume', async (device) => {
 *   const call = device.exec('volume', 40);
 *   await device.shouldSend('VOL 40\r');
 *   await device.responds('VOL=40\r');
 *   await call;
 *   expect(device.state.volume).toBe(40);
 * });
 */
export function spec(name: string, body: SpecBody): void;
/**
 * Options before the function give the driver settings, mock modules and more.
 * @example spec('signs in', { settings: { $password: 'example' } }, (device) => device.shouldSend('LOGIN example\r'));
 */
export function spec(name: string, options: SpecOptions, body: SpecBody): void;
export function spec(name: string, ...rest: [SpecBody] | [SpecOptions, SpecBody]): void {
  const [options, body] = rest.length === 2 ? rest : [{}, rest[0]];
  if (typeof name !== 'string' || typeof body !== 'function')
    throw new TypeError(
      "Write spec('its name', async (device) => { ... }), with any options before the function.",
    );
  specRegistrar.get()(name, options, body);
}
