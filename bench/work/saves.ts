import { setTimeout as delay } from 'node:timers/promises';
import { build } from 'esbuild';
import { Device } from '../device.ts';
import { atMost, type Finding, levelling, median, round } from '../finding.ts';
import { driverSource, Product } from '../subjects/product.ts';

const SAVES = 60;
const WARM_UP = 20;
const RELOADS = 1000;

/** About 300 lines. Each version tells the device when it is live. */
function longDriver(version: number): string {
  const methods = Array.from(
    { length: 41 },
    (_, index) => `
  /** Set level ${index}. */
  async level${index}(value: number, ramp: 'fast' | 'slow' = 'fast') {
    if (value < 0) throw new RangeError('The level is too low.');
    await this.send(\`LEVEL ${index} \${value} \${ramp}\\r\`, { name: 'level${index}' });
    this.state.level${index} = value;
  }`,
  );
  return driverSource(
    `  protected connected() { this.send('LIVE ${version}\\r', { wait: false }); }${methods.join('\n')}`,
  );
}

async function withProduct<Result>(
  source: string,
  work: (product: Product, device: Device) => Promise<Result>,
) {
  const device = await Device.start();
  const product = await Product.start(device.port, source);
  try {
    await device.connections(1);
    return await work(product, device);
  } finally {
    await product.stop();
    device.close();
  }
}

export function saveToLive(): Promise<Finding[]> {
  return withProduct(longDriver(0), async (product, device) => {
    const [saves, builds]: [number[], number[]] = [[], []];
    for (let version = 1; version <= WARM_UP + SAVES; version++) {
      const savedAt = performance.now();
      const live = device.hears(`LIVE ${version}`).then(() => saves.push(performance.now() - savedAt));
      await Promise.all([live, product.save(longDriver(version))]);
      // The server's look at the disk, which follows its own write, is part of neither figure.
      await delay(150);

      const builtAt = performance.now();
      await build({
        entryPoints: [product.driverFile],
        bundle: true,
        write: false,
        outdir: '.',
        sourcemap: true,
        external: ['driverbench/driver'],
      });
      builds.push(performance.now() - builtAt);
    }

    const [save, bare] = [median(saves.slice(WARM_UP)), median(builds.slice(WARM_UP))];
    return [
      { label: 'from PUT to the device hearing it', figure: `${round(save)} ms` },
      { label: 'bare esbuild', figure: `${round(bare)} ms` },
      atMost('save / esbuild', save / bare, 5, 'x'),
    ];
  });
}

/** The device pings without pause, while a caller keeps a command in flight. */
export function reloads(): Promise<Finding[]> {
  const source = (version: number) =>
    driverSource(`  ask(id: number) { return this.send(\`ASK \${id}\\r\`, { retries: 0 }); } // ${version}`);

  return withProduct(source(0), async (product, device) => {
    const count = { pings: 0, pongs: 0, asked: 0, answered: 0 };
    device.on('line', (line) => {
      if (line === `PONG ${count.pongs}`) count.pongs++;
      if (line.startsWith('ASK ')) device.send('OK\r');
    });
    let running = true;
    const traffic = (async () => {
      while (running) {
        device.send(`VOL=${count.pings}\rPING ${count.pings++}\r`);
        await product.request('POST', 'modules/m0/exec/ask', `[${count.asked++}]`).then(
          () => count.answered++,
          () => {},
        );
        await delay(5);
      }
    })();

    const memory: number[] = [];
    try {
      for (let version = 1; version <= RELOADS; version++) {
        await product.save(source(version));
        if (version % 10 === 0) memory.push(await product.memory());
      }
    } finally {
      running = false;
      await traffic;
    }
    device.send('PING end\r');
    await device.hears('PONG end');

    return [
      atMost(`frames lost, of ${count.pings}`, count.pings - count.pongs, 0, ''),
      atMost(`commands lost, of ${count.asked}`, count.asked - count.answered, 0, ''),
      atMost('reconnections', device.sockets.length - 1, 0, ''),
      ...levelling('server memory', memory),
    ];
  });
}
