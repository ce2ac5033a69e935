import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BroadcastChannel } from 'node:worker_threads';
import { Compiler } from '@driverbench/compiler';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { Vault } from '../access/secrets/vault.ts';
import { sampleDriver, workspaceOf } from '../testing/sample-driver.ts';
import { DIST, scratchFolder } from '../testing/scratch-folder.ts';
import { STALL, stallingDist } from '../testing/stalling-dist.ts';
import { testServer } from '../testing/test-server.ts';
import { StorageFiles } from './storage-files.ts';
import { Supervisor } from './supervisor.ts';

test('a stuck module is quarantined, and the rest come back as they were running', async () => {
  const { exec, save, answer, inspect, request, connect } = await testServer(
    {
      'driverbench.json': workspaceOf('stuck', 'unbuilt', 'unloaded', 'stopped'),
      'drivers/stuck.ts': sampleDriver('1', { extra: `stall() { ${STALL}; }` }),
      'drivers/unbuilt.ts': sampleDriver('2'),
      'drivers/unloaded.ts': sampleDriver('3'),
      'drivers/stopped.ts': sampleDriver('4'),
    },
    onTestFinished,
    {},
    stallingDist(),
  );
  await save('drivers/unbuilt.ts', 'export default {');
  await save('drivers/unloaded.ts', sampleDriver('0', { extra: 'a = this.fail();' }));
  await request('POST', '/api/modules/stopped/stop');
  const client = connect();
  client.socket.emit('watch', { module: 'unbuilt' });
  await client.bind({ module: 'unbuilt', key: 'note' });
  await expect.poll(() => client.updates.length).toBeGreaterThan(0);

  await exec('unloaded', 'note', 'just before');
  expect(await exec('stuck', 'stall')).toMatchObject({
    status: 503,
    body: { error: { code: 'runtime-restarted' } },
  });
  expect(await inspect('stuck')).toMatchObject({ status: 'faulted', error: { code: 'watchdog' } });
  expect([await answer('unbuilt'), await answer('unloaded')]).toEqual([2, 3]);
  expect((await inspect('unloaded')).state.note).toBe('just before');
  // It never ran in the new thread, and neither it nor the culprit has lost its place in a system.
  expect(await inspect('stopped')).toMatchObject({
    status: 'stopped',
    version: 0,
    genericName: expect.any(String),
  });
  expect((await inspect('stuck')).genericName).toBeDefined();
  await exec('unbuilt', 'note', 'after');
  await expect.poll(client.notes).toContain('after');
  await expect.poll(() => client.changes).toMatchObject([{ value: 'after' }]);

  await save('drivers/stopped.ts', sampleDriver('5'));
  expect((await inspect('stuck')).status).toBe('faulted');
  expect((await request('POST', '/api/modules/stuck/restart')).body.status).toBe('running');
  await expect
    .poll(() => client.diagnostics?.map(({ file }) => file))
    .toEqual(['drivers/unbuilt.ts', 'drivers/unloaded.ts']);
});

test('a save that sticks as it loads is answered, and a mended one brings the module back', async () => {
  const { save, answer } = await testServer(
    {
      'driverbench.json': workspaceOf('a'),
      'drivers/a.ts': sampleDriver('1'),
    },
    onTestFinished,
    {},
    stallingDist(),
  );
  expect(await save('drivers/a.ts', sampleDriver('2', { extra: `a = ${STALL};` }))).toMatchObject({
    status: 200,
    body: { reloaded: [], diagnostics: [{ file: 'drivers/a.ts', severity: 'error', origin: 'load' }] },
  });
  expect((await save('drivers/a.ts', sampleDriver('3'))).body).toEqual({ reloaded: ['a'], diagnostics: [] });
  expect(await answer('a')).toBe(3);
});

test('a thread that crashes fails its calls and is replaced', async () => {
  const channel = new BroadcastChannel(randomUUID());
  const vault = new Vault('', { DRIVERBENCH_SECRET_KEY: '0'.repeat(64) });
  const { root } = scratchFolder({
    'drivers/a.ts': sampleDriver('1', {
      imports: "import { storage } from 'driverbench/driver';",
      extra: `async wait() { await storage.set('kept', 2); this.note('waiting'); await new Promise(() => {}); }
        kept() { return storage.get('kept'); }`,
    }),
    'worker.mjs': `import '${pathToFileURL(join(DIST, 'runtime-worker.js'))}';
      new BroadcastChannel('${channel.name}').onmessage = () => { throw new Error('on purpose'); };`,
  });
  const read = (name: string) => readFileSync(join(DIST, name), 'utf8');
  const { build } = await new Compiler({ root, declarations: JSON.parse(read('declarations.json')) }).compile(
    'drivers/a.ts',
  );
  const supervisor = new Supervisor({
    workerFile: join(root, 'worker.mjs'),
    kernel: read('kernel.js'),
    log: pino({ level: 'silent' }),
    storage: new StorageFiles(root, {
      open: (stored) => vault.open(stored),
      seal: (value) => vault.encrypt(value, { version: 1, modules: [], systems: [] }),
    }),
  });
  onTestFinished(() => supervisor.close().finally(() => channel.close()));
  await supervisor.apply({
    modules: [...workspaceOf('a').modules, { id: 'off', driver: 'drivers/a.ts', enabled: false }],
    systems: [],
    drivers: { 'drivers/a.ts': { revision: 1, build } },
  });

  const pending = supervisor.exec('a', 'wait', []);
  await expect.poll(() => supervisor.inspect('a')).toMatchObject({ value: { state: { note: 'waiting' } } });
  channel.postMessage('crash');
  expect(await pending).toMatchObject({
    error: { code: 'runtime-restarted', message: expect.stringContaining('on purpose') },
  });
  expect(await supervisor.exec('a', 'answer', [])).toEqual({ ok: true, value: 1 });
  expect(await supervisor.exec('a', 'kept', [])).toEqual({ ok: true, value: 2 });
  expect(await supervisor.inspect('off')).toMatchObject({
    value: { status: 'stopped', genericName: 'Sample' },
  });
});
