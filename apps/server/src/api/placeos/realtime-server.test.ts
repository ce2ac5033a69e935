import { once } from 'node:events';
import { expect, test } from 'vitest';
import { MAX_FAILED_SIGN_INS } from '../../core/limits.ts';
import { placeOsSocket } from '../../testing/placeos-socket.ts';
import { sampleDriver } from '../../testing/sample-driver.ts';
import { deferToEndOfFile, TOKEN, testServer } from '../../testing/test-server.ts';

const { origin, exec, send, request, mint, inspect, connect } = await testServer(
  {
    'driverbench.json': {
      version: 1,
      modules: [{ id: 'a', driver: 'a.ts', genericName: 'Sample' }],
      systems: [{ id: 'room', modules: ['a'] }],
    },
    'a.ts': sampleDriver('42', {
      extra: `static restricted = ['reset'];
      reset() {}
      say(text: string) { this.logger.warn(text); }
      unlock(pin: string) { return 42; }
      flood() { for (let n = 1; n <= 10; n++) this.note({ n, padding: 'x'.repeat(200_000) }); }`,
    }),
  },
  deferToEndOfFile(),
);
const CONTROL = `${origin.replace('http', 'ws')}/api/engine/v2/systems/control`;
const open = (token = TOKEN) => placeOsSocket(`${CONTROL}?bearer_token=${token}`);

test('takes a token by either name, in the query or a cookie, on either path', async () => {
  expect((await request('GET', '/auth/authority')).body).toMatchObject({ session: true, version: '2.0.0' });
  await placeOsSocket(`${origin.replace('http', 'ws')}/control/websocket?fixed_device=true&api-key=${TOKEN}`);
  const cookie = `other=1; api-key=stale; bearer_token=${TOKEN}`;
  const { socket, heard } = await placeOsSocket(CONTROL, { headers: { cookie } });
  socket.send('ping');
  await expect.poll(() => heard('pong')).toHaveLength(1);

  await expect(placeOsSocket(CONTROL)).rejects.toThrow('401');
  await expect(open('wrong')).rejects.toThrow('401');
  await expect(
    placeOsSocket(CONTROL, { headers: { cookie }, origin: 'http://other.example' }),
  ).rejects.toThrow('403');
});

test('a binding gives the value and each change once, under the id of the latest bind', async () => {
  await exec('a', 'note', 'first');
  const { ask, heard, socket } = await open();
  const meta = { sys: 'room', mod: 'Sample', index: 1, name: 'note' };
  expect(await ask({ cmd: 'bind', name: 'note' })).toEqual({ id: 1, type: 'success', meta });
  await expect.poll(() => heard('notify')).toEqual([{ id: 1, type: 'notify', value: 'first', meta }]);
  await ask({ cmd: 'bind', name: 'note' });
  await ask({ cmd: 'exec', name: 'note', args: [{ on: true }] });
  await expect
    .poll(() => heard('notify').slice(1))
    .toMatchObject([
      { id: 2, value: 'first' },
      { id: 2, value: { on: true } },
    ]);

  await ask({ cmd: 'unbind', name: 'note' });
  expect((await inspect('a')).subscriptions).toEqual([]);
  await ask({ cmd: 'bind', name: 'note' });
  socket.terminate();
  await expect.poll(async () => (await inspect('a')).subscriptions).toEqual([]);
});

test('a bind to a module that does not exist yet is accepted, and notified once it does', async () => {
  const { ask, heard } = await open();
  expect(await ask({ cmd: 'bind', sys: 'annexe', mod: 'Late', name: 'note' })).toMatchObject({
    type: 'success',
  });
  expect(await ask({ cmd: 'bind', mod: 'Late', name: 'note' })).toMatchObject({ type: 'success' });
  await send('POST', '/modules', { id: 'late', driver: 'a.ts', genericName: 'Late' });
  await exec('late', 'note', 'here');
  await send('POST', '/systems', { id: 'annexe', modules: ['late'] });
  await send('PATCH', '/systems/room', { modules: ['a', 'late'] });
  await expect
    .poll(() => heard('notify').map(({ id, value }) => [id, value]))
    .toEqual([
      [1, 'here'],
      [2, 'here'],
    ]);
});

