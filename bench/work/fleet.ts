import { setTimeout as delay } from 'node:timers/promises';
import { Device } from '../device.ts';
import { atMost, type Finding, median, round } from '../finding.ts';
import { driverSource, Product } from '../subjects/product.ts';

const POLLER = driverSource(
  `  protected connected() { this.schedule.every('1s', () => this.send('VOL?\\r', { name: 'poll' })); }`,
);
const POLLING_SECONDS = 20;
/** Two events each: enough to fill a module's trace, as it is in a server that has run for a while. */
const BACKLOG = Array.from({ length: 2100 }, (_, index) => `VOL=${index}\r`).join('');

async function run(count: number): Promise<{ seconds: number; memory: number; polls: number }> {
  const device = await Device.start();
  let polls = 0;
  device.on('line', (line, socket) => line === 'VOL?' && socket.write(`VOL=${polls++}\rOK\r`));

  const startedAt = performance.now();
  const product = await Product.start(device.port, POLLER, count);
  try {
    await device.connections(count);
    const seconds = (performance.now() - startedAt) / 1000;
    for (const socket of device.sockets) {
      socket.write(`${BACKLOG}PING full\r`);
      await device.hears('PONG full');
    }
    const samples: number[] = [];
    for (let second = 0; second < POLLING_SECONDS; second++)
      samples.push(await delay(1000).then(() => product.memory()));
    return { seconds, memory: median(samples.slice(-5)), polls };
  } finally {
    await product.stop();
    device.close();
  }
}

/** Idle is the server with one module, so that the compiler's own memory is in every figure. */
export async function fleet(): Promise<Finding[]> {
  const [idle, hundred, thousand] = [await run(1), await run(100), await run(1000)];
  const describe = (label: string, { seconds, memory, polls }: typeof idle) => ({
    label,
    figure: `${round(seconds)} s to start, ${round(memory)} MB, ${polls} polls`,
  });
  return [
    describe('1 module', idle),
    describe('100 modules', hundred),
    describe('1,000 modules', thousand),
    atMost('each above idle', (thousand.memory - idle.memory) / 999, 1, ' MB'),
    atMost('start time, 1,000 / 100', thousand.seconds / hundred.seconds, 12, 'x'),
    atMost(
      'memory above idle, 1,000 / 100',
      (thousand.memory - idle.memory) / (hundred.memory - idle.memory),
      12,
      'x',
    ),
  ];
}
