import { connectHost, type HostFunction } from '../host.ts';
import { Dispatcher, type Entrance } from '../kernel/dispatcher.ts';
import { installGlobals } from '../kernel/globals.ts';
import { SimulatorKernel } from './simulator-kernel.ts';

/** Starts the kernel of a simulator in a fresh sandbox. */
export function start(host: HostFunction): Entrance {
  connectHost(host);
  const kernel = new SimulatorKernel();
  installGlobals(kernel.logger);
  return new Dispatcher(kernel).entrance;
}