test('a client that stops reading misses changes, and ends up with the latest', async () => {
  const { ask, heard, socket } = await open();
  await ask({ cmd: 'bind', name: 'note' });
  socket.pause();
  for (let count = 0; count < 8; count++) expect((await exec('a', 'flood')).status).toBe(200);
  await exec('a', 'note', 'last');
  socket.resume();
  await expect.poll(() => heard('notify').at(-1)?.value === 'last').toBe(true);
  expect(heard('notify').length).toBeLessThan(80);
});

test('each error has its number', async () => {
  const { ask, heard, socket } = await open();
  const codeOf = async (message: object) => (await ask({ cmd: 'exec', name: 'answer', ...message }))?.code;
  const deep = JSON.parse('['.repeat(100) + ']'.repeat(100));
  const requests = [
    { sys: 1 },
    { args: deep },
    { name: 'fail' },
    { name: 'hidden' },
    { cmd: 'dance' },
    { sys: 'hall' },
    { index: 2 },
  ];
  expect(await Promise.all(requests.map(codeOf))).toEqual([1, 1, 3, 3, 4, 5, 6]);
  socket.send('{');
  await expect
    .poll(() => heard('error').at(-1))
    .toEqual({ id: null, type: 'error', code: 0, error_code: 0, msg: 'The message is not JSON.' });
});

test('debug streams new lines of the log until ignore', async () => {
  const { ask, heard } = await open();
  await exec('a', 'say', 'before');
  expect(await ask({ cmd: 'debug' })).toMatchObject({ type: 'success', mod_id: 'a' });
  await exec('a', 'say', 'during');
  await expect
    .poll(() => heard('debug'))
    .toMatchObject([{ mod: 'a', klass: 'a.ts', level: 'warn', msg: 'during' }]);
  await ask({ cmd: 'ignore', mod: 'a' });
  await exec('a', 'say', 'between');
  await ask({ cmd: 'debug', mod: 'a' });
  await exec('a', 'say', 'after');
  await expect.poll(() => heard('debug').map(({ msg }) => msg)).toEqual(['during', 'after']);
});

test('roles, the audit log and revocation hold here too', async () => {
  const wall = await open(await mint('Wall', 'viewer'));
  const desk = await open(await mint('Desk', 'integrator'));
  expect(await wall.ask({ cmd: 'bind', name: 'note' })).toMatchObject({ type: 'success' });
  expect(await desk.ask({ cmd: 'debug' })).toMatchObject({ code: 2 });
  expect(await wall.ask({ cmd: 'exec', name: 'answer' })).toMatchObject({ code: 2 });
  expect(await desk.ask({ cmd: 'exec', name: 'reset' })).toMatchObject({ code: 2 });
  expect(await desk.ask({ cmd: 'exec', name: 'unlock', args: ['1234'] })).toMatchObject({ value: 42 });
  expect((await send('GET', '/audit?limit=3')).body).toMatchObject([
    {
      via: 'placeos',
      name: 'Desk',
      outcome: 'ok',
      target: { module: 'a', method: 'unlock', args: ['string'] },
    },
    { name: 'Desk', outcome: 'method-restricted' },
    { name: 'Wall', outcome: 'forbidden' },
  ]);

  await Promise.all([once(desk.socket, 'close'), send('DELETE', '/tokens/Desk')]);
  expect(await wall.ask({ cmd: 'unbind', name: 'note' })).toMatchObject({ type: 'success' });
});

test('REST and both sockets share the limit on failed sign-ins, and a valid token passes it', async () => {
  for (let count = 0; count < MAX_FAILED_SIGN_INS; count++)
    await send('GET', '/session', undefined, `bad-${count}`);
  expect(await send('GET', '/session', undefined, 'more')).toMatchObject({
    status: 429,
    headers: { 'retry-after': '60' },
    body: { error: { code: 'sign-in-limit' } },
  });
  expect(await connect('more').outcome).toBe('sign-in-limit');
  await expect(open('more')).rejects.toThrow('429');

  const fresh = await mint('Fresh', 'viewer');
  expect(await connect(fresh).outcome).toBe('connected');
  await open(fresh);
});
