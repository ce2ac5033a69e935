import { expect, test } from 'vitest';
import { device, logic } from '../../testing/driver-builds.ts';
import { connectedDevice, virtualRig } from '../../testing/rig.ts';

const PROJECTOR = device(`
  static meta = { genericName: 'Projector' };
  set(key, value) { this.state[key] = value; }
  read(key) { return this.state[key]; }
  pin() { return 'pin ' + this.setting('pin'); }
  fail() { throw new Error('bad ' + this.setting('pin')); }`);

const ROOM = logic(`
  static meta = { genericName: 'Room' };
  run(code) { return new Function('projector', 'screen', code).call(this, this.system.get('Projector', 1), this.system.get('Projector', 2)); }`);

/** Only the first projector has the secret. */
async function site(options = {}) {
  const { rig, clock } = await virtualRig(options);
  const address = { source: PROJECTOR, host: 'projector.test', port: 4352 };
  await rig.add(
    { projector: { ...address, settings: { $pin: '1234' } }, screen: address, room: { source: ROOM } },
    [{ id: 's', modules: ['projector', 'screen', 'room'] }],
  );
  const [projector, screen, room] = ['projector', 'screen', 'room'].map((id) => rig.module(id));
  return { rig, clock, projector, screen, room };
}

/** Times and the numbers of events are left out: they may have any digits. */
async function shown(module) {
  return JSON.stringify(await module.follow(), (key, value) =>
    /^(time|retryAt)$/.test(key) ? undefined : value,
  );
}

test('logic computes with a value that happens to equal a secret', async () => {
  const { projector, room } = await site();
  await projector.exec('set', 'lampHours', 1234);
  await projector.exec('set', 'input1234', 'hdmi');
  expect(
    await room.exec('run', 'return [projector.state.lampHours > 1000, projector.state["input" + 617 * 2]]'),
  ).toEqual([true, 'hdmi']);
  expect(await projector.state()).toMatchObject({ lampHours: '********', 'input********': 'hdmi' });
  await projector.expectTraceToAddUp();
});

test.each([
  ['state', 'this.state.got = projector.state.note'],
  ['a key', 'this.state.got = "pin " + Object.keys(projector.state).at(-1).slice(4)'],
  [
    'a notification',
    'this.system.subscribe("Projector", "note", ({ value }) => { this.state.got = value; })',
  ],
  ['a result', 'return projector.pin().then((text) => { this.state.got = text; })'],
  [
    'an error',
    'return projector.fail().catch(({ message }) => { this.state.got = "pin " + message.slice(-4); })',
  ],
])('a secret that logic gets in %s is real to it, and masked wherever it passes it on', async (_, code) => {
  const { clock, projector, screen, room } = await site();
  await projector.exec('set', 'note', 'pin 1234');
  await projector.exec('set', 'key-1234', true);
  await room.exec('run', code);
  await clock.settle();
  await room.exec('run', 'this.logger.info(this.state.got); return screen.set("copy", this.state.got)');

  expect(
    await room.exec('run', 'return screen.read("copy").then((text) => [text, text.slice(4) / 2])'),
  ).toEqual(['pin ********', 617]);
  expect([(await room.state()).got, (await screen.state()).copy]).toEqual(['pin ********', 'pin ********']);
  for (const module of [projector, screen, room]) expect(await shown(module)).not.toContain('1234');
});

test('a driver gets its own state back unmasked after a stop and a start', async () => {
  const { projector, room } = await site();
  await projector.exec('set', 'lampHours', 1234);
  await projector.control('stop');
  await projector.control('start');
  expect(await room.exec('run', 'return projector.read("lampHours").then((hours) => hours + 1)')).toBe(1235);
});

test('a client that binds a key gets it masked, also when the secret comes later', async () => {
  const values = [];
  const { rig, clock, screen } = await site({
    onChanges: (changes) => values.push(...changes.map(({ value }) => value)),
  });
  await rig.runtime.bind(1, { module: 'screen', key: 'code' }, 'panel');
  await screen.exec('set', 'code', 'is 4711');
  await screen.exec('set', 'user-4711', true);
  await screen.redefine({ settings: { $code: 4711 } });
  await clock.settle();
  expect(values).toEqual(['is 4711', 'is ********']);
  expect(Object.keys(await screen.state())).toEqual(['connected', 'code', 'user-********']);
  await screen.expectTraceToAddUp();
});

test('state that a new runtime takes over is masked from its first event, and real to logic', async () => {
  const { rig } = await virtualRig();
  const state = new Map([['note', { value: 'pin 1234', secrets: ['1234'] }]]);
  rig.plan.restored = new Map([['room', { state, stopped: false }]]);
  await rig.add({ room: { source: logic('half() { return this.state.note.slice(4) / 2; }') } });
  expect(await rig.module('room').exec('half')).toBe(617);
  expect(await shown(rig.module('room'))).not.toContain('1234');
});

test('the bytes of a secret are masked in state, results and the log', async () => {
  const { module, reply } = await connectedDevice(
    `protected received(frame) { this.state.bytes = frame.bytes; this.logger.info(String([...frame.bytes]), [...frame.bytes]); }
    last() { return { nested: ['echo', ...this.state.bytes] }; }`,
    { settings: { $password: 'hunter2' } },
  );
  await reply('>hunter2\r');
  const masked = [...Buffer.from('>*******\r')];
  expect([(await module.state()).bytes, await module.exec('last')]).toEqual([
    masked,
    { nested: ['echo', ...masked] },
  ]);
  expect(await shown(module)).not.toMatch(/104, ?117, ?110/);
});
