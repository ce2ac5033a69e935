import { expect, test, vi } from 'vitest';
import { TimeBudget } from '../sandbox/limits.ts';
import { device, logic } from '../testing/driver-builds.ts';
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
