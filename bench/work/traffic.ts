import { Device } from '../device.ts';
import { atLeast, atMost, type Finding, median, round } from '../finding.ts';
import { startBareSocket, startNodeRed } from '../subjects/peers.ts';
import { Product } from '../subjects/product.ts';

const SUBJECTS = { Driverbench: Product.start, 'Node-RED': startNodeRed, 'bare socket': startBareSocket };
const ROUNDS = 7;
const PINGS = 5000;
const FRAMES = 200_000;

/** Has the subjects take turns, so that a busy spell of the machine falls on all alike. The first round warms them up. */
async function compare(measure: (device: Device) => Promise<number>): Promise<Record<string, number>> {
  const entrants = [];
  try {
    for (const [name, start] of Object.entries(SUBJECTS)) {
      const device = await Device.start();
      entrants.push({ name, device, child: await start(device.port), results: [] as number[] });
      await device.connections(1);
    }
    for (let count = 0; count <= ROUNDS; count++) {
      for (const { device, results } of entrants) results.push(await measure(device));
    }
    return Object.fromEntries(entrants.map(({ name, results }) => [name, median(results.slice(1))]));
  } finally {
    for (const { child, device } of entrants) {
      await child.stop();
      device.close();
    }
  }
}

function listed(results: Record<string, number>, unit: string): Finding[] {
  return Object.entries(results).map(([label, value]) => ({ label, figure: `${round(value)} ${unit}` }));
}

const ratioIn = (results: Record<string, number>) =>
  (results.Driverbench ?? Number.NaN) / (results['Node-RED'] ?? Number.NaN);

export async function roundTrip(): Promise<Finding[]> {
  const results = await compare(async (device) => median(await device.ping(PINGS)));
  return [...listed(results, 'µs'), atMost('Driverbench / Node-RED', ratioIn(results), 0.9, 'x')];
}

export async function flood(): Promise<Finding[]> {
  const frames = Array.from({ length: FRAMES }, (_, index) => `VOL=${index}\r`).join('');
  const results = await compare(async (device) => {
    const started = performance.now();
    // Frames are handled in order, so the answer to this ping follows the last of them.
    device.send(`${frames}PING end\r`);
    await device.hears('PONG end');
    return FRAMES / (performance.now() - started);
  });
  return [
    ...listed(results, 'thousand frames/s'),
    atLeast('Driverbench / Node-RED', ratioIn(results), 2, 'x'),
  ];
}
