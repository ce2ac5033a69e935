import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DIST, scratchFolder } from './scratch-folder.ts';

const MARKER = 'stall the thread…';
const WORKERS = ['runtime-worker.js', 'spec-worker.js'];

/** Code for a driver or a spec. Under `stallingDist` it never returns, and the sandbox cannot stop it. */
export const STALL = `new TextEncoder().encode('${MARKER}')`;

/** The built product with a flaw put in its workers: the host loops for ever as it reads the call that `STALL` makes. */
export function stallingDist(): string {
  const flawed = (name: string) => `import '${pathToFileURL(join(DIST, name))}';
    const { parse } = JSON;
    JSON.parse = (text, reviver) => {
      while (String(text).startsWith('["encode","${MARKER}"'));
      return parse(text, reviver);
    };`;
  const { root } = scratchFolder({
    'package.json': { type: 'module' },
    ...Object.fromEntries(WORKERS.map((name) => [name, flawed(name)])),
  });
  const own = readdirSync(root);
  for (const name of readdirSync(DIST))
    if (!own.includes(name)) cpSync(join(DIST, name), join(root, name), { recursive: true });
  return root;
}
