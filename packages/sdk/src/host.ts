import { DriverError } from './api/driver-error.ts';
import type { HostCalls, HostReply } from './boundary.ts';

export type HostFunction = (request: string) => string;

let host: HostFunction;

export function connectHost(hostFunction: HostFunction): void {
  host = hostFunction;
}

/** Asks the host for something that it can answer at once. */
export function askHost<Name extends keyof HostCalls>(
  name: Name,
  ...args: Parameters<HostCalls[Name]>
): ReturnType<HostCalls[Name]> {
  const { result, error }: HostReply = JSON.parse(host(JSON.stringify([name, ...args])));
  if (error) throw new DriverError(error.code, error.message, error.owner);
  return result as ReturnType<HostCalls[Name]>;
}
