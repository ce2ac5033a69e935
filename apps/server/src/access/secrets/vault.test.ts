import { createDecipheriv } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Workspace } from '@driverbench/protocol';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../testing/scratch-folder.ts';
import { Vault } from './vault.ts';

const EMPTY: Workspace = { version: 1, modules: [], systems: [] };
const KEY = Buffer.alloc(32, 7);

test('stores the documented form, under a key from the environment in either spelling', async () => {
  const { root } = scratchFolder();
  const vault = new Vault(root, { DRIVERBENCH_SECRET_KEY: KEY.toString('hex') });
  const stored = (await vault.encrypt({ pin: 1 }, EMPTY)) as { encrypted: string };
  expect(await vault.encrypt({ pin: 1 }, EMPTY)).not.toEqual(stored);
  expect(
    await new Vault(root, { DRIVERBENCH_SECRET_KEY: `${KEY.toString('base64')}\n` }).open(stored),
  ).toEqual({ pin: 1 });
  expect(readdirSync(root)).toEqual([]);

  const bytes = Buffer.from(stored.encrypted.slice(12), 'base64url');
  const decipher = createDecipheriv('aes-256-gcm', KEY, bytes.subarray(0, 12));
  decipher.setAAD(Buffer.from(stored.encrypted.slice(0, 12))).setAuthTag(bytes.subarray(-16));
  expect(`${decipher.update(bytes.subarray(12, -16))}${decipher.final()}`).toBe('{"pin":1}');

  bytes.writeUInt8(bytes.readUInt8(12) ^ 1, 12);
  await expect(
    vault.open({ encrypted: stored.encrypted.slice(0, 12) + bytes.toString('base64url') }),
  ).rejects.toThrow('altered');
  await expect(vault.open({ encrypted: 'v2:anything' })).rejects.toThrow('newer');
});

test.each(['{', '{ "version": 2, "key": "" }'])('leaves the key file %s untouched', async (text) => {
  const { root } = scratchFolder({ '.driverbench/secret-key.json': text });
  await expect(new Vault(root, {}).encrypt('a', EMPTY)).rejects.toThrow('damaged or from a newer');
  expect(readFileSync(join(root, '.driverbench/secret-key.json'), 'utf8')).toBe(text);
});

test.each([
  ['DRIVERBENCH_TOKEN', 'may not read'],
  ['driverbench_secret_key', 'may not read'],
  ['constructor', 'is not set'],
])('does not give the variable %s', async (env, message) => {
  await expect(new Vault('', { DRIVERBENCH_TOKEN: 'a' }).open({ env })).rejects.toThrow(message);
});

test('refuses a key of the wrong size', async () => {
  await expect(new Vault('', { DRIVERBENCH_SECRET_KEY: 'short' }).encrypt('a', EMPTY)).rejects.toThrow(
    '32 bytes',
  );
});

test('makes one key for a secret and a stored value that come together', async () => {
  const vault = new Vault(scratchFolder().root, {});
  const stored = await Promise.all([vault.encrypt(1, EMPTY), vault.seal(2, async () => EMPTY)]);
  expect(await Promise.all(stored.map((each) => vault.open(each)))).toEqual([1, 2]);

  const broken = () => Promise.reject(new Error('The workspace file is broken.'));
  expect(await vault.open(await vault.seal(3, broken))).toBe(3);
});
