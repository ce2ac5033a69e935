import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { connect as connectTcp } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { MAX_PIPELINED_REQUESTS, MAX_SUBSCRIPTIONS, MAX_TOKEN_KEYS } from '../core/limits.ts';
import { placeOsSocket } from '../testing/placeos-socket.ts';
import { sampleDriver } from '../testing/sample-driver.ts';
import { deferToEndOfFile, testServer } from '../testing/test-server.ts';
import { listAsJson } from './rest/router/response-body.ts';

const { origin, connect, exec, inspect, mint, send, answer } = await testServer(
  {
    'driverbench.json': {
      version: 1,
      modules: [{ id: 'a', driver: 'a.ts', genericName: 'Sample' }],
      systems: [{ id: 'room', modules: ['a'] }],
    },
    'a.ts': sampleDriver('42'),
  },
  deferToEndOfFile(),
);
const WS_ORIGIN = origin.replace('http', 'ws');
const rowsOf = async (peer: string) => (await inspect('a')).subscriptions.filter((row) => row.peer === peer);

/** A socket.io connection that sends packets as they are given. */
async function rawSocket() {
  const socket = new WebSocket(`${WS_ORIGIN}/socket.io/?EIO=4&transport=websocket`);
  onTestFinished(() => socket.terminate());
  const heard: string[] = [];
  socket.on('message', (data) => heard.push(`${data}`));
  await once(socket, 'message');
  return { socket, heard, closed: once(socket, 'close') };
}

test('a key of 300 KB that is bound 1,000 times changes, and leaves in small batches', async () => {
  const token = await mint('Greedy', 'viewer');
  const [greedy, modest] = [connect(token), connect(token)];
  const batches: [{ changes: unknown[] }, () => void][] = [];
  greedy.socket.off('changes').on('changes', (...batch) => batches.push(batch));
  await Promise.all(
    Array.from({ length: MAX_SUBSCRIPTIONS }, () => greedy.bind({ module: 'a', key: 'note' })),
  );
  await modest.bind({ module: 'a', key: 'note' });

  for (const letter of 'xyz') await exec('a', 'note', letter.repeat(300_000));
  await expect.poll(() => modest.changes.map(({ value }) => value[0]).join('')).toBe('xyz');
  await expect.poll(() => batches.length).toBe(1);
  batches[0][1]();
  await expect.poll(() => batches.map(([{ changes }]) => changes.length)).toEqual([4, 4]);
  expect((await rowsOf('Greedy')).map(({ count }) => count)).toEqual([3]);

  // One that joins the others gets the value as a first binding would.
  const late = connect(token);
  await late.bind({ module: 'a', key: 'note' });
  await expect.poll(() => late.changes.map(Object.keys)).toEqual([['binding', 'module', 'key', 'value']]);
  await exec('a', 'note', 'small');
});

test('binding and unbinding without pause does not have the runtime send the value each time', async () => {
  await exec('a', 'note', 'small');
  const client = connect(await mint('Restless', 'viewer'));
  for (let binding = 1; binding <= 500; binding++)
    client.socket.emit('bind', { module: 'a', key: 'note' }).emit('unbind', { binding });
  await client.bind({ module: 'a', key: 'note' });
  await expect.poll(() => client.changes.at(-1)).toMatchObject({ binding: 501, value: 'small' });
  const [{ id }] = await rowsOf('Restless');
  expect(id).toBeLessThan(50);
  client.socket.close();
  await expect.poll(() => rowsOf('Restless')).toEqual([]);
});

test("more sockets do not lift a token's limit on keys, and another token has its own", async () => {
  const token = await mint('Many', 'viewer');
  for (let first = 0; first < MAX_TOKEN_KEYS; first += MAX_SUBSCRIPTIONS) {
    const client = connect(token, { transports: ['websocket'] });
    for (let key = 1; key < MAX_SUBSCRIPTIONS; key++)
      client.socket.emit('bind', { module: 'none', key: `${first + key}` });
    expect(await client.bind({ module: 'none', key: `${first}` })).toMatchObject({ ok: true });
  }
  const oneMore = { module: 'none', key: 'one more' };
  expect(await connect(token).bind(oneMore)).toMatchObject({ error: { code: 'binding-limit' } });
  expect(await connect().bind(oneMore)).toMatchObject({ ok: true });
});

