import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MAX_FILE_BYTES } from '../../../core/limits.ts';
import { workspaceOf } from '../../../testing/sample-driver.ts';
import { deferToEndOfFile, testServer } from '../../../testing/test-server.ts';

const { root, request, save } = await testServer(
  {
    'driverbench.json': workspaceOf(),
    'wide.md': Buffer.from('\ufeff20 °C\r\n', 'utf16le'),
    'files/logo.png': 'binary',
    'node_modules/a/index.js': '',
    '.git/config.json': 'secret',
    '.driverbench/key.json': 'secret',
    '../outside/key.json': 'secret',
  },
  deferToEndOfFile(),
);
symlinkSync(join(root, '../outside'), join(root, 'out'), 'junction');
symlinkSync(join(root, '../nowhere'), join(root, 'dangling'), 'junction');
symlinkSync(join(root, '.driverbench'), join(root, 'keys'), 'junction');

test('lists source files with the ETags that reading gives, and reads them decoded', async () => {
  const { body, headers } = await request('GET', '/api/files/wide.md');
  expect(body).toBe('20 °C\r\n');
  expect((await request('GET', '/api/files')).body).toEqual([
    { path: 'driverbench.json', etag: expect.any(String) },
    { path: 'wide.md', etag: headers.etag },
  ]);
});

test.each(['application/json', 'application/x-www-form-urlencoded'])(
  'saves a body of type %s as text',
  async (type) => {
    expect((await save('new/my%20notes.md', 'a=é&b {', { 'Content-Type': type })).body).toEqual({
      reloaded: [],
      diagnostics: [],
    });
    expect(readFileSync(join(root, 'new/my notes.md'), 'utf8')).toBe('a=é&b {');
    expect(readdirSync(join(root, 'new'))).toEqual(['my notes.md']);
  },
);

test('lets only one of several saves from the same ETag through', async () => {
  const { headers } = await save('race.md', '');
  const texts = ['one', 'two', 'three'];
  const saves = await Promise.all(
    texts.map((text) => save('race.md', text, { 'If-Match': `${headers.etag}` })),
  );
  expect(saves.map(({ status }) => status).toSorted()).toEqual([200, 412, 412]);
  const winner = saves.findIndex(({ status }) => status === 200);
  expect(await request('GET', '/api/files/race.md')).toMatchObject({
    body: texts[winner],
    headers: { etag: saves[winner]?.headers.etag },
  });
});

test('creates with If-None-Match only what is not there, and matches nothing that is gone', async () => {
  expect((await save('once.md', 'a', { 'If-Match': '*' })).status).toBe(412);
  expect((await save('once.md', 'a', { 'If-None-Match': '*' })).status).toBe(200);
  expect(await save('once.md', 'b', { 'If-None-Match': '*' })).toMatchObject({
    status: 412,
    body: { error: { code: 'file-exists' } },
  });
});

test.each([
  ['GET', 'missing.ts', undefined, 404, 'file-not-found'],
  ['GET', 'files', undefined, 409, 'not-a-file'],
  ['PUT', 'files', 'a', 409, 'not-a-file'],
  ['PUT', 'wide.md/a.ts', 'a', 500, 'write-failed'],
  ['PUT', 'latin.ts', Buffer.from('20 °C', 'latin1'), 422, 'invalid-encoding'],
])('%s of %s fails clearly', async (method, path, body, status, code) => {
  expect(await request(method, `/api/files/${path}`, { body })).toMatchObject({
    status,
    body: { error: { code } },
  });
});

test('refuses a file over the limit', async () => {
  const { status, body } = await save('big.md', 'a'.repeat(MAX_FILE_BYTES + 1), { Connection: 'keep-alive' });
  expect([status, body.error.code]).toEqual([413, 'too-large']);
  expect(existsSync(join(root, 'big.md'))).toBe(false);
});

test.each([
  ['../outside/key.json', 403],
  ['%2e%2e/outside/key.json', 403],
  ['..%2foutside%2fkey.json', 403],
  ['out/key.json', 403],
  ['out/new/file.json', 403],
  ['dangling/file.json', 403],
  ['keys/key.json', 403],
  ['.driverbench/key.json', 403],
  ['.DriverBench/key.json', 403],
  ['.git/config.json', 403],
  ['.g%E2%80%8Cit/config.json', 403],
  ['..%5coutside%5ckey.json', 400],
  [encodeURIComponent(join(root, '../outside/key.json')), 400],
  ['.driverbench./key.json', 400],
  ['.driverbench%20/key.json', 400],
  ['DRIVER~1/key.json', 400],
  ['wide.md::$DATA', 400],
  ['nul.ts', 400],
  ['wide.md%00.ts', 400],
  ['%zz', 400],
])('%s is out of reach', async (path, status) => {
  const refusal = { status, body: { error: { owner: 'caller' } } };
  expect(await request('GET', `/api/files/${path}`)).toMatchObject(refusal);
  expect(await save(path, 'changed')).toMatchObject(refusal);
});
