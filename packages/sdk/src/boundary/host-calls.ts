import type { BuiltInOutcome, BuiltIns, Tagged } from './built-ins.ts';
import { DriverError } from './driver-error.ts';
import type { Binary, Json, Reason, Target } from './messages.ts';

export type HashAlgorithm = 'md5' | 'sha1' | 'sha256';

/** What the kernel may ask of the host. Each answers at once and does no I/O. */
export interface HostCalls {
  encode(text: string, encoding: string): Binary;
  decode(data: Binary, encoding: string): string;
  hash(algorithm: HashAlgorithm, data: Binary, hmacKey: Binary | null): Binary;
  random(length: number): Binary;
  builtIn(name: keyof BuiltIns, args: Tagged[]): BuiltInOutcome;
  /** The module's clock, in milliseconds since 1970. */
  now(): number;
  /** Throws, naming the option, unless `value` is valid. */
  check(
    what: 'send' | 'defaults' | 'config' | 'serviceDefaults' | 'serviceConfig' | 'cron',
    value: unknown,
  ): void;
  /** A system, or with null the caller's own, and the generic name of each of its modules. */
  system(id: string | null): { id: string; name: string; modules: string[] };
  stateKeys(target: Target): string[];
  stateValue(target: Target, key: string): { value: Json } | null;
  storageKeys(): string[];
  storageValue(key: string): { value: Json } | null;
  /** With no `entry`, it deletes the key. Gives the number of its batch, which a `saveStorage` effect must write. */
  changeStorage(key: string, entry: { value: Json } | null): number;
}

export type HostReply = { result?: unknown; error?: Reason };

export type HostFunction = (request: string) => string;

let host: HostFunction;

export function connectHost(hostFunction: HostFunction): void {
  host = hostFunction;
}

/** Asks the host for something that it can answer at once. */
export function callHost<Name extends keyof HostCalls>(
  name: Name,
  ...args: Parameters<HostCalls[Name]>
): ReturnType<HostCalls[Name]> {
  const { result, error }: HostReply = JSON.parse(host(JSON.stringify([name, ...args])));
  if (error) throw new DriverError(error.code, error.message, error.owner);
  return result as ReturnType<HostCalls[Name]>;
}
