import { existsSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type Diagnostic, diagnosticSchema } from '@driverbench/protocol';
import { expect, test } from 'vitest';
import { SETTINGS_DRIVER, sampleDriver } from '../../testing/sample-driver.ts';
import { deferToEndOfFile, testServer } from '../../testing/test-server.ts';

const FILE = 'driverbench.json';
const KEY_FILE = '.driverbench/secret-key.json';
const fileWith = (settings: string) => `{ "version": 1, "modules": [
  { "id": "a", "driver": "a.ts", "settings": { ${settings} } },
  { "id": "b", "driver": "a.ts" },
  { "id": "c", "driver": "a.ts" }
], "systems": [{ "id": "room", "modules": ["b"] }] }`;

const { root, read, write, send, request, save, exec, close } = await testServer(
  { [FILE]: fileWith(''), 'a.ts': SETTINGS_DRIVER },
  deferToEndOfFile(),
  { AMP_PASSWORD: 'from the environment' },
);
const has = async (value: unknown) => (await exec('a', 'is', 'password', value)).body.value;
const faults = async () =>
  (await send('GET', '/modules')).body.map(({ error }: { error?: { code: string } }) => error?.code);

test('one sent to the API is encrypted, stays a secret, and is never sent back', async () => {
  const answers = [await send('PATCH', '/modules/a/settings', { $password: 'hunter1' })];
  answers.push(await send('PUT', '/modules/a/settings/password', 'hunter2'));
  const definition = await send('GET', '/modules/a/definition');
  expect(definition.body.settings).toEqual({ $password: { hidden: 'encrypted' } });
  answers.push(await send('PUT', '/modules/a', { ...definition.body, name: 'Amp' }));
  answers.push(await exec('a', 'get', 'password'), await send('GET', '/modules'));
  answers.push(await request('PATCH', '/api/modules/a/settings', { body: '{ "$password": hunter2 }' }));

  expect(await has('hunter2')).toBe(true);
  expect(JSON.stringify(answers) + read(FILE)).not.toContain('hunter');
  expect(read(FILE)).toMatch(/"\$password": { "encrypted": "v1:/);
  if (process.platform !== 'win32') expect(statSync(join(root, KEY_FILE)).mode & 0o777).toBe(0o600);
});

test('one in plain text works, is hidden from the page, survives its saves, and has a fix', async () => {
  const text = fileWith('"$password": "hunter3"');
  const [warning] = diagnosticSchema.array().parse((await save(FILE, text)).body.diagnostics);
  expect(warning).toMatchObject({ line: 2, severity: 'warning', fix: { kind: 'encrypt-secret' } });
  write({ [`${FILE}.orig`]: text });
  const { body, headers } = await send('GET', `/files/${FILE}`);
  const others = [
    await send('GET', `/files/./${FILE}`),
    await send('GET', `/files/${FILE}.orig`),
    await send('GET', '/modules/a/definition'),
  ];
  expect(JSON.stringify([body, warning, others])).not.toContain('hunter');

  const saved = await save(FILE, body, { 'If-Match': `${headers.etag}` });
  expect([saved.headers.etag, read(FILE), await has('hunter3')]).toEqual([headers.etag, text, true]);
  await save(FILE, `${body} oops`);
  expect([(await send('GET', `/files/${FILE}`)).body, read(FILE)]).toEqual([`${body} oops`, `${text} oops`]);
  await save(FILE, body);

  expect((await send('POST', '/secrets/encrypt', warning?.fix?.secret)).body.diagnostics).toEqual([]);
  expect([read(FILE).includes('hunter'), await has('hunter3')]).toEqual([false, true]);
});

test('one may come from the environment', async () => {
  expect((await save(FILE, fileWith('"$password": { "env": "AMP_PASSWORD" }'))).body.diagnostics).toEqual([]);
  expect(await has('from the environment')).toBe(true);
  await send('PUT', '/modules/a/settings/$password', { env: 'UNSET' });
  expect(await faults()).toEqual(['missing-variable', undefined, undefined]);
});

test.each([
  ['"login": { "$password": "hunter2" }', 'neither encrypted nor masked'],
  ['"$pin": 12', 'too short to mask'],
  ['"password": { "env": "AMP_PASSWORD" }', 'name the setting "$password"'],
  ['"pin": 1, "$pin": ""', 'the same setting'],
])('warns of %s', async (settings, message) => {
  const diagnostics: Diagnostic[] = (await save(FILE, fileWith(settings))).body.diagnostics;
  expect(diagnostics.at(-1)).toMatchObject({
    line: 2,
    severity: 'warning',
    message: expect.stringContaining(message),
  });
  expect(JSON.stringify(await send('GET', '/modules/a/settings'))).not.toContain('hunter');
});

test('a lost or wrong key faults only those that need it, overwrites nothing, and has a way out', async () => {
  await save(FILE, fileWith(''));
  await send('PUT', '/modules/a/settings/$password', 'hunter2');
  await send('PUT', '/systems/room/settings/$pin', '1234');
  const [text, key] = [read(FILE), read(KEY_FILE)];
  const expectRefusal = async (code: string) => {
    await save(FILE, text);
    expect(await faults()).toEqual([code, code, undefined]);
    expect(await send('PUT', '/modules/c/settings/$new', 'value')).toMatchObject({
      status: 409,
      body: { error: { code } },
    });
    expect((await exec('c', 'define', '$new', 'value')).body.error.message).toContain(
      'Nothing can be encrypted',
    );
    expect(read(FILE)).toBe(text);
  };

  write({ [KEY_FILE]: { version: 1, key: '0'.repeat(64) } });
  await expectRefusal('wrong-secret-key');
  write({ [KEY_FILE]: key });
  await save(FILE, text);
  expect(await has('hunter2')).toBe(true);

  rmSync(join(root, KEY_FILE));
  await expectRefusal('missing-secret-key');
  expect(existsSync(join(root, KEY_FILE))).toBe(false);
  await send('DELETE', '/modules/a/settings/password');
  await send('DELETE', '/systems/room/settings/$pin');
  await send('PUT', '/modules/a/settings/$password', 'hunter4');
  expect([await has('hunter4'), await faults()]).toEqual([true, [undefined, undefined, undefined]]);
});

test('one that a driver defines as the server stops is kept', async () => {
  await save(
    'last.ts',
    sampleDriver('1', { extra: "protected onUnload() { this.defineSetting('$last', 'word'); }" }),
  );
  await send('POST', '/modules', { id: 'last', driver: 'last.ts' });
  await close();
  expect(read(FILE)).toContain('"$last": { "encrypted"');
});
