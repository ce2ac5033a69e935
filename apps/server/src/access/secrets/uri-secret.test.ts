import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { deferToEndOfFile, testServer } from '../../testing/test-server.ts';

const FILE = 'driverbench.json';
const defer = deferToEndOfFile();

/** It answers with the login that it was given, as a careless device might. */
const logins: string[] = [];
const device = createServer(({ headers }, response) => {
  logins.push(Buffer.from(headers.authorization?.slice('Basic '.length) ?? '', 'base64').toString());
  response.end(logins.at(-1));
}).listen(0, '127.0.0.1');
defer(() => void device.close());
await once(device, 'listening');
const uriWith = (password: string) =>
  `http://me:${password}@127.0.0.1:${(device.address() as AddressInfo).port}`;

const released = JSON.stringify({
  version: 1,
  modules: [
    { id: 'a', driver: 'a.ts', uri: uriWith('hunter%2F1') },
    { id: 'simulated', driver: 'a.ts', uri: uriWith('hunter%2F1'), simulate: true },
  ],
});
const { root, read, send, save, exec } = await testServer(
  {
    [FILE]: released,
    '.driverbench/history/1': `${released}\n`,
    '.driverbench/history/index.json': {
      version: 1,
      entries: [{ id: 1, path: FILE, time: 0, etag: 'old', bytes: 1 }],
    },
    'a.ts': `import { ServiceDriver } from 'driverbench/driver';
      export default class extends ServiceDriver {
        protected onLoad() { this.state.early = 'hunter/1'; }
        async login() { return (await this.get('/')).body; }
      }`,
    'a.sim.ts': `import { simulator } from 'driverbench/simulator';\nsimulator({}).get('/', () => ({ json: 1 }));`,
  },
  defer,
  { CAMERA_PASSWORD: 'hunter#4%41' },
);

async function login() {
  expect((await exec('a', 'login')).body).toEqual({ value: 'me:********' });
  return logins.at(-1);
}

async function allThatIsShown() {
  const versions: { id: number }[] = (await send('GET', `/history/${FILE}`)).body;
  const paths = ['/modules/a', '/modules/simulated', '/modules/a/definition', `/files/${FILE}`, '/audit'];
  const answers = await Promise.all(
    [...paths, ...versions.map(({ id }) => `/history/${FILE}?version=${id}`)].map((path) =>
      send('GET', path),
    ),
  );
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([200]));
  return JSON.stringify(answers.map(({ body }) => body));
}

test('one in plain text works, is masked from the start, survives saves, and has a fix', async () => {
  expect((await send('GET', '/modules/simulated')).body.state.early).toBe('********');
  expect(await login()).toBe('me:hunter/1');
  expect(await allThatIsShown()).not.toContain('hunter');

  const definition = (await send('GET', '/modules/a/definition')).body;
  expect(definition.uri).toBe(uriWith('********'));
  await send('PUT', '/modules/a', definition);
  const { diagnostics } = (await save(FILE, (await send('GET', `/files/${FILE}`)).body)).body;
  expect(read(FILE)).toBe(released);
  expect(JSON.stringify(diagnostics)).not.toContain('hunter');

  await send('POST', '/secrets/encrypt', diagnostics[0].fix.secret);
  expect(read(FILE).match(/hunter/g)).toHaveLength(1);
  await send('POST', '/secrets/encrypt');
  expect(read(FILE)).not.toContain('hunter');
  expect(await login()).toBe('me:hunter/1');
});

test('one sent to the API is encrypted, and stays when the rest of the uri changes', async () => {
  const { body } = await send('PATCH', '/modules/a', { uri: uriWith('hunter:2@é $&') });
  expect(body).toMatchObject({ definition: { uri: uriWith('********') }, diagnostics: [] });
  await send('PATCH', '/modules/a', { uri: uriWith('********').replace('me:', 'me%32:') });
  await exec('a', 'login');
  expect(logins.at(-1)).toBe('me2:hunter:2@é $&');
  expect(read(FILE) + (await allThatIsShown())).not.toContain('hunter');

  const copy = await send('POST', '/modules', { ...body.definition, id: 'copy' });
  expect(copy.body.error.fields).toEqual({ uri: expect.stringContaining('no password here to keep') });
});

test('one can come from the environment', async () => {
  const uri = uriWith('<env CAMERA_PASSWORD>');
  expect((await send('PATCH', '/modules/a', { uri })).body.definition.uri).toBe(uri);
  expect(await login()).toBe('me:hunter#4%41');
});

test('without its key, the module is faulted and no second key is made', async () => {
  rmSync(join(root, '.driverbench/secret-key.json'));
  await save(FILE, read(FILE));
  expect((await send('GET', '/modules/simulated')).body.error.code).toBe('missing-secret-key');
  const { body } = await send('PATCH', '/modules/a/settings', { $pin: '1234' });
  expect(body.error.message).toContain('first remove the password in the uri of "simulated"');
});
