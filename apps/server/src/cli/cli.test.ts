import { once } from 'node:events';
import { cpSync, readdirSync } from 'node:fs';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { launch, run } from '../testing/cli-process.ts';
import { DIST, scratchFolder } from '../testing/scratch-folder.ts';

async function listeningServer() {
  const server = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return { server, port: (server.address() as AddressInfo).port };
}

test('with no folder, serves the demo from ./workspace under the token that it prints', async () => {
  const { root } = scratchFolder();
  const url = await run(root, '--port', '0', '--no-open').signInUrl();
  const headers = { Authorization: `Bearer ${url.searchParams.get('token')}` };
  const modules = () => fetch(new URL('/api/modules', url), { headers }).then((response) => response.json());
  await expect.poll(modules).toContainEqual(expect.objectContaining({ simulated: true, connected: true }));
  expect(readdirSync(join(root, 'workspace'))).toContain('driverbench.json');
});

// Windows cannot send a signal to another process; it only ends it.
test.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGTERM'] as const)(
  '%s unloads drivers and closes',
  async (signal) => {
    const { server, port } = await listeningServer();
    const heard = once(server, 'connection').then(([socket]) => text(socket as Socket));
    const { root } = scratchFolder({
      'driverbench.json': { version: 1, modules: [{ id: 'a', driver: 'a.ts', host: '127.0.0.1', port }] },
      'a.ts': `import { DeviceDriver } from 'driverbench/driver';
      export default class extends DeviceDriver { protected onUnload() { this.send('bye', { wait: false }); } }`,
    });
    const { child, ended, signInUrl } = run(
      root,
      'serve',
      '.',
      '--port',
      '0',
      '--token',
      'given',
      '--no-open',
    );
    const status = new URL('/api/modules/a', await signInUrl());
    const headers = { Authorization: 'Bearer given' };
    await expect
      .poll(() => fetch(status, { headers }).then((response) => response.json()))
      .toMatchObject({ connected: true });

    child.kill(signal);
    expect(await ended).toMatchObject({ code: 0, stderr: '' });
    expect(await heard).toBe('bye');
  },
);

test('a busy port gets one sentence, and the folder is left alone', async () => {
  const { port } = await listeningServer();
  const { root } = scratchFolder();
  const { code, stderr } = await run(root, '.', '--port', `${port}`).ended;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^Port \d+ is already in use[^\n]*\n$/)]);
  expect(readdirSync(root)).toEqual([]);
});

test.each([
  [['--help'], 0, /--no-open/],
  [['--version'], 0, /^\d+\.\d+\.\d+\n$/],
  [['--port', 'http'], 1, /0 to 65535/],
  [['--host', ''], 1, /a name or an IP address/],
  [['--token', ''], 1, /no spaces/],
  [['--public-url', 'https://av.example/bench'], 1, /no path/],
  [['--trust-proxy', '10.0.0.0/33'], 1, /a subnet/],
])('answers %j', async (args, expected, pattern) => {
  const { code, stdout, stderr } = await run(scratchFolder().root, ...args).ended;
  expect([code, stdout + stderr]).toEqual([expected, expect.stringMatching(pattern)]);
});

test('loads neither TypeScript nor esbuild until a command needs them', async () => {
  const { root } = scratchFolder({
    'package.json': { type: 'module', version: '1.2.3', description: 'A copy' },
  });
  for (const name of ['cli.js', 'chunks'])
    cpSync(join(DIST, name), join(root, 'dist', name), { recursive: true });
  const ended = await launch(root, [process.execPath, 'dist/cli.js', '--version']).ended;
  expect(ended).toEqual({ code: 0, stdout: '1.2.3\n', stderr: '' });
});
