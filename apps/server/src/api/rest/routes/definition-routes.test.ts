import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { editResultSchema } from '@driverbench/protocol';
import { beforeEach, describe, expect, test } from 'vitest';
import { SETTINGS_DRIVER, sampleDriver } from '../../../testing/sample-driver.ts';
import { deferToEndOfFile, testServer } from '../../../testing/test-server.ts';

const FILE = 'driverbench.json';
const START = `// The site.
{
\t"version": 1,
\t"modules": [
\t\t{ "id": "a", "driver": "a.ts", "rack": 4, "settings": { "zone": 1 } } // Left.
\t],
\t"systems": [{ "id": "room", "modules": ["a"] }]
}
`.replaceAll('\n', '\r\n');

const { root, read, send, request, save, exec, inspect } = await testServer(
  { [FILE]: START, 'a.ts': SETTINGS_DRIVER },
  deferToEndOfFile(),
);
beforeEach(async () => void (await save(FILE, START)));

test('a module is added, changed and removed, and neither the file nor its neighbour keeps a trace', async () => {
  const { version } = await inspect('a');
  const added = await send('POST', '/modules', { id: 'b', driver: 'a.ts' });
  expect([added.status, editResultSchema.parse(added.body).reloaded]).toEqual([201, ['b']]);
  expect(read(FILE)).toContain('} }, // Left.\r\n\t\t{ "id": "b", "driver": "a.ts" }\r\n\t],');

  await send('PATCH', '/modules/b', { name: 'Right', genericName: 'Display' });
  await send('PATCH', '/systems/room', { modules: ['a', 'b'] });
  expect((await inspect('b')).name).toBe('Right');
  expect((await send('GET', '/systems/room')).body.modules[1]).toEqual({
    id: 'b',
    genericName: 'Display',
    index: 1,
  });

  expect((await send('DELETE', '/modules/b')).status).toBe(200);
  expect((await send('GET', '/modules/b')).status).toBe(404);
  expect([read(FILE), (await inspect('a')).version]).toEqual([START, version]);
});

test('PUT replaces or creates, and keeps unknown keys and unmentioned settings', async () => {
  await send('PATCH', '/modules/a', { name: 'Old' });
  expect((await send('PUT', '/modules/a', { driver: 'a.ts' })).status).toBe(200);
  expect(read(FILE)).toBe(START);
  expect((await send('PUT', '/systems/hall', { modules: [] })).status).toBe(201);
  await send('POST', '/systems', { id: 'foyer' });
  await send('DELETE', '/systems/room');
  expect((await send('GET', '/systems')).body).toMatchObject([{ id: 'hall' }, { id: 'foyer' }]);
});

test("settings reach the driver through onUpdate, the module's over the system's", async () => {
  const updates = async () => Number((await inspect('a')).state.note ?? 0);
  await send('PUT', '/systems/room/settings', { zone: 9, floor: { level: 2, wing: 'east' } });
  const before = await updates();
  await send('PATCH', '/systems/room/settings', { floor: { wing: null } });
  expect(await updates()).toBe(before + 1);
  expect([(await exec('a', 'get', 'zone')).body.value, (await exec('a', 'get', 'floor')).body.value]).toEqual(
    [1, { level: 2 }],
  );
  await send('DELETE', '/modules/a/settings/zone');
  await send('PUT', '/modules/a/settings/tag', 'x');
  expect((await exec('a', 'get', 'zone')).body.value).toBe(9);
  expect((await send('GET', '/modules/a/settings')).body).toEqual({ tag: 'x' });
});

