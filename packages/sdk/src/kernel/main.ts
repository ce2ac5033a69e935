import { connectHost, type HostFunction } from '../host.ts';
import { installGlobals } from './globals.ts';
import { Kernel } from './kernel.ts';
import type { Bundle } from './loader.ts';

/** Starts the kernel in a fresh sandbox, and gives the host its only way in. */
export function start(host: HostFunction): (request: string, bundle?: Bundle) => string {
  connectHost(host);
  const kernel = new Kernel();
  installGlobals(kernel.logger);
  return (request, bundle) => JSON.stringify(kernel.answer(JSON.parse(request), bundle));
}
