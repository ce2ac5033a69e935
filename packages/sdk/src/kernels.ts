/**
 * Each function here starts one kind of kernel in a fresh sandbox, and gives the host its only way in.
 * The build makes a bundle of each, which holds only what that function reaches.
 */

import { connectHost, type HostFunction } from './boundary/host-calls.ts';
import type { Causality } from './boundary/messages.ts';
import { DriverKernel } from './driver/driver-kernel.ts';
import * as driver from './driver.ts';
import { Dispatcher, type EntryPoint, type Kernel } from './kernel/dispatcher.ts';
import { installGlobals, installVirtualGlobals } from './kernel/globals.ts';
import { SimulatorKernel } from './simulator/simulator-kernel.ts';
import * as simulator from './simulator.ts';
import { SpecKernel } from './spec/spec-kernel.ts';
import * as spec from './spec.ts';

export function startDriver(host: HostFunction): EntryPoint {
  const kernel = new DriverKernel();
  return start(host, kernel, {
    get 'driverbench/driver'() {
      return { ...driver, ...kernel.versionExports };
    },
  });
}

/** A driver on the virtual clock of a spec or a replay. */
export function startHarnessDriver(host: HostFunction): EntryPoint {
  installVirtualGlobals();
  return startDriver(host);
}

export function startSimulator(host: HostFunction): EntryPoint {
  return start(host, new SimulatorKernel(), {
    'driverbench/driver': driver,
    'driverbench/simulator': simulator,
  });
}

export function startSpec(host: HostFunction): EntryPoint {
  installVirtualGlobals();
  return start(host, new SpecKernel(), { 'driverbench/driver': driver, 'driverbench/spec': spec });
}

function start<Input extends Causality>(
  host: HostFunction,
  kernel: Kernel<Input>,
  imports: Record<string, object>,
): EntryPoint {
  connectHost(host);
  installGlobals(kernel.outbox.logger);
  return new Dispatcher(kernel, imports).entryPoint;
}
