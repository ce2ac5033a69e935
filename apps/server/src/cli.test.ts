import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { DIST, scratchFolder } from './testing/scratch-folder.ts';

function run(cwd: string, ...args: string[]) {
  const child = spawn(process.execPath, [join(DIST, 'cli.js'), ...args], { cwd });
  const printed = { stdout: '', stderr: '' };
  child.stdout.on('data', (data) => Object.assign(printed, { stdout: printed.stdout + data }));
  child.stderr.on('data', (data) => Object.assign(printed, { stderr: printed.stderr + data }));
  const ended = once(child, 'close').then(([code]) => ({ code, ...printed }));
  onTestFinished(async () => {
    child.kill();
    await ended;
  });
  const signInUrl = async () => {
    const pattern = /http:\/\/127\.0\.0\.1:\d+\/\?token=\S+(?=\n)/;
    await expect.poll(() => printed.stdout).toMatch(pattern);
    return new URL(pattern.exec(printed.stdout)?.[0] ?? '');
  };
  return { child, ended, signInUrl };
}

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
])('answers %j', async (args, expected, pattern) => {
  const { code, stdout, stderr } = await run(scratchFolder().root, ...args).ended;
  expect([code, stdout + stderr]).toEqual([expected, expect.stringMatching(pattern)]);
});
