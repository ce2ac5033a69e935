import type { HostFunction } from '../host.ts';
import type { Entrance } from '../kernel/dispatcher.ts';
import { start as startKernel } from '../kernel/main.ts';
import { installVirtualGlobals } from './virtual-globals.ts';

/** Starts the kernel of a driver that is on a virtual clock. */
export function start(host: HostFunction): Entrance {
  installVirtualGlobals();
  return startKernel(host);
}
