import { createHash } from 'node:crypto';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as delay } from 'node:timers/promises';
import { Device } from '../../device.ts';
import { atLeast, atMost, type Finding } from '../../finding.ts';
import { driverSource, Product } from '../../subjects/product.ts';
import { BAD_CLIENTS } from './bad-clients.ts';
import { BAD_DRIVERS, IDLE_DRIVER } from './bad-drivers.ts';

const SEED = process.env.DRIVERBENCH_SEED ?? '1';
const DURATION = 300_000;
const BAD_MODULES = ['bad1', 'bad2', 'bad3'];
/** In milliseconds. The reply is in time, but a held thread would make it look late. */
const [REPLY_DELAY, COMMAND_TIMEOUT] = [100, 500];

const healthySource = (version: number) =>
  driverSource(`  /** Gives how many times it has been called, which only \`memory\` knows. Version ${version}. */
  async ask(id: number) {
    await this.send(\`ASK \${id}\\r\`, { timeout: ${COMMAND_TIMEOUT} });
    return (this.memory.asked = (this.memory.asked ?? 0) + 1);
  }`);

/** Bad drivers, bad clients, saves and kills of the compiler, all at once, beside one healthy module. */
export async function soak(): Promise<Finding[]> {
  const [device, others] = [await Device.start(), await Device.start()];
  others.on('line', (_, socket) => socket.write('NO\r'));
  const product = await Product.start(device.port, healthySource(0));
  try {
    await device.connections(1);
    for (const id of [...BAD_MODULES, 'feed']) {
      await product.request('PUT', `files/drivers/${id}.ts`, IDLE_DRIVER);
      const module = {
        id,
        genericName: id,
        driver: `drivers/${id}.ts`,
        host: '127.0.0.1',
        port: others.port,
      };
      await product.request('POST', 'modules', JSON.stringify(module));
    }
    await product.request('POST', 'systems', JSON.stringify({ id: 'site', modules: ['feed'] }));

    const signal = AbortSignal.timeout(DURATION);
    const [health, trouble] = await Promise.all([
      watchHealthy(product, device, signal),
      makeTrouble(product, signal),
    ]);
    await product.save(healthySource(-1));
    return [{ label: 'seed', figure: SEED }, ...trouble, ...health];
  } finally {
    await product.stop();
    device.close();
    others.close();
  }
}

/** Keeps a call under way, and has the device ping, until `signal` aborts. */
async function watchHealthy(product: Product, device: Device, signal: AbortSignal): Promise<Finding[]> {
  const heard = new Set<string>();
  const count = { calls: 0, failed: 0, repeated: 0, remembered: 0, pings: 0 };
  const longest = { call: 0, ping: 0 };
  device.on('line', (line, socket) => {
    if (!line.startsWith('ASK ')) return;
    if (heard.has(line)) count.repeated++;
    heard.add(line);
    setTimeout(() => socket.write('OK\r'), REPLY_DELAY);
  });
  const timed = async (kind: keyof typeof longest, work: Promise<unknown>) => {
    const startedAt = performance.now();
    await work;
    longest[kind] = Math.max(longest[kind], performance.now() - startedAt);
  };

  const ownPauses = monitorEventLoopDelay();
  ownPauses.enable();
  while (!signal.aborted) {
    const call = product.request('POST', 'modules/m0/exec/ask', `[${count.calls++}]`).then(
      ({ value }) => Object.assign(count, { remembered: value }),
      () => count.failed++,
    );
    await timed('call', call);
    const pong = device.hears(`PONG ${++count.pings}`);
    device.send(`PING ${count.pings}\r`);
    await timed('ping', pong);
  }
  ownPauses.disable();
  return [
    // A pause of the device's own would make its reply really late.
    atMost("the device's own longest pause", ownPauses.max / 1e6, COMMAND_TIMEOUT - REPLY_DELAY, ' ms'),
    atMost('reconnections', device.sockets.length - 1, 0, ''),
    atMost('repeated commands', count.repeated, 0, ''),
    atMost(`failed calls, of ${count.calls}`, count.failed, 0, ''),
    atMost('calls lost from memory', count.calls - count.failed - count.remembered, 0, ''),
    atMost('longest call', longest.call, 1500, ' ms'),
    atMost('longest answer to a ping', longest.ping, 1500, ' ms'),
  ];
}

async function makeTrouble(product: Product, signal: AbortSignal): Promise<Finding[]> {
  const { token } = await product.request(
    'POST',
    'tokens',
    JSON.stringify({ name: 'viewer', role: 'viewer' }),
  );
  const count = { badSaves: 0, goodSaves: 0, unapplied: 0, clients: 0, kills: 0, changes: 0 };
  const target = {
    origin: new URL(product.signInUrl).origin,
    token,
    module: 'feed',
    changeBig: () => product.request('POST', 'modules/feed/exec/big', `[${count.changes++}]`),
  };
  /** Each kind of trouble has its own sequence, so that the timing of one does not change another's choices. */
  const repeat = async (kind: string, longestPause: number, act: (choose: Choose) => Promise<unknown>) => {
    const random = seededRandom(`${SEED} ${kind}`);
    const choose: Choose = (items) => items[Math.floor(random() * items.length)] as (typeof items)[number];
    while (await delay(random() * longestPause, true, { signal }).catch(() => false)) await act(choose);
  };

  await Promise.all([
    repeat('drivers', 5000, (choose) => {
      count.badSaves++;
      return product.request(
        'PUT',
        `files/drivers/${choose(BAD_MODULES)}.ts`,
        choose(Object.values(BAD_DRIVERS)),
      );
    }),
    repeat('saves', 8000, () =>
      product.save(healthySource(++count.goodSaves)).catch(() => count.unapplied++),
    ),
    repeat('clients', 4000, (choose) => {
      count.clients++;
      return choose(Object.values(BAD_CLIENTS))(target);
    }),
    repeat('kills', 30_000, async (choose) => {
      const helpers = await product.descendants();
      try {
        if (helpers.length > 0 && process.kill(choose(helpers), 'SIGKILL')) count.kills++;
      } catch {
        // It has ended by itself since it was listed.
      }
    }),
  ]);
  return [
    atLeast('saves of bad drivers', count.badSaves, 20, ''),
    atLeast('bad clients', count.clients, 20, ''),
    atLeast('kills of the compiler or esbuild', count.kills, 5, ''),
    atMost(`good saves not applied, of ${count.goodSaves}`, count.unapplied, 0, ''),
  ];
}

type Choose = <Item>(items: Item[]) => Item;

/** From 0 up to 1. */
function seededRandom(seed: string): () => number {
  let index = 0;
  return () => createHash('sha256').update(`${seed} ${index++}`).digest().readUInt32BE() / 2 ** 32;
}
