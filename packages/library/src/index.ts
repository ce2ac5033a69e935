export { type PjlinkOptions, type PjlinkSimulator, startPjlinkSimulator } from './pjlink-simulator.ts';
