import { expect, test } from 'vitest';
import { MAX_SUBSCRIPTIONS } from '../../core/limits.ts';
import { sampleDriver, workspaceOf } from '../../testing/sample-driver.ts';
import { deferToEndOfFile, testServer } from '../../testing/test-server.ts';

const { connect, exec, inspect, mint, save, send } = await testServer(
  {
    'driverbench.json': workspaceOf('a'),
    'drivers/a.ts': sampleDriver('1'),
    'drivers/late.ts': sampleDriver('2'),
  },
  deferToEndOfFile(),
);

async function watcher(module: string) {
  const client = connect();
  client.socket.emit('watch', { module });
  await expect.poll(() => client.updates[0]?.snapshot?.id).toBe(module);
  return client;
}

test('sends the lists on connecting and as they change', async () => {
  const client = connect();
  await expect
    .poll(() => client)
    .toMatchObject({ modules: [{ id: 'a', status: 'running' }], files: { length: 3 }, diagnostics: [] });
  await save('drivers/stray.ts', 'export const = 1;');
  await expect
    .poll(() => client)
    .toMatchObject({ files: { length: 4 }, diagnostics: [{ file: 'drivers/stray.ts' }] });
});

test('holds updates until the last is acknowledged, then catches up with no gap', async () => {
  const slow = connect();
  slow.acknowledging = false;
  slow.socket.emit('watch', { module: 'a' });
  await expect.poll(() => slow.updates).toHaveLength(1);

  const quick = await watcher('a');
  for (const note of ['x', 'y']) {
    await exec('a', 'note', note);
    await expect.poll(quick.notes).toContain(note);
  }
  expect(slow.updates).toHaveLength(1);

  slow.acknowledge();
  await expect.poll(slow.notes).toEqual(['x', 'y']);
  const numbers = slow.updates.flatMap(({ events }) => events.map(({ seq }) => seq));
  expect(numbers).toEqual(numbers.map((_, index) => index + 1));
});

test('stops at unwatch, and ignores malformed requests', async () => {
  const [left, stayed] = [await watcher('a'), await watcher('a')];
  left.socket.emit('unwatch', { module: 'a' });
  left.socket.emit('watch', null as never);
  // Events arrive in order, so once this watch answers, the two above were handled.
  await save('driverbench.json', workspaceOf('a', 'late'));
  left.socket.emit('watch', { module: 'late' });
  await expect.poll(() => left.updates.at(-1)?.module).toBe('late');

  for (const note of ['unseen', 'later']) {
    await exec('a', 'note', note);
    await expect.poll(stayed.notes).toContain(note);
  }
  expect(left.notes()).not.toContain('unseen');
});

test('a reader that was away while its module was replaced starts again from a snapshot', async () => {
  await save('driverbench.json', workspaceOf('a', 'late'));
  const client = connect();
  client.acknowledging = false;
  client.socket.emit('watch', { module: 'late' });
  await expect.poll(() => client.updates).toHaveLength(1);

  await save('driverbench.json', workspaceOf('a'));
  await save('driverbench.json', workspaceOf('a', 'late'));
  for (let note = 1; note <= 10; note++) await exec('late', 'note', note);
  client.acknowledge();
  await expect.poll(() => client.updates[1]?.snapshot?.state).toEqual({ note: 10 });
  expect(client.updates[1]?.events[0]?.seq).toBe(1);
});

test('a watch waits for its module, and again if it goes and comes back', async () => {
  const client = connect();
  await save('driverbench.json', workspaceOf('a'));
  client.socket.emit('watch', { module: 'late' });
  for (const note of ['first life', 'second life']) {
    await save('driverbench.json', workspaceOf('a', 'late'));
    await exec('late', 'note', note);
    await expect.poll(client.notes).toContain(note);
    await save('driverbench.json', workspaceOf('a'));
  }
});

test('a binding gives the value and each change, follows its place, and is listed under its token', async () => {
  const named = workspaceOf('a', 'late').modules.map((module) => ({ ...module, genericName: 'Display' }));
  await save('driverbench.json', {
    version: 1,
    modules: named,
    systems: [{ id: 'room', modules: ['a', 'late'] }],
  });
  await exec('a', 'note', 'of a');
  await exec('late', 'note', 0);
  const client = connect(await mint('Wall panel', 'viewer'));
  const values = () => client.changes.map(({ value }) => value);
  const peers = async (id: string) => (await inspect(id)).subscriptions.map(({ peer }) => peer);

  expect(await client.bind({ system: 'room', name: 'Display', index: 2, key: 'note' })).toEqual({
    ok: true,
    value: { binding: 1 },
  });
  for (const note of [1, 2]) await exec('late', 'note', note);
  expect(await peers('late')).toEqual(['Wall panel']);
  await send('PATCH', '/systems/room', { modules: ['late', 'a'] });
  await expect.poll(values).toEqual([0, 1, 2, 'of a']);
  expect(client.systems).toMatchObject([
    {
      modules: [
        { id: 'late', index: 1 },
        { id: 'a', index: 2 },
      ],
    },
  ]);
  expect((await send('POST', '/modules/a/signal/note')).status).toBe(204);
  await expect.poll(values).toHaveLength(5);

  const unbind = () => new Promise((resolve) => client.socket.emit('unbind', { binding: 1 }, resolve));
  expect([await unbind(), await unbind()]).toMatchObject([
    { ok: true },
    { error: { code: 'binding-not-found' } },
  ]);
  expect(await peers('a')).toEqual([]);
  await client.bind({ module: 'a', key: 'note' });
  expect(await peers('a')).toEqual(['Wall panel']);
  client.socket.close();
  await expect.poll(() => peers('a')).toEqual([]);
});

test('refuses a malformed binding, and one too many', async () => {
  const client = connect();
  expect(await client.bind({ key: 'note' } as never)).toMatchObject({ error: { code: 'invalid-request' } });
  for (let count = 0; count < MAX_SUBSCRIPTIONS; count++)
    client.socket.emit('bind', { module: 'none', key: 'k' });
  expect(await client.bind({ module: 'a', key: 'note' })).toMatchObject({ error: { code: 'binding-limit' } });
});

test('refuses a malformed watch, and one too many', async () => {
  const { socket } = connect();
  const watch = (request) => socket.emitWithAck('watch', request);
  expect(await watch({})).toMatchObject({ error: { code: 'invalid-request' } });
  const outcomes = await Promise.all(
    Array.from({ length: MAX_SUBSCRIPTIONS + 10 }, (_, index) => watch({ module: `m${index}` })),
  );
  expect([outcomes[MAX_SUBSCRIPTIONS].ok, outcomes.at(-1).error.code]).toEqual([true, 'watch-limit']);
});
