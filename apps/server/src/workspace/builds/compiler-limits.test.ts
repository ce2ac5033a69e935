import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from '../../testing/cli-process.ts';
import { sampleDriver, workspaceOf } from '../../testing/sample-driver.ts';
import { scratchFolder } from '../../testing/scratch-folder.ts';
import { testWorkspace } from '../../testing/test-workspace.ts';

const COSTLY = sampleDriver('2', {
  imports:
    'type Orderings<T, All = T> = [T] extends [never] ? [] : T extends unknown ? [T, ...Orderings<Exclude<All, T>>] : never;',
  extra:
    'route(order: Orderings<1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9>, level: number) { return [order, level]; }',
});
const FILES = {
  'driverbench.json': workspaceOf('a', 'b'),
  'drivers/a.ts': sampleDriver('1'),
  'drivers/b.ts': sampleDriver('1'),
};

test('a driver with a type that has no end runs with a warning, which is not paid for at the next start', async () => {
  const { root } = scratchFolder({ ...FILES, 'drivers/a.ts': COSTLY });
  const first = await testWorkspace(root, { startRunner: undefined, limits: { cpuMs: 1500 } });
  const warning = {
    file: 'drivers/a.ts',
    severity: 'warning',
    message: expect.stringContaining('too costly'),
  };
  expect(first.workspace.diagnostics).toMatchObject([warning]);
  expect(await first.exec('a', 'route', [1], 2)).toEqual([[1], 2]);
  await expect(first.exec('a', 'route', [1], 'loud')).rejects.toThrow('level must be a number');
  await first.close();

  // This compiler has no limits, so it would never finish if it tried the type.
  const { workspace, save, exec } = await testWorkspace(root);
  expect(workspace.diagnostics).toMatchObject([warning]);
  expect(await exec('a', 'route', [1], 2)).toEqual([[1], 2]);
  await save('drivers/a.ts', sampleDriver('3'));
  expect(workspace.diagnostics).toEqual([]);
});

const childrenOf = (pid: number) =>
  readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean).map(Number);

/** A process that has ended may be listed until its new parent asks after it. */
function isRunning(pid: number): boolean {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

const listsChildren = existsSync(`/proc/self/task/${process.pid}/children`);

test.runIf(listsChildren).each(['SIGTERM', 'SIGKILL'] as const)(
  'a save works after a helper dies, and %s during a costly check leaves no process behind',
  async (signal) => {
    const { root } = scratchFolder(FILES);
    const { child, signInUrl, ended } = run(root, '.', '--port', '0', '--no-open');
    const url = await signInUrl();
    const headers = { Authorization: `Bearer ${url.searchParams.get('token')}` };
    const call = async (method: string, path: string, body: string) =>
      (await fetch(`${url.origin}/api/${path}`, { method, headers, body })).json();
    const helpers = () => childrenOf(child.pid ?? 0).flatMap((pid) => [pid, ...childrenOf(pid)]);

    // The compiler in one case, and esbuild in the other.
    expect(helpers()).toHaveLength(2);
    process.kill(helpers()[signal === 'SIGTERM' ? 0 : 1] as number, 'SIGKILL');
    expect(await call('PUT', 'files/drivers/b.ts', sampleDriver('2'))).toEqual({
      reloaded: ['b'],
      diagnostics: [],
    });

    const inBody = COSTLY.replace('route(order', 'private route(order');
    const saving = call('PUT', 'files/drivers/a.ts', inBody).catch(() => 'cut off');
    await expect.poll(() => call('POST', 'modules/a/exec/answer', '[]')).toEqual({ value: 2 });
    const pids = helpers();
    child.kill(signal);
    expect([(await ended).code, await saving]).toEqual([signal === 'SIGTERM' ? 0 : null, 'cut off']);
    await expect.poll(() => pids.map(isRunning)).toEqual([false, false]);
  },
);

test.runIf(listsChildren)('SIGTERM ends a start that is waiting for the compiler', async () => {
  const { root } = scratchFolder({ ...FILES, 'drivers/a.ts': COSTLY });
  const { child, ended } = run(root, '.', '--port', '0', '--no-open');
  await expect.poll(() => childrenOf(child.pid ?? 0)).toHaveLength(1);
  child.kill('SIGTERM');
  expect(await ended).toEqual({ code: 0, stdout: '', stderr: '' });
});
