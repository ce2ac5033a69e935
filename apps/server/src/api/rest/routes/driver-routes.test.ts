import { expect, test } from 'vitest';
import { deferToEndOfFile, testServer } from '../../../testing/test-server.ts';

const driver = (base: string, body: string) =>
  `import { ${base} } from 'driverbench/driver'; export default class Thing extends ${base} { ${body} }`;

const { send, exec, read } = await testServer(
  {
    'driverbench.json': { version: 1, modules: [{ id: 'room', driver: 'room.ts' }] },
    'room.ts': driver(
      'LogicDriver',
      `static meta = { settings: { $token: '' } };
      async keep(token: string) { await this.defineSetting('token', token); this.state.seen = token; }`,
    ),
    'idle.ts': driver(
      'DeviceDriver',
      `static meta = { name: 'Idle', udpPort: 50 * 100, settings: { zone: 2, $pin: '4321', more: { $key: 'k' } } };
      protected onLoad() { throw new Error('It ran'); }`,
    ),
    'stuck.ts': driver('LogicDriver', 'static { for (;;); }'),
    'words.ts': 'export const WORD = 1;',
    'idle.sim.ts': 'export default 1;',
  },
  deferToEndOfFile(),
);

test('lists drivers, and outlines one that no module runs without the defaults of its secrets', async () => {
  expect((await send('GET', '/drivers')).body.sort()).toEqual(['idle.ts', 'room.ts', 'stuck.ts']);
  expect((await send('GET', '/drivers/idle.ts')).body).toEqual({
    kind: 'device',
    name: 'Idle',
    genericName: 'Thing',
    udpPort: 5000,
    settings: { zone: 2, $pin: null, more: { $key: null } },
  });
});

test.each([
  ['stuck.ts', 'time-limit'],
  ['words.ts', 'compile-error'],
  ['none.ts', 'driver-not-found'],
])('says why %s has no outline', async (path, code) => {
  expect((await send('GET', `/drivers/${path}`)).body.error.code).toBe(code);
});

test('a setting that the driver declares as a secret is defined as one', async () => {
  await exec('room', 'keep', 'opensesame');
  expect(read('driverbench.json')).not.toContain('opensesame');
  expect((await send('GET', '/modules/room/settings')).body).toEqual({ $token: { hidden: 'encrypted' } });
  expect((await send('GET', '/modules/room/state')).body.seen).toMatch(/^\*+$/);
});

test('a refusal names the argument or the key that is at fault', async () => {
  expect(await exec('room', 'keep', 1)).toMatchObject({
    status: 400,
    body: { error: { fields: { token: 'token must be a string, not a number.' } } },
  });
  const { body } = await send('POST', '/modules', { id: 'x', port: 0, tls: { fingerprint: 'a' } });
  expect(Object.keys(body.error.fields)).toEqual(['driver', 'port', 'tls.fingerprint']);
});
