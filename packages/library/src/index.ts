import { startPjlinkSimulator } from './pjlink-simulator.ts';

export { type PjlinkOptions, type PjlinkSimulator, startPjlinkSimulator } from './pjlink-simulator.ts';

export interface Simulator {
  /** On 127.0.0.1. */
  port: number;
  close(): Promise<void>;
}

/** The devices that a module can name in `simulate`. */
export const simulators: Record<string, () => Promise<Simulator>> = { pjlink: startPjlinkSimulator };
