import { connectHost, type HostFunction } from '../host.ts';
import { Dispatcher, type Entrance } from '../kernel/dispatcher.ts';
import { installGlobals } from '../kernel/globals.ts';
import { SpecKernel } from './spec-kernel.ts';
import { installVirtualGlobals } from './virtual-globals.ts';

/** Starts the kernel of a file of specs in a fresh sandbox. */
export function start(host: HostFunction): Entrance {
  connectHost(host);
  const kernel = new SpecKernel();
  installGlobals(kernel.logger);
  installVirtualGlobals();
  return new Dispatcher(kernel).entrance;
}
