import { createSocket } from 'node:dgram';
import { expect, onTestFinished, test, vi } from 'vitest';
import { TimeBudget } from '../sandbox/limits.ts';
import { device, logic, simulatorSource } from '../testing/driver-builds.ts';
import { LoopbackDevice } from '../testing/loopback-device.ts';
import { connectedDevice, Rig } from '../testing/rig.ts';

const HUGE = '{ length: 5e12 }';

test.each([
  `Array.prototype.indexOf.call(${HUGE}, 1)`,
  `Array.prototype.lastIndexOf.call(${HUGE}, 1)`,
  `Array.prototype.includes.call(${HUGE}, 1)`,
  `Array.prototype.join.call(${HUGE}, '')`,
  `Array.prototype.sort.call(${HUGE})`,
  `Array.prototype.copyWithin.call(${HUGE}, 0, 1)`,
  `Array.prototype.reverse.call(${HUGE})`,
  `'a'.repeat(2e6).indexOf('a'.repeat(1e6) + 'b')`,
  'for (;;) (7n ** 300000n).toString()',
  'for (const bytes = new Uint8Array(3e7); ; ) bytes.fill(1)',
  'JSON.stringify(Array(60).fill(0).reduce((a) => ({ a, b: a }), {}))',
  `for (;;) try { Array.prototype.indexOf.call(${HUGE}, 1); } catch {}`,
])('%s faults its own module, at its line', async (statement) => {
  const { rig, module, network, clock } = await connectedDevice(`
    protected onLoad() { this.memory.kept = 1; }
    async ask() { return [await this.send('?'), this.memory.kept]; }`);
  await rig.add({ stuck: { source: logic(`go() { this.schedule.in(1, () => {\n${statement}; }); }`) } });
  const asked = module.exec('ask');
  await rig.module('stuck').exec('go');

  // The budget runs out after so many looks at it, which is far sooner than in real time.
  let looks = 0;
  vi.spyOn(TimeBudget.prototype, 'isOverdue', 'get').mockReturnValue(true);
  vi.spyOn(TimeBudget.prototype, 'isSpent', 'get').mockImplementation(() => ++looks > 20);
  await clock.advance(1).finally(() => vi.restoreAllMocks());

  expect((await rig.module('stuck').detail()).error).toMatchObject({
    code: 'time-limit',
    source: { line: 2 },
  });
  network.last.reply('yes');
  expect([await asked, network.connections.length]).toEqual([['yes', 1], 1]);
});

test('a built-in that is filling the memory as time runs out is faulted for that', async () => {
  const { module } = await connectedDevice(
    `go() { const all = ['x'.repeat(1e3).repeat(2e4)]; for (;;) all.push('x'.repeat(1e3).repeat(8e3), 'x'.repeat(1e6)); }`,
  );
  let looks = 0;
  vi.spyOn(TimeBudget.prototype, 'isSpent', 'get').mockImplementation(() => ++looks > 3);
  expect(await module.attempt('go').finally(() => vi.restoreAllMocks())).toBe('memory-limit');
});

test('a slow built-in that is within the time budget finishes', async () => {
  const { module } = await connectedDevice(
    'go() { return Array.prototype.indexOf.call({ length: 1e6, 999999: 1 }, 1); }',
  );
  expect(await module.exec('go')).toBe(999_999);
});

test('a command whose reply came while another module was stuck is sent once', async () => {
  const rig = await Rig.start();
  const projector = await LoopbackDevice.start({
    respond() {
      void rig.module('stuck').attempt('go');
      // The stuck module's turn comes before the reply can be read.
      return 'OK';
    },
  });
  await rig.add({
    stuck: { source: logic(`go() { Array.prototype.indexOf.call(${HUGE}, 1); }`) },
    projector: {
      source: device(`toggle() { return this.send('TOGGLE', { timeout: 500 }); }`),
      host: projector.host,
      port: projector.port,
    },
  });
  await expect.poll(() => rig.module('projector').state()).toMatchObject({ connected: true });

  expect(await rig.module('projector').exec('toggle')).toBe('OK');
  const sent = await rig.module('projector').events('tx');
  expect([sent.length, (await rig.module('stuck').detail()).error?.code]).toEqual([1, 'time-limit']);
});

/** Longer than the scheduler's round. */
const HOLD_THREAD = 'for (const end = Date.now() + 25; Date.now() < end; );';

test.each([
  ['as they are made', ''],
  ['from behind another', `this.send('?');`],
])('a neighbour runs between slow calls of beforeTransmit, for commands sent %s', async (_, first) => {
  const rig = await Rig.start();
  let heard = '';
  let heardByNeighboursTurn: Promise<string> | undefined;
  const peer = await LoopbackDevice.start({
    respond(text) {
      if (text === '?') return 'OK';
      heard += text;
      heardByNeighboursTurn ??= rig
        .module('neighbour')
        .exec('ping')
        .then(() => heard);
    },
  });
  await rig.add({
    neighbour: { source: logic('ping() {}') },
    slow: {
      source: device(`
        static config = { beforeTransmit(command) { ${HOLD_THREAD} return command.text; } };
        go() { ${first} for (const digit of '0123456789') this.send(digit, { wait: false }); ${first ? '' : 'this.disconnect();'} }`),
      host: peer.host,
      port: peer.port,
    },
  });
  await expect.poll(() => rig.module('slow').state()).toMatchObject({ connected: true });

  await rig.module('slow').exec('go');
  await expect.poll(() => heard).toBe('0123456789');
  expect(await heardByNeighboursTurn).not.toContain('9');
});

test("a neighbour runs between the reads of a simulator's slow tokeniser", async () => {
  const turns: (string | undefined)[] = [];
  const rig = await Rig.start(undefined, { onTurn: (id) => turns.push(id) });
  await rig.build(
    'slow.sim',
    simulatorSource(
      `{ tokenize: { callback() { ${HOLD_THREAD} return 1; } } }`,
      `device.on(/./, () => void device.logger.info('read'));`,
    ),
  );
  await rig.add({
    neighbour: { source: logic('ping() {}') },
    slow: { source: device(), simulate: true, protocol: 'udp' },
  });
  await expect.poll(async () => (await rig.module('slow').detail()).link.phase).toBe('open');
  const { port } = new URL((await rig.module('slow').detail()).link.address);
  const socket = createSocket('udp4');
  onTestFinished(() => void socket.close());
  await new Promise<void>((resolve) => socket.connect(Number(port), '127.0.0.1', resolve));

  turns.length = 0;
  for (const digit of '0123456789') socket.send(digit);
  await expect.poll(() => turns, { interval: 1 }).toContain('slow');
  await rig.module('neighbour').exec('ping');
  const entriesBefore = turns.slice(0, turns.indexOf('neighbour')).filter(Boolean).length;
  await expect.poll(() => rig.module('slow').logs()).toHaveLength(10);
  expect(entriesBefore).toBeLessThan(10);
});
