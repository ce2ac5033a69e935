import { once } from 'node:events';
import { readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { DIST } from '../../../testing/scratch-folder.ts';
import { deferToEndOfFile, testServer } from '../../../testing/test-server.ts';

const SECRET = 'hunter2hunter';
const demo = (name: string) => readFileSync(join(DIST, 'demo/drivers', name), 'utf8');

let level = 1;
const service = createServer(({ method, url = '' }, response) => {
  if (method === 'PUT') level = Number(url.split('=').at(-1));
  response.writeHead(200, { 'Content-Type': 'application/json', 'Content-Encoding': 'gzip' });
  response.end(gzipSync(JSON.stringify({ level, key: SECRET })));
}).listen(0, '127.0.0.1');
await once(service, 'listening');
afterAll(() => void service.close());

const lamp = { id: 'lamp', driver: 'lamp.ts', uri: `http://127.0.0.1:${service.address().port}/api` };
const settings = { $password: SECRET };
const modules = [
  { id: 'projector', driver: 'pjlink.ts', simulate: true, settings },
  { ...lamp, settings },
];
const OWN_SPEC =
  "import { spec } from 'driverbench/spec';\r\n\r\nspec('waits', (device) => device.shouldSendNothing());\r\n";
const { root, send, exec, inspect, read, save } = await testServer(
  {
    'driverbench.json': { version: 1, modules },
    ...Object.fromEntries(
      ['pjlink.ts', 'pjlink.sim.ts', 'pjlink-protocol.ts', 'display.ts'].map((name) => [name, demo(name)]),
    ),
    'pjlink.spec.ts': OWN_SPEC,
    'lamp.ts': `import { ServiceDriver } from 'driverbench/driver';
      export default class extends ServiceDriver {
        async read() { return (this.state.level = (await this.get('/level')).json().level); }
        show(text: string) { this.state.text = text; }
        async dim(to: number) {
          await this.put('/level', { query: { to }, json: { key: this.setting('password') } });
        }
      }`,
  },
  deferToEndOfFile(),
);
const post = async (path: string, body?: object) => (await send('POST', `/recordings${path}`, body)).body;
const list = async () => (await send('GET', '/recordings')).body;
const pathOf = (id: string) => join(root, '.driverbench/recordings', `${id}.jsonl`);

async function record(module: string, ...calls: [string, ...unknown[]][]): Promise<string> {
  const { id, status } = await post('', { module });
  expect(status).toBe('recording');
  for (const call of calls) await exec(module, ...call);
  expect(await post(`/${id}/stop`)).toMatchObject({ status: 'stopped', module });
  return id;
}

async function expectNoSecret(id: string, ...files: string[]) {
  const downloads = [await send('GET', `/recordings/${id}`), await send('GET', `/recordings/${id}/pcapng`)];
  expect(downloads.map(({ status }) => status)).toEqual([200, 200]);
  for (const text of [...downloads.map(({ body }) => body), ...files.map(read)])
    expect(text).not.toMatch(new RegExp(`${SECRET}|${Buffer.from(SECRET).toString('hex')}|1f8b08`));
}

test('adds a passing spec to a file, and puts a simulator beside the one that exists', async () => {
  await expect.poll(async () => (await inspect('projector')).state.name).toBeDefined();
  const id = await record('projector', ['power', true]);

  const made = await post(`/${id}/spec`);
  const text = read('pjlink.spec.ts');
  expect(made).toEqual({ file: 'pjlink.spec.ts', line: 6, notes: [] });
  expect(text).toContain(OWN_SPEC.replace('{ spec }', '{ expect, spec }'));
  expect(text.split('\r\n')[5]).toMatch(
    /^spec\('handles power as recorded', { settings: { \$password: 'x+' } }/,
  );
  expect(await post(`/${id}/simulator`)).toMatchObject({ file: 'pjlink-recorded.sim.ts' });
  expect(read('pjlink.sim.ts')).toBe(demo('pjlink.sim.ts'));
  await expectNoSecret(id, 'pjlink.spec.ts', 'pjlink-recorded.sim.ts');
  expect(read('pjlink-recorded.sim.ts')).not.toMatch(/[0-9a-f]{16}/);

  expect((await save('pjlink.sim.ts', read('pjlink-recorded.sim.ts'))).body.diagnostics).toEqual([]);
  await send('POST', '/modules/projector/restart');
  await expect.poll(async () => (await inspect('projector')).state.name).toBeDefined();
  expect((await inspect('projector')).state.power).toBe(false);
  await exec('projector', 'power', true);
  expect((await inspect('projector')).state.power).toBe(true);

  await save('pjlink.ts', demo('pjlink.ts').replace("on ? '1' : '0'", "on ? '2' : '0'"));
  expect((await post(`/${id}/replay`)).differences).toMatchObject([
    { during: 'power(true)', replayed: "'%1POWR 2\\r'" },
  ]);
  const refused = await post(`/${id}/spec`);
  expect(refused.problem).toContain('The driver sent something else.');
  expect([refused.line, read('pjlink.spec.ts')]).toEqual([undefined, text]);
});

test('does the same for HTTP, where a secret may be compressed', async () => {
  const id = await record('lamp', ['read'], ['dim', 5], ['read'], ['dim', 9], ['read']);
  expect(await post(`/${id}/spec`)).toEqual({ file: 'lamp.spec.ts', line: 4, notes: [] });
  expect(await post(`/${id}/simulator`)).toEqual({ file: 'lamp.sim.ts', line: 1, notes: [] });
  await expectNoSecret(id, 'lamp.spec.ts', 'lamp.sim.ts');
  for (const file of ['lamp.spec.ts', 'lamp.sim.ts'])
    expect((await save(file, read(file))).body.diagnostics).toEqual([]);

  await send('PATCH', '/modules/lamp', { simulate: true });
  expect((await exec('lamp', 'read')).body.value).toBe(1);
  await exec('lamp', 'dim', 5);
  expect([(await exec('lamp', 'read')).body.value, level]).toEqual([5, 9]);
});

test('a recording that was copied in works in every route, whatever its name', async () => {
  const text = readFileSync(pathOf(await record('lamp', ['read'])));
  const names = ['Salle é.jsonl', 'Re\u0301union.JSONL', '会議室 #1, 50% & more.Jsonl', '._Salle é.jsonl'];
  for (const name of names) writeFileSync(join(root, '.driverbench/recordings', name), text);
  const copied = async () =>
    (await list()).map(({ id }) => id).filter((id) => !/^(lamp|projector)-/.test(id));
  expect((await copied()).sort()).toEqual(['Re\u0301union', 'Salle é', '会議室 #1, 50% & more']);

  const statusOf = async (method: string, id: string, rest = '') =>
    (await send(method, `/recordings/${encodeURIComponent(id)}${rest}`)).status;
  for (const rest of ['/replay', '/simulator', '/spec'])
    expect(await statusOf('POST', 'Salle é', rest)).toBe(200);
  for (const id of ['Salle e\u0301', 'Réunion', '会議室 #1, 50% & more']) {
    const statuses = [await statusOf('GET', id), await statusOf('GET', id, '/pcapng')];
    statuses.push(await statusOf('POST', id, '/stop'), await statusOf('DELETE', id));
    expect(statuses).toEqual([200, 200, 200, 204]);
  }
  expect(await copied()).toEqual([]);
});

test('at the total limit, a recording ends, a new one is refused, and none is deleted', async () => {
  const before = await list();
  const used = before.reduce((sum, { size }) => sum + size, 0);
  writeFileSync(pathOf('large'), 'x\n');
  truncateSync(pathOf('large'), 1024 ** 3 - used - 100_000);

  const { id } = await post('', { module: 'lamp' });
  await exec('lamp', 'show', 'x'.repeat(200_000));
  await expect.poll(async () => (await list()).find((each) => each.id === id).status).toBe('size-limit');

  await exec('lamp', 'show', '');
  truncateSync(pathOf('large'), 1024 ** 3 - used);
  for (const range of [undefined, { from: 1, through: 2 }])
    expect((await post('', { module: 'lamp', range })).error.code).toBe('recordings-full');
  expect(await list()).toHaveLength(before.length + 2);
  rmSync(pathOf('large'));
  await record('lamp', ['read']);
});

test('lists, refuses and deletes', async () => {
  const { id } = await post('', { module: 'lamp' });
  expect((await post('', { module: 'lamp' })).error.code).toBe('already-recording');
  expect((await post(`/${id}/spec`)).error.code).toBe('empty-recording');
  await exec('lamp', 'read');
  await send('DELETE', '/modules/lamp');

  const text = readFileSync(pathOf(id), 'utf8');
  writeFileSync(pathOf('crashed'), text.slice(0, -20));
  writeFileSync(pathOf('newer'), text.replace('"version":1', '"version":2'));
  const statuses = Object.fromEntries((await list()).map((each) => [each.id, each.status]));
  expect(statuses).toMatchObject({ [id]: 'module-removed', crashed: 'interrupted', newer: 'unreadable' });
  expect(await post('/crashed/replay')).toMatchObject({ differences: [], edited: false });
  expect((await post('/newer/replay')).error.message).toContain('newer.jsonl is a version 2 recording');

  expect((await send('DELETE', '/recordings/newer')).status).toBe(204);
  expect((await send('GET', '/recordings/newer')).status).toBe(404);
  expect((await send('GET', '/recordings/..%2Frecordings%2Fcrashed')).status).toBe(404);
});
