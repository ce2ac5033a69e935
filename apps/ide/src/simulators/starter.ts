import type { DriverKind } from '@driverbench/protocol';

const STREAM = String.raw`// Each read is one request. For lines of text, add tokenize: { delimiter: '\r' }.
const device = simulator({ state: { power: 'OFF' } });

// An example to replace. The Log shows each request that no rule answers.
device.on('POWER?\r', () => 'POWER=' + device.state.power + '\r');
`;

const HTTP = `const device = simulator({ state: { power: false } });

// An example to replace. A request with no route gets a 404, which Traffic shows.
device.get('/status', () => ({ json: device.state }));
`;

/** The first text of a simulator for a driver that has none. */
export function starterFor(kind: DriverKind | undefined): string {
  return `import { simulator } from 'driverbench/simulator';\n\n${kind === 'service' ? HTTP : STREAM}`;
}
