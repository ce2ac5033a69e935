import type { SavedVersion } from '@driverbench/protocol';
import { expect, test } from 'vitest';
import { sampleDriver } from '../../../testing/sample-driver.ts';
import { deferToEndOfFile, testServer } from '../../../testing/test-server.ts';

const SECRET = 'correct horse';
/** The workspace's one problem. */
const USUAL = [{ message: expect.stringContaining('is in plain text') }];

const server = await testServer(
  {
    'driverbench.json': {
      version: 1,
      modules: [{ id: 'a', driver: 'drivers/a.ts', settings: { $password: SECRET } }],
    },
    'drivers/a.ts': sampleDriver('WORD', { imports: "import { WORD } from './kit/word.ts';" }),
    'drivers/kit/word.ts': "export const WORD = 'first';",
  },
  deferToEndOfFile(),
);
const get = async (path: string) => (await server.request('GET', `/api/${path}`)).body;
const post = (path: string, body: object) =>
  server.request('POST', `/api/${path}`, { body: JSON.stringify(body) });

async function textsOf(path: string): Promise<string[]> {
  const versions: SavedVersion[] = await get(`history/${path}`);
  return Promise.all(versions.map(({ id }) => get(`history/${path}?version=${id}`)));
}

test('a module runs on, with its state, through the rename of its driver and of a folder it imports from', async () => {
  await server.exec('a', 'note', 'kept');
  const { body } = await post('moves', { from: 'drivers/a.ts', to: 'drivers/av/b.ts' });
  expect(body).toMatchObject({ reloaded: ['a'], diagnostics: USUAL });
  await post('moves', { from: 'drivers/kit', to: 'lib' });

  expect(await server.inspect('a')).toMatchObject({
    driver: 'drivers/av/b.ts',
    version: 3,
    state: { note: 'kept' },
  });
  expect(await get('files/drivers/av/b.ts')).toContain("'../../lib/word.ts'");
  expect(await textsOf('drivers/av/b.ts')).toHaveLength(3);
  expect(await get('history')).toEqual([]);
});

test.each([
  ['one.md', 'two.md', 'file-exists'],
  ['none.md', 'three.md', 'file-not-found'],
  ['one.md', '../one.md', 'forbidden-path'],
  ['one.md', '.driverbench/one.md', 'forbidden-path'],
  ['one.md', 'node_modules/one.md', 'forbidden-path'],
  ['one.md', 'two.md/one.md', 'write-failed'],
  ['drivers', 'drivers/inner', 'invalid-path'],
  ['driverbench.json', 'shown.json', 'forbidden-path'],
])('%s does not move to %s', async (from, to, code) => {
  for (const name of ['one.md', 'two.md']) await server.save(name, name);
  const before = await get('files');
  expect((await post('moves', { from, to })).body.error.code).toBe(code);
  expect(await get('files')).toEqual(before);
});

test('saves and changes on disk are kept, also after the file is deleted', async () => {
  const { headers } = await server.save('notes.md', 'saved');
  server.write({ 'notes.md': 'written' });
  await expect.poll(() => textsOf('notes.md'), { timeout: 20_000 }).toEqual(['written', 'saved']);

  const stale = { 'If-Match': String(headers.etag) };
  expect((await server.request('DELETE', '/api/files/notes.md', { headers: stale })).status).toBe(412);
  expect((await server.request('DELETE', '/api/files/notes.md')).status).toBe(200);
  const [{ path, version }] = await get('history');
  expect(await get(`history/${path}?version=${version}`)).toBe('written');
  expect((await get(`history/other.md?version=${version}`)).error.code).toBe('file-not-found');
});

test('the workspace file cannot be deleted, and its history has no secret yet can be restored', async () => {
  expect((await server.request('DELETE', '/api/files/driverbench.json')).status).toBe(403);
  const texts = await textsOf('driverbench.json');
  expect(texts.join()).not.toContain(SECRET);
  await server.save('driverbench.json', texts[0] ?? '');
  expect(server.read('driverbench.json')).toContain(SECRET);
});

test.each(['tcp', 'udp', 'http', 'logic'])(
  'a new %s driver runs at once, and on after a rename',
  async (template) => {
    const name = `my-${template}`;
    const { status, body } = await post('drivers', { template, name });
    expect({ status, ...body }).toMatchObject({ status: 201, module: name, diagnostics: USUAL });
    await expect.poll(async () => (await server.inspect(name)).state.power, { timeout: 20_000 }).toBe(false);

    expect((await server.exec(name, 'power', true)).status).toBe(200);

    const moved = await post('moves', { from: body.driver, to: `drivers/av/${name}.ts` });
    expect(moved.body.diagnostics).toMatchObject(USUAL);
    expect((await server.inspect(name)).state.power).toBe(true);
    await server.exec(name, 'power', false);
    expect((await server.inspect(name)).state.power).toBe(false);
  },
);

test.each([
  ['a', 'There is a module "a" already'],
  ['../a', 'start with a letter'],
])('a new driver called %s is refused, and leaves no file', async (name, reason) => {
  const before = await get('files');
  expect((await post('drivers', { template: 'tcp', name })).body.error.message).toContain(reason);
  expect(await get('files')).toEqual(before);
});
