import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../testing/scratch-folder.ts';
import { openOwnerTokens } from './owner-tokens.ts';

const STORE = '.driverbench/tokens.json';

test('keeps the last ten minted tokens valid, as hashes that only the owner can read', async () => {
  const { root } = scratchFolder();
  const earlier: string[] = [];
  for (let start = 0; start < 10; start++) earlier.push((await openOwnerTokens(root)).current);
  const { current, accepts } = await openOwnerTokens(root);

  expect([...earlier, current].map(accepts)).toEqual([false, ...Array(10).fill(true)]);
  expect(readFileSync(join(root, STORE), 'utf8')).not.toContain(current);
  if (process.platform !== 'win32') expect(statSync(join(root, STORE)).mode & 0o777).toBe(0o600);
});

test('a given token is the only one, and is not kept', async () => {
  const { root } = scratchFolder();
  const minted = (await openOwnerTokens(root)).current;
  expect(['given', minted, ''].map((await openOwnerTokens(root, 'given')).accepts)).toEqual([
    true,
    false,
    false,
  ]);
  expect((await openOwnerTokens(root)).accepts('given')).toBe(false);
});

test.each(['{', '{ "version": 2, "minted": [] }'])('leaves the store %s untouched', async (text) => {
  const { root } = scratchFolder({ [STORE]: text });
  await expect(openOwnerTokens(root)).rejects.toThrow('damaged or from a newer');
  expect(readFileSync(join(root, STORE), 'utf8')).toBe(text);
});
