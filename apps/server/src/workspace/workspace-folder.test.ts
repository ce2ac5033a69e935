import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { type Files, scratchFolder } from '../testing/scratch-folder.ts';
import { prepareFolder } from './workspace-folder.ts';

const demo = { '../demo/driverbench.json': 'demo' };

test.each<[string, Files, string]>([
  ['new/deep', {}, 'demo'],
  ['.', { '.git/HEAD': '', 'Thumbs.db': '' }, 'demo'],
  ['.', { 'driverbench.json': 'mine' }, 'mine'],
])('%s with %o ends up with "%s"', async (folder, files, expected) => {
  const { root } = scratchFolder({ ...demo, ...files });
  const prepared = await prepareFolder(join(root, folder), join(root, '../demo'));
  expect(readFileSync(join(prepared, 'driverbench.json'), 'utf8')).toBe(expected);
  expect(readFileSync(join(prepared, '.driverbench/.gitignore'), 'utf8')).toBe('*\n');
});

test.each<[string, Files, string]>([
  ['.', { 'notes.md': '' }, 'has files but no driverbench.json'],
  ['notes.md', { 'notes.md': '' }, 'is not a folder'],
  ['.', { 'driverbench.json': { version: 2 } }, 'upgrade Driverbench'],
  ['.', { '.driverbench': '' }, 'Cannot write to'],
])('%s with %o is refused untouched', async (folder, files, message) => {
  const { root } = scratchFolder({ ...demo, ...files });
  await expect(prepareFolder(join(root, folder), join(root, '../demo'))).rejects.toThrow(message);
  expect(readdirSync(root)).toEqual(Object.keys(files));
});
