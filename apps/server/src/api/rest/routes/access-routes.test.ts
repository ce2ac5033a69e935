import { execFile } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { auditEntrySchema, newTokenSchema } from '@driverbench/protocol';
import { expect, test } from 'vitest';
import { sampleDriver, workspaceOf } from '../../../testing/sample-driver.ts';
import { DIST } from '../../../testing/scratch-folder.ts';
import { deferToEndOfFile, testServer } from '../../../testing/test-server.ts';

const { root, read, send, save, mint, connect } = await testServer(
  { 'driverbench.json': workspaceOf('a'), 'drivers/a.ts': sampleDriver('1') },
  deferToEndOfFile(),
);

async function connected(token: string) {
  const { socket, outcome } = connect(token);
  expect(await outcome).toBe('connected');
  return socket;
}

test('a token is given once, kept as a hash, and loses its sockets when revoked', async () => {
  const made = await send('POST', '/tokens', { name: " Zoë's panel ", role: 'integrator' });
  const { token, ...summary } = newTokenSchema.parse(made.body);
  expect([made.status, (await send('GET', '/tokens')).body]).toEqual([201, [summary]]);
  expect((await send('GET', '/session', undefined, token)).body).toEqual({
    name: "Zoë's panel",
    role: 'integrator',
  });
  const file = `.driverbench/tokens/${readdirSync(join(root, '.driverbench/tokens'))}`;
  expect(file + read(file)).not.toContain(token);
  if (process.platform !== 'win32') expect(statSync(join(root, file)).mode & 0o777).toBe(0o600);

  const [revoked, other] = [await connected(token), await connected(await mint('other', 'viewer'))];
  expect((await send('DELETE', `/tokens/${encodeURIComponent("ZOË'S PANEL")}`)).status).toBe(204);
  await expect.poll(() => revoked.connected).toBe(false);
  expect(other.connected).toBe(true);
  expect((await send('GET', '/session', undefined, token)).status).toBe(401);
  expect(await connect(token).outcome).toBe('unauthorized');
});

test.each([
  [{ name: 'Owner', role: 'viewer' }, 409, 'taken'],
  [{ name: '../up', role: 'viewer' }, 400, 'name: use up to'],
  [{ name: 'a', role: 'admin' }, 400, 'role: expected one of viewer'],
])('refuses the token %j', async (body, status, message) => {
  expect(await send('POST', '/tokens', body)).toMatchObject({
    status,
    body: { error: { message: expect.stringContaining(message) } },
  });
});

test('of two requests for one name, one wins', async () => {
  const answers = await Promise.all(
    [1, 2].map(() => send('POST', '/tokens', { name: 'twin', role: 'viewer' })),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 409]);
});

test('a running server follows the command line', async () => {
  const run = (...args: string[]) =>
    promisify(execFile)(process.execPath, [join(DIST, 'cli.js'), 'token', ...args], { cwd: root });
  const token = (await run('create', 'kiosk', '--role', 'integrator')).stdout.trim();
  const socket = await connected(token);
  expect((await run('list', root)).stdout).toMatch(/^kiosk +integrator +\d{4}-/m);
  await run('revoke', 'kiosk');
  await expect.poll(() => socket.connected).toBe(false);
  expect((await send('GET', '/audit?limit=2')).body).toMatchObject([
    { via: 'cli', action: 'revoke-token', target: { token: 'kiosk' } },
    { via: 'cli', action: 'create-token', target: { token: 'kiosk', role: 'integrator' } },
  ]);
});

test('the audit log has who did what, refusals too, and no values', async () => {
  const token = await mint('wall', 'viewer');
  await send('POST', '/modules/a/exec/note', ['hunter2'], token);
  await send('POST', '/modules/a/exec/note', ['hunter2', true, 4321]);
  await send('POST', '/modules/a/exec/fail');
  await send('PATCH', '/modules/a/settings', { $pin: 'hunter2' });
  await send('POST', '/modules/a/restart');
  await save('notes.txt', 'hunter2');

  const entries = auditEntrySchema.array().parse((await send('GET', '/audit?limit=7')).body);
  expect(
    entries.reverse().map(({ name, action, target, outcome }) => [name, action, target, outcome]),
  ).toEqual([
    ['owner', 'create-token', { token: 'wall', role: 'viewer' }, 'ok'],
    ['wall', 'invoke', { module: 'a', method: 'note' }, 'forbidden'],
    ['owner', 'invoke', { module: 'a', method: 'note', args: ['string', true, 'number'] }, 'ok'],
    ['owner', 'invoke', { module: 'a', method: 'fail', args: [] }, 'driver-error'],
    ['owner', 'change-settings', { module: 'a', keys: ['$pin'] }, 'ok'],
    ['owner', 'restart', { module: 'a' }, 'ok'],
    ['owner', 'save', { file: 'notes.txt' }, 'ok'],
  ]);
  expect(read('.driverbench/audit.jsonl')).not.toMatch(new RegExp(`hunter2|${token}`));
  expect((await send('GET', '/audit?limit=0')).status).toBe(400);
});
