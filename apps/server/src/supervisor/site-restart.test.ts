import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launch } from '../testing/cli-process.ts';
import { sampleDriver } from '../testing/sample-driver.ts';
import { DIST, scratchFolder } from '../testing/scratch-folder.ts';

const DRIVER = sampleDriver("[storage.get('count'), storage.get('copy')]", {
  imports: "import { storage } from 'driverbench/driver';",
  extra: `async count() {
    const count = (storage.get('count') ?? 0) + 1;
    await Promise.all([storage.set('count', count), storage.set('copy', count)]);
    return [count];
  }
  pair() { return storage.set('$token', 'tok-' + 4711); }
  token() { return [storage.get('$token'), storage.get('$token')?.length]; }
  fill() { return storage.set('count', 'x'.repeat(900_000)); }`,
});
const moduleOf = (id: string) => ({ id, driver: 'drivers/a.ts' });

/** With a limit of about 500 KB on a file where there is a shell to set one, which stands in for a full disk. */
async function serve(root: string) {
  const command = [process.execPath, join(DIST, 'cli.js'), '--port', '0', '--no-open', '--token', 'given'];
  const limit = process.platform === 'win32' ? [] : ['sh', '-c', 'ulimit -f 1000 && exec "$@"', 'sh'];
  const server = launch(root, [...limit, ...command]);
  const { origin } = await server.signInUrl();
  const send = async (method: string, path: string, body?: unknown) => {
    const request = { method, body: JSON.stringify(body), headers: { Authorization: 'Bearer given' } };
    const response = await fetch(`${origin}/api/${path}`, request);
    return { http: response.status, ...((await response.json()) as { value?: number[] }) };
  };
  const exec = (method: string, ...args: unknown[]) => send('POST', `modules/a/exec/${method}`, args);
  return { ...server, send, exec };
}

test('kill -9 loses no acknowledged value, and starts no module that is kept stopped', async () => {
  const { root, read } = scratchFolder({
    'driverbench.json': { version: 1, modules: [moduleOf('a'), moduleOf('b')] },
    'drivers/a.ts': DRIVER,
  });
  const first = await serve(root);
  await first.send('PATCH', 'modules/b', { enabled: false });
  await first.exec('pair');
  let acknowledged = 0;
  // Several callers, so that a write is under way at the kill.
  const keepCounting = async () => {
    for (let round = 0; round < 100; round++) {
      const count = (await first.exec('count').catch(() => undefined))?.value?.[0];
      if (count === undefined) return;
      acknowledged = Math.max(acknowledged, count);
      if (count >= 30) first.child.kill('SIGKILL');
    }
  };
  await Promise.all([keepCounting(), keepCounting(), keepCounting(), first.ended]);

  expect(first.child.signalCode).toBe('SIGKILL');

  const { send, exec } = await serve(root);
  const [count, copy] = (await exec('answer')).value ?? [];
  expect(count).toBeGreaterThanOrEqual(acknowledged);
  expect(copy).toBe(count);
  expect((await exec('token')).value).toEqual(['********', 'tok-4711'.length]);
  expect(read('.driverbench/storage/real-a.json')).not.toContain('tok-4711');
  expect((await send('GET', 'files/.driverbench/storage/real-a.json')).http).toBe(403);
  if (process.platform !== 'win32') {
    expect(await exec('fill')).toMatchObject({ error: { code: 'write-failed' } });
    expect((await exec('answer')).value).toEqual([count, copy]);
  }

  expect(await send('GET', 'modules/b')).toMatchObject({ status: 'stopped', enabled: false });
  expect(await send('POST', 'modules/b/restart')).toMatchObject({
    http: 409,
    error: { code: 'module-disabled' },
  });
  expect(await send('POST', 'modules/b/start')).toMatchObject({ status: 'running' });
  expect(read('driverbench.json')).not.toContain('enabled');

  await send('DELETE', 'modules/a');
  expect(readdirSync(join(root, '.driverbench/storage'))).toEqual([]);
}, 120_000);
