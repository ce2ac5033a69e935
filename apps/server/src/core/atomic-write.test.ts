import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { integer, sample, tuple } from 'fast-check';
import { expect, test } from 'vitest';
import { run } from '../testing/cli-process.ts';
import { workspaceOf } from '../testing/sample-driver.ts';
import { scratchFolder } from '../testing/scratch-folder.ts';
import { TEMPORARY_SUFFIX } from './atomic-write.ts';

const FILES = ['a.txt', 'b.txt', 'notes/c.txt', 'notes/d.txt'];
const KILLS = 4;
const SAVES = 200;

const textOf = (version: number) => `${version}\n`.repeat(4000);

test('killed at random points in 200 saves, it leaves each file whole and every acknowledged save there', async () => {
  const { root, write } = scratchFolder({
    'driverbench.json': workspaceOf(),
    ...Object.fromEntries(FILES.map((file) => [file, textOf(0)])),
  });
  const temporaries = () =>
    readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) =>
      name.endsWith(TEMPORARY_SUFFIX),
    );
  // That of a process which still runs may be in use.
  const inUse = `.${process.pid}-0${TEMPORARY_SUFFIX}`;
  write({ [inUse]: '' });

  const points = sample(tuple(integer({ min: 0, max: 10 }), integer({ min: 0, max: 8 })), {
    seed: 1,
    numRuns: KILLS,
    unbiased: true,
  });
  const acknowledged = new Map<string, number>();
  let version = 0;
  for (const [extraSaves, milliseconds] of points) {
    const { child, ended, signInUrl } = run(root, '--port', '0', '--no-open', '--token', 'given');
    const { origin } = await signInUrl();
    expect(temporaries()).toEqual([inUse]);

    let untilKill = SAVES / KILLS + extraSaves;
    const keepSaving = async (file: string) => {
      while (!child.killed) {
        const saving = ++version;
        const request = { method: 'PUT', body: textOf(saving), headers: { Authorization: 'Bearer given' } };
        const response = await fetch(`${origin}/api/files/${file}`, request).catch(() => undefined);
        if (!response) return;
        expect(response.status).toBe(200);
        acknowledged.set(file, saving);
        if (--untilKill === 0) setTimeout(() => child.kill('SIGKILL'), milliseconds);
      }
    };
    await Promise.all([...FILES.map(keepSaving), ended]);
    expect(child.signalCode).toBe('SIGKILL');

    for (const file of FILES) {
      const text = readFileSync(join(root, file), 'utf8');
      const found = Number.parseInt(text, 10);
      expect(text === textOf(found), `${file} is whole`).toBe(true);
      expect(found).toBeGreaterThanOrEqual(acknowledged.get(file) ?? 0);
    }
    // A kill that lands between writes leaves nothing to clear.
    write({ [`notes/.${child.pid}-0${TEMPORARY_SUFFIX}`]: '' });
  }
  expect(version).toBeGreaterThanOrEqual(SAVES);
}, 240_000);
