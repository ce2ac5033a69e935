import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { run } from '../testing/cli-process.ts';
import { workspaceOf } from '../testing/sample-driver.ts';
import { scratchFolder } from '../testing/scratch-folder.ts';
import { lockWorkspace } from './workspace-lock.ts';

const HOLDER_FILE = '.driverbench/server.json';
const ADDRESS = 'http://127.0.0.1:4700';

async function hold(folder: string) {
  const lock = await lockWorkspace(folder);
  onTestFinished(lock.close);
  await lock.announce(ADDRESS);
}

// Windows cannot stop a process with a signal.
test.skipIf(process.platform === 'win32')(
  'a second server touches nothing and says where the first is, until that one is killed',
  async () => {
    const { root } = scratchFolder({ 'driverbench.json': workspaceOf() });
    const first = run(root, '--port', '0', '--no-open');
    const { origin, port } = await first.signInUrl();
    first.child.kill('SIGSTOP');
    onTestFinished(() => void first.child.kill('SIGKILL'));
    const times = () =>
      readdirSync(root, { recursive: true, encoding: 'utf8' }).map((name) => [
        name,
        statSync(join(root, name)).mtimeMs,
      ]);
    const before = times();

    expect(await run(root, '--port', port, '--no-open').ended).toEqual({
      code: 1,
      stdout: '',
      stderr: `${root} is already served by another Driverbench at ${origin} (process ${first.child.pid} on ${hostname()}). Use that one, or stop it first.\n`,
    });
    expect(times()).toEqual(before);
    expect((await run(root, 'token', 'list').ended).code).toBe(0);

    first.child.kill('SIGKILL');
    await expect(hold(root)).resolves.toBeUndefined();
  },
);

test('of several that start at once, one gets it, by whatever path and however long', async () => {
  const deep = Array(5).fill('long'.repeat(30)).join('/');
  const { root } = scratchFolder({ [`${deep}/.driverbench/.gitignore`]: '*' });
  symlinkSync(join(root, deep), join(root, 'link'), 'junction');
  const outcomes = await Promise.allSettled([deep, 'link', deep].map((path) => hold(join(root, path))));
  expect(outcomes.flatMap((each) => (each.status === 'rejected' ? each.reason.message : []))).toEqual([
    expect.stringContaining(ADDRESS),
    expect.stringContaining(ADDRESS),
  ]);
});

test('a copy of a served workspace is free, though it names a process that runs', async () => {
  const { root, read } = scratchFolder({ [HOLDER_FILE]: 'cut short by a power c' });
  await hold(root);
  cpSync(root, `${root}-copy`, { recursive: true });
  expect(JSON.parse(read(`../site-copy/${HOLDER_FILE}`))).toMatchObject({ pid: process.pid });
  await expect(hold(`${root}-copy`)).resolves.toBeUndefined();
});

test.skipIf(spawnSync('flock', ['--help']).error)(
  'it holds a flock, which other containers see, until it is closed',
  async () => {
    const { root } = scratchFolder();
    const isFree = () => spawnSync('flock', ['-n', root, 'true']).status === 0;
    const lock = await lockWorkspace(root);
    expect(isFree()).toBe(false);
    await lock.close();
    expect(isFree()).toBe(true);
  },
);
