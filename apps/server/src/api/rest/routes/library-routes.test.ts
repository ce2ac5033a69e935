import { expect, test } from 'vitest';
import { deferToEndOfFile, testServer } from '../../../testing/test-server.ts';

const server = await testServer({ 'driverbench.json': { version: 1, modules: [] } }, deferToEndOfFile());
const get = async (path: string) => (await server.request('GET', `/api/${path}`)).body;
const add = (id: string, folder?: string) =>
  server.request('POST', `/api/library/${id}`, { body: JSON.stringify({ folder }) });

test('a driver comes with its files and a running module, and is copied only where it would lose nothing', async () => {
  const { files } = (await get('library')).drivers.find(({ id }: { id: string }) => id === 'pjlink');
  expect(await add('pjlink')).toMatchObject({ status: 201, body: { module: 'projector', diagnostics: [] } });
  expect((await get('files')).map(({ path }: { path: string }) => path)).toEqual(
    ['driverbench.json', ...files].sort(),
  );
  expect(await server.inspect('projector')).toMatchObject({ status: 'running', simulated: true });

  const windows = server.read('drivers/pjlink.spec.ts').replaceAll('\n', '\r\n');
  await server.save('drivers/pjlink.spec.ts', windows);
  expect((await add('pjlink')).body.module).toBe('projector-2');
  expect(server.read('drivers/pjlink.spec.ts')).toBe(windows);

  await server.save('drivers/pjlink.spec.ts', '// Mine.\n');
  const before = await get('files');
  expect((await add('pjlink')).body.error.message).toContain('your drivers/pjlink.spec.ts.');
  expect(await get('files')).toEqual(before);
});

test.each([
  ['betamax', undefined, 'file-not-found'],
  ['pjlink', '../drivers', 'invalid-request'],
  ['pjlink', 'node_modules', 'invalid-request'],
])('%s is not added to %s', async (id, folder, code) => {
  const before = await get('files');
  expect((await add(id, folder)).body.error.code).toBe(code);
  expect(await get('files')).toEqual(before);
});
