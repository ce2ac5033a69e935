import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../testing/scratch-folder.ts';
import { defaultFolder } from './arguments.ts';

test('the default is the current folder only if it is a workspace', () => {
  const { root, write } = scratchFolder();
  expect(defaultFolder(root)).toBe(join(root, 'workspace'));
  write({ 'driverbench.json': '' });
  expect(defaultFolder(root)).toBe(root);
});
