import { randomBytes } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Json } from '@driverbench/protocol';
import { expect, test } from 'vitest';
import { seal, unseal } from '../access/secrets/cipher.ts';
import { unwrap } from '../core/failure.ts';
import { scratchFolder } from '../testing/scratch-folder.ts';
import { StorageFiles } from './storage-files.ts';

const FOLDER = '.driverbench/storage';
const FILE = `${FOLDER}/real-amp.json`;
const AMP = { module: 'amp', simulated: false };

function filesIn(root: string, key = randomBytes(32)) {
  return new StorageFiles(root, {
    seal: async (value) => ({ encrypted: seal(key, value) }),
    open: async (stored) => unseal(key, (stored as { encrypted: string }).encrypted),
  });
}

const change = (key: string, value: Json, secrets: string[] = []) => new Map([[key, { value, secrets }]]);

test('keeps values and their secrets whole, in a private file with nothing in clear', async () => {
  const { root, read } = scratchFolder();
  const files = filesIn(root);
  const kept = new Map([
    ...change('__proto__', JSON.parse('{ "__proto__": "hunter22" }'), ['hunter22']),
    ...change('large', 'x'.repeat(1_000_000)),
  ]);
  void files.write(AMP, change('gone', 1));
  void files.write(AMP, new Map([...kept, ['gone', undefined]]));

  expect(JSON.stringify([...unwrap(await files.read(AMP))]) === JSON.stringify([...kept])).toBe(true);
  expect(JSON.parse(read(FILE)).version).toBe(1);
  expect(/hunter22|__proto__/.test(read(FILE))).toBe(false);
  if (process.platform !== 'win32') expect(statSync(join(root, FILE)).mode & 0o777).toBe(0o600);
});

test('each id has files of its own, even on a disk that ignores case, until it is removed', async () => {
  const { root } = scratchFolder();
  const files = filesIn(root);
  const owners = ['amp', 'Amp', 'con.1', `${'A'.repeat(300)}1`, `${'A'.repeat(300)}2`].flatMap((module) =>
    [false, true].map((simulated) => ({ module, simulated })),
  );
  await Promise.all(owners.map((owner, index) => files.write(owner, change('n', index))));
  expect(new Set(readdirSync(join(root, FOLDER)).map((name) => name.toLowerCase())).size).toBe(owners.length);

  await files.remove('amp');
  const values = await Promise.all(
    owners.map(async (each) => unwrap(await files.read(each)).get('n')?.value),
  );
  expect(values).toEqual([undefined, undefined, 2, 3, 4, 5, 6, 7, 8, 9]);
});

test.each([
  ['cut short', (text: string) => text.slice(0, 30), 'is damaged'],
  ['altered', (text: string) => text.replace(/.{8}"\n/, 'AAAAAAAA"\n'), 'is damaged'],
  ['newer', (text: string) => text.replace('"version": 1', '"version": 2'), 'newer Driverbench'],
  ['under another key', (text: string) => text.replace(/v1:\w+/, 'v1:00000000'), 'Restore the key'],
])('a file that is %s is reported, and never overwritten', async (_, spoil, problem) => {
  const { root, read, write } = scratchFolder();
  const files = filesIn(root);
  await files.write(AMP, change('a', 1));
  const spoilt = spoil(read(FILE));
  write({ [FILE]: spoilt });

  const error = { code: 'storage-unreadable', message: expect.stringMatching(`^${FILE} .*${problem}`) };
  expect(await files.write(AMP, change('b', 2))).toMatchObject({ error });
  expect(await files.read(AMP)).toMatchObject({ error });
  expect(read(FILE)).toBe(spoilt);
});
