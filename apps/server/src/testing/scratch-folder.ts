import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const DIST = fileURLToPath(new URL('../../../../dist', import.meta.url));

/** Objects are written as JSON. */
export type Files = Record<string, string | object>;

/** Registers what to undo. The latest is undone first. */
export type Defer = (cleanUp: () => void | Promise<void>) => void;

/** A folder that lasts for one test. Paths that start with `../` land beside it. */
export function scratchFolder(files: Files = {}, defer: Defer = onTestFinished) {
  const parent = realpathSync.native(mkdtempSync(join(tmpdir(), 'driverbench-')));
  defer(() => rmSync(parent, { recursive: true }));
  const root = join(parent, 'site');
  mkdirSync(root);

  const write = (more: Files) => {
    for (const [path, content] of Object.entries(more)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      const plain = typeof content === 'string' || content instanceof Uint8Array;
      writeFileSync(join(root, path), plain ? content : JSON.stringify(content, null, 2));
    }
  };
  write(files);
  return { root, write, read: (path: string) => readFileSync(join(root, path), 'utf8') };
}