test('refuses names that are too long', async () => {
  const long = 'x'.repeat(1000);
  const refusal = { error: { code: 'invalid-request' } };
  const client = connect();
  expect(await client.socket.emitWithAck('watch', { module: long + long })).toMatchObject(refusal);
  expect(await client.bind({ module: long, key: long })).toMatchObject(refusal);
  const { ask } = await placeOsSocket(
    `${WS_ORIGIN}/control/websocket?api-key=${await mint('Long', 'viewer')}`,
  );
  expect(await ask({ cmd: 'bind', mod: long, name: long })).toMatchObject({ code: 1 });
});

test('answers malformed events and acknowledgements, or ignores them', async () => {
  const { socket, heard } = await rawSocket();
  socket.send(`40${JSON.stringify({ token: await mint('Odd', 'viewer') })}`);
  await expect.poll(() => heard.some((packet) => packet.startsWith('40'))).toBe(true);
  const deep = '['.repeat(50_000) + ']'.repeat(50_000);
  const packets = ['42["error"]', '42[7]', '421["bind"]', '42["unbind",null,1]', '430[]', '4399[1]'];
  for (const packet of [...packets, `42["watch",${deep}]`, `422["bind",{"module":${deep}}]`])
    socket.send(packet);
  await expect
    .poll(() =>
      heard.filter((packet) => packet.includes('invalid-request')).map((packet) => packet.slice(0, 3)),
    )
    .toEqual(['431', '432']);
});

test.each([
  ['wrong tokens', '40{"token":"wrong"}'],
  ['namespaces that do not exist', `40/${'x'.repeat(5000)},`],
])('closes a socket that has not signed in, and keeps sending %s', async (_, packet) => {
  const { socket, heard, closed } = await rawSocket();
  for (let count = 0; count < 200; count++) socket.send(packet);
  await closed;
  expect(heard.length).toBeLessThan(100);
});

test('a connection signs in once, and ends when it signs out', async () => {
  const { socket, heard, closed } = await rawSocket();
  const signIn = `40${JSON.stringify({ token: await mint('Twice', 'viewer') })}`;
  for (const packet of [signIn, signIn]) socket.send(packet);
  await expect
    .poll(() => socket.readyState !== socket.OPEN || heard.some((each) => /^44/.test(each)))
    .toBe(true);
  expect(heard.filter((packet) => packet.startsWith('40'))).toHaveLength(1);
  socket.send('41');
  await closed;
});

test('bodies that are still on their way count against their token, and against no other', async () => {
  const token = await mint('Slow', 'integrator');
  const uploads = Array.from({ length: 140 }, () => {
    const headers = { Authorization: `Bearer ${token}`, 'Content-Length': 2 ** 20 };
    const upload = httpRequest(`${origin}/api/modules/a/exec/note`, {
      method: 'POST',
      headers,
      agent: false,
    });
    upload.on('error', () => {}).write('[');
    return upload;
  });
  const call = async () => (await send('POST', '/modules/a/exec/answer', [], token)).body;
  // A call that came in among them would leave a gap that no upload fits.
  await Promise.all(uploads.map((upload) => new Promise((resolve) => upload.write(' ', resolve))));
  await send('GET', '/session', undefined, token);
  await expect.poll(call).toMatchObject({ error: { code: 'request-limit' } });
  expect((await send('GET', '/session', undefined, token)).status).toBe(200);
  expect(await answer('a')).toBe(42);
  for (const upload of uploads) upload.destroy();
  await expect.poll(call).toEqual({ value: 42 });
});

test('closes a connection with too many requests unanswered', async () => {
  const socket = connectTcp(Number(new URL(origin).port), '127.0.0.1').on('error', () => {});
  socket.resume().write('GET /api HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n'.repeat(MAX_PIPELINED_REQUESTS + 100));
  await new Promise((resolve) => socket.once('close', resolve));
  expect(socket.bytesRead).toBe(0);
});

test('gives up on a list as soon as it is too large', () => {
  expect(listAsJson([{ a: 'é' }, undefined], 14)).toBe('[{"a":"é"},null]');
  const unreached = { toJSON: () => expect.unreachable() };
  expect(() => listAsJson([{ a: 'é' }, 'long', unreached], 14)).toThrow('over the limit of 14 bytes');
});
