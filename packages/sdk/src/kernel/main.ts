import { connectHost, type HostFunction } from '../host.ts';
import { Dispatcher, type Entrance } from './dispatcher.ts';
import { installGlobals } from './globals.ts';
import { Kernel } from './kernel.ts';

/** Starts the kernel in a fresh sandbox, and gives the host its only way in. */
export function start(host: HostFunction): Entrance {
  connectHost(host);
  const kernel = new Kernel();
  installGlobals(kernel.logger);
  return new Dispatcher(kernel).entrance;
}