test.each([
  ['POST', '/modules', { id: 'a', driver: 'a.ts' }, 409, 'already a module'],
  ['POST', '/modules', { driver: 'a.ts' }, 400, '"id"'],
  ['POST', '/modules', { id: 'b' }, 400, 'driver is missing'],
  ['POST', '/modules', [], 400, 'JSON object'],
  ['PATCH', '/modules/a', { port: 70000 }, 400, 'port: expected a port'],
  ['PATCH', '/modules/a', { prot: 1 }, 400, '"prot" is unknown'],
  ['PATCH', '/modules/a', { id: 'b' }, 400, 'must stay'],
  ['PATCH', '/modules/b', {}, 404, 'no module "b"'],
  ['PATCH', '/systems/room', { modules: ['b'] }, 400, 'no module has the id "b"'],
  ['PUT', '/modules/a/settings', { $pin: { hidden: 'encrypted' } }, 400, 'no secret $pin'],
  ['PUT', '/modules/a/settings/__proto__', {}, 400, 'cannot be named'],
  ['DELETE', '/modules/a/settings/none', undefined, 404, 'no setting'],
])('%s %s with %j changes nothing', async (verb, path, body, status, message) => {
  expect(await send(verb, path, body)).toMatchObject({
    status,
    body: { error: { message: expect.stringContaining(message) } },
  });
  expect(read(FILE)).toBe(START);
});

test('no edit is made while the file is broken', async () => {
  await save(FILE, `${START}}`);
  expect((await send('DELETE', '/modules/a')).body.error).toMatchObject({
    code: 'workspace-broken',
    message: expect.stringContaining('line 9'),
  });
  expect((await exec('a', 'define', 'zone', 2)).body.error.message).toContain('line 9');
  expect(read(FILE)).toBe(`${START}}`);
});

test('edits at once all take effect, in the encoding that the file had', async () => {
  await request('PUT', `/api/files/${FILE}`, { body: Buffer.from(`\ufeff${START}`, 'utf16le') });
  await Promise.all(['x', 'y', 'z'].map((key) => send('PUT', `/modules/a/settings/${key}`, 'é')));
  expect(readFileSync(join(root, FILE), 'utf16le')).toMatch(
    /^\ufeff\/\/ The site.*"zone": 1(, "[xyz]": "é"){3} }/s,
  );
});

describe('defineSetting', () => {
  const define = async (key: string, value: unknown) =>
    (await exec('a', 'define', key, value)).body.error?.message;

  test('persists, as a secret if the name is one, and writes nothing for the same value', async () => {
    await send('PUT', '/systems/room/settings/$shared', 'of the room');
    for (const [key, value] of Object.entries({ zone: 2, $token: 'first', token: 'second', shared: 'third' }))
      expect(await define(key, value)).toBeUndefined();
    const secret = { hidden: 'encrypted' };
    expect((await send('GET', '/modules/a/settings')).body).toEqual({
      zone: 2,
      $token: secret,
      $shared: secret,
    });
    expect((await exec('a', 'is', 'token', 'second')).body.value).toBe(true);

    const written = () => [read(FILE), read('.driverbench/audit.jsonl').match(/"via":"driver"/g)?.length];
    const before = written();
    for (let count = 0; count < 40; count++) expect(await define('$token', 'second')).toBeUndefined();
    expect(written()).toEqual(before);
  });

  test.each([
    ['proxy', { host: '127.0.0.1' }],
    ['$proxy', { host: '127.0.0.1' }],
    ['$home', { env: 'HOME' }],
    ['$other', { encrypted: 'v1:00000000:AAAA' }],
    ['large', 'a'.repeat(70_000)],
  ])('refuses %s', async (key, value) => {
    expect(await define(key, value)).toMatch(/may not define|may take/);
    expect(read(FILE)).toBe(START);
  });

  test('works from onLoad, while the save that loads the driver is under way', async () => {
    await save(
      'b.ts',
      sampleDriver('1', {
        extra: "protected async onLoad() { await this.defineSetting('seen', 1); this.note('saved'); }",
      }),
    );
    await send('POST', '/modules', { id: 'b', driver: 'b.ts' });
    await expect.poll(async () => (await inspect('b')).state.note).toBe('saved');
    expect(read(FILE)).toContain('"settings": { "seen": 1 }');
  });

  test('is refused to a driver that floods', async () => {
    const flood =
      "flood() { return Promise.all(Array.from({ length: 50 }, (_, n) => this.defineSetting('n', n))); }";
    await save('c.ts', sampleDriver('1', { extra: flood }));
    await send('POST', '/modules', { id: 'c', driver: 'c.ts' });
    expect((await exec('c', 'flood')).body.error.message).toContain('too often');
  });
});
