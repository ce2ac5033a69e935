import { describe, expect, test } from 'vitest';
import { device, logic } from '../testing/driver-builds.ts';
import { LoopbackDevice } from '../testing/loopback-device.ts';
import { connectedDevice, Rig, virtualRig } from '../testing/rig.ts';

/** A suspect and a healthy neighbour, each on a real socket. */
async function neighbours(body, peerOptions = {}) {
  const suspectDevice = await LoopbackDevice.start(peerOptions);
  const healthyDevice = await LoopbackDevice.start({ respond: () => 'pong' });
  const rig = await Rig.start();
  await rig.add({
    suspect: { source: device(body), host: '127.0.0.1', port: suspectDevice.port },
    healthy: {
      source: device(`protected onLoad() { this.memory.mine = 1; } ping() { return this.send('ping'); }`),
      host: '127.0.0.1',
      port: healthyDevice.port,
      settings: { private: 'theirs' },
    },
  });
  const suspect = rig.module('suspect');
  await expect.poll(() => suspect.state()).toMatchObject({ connected: true });
  const expectHealthy = async () => {
    for (let count = 0; count < 3; count++) expect(await rig.module('healthy').exec('ping')).toBe('pong');
    expect(healthyDevice.sockets.map(({ closed }) => closed)).toEqual([false]);
  };
  return { suspect, suspectDevice, expectHealthy };
}

describe('the neighbour keeps answering on its socket', () => {
  test.each([
    ['a loop in a handler', 'protected received() { for (;;); }', 'time-limit'],
    ['a loop in a timer', 'protected received() { this.schedule.in(1, () => { for (;;); }); }', 'time-limit'],
    [
      'a tokeniser callback that is slow on every frame',
      'static tokenize = { callback() { for (const end = Date.now() + 50; Date.now() < end; ); return 1; } };',
      'time-limit',
    ],
    [
      'state that only grows',
      `private big = 'x'.repeat(1e6); protected received() { for (let n = 0; n < 40; n++) this.schedule.in(n, () => { this.state[n] = this.big; }); }`,
      'state-limit',
    ],
  ])('after %s', async (_, body, code) => {
    const { suspect, suspectDevice, expectHealthy } = await neighbours(body);
    suspectDevice.send('x'.repeat(1000));
    await expect.poll(async () => (await suspect.detail()).error?.code).toBe(code);
    await expectHealthy();
  });

  test.each([
    ['logs', `this.logger.info('x'.repeat(100))`],
    ['timers', 'this.schedule.in(0, () => {})'],
    ['state writes', 'this.state.n = Math.random()'],
    ['sends', `this.send('x'.repeat(1000), { wait: false })`],
  ])('during a flood of %s', async (_, statement) => {
    const { suspect, expectHealthy } = await neighbours(
      `flood() { this.schedule.every(1, () => { for (let n = 0; n < 200; n++) ${statement}; }); }`,
      { onConnection: (socket) => socket.pause() },
    );
    await suspect.exec('flood');
    await expect.poll(async () => (await suspect.follow(0)).missed).toBeGreaterThan(0);
    await expectHealthy();
    const { status, queue } = await suspect.detail();
    expect([status, queue.length <= 1000]).toEqual(['running', true]);
  });

  test('while a device floods, and every frame reaches its driver', async () => {
    const { suspect, suspectDevice, expectHealthy } = await neighbours(
      `static tokenize = { delimiter: ';' }; private n = 0; protected received() { this.state.n = ++this.n; }`,
    );
    suspectDevice.send('frame;'.repeat(100_000));
    await expectHealthy();
    await expect.poll(async () => (await suspect.state()).n).toBe(100_000);
  });
});

test("a driver finds no way to the host, or to another module's settings and memory", async () => {
  const { suspect } = await neighbours(`
    async probe() {
      const host = (code) => this.send.constructor(code)();
      const loaded = (name) => host('return import("' + name + '")').then(() => name, () => undefined);
      return {
        globals: ['process', 'require', 'fetch', 'std', 'os', 'WebAssembly'].filter((name) => host('return typeof ' + name) !== 'undefined'),
        imports: (await Promise.all(['fs', 'node:fs', 'os', 'std'].map(loaded))).filter(Boolean),
        others: [this.setting('private'), this.memory.mine, this.system].filter(Boolean),
      };
    }`);
  expect(await suspect.exec('probe')).toEqual({ globals: [], imports: [], others: [] });
});

test('a driver that changes a built-in object harms only itself', async () => {
  const { suspect, expectHealthy } = await neighbours(
    `sabotage() { Array.prototype.toJSON = () => 'junk'; }`,
  );
  await suspect.attempt('sabotage');
  expect((await suspect.detail()).status).toBe('faulted');
  await expectHealthy();
});

describe('a module that broke as it ran', () => {
  test('restarts by itself, ever later, until its code changes', async () => {
    const { rig, clock } = await virtualRig();
    const source = logic(
      'protected onLoad() { this.schedule.in(1000, () => this.sink()); } private sink() { return 1 + this.sink(); }',
    );
    await rig.add({ subject: { source } });
    const module = rig.module('subject');
    const pauses = [];
    for (let count = 0; count < 4; count++) {
      if (count === 3) await module.save(source);
      await expect.poll(async () => (await module.detail()).status).toBe('running');
      await rig.apply();
      await clock.advance(1000);
      pauses.push(Number(/after (\d+) s/.exec((await module.detail()).error.message)[1]));
      await clock.advance(pauses.at(-1) * 1000 - 1);
      expect((await module.detail()).status).toBe('faulted');
      await clock.advance(1);
    }
    expect(pauses).toEqual([10, 20, 40, 10]);
  });

  test('stays stopped once someone stops it', async () => {
    const { rig, module, clock } = await connectedDevice('sink() { return 1 + this.sink(); }');
    await module.attempt('sink');
    await module.control('stop');
    await clock.advance(60_000);
    await rig.apply();
    expect((await module.detail()).status).toBe('stopped');
  });
});
