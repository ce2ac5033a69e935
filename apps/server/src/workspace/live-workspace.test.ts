import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { rootCertificates } from 'node:tls';
import { expect, test } from 'vitest';
import { sampleDriver, workspaceOf } from '../testing/sample-driver.ts';
import { testServer } from '../testing/test-server.ts';

const sharing = sampleDriver('shared', { imports: "import { shared } from './shared';" });
const single = { 'driverbench.json': workspaceOf('a'), 'drivers/a.ts': sampleDriver('1') };

test('a save reloads the drivers that import the file, once, keeping their state', async () => {
  const { save, answer, exec, inspect, write } = await testServer({
    'driverbench.json': workspaceOf('a', 'b', 'c'),
    'drivers/a.ts': sharing,
    'drivers/b.ts': sharing,
    'drivers/c.ts': sampleDriver('1'),
    'drivers/shared.ts': 'export const shared = 1;',
  });
  await exec('a', 'note', 'kept');
  expect((await save('drivers/shared.ts', 'export const shared = 2;')).body).toEqual({
    reloaded: ['a', 'b'],
    diagnostics: [],
  });
  expect(await answer('b')).toBe(2);

  // The watcher reports in order, so when this later change is live the echo of the save has been and gone.
  write({ 'drivers/c.ts': sampleDriver('3') });
  await expect.poll(() => answer('c')).toBe(3);
  expect(await inspect('a')).toMatchObject({ version: 2, state: { note: 'kept' } });

  expect((await save('drivers/a.ts', sharing)).body.reloaded).toEqual(['a']);
});

test('a bad save leaves the old code running and marks the line; a type error only warns', async () => {
  const { save, answer } = await testServer(single);
  const saveWith = async (extra: string) => (await save('drivers/a.ts', sampleDriver('2', { extra }))).body;
  const at = { file: 'drivers/a.ts', line: 7 };

  expect(await saveWith('a = ;')).toMatchObject({
    reloaded: [],
    diagnostics: [{ ...at, severity: 'error', origin: 'build' }],
  });
  expect(await saveWith('a = this.fail();')).toMatchObject({
    reloaded: [],
    diagnostics: [{ line: 5, severity: 'error', origin: 'load' }],
  });
  expect(await answer('a')).toBe(1);
  expect(await saveWith('a: string = 1;')).toMatchObject({
    reloaded: ['a'],
    diagnostics: [{ ...at, severity: 'warning', origin: 'types' }],
  });
  expect(await answer('a')).toBe(2);
});

test('a file that no module uses has diagnostics of its own, which follow its imports', async () => {
  const { save } = await testServer(single);
  expect(
    (await save('stray.ts', "import { b } from './b';\nexport const a: string = b;")).body,
  ).toMatchObject({
    reloaded: [],
    diagnostics: [{ file: 'stray.ts', line: 1, severity: 'error' }],
  });
  expect((await save('drivers/a.ts', sampleDriver('2'))).body.diagnostics).toEqual([]);
  expect((await save('b.ts', 'export const b = 1;')).body.diagnostics).toMatchObject([
    { file: 'stray.ts', line: 2, severity: 'warning' },
  ]);
});

test('follows the disk through a rename, a missing import, and a folder that goes and returns', async () => {
  const { root, write, answer, connect } = await testServer(single);
  const client = connect();

  write({ 'drivers/a.ts.new': sampleDriver('2') });
  renameSync(join(root, 'drivers/a.ts.new'), join(root, 'drivers/a.ts'));
  await expect.poll(() => answer('a')).toBe(2);

  write({ 'drivers/a.ts': sharing });
  await expect.poll(() => client.diagnostics).toMatchObject([{ file: 'drivers/a.ts', line: 1 }]);
  write({ 'drivers/shared/index.ts': 'export const shared = 3;' });
  await expect.poll(() => answer('a')).toBe(3);

  rmSync(join(root, 'drivers'), { recursive: true });
  await expect.poll(() => client.diagnostics).toMatchObject([{ file: 'driverbench.json', line: 6 }]);
  expect(await answer('a')).toBe(3);
  write({ 'drivers/a.ts': sampleDriver('4') });
  await expect.poll(() => answer('a')).toBe(4);

  rmSync(join(root, 'drivers'), { recursive: true });
  write({ 'drivers/a.ts': sampleDriver('5') });
  await expect.poll(() => answer('a')).toBe(5);
  write({ 'drivers/a.ts': sampleDriver('6') });
  await expect.poll(() => answer('a')).toBe(6);
  await expect.poll(() => client.diagnostics).toEqual([]);
});

test('a broken workspace file changes nothing, at the start or later', async () => {
  const { save, answer, inspect, request } = await testServer({ ...single, 'driverbench.json': '{' });
  expect((await request('GET', '/api/modules')).body).toEqual([]);
  await save('driverbench.json', workspaceOf('a'));

  for (const text of ['{\n"version": 1 "modules": [] }', '{\n"version": 2, "modules": [] }']) {
    expect((await save('driverbench.json', text)).body.diagnostics).toMatchObject([
      { line: 2, origin: 'workspace' },
    ]);
  }
  expect(await inspect('a')).toMatchObject({ status: 'running', version: 1 });
  await save('drivers/a.ts', sampleDriver('2'));
  expect(await answer('a')).toBe(2);
});

test('keeps a simulator across plans, and holds a module whose simulator or authority is missing', async () => {
  const driver = `import { DeviceDriver } from 'driverbench/driver';\nexport default class extends DeviceDriver {}`;
  const simulator = `import { simulator } from 'driverbench/simulator';\nsimulator();`;
  const withModules = (...modules: object[]) => ({
    version: 1,
    modules: modules.map((module) => ({ driver: 'd.ts', ...module })),
  });
  const projector = { id: 'projector', simulate: true, host: 'localhost', port: 1 };
  const { save, inspect, request } = await testServer({
    'driverbench.json': withModules(projector),
    'd.ts': driver,
    'e.ts': driver,
    'd.sim.ts': simulator,
  });
  await expect.poll(async () => (await inspect('projector')).connected).toBe(true);
  const { link } = await inspect('projector');

  const secure = { id: 'secure', host: '127.0.0.1', port: 1, tls: { ca: 'ca.pem' } };
  const { body } = await save(
    'driverbench.json',
    withModules(projector, { id: 'odd', driver: 'e.ts', simulate: true }, secure),
  );
  expect(body.diagnostics).toMatchObject([
    { origin: 'workspace', message: expect.stringContaining('Create e.sim.ts') },
    { origin: 'workspace', message: 'ca.pem does not exist.' },
  ]);
  expect(await inspect('projector')).toMatchObject({ link, simulated: true, version: 1 });
  expect(await inspect('odd')).toMatchObject({ status: 'faulted', error: { code: 'simulator-not-found' } });
  expect((await save('e.sim.ts', simulator)).body).toEqual({ reloaded: ['odd'], diagnostics: [] });

  const setFaults = (id: string, body: string) => request('PUT', `/api/modules/${id}/faults`, { body });
  expect((await setFaults('projector', '{ "delay": 5 }')).body).toMatchObject({ delay: 5, split: false });
  expect((await inspect('projector')).faults).toMatchObject({ delay: 5 });
  expect((await setFaults('projector', '{ "slow": true }')).status).toBe(400);
  expect((await setFaults('secure', '{}')).status).toBe(409);

  await save('ca.pem', 'not one');
  expect((await inspect('secure')).error?.code).toBe('invalid-certificate');
  await save('ca.pem', rootCertificates[0] ?? '');
  expect((await inspect('secure')).status).toBe('running');
});
