// `pnpm bench`: measures the product beside its peers, on loopback. Arguments name the work to do.
import { cpus, loadavg, totalmem } from 'node:os';
import { setUp } from '../scripts/set-up.js';
import type { Finding } from './finding.ts';
import { fleet } from './work/fleet.ts';
import { inspector } from './work/inspector.ts';
import { reloads, saveToLive } from './work/saves.ts';
import { soak } from './work/soak/soak.ts';
import { flood, roundTrip } from './work/traffic.ts';

const WORK: Record<string, () => Promise<Finding[]>> = {
  'round-trip': roundTrip,
  flood,
  save: saveToLive,
  fleet,
  inspector,
  reloads,
  soak,
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(WORK, name));
if (unknown) {
  console.error(`There is no work "${unknown}". There is ${Object.keys(WORK).join(', ')}.`);
  process.exit(1);
}

setUp();
const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(
  `Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}, ${memory}, load ${loadavg()[0]?.toFixed(1)}`,
);

for (const [name, work] of Object.entries(WORK)) {
  if (asked.length > 0 && !asked.includes(name)) continue;
  console.log(`\n${name}`);
  for (const { label, figure, target } of await work()) {
    const verdict = target ? `${target.met ? 'met' : 'MISSED'}: ${target.words}` : '';
    console.log(`  ${label.padEnd(34)} ${figure.padEnd(24)} ${verdict}`.trimEnd());
  }
}
