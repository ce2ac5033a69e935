import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Declarations } from '@driverbench/protocol';
import { onTestFinished } from 'vitest';
import { inProcessCompiler } from './in-process-compiler.ts';

type Files = Record<string, string | Uint8Array>;

/** A small SDK, so that these tests do not change with the real one. */
export const declarations: Declarations = {
  'node_modules/driverbench/lib.d.ts': readFileSync(
    createRequire(import.meta.url).resolve('typescript/lib/lib.es5.d.ts'),
    'utf8',
  ),
  'node_modules/driverbench/driver.d.ts': `
    declare class Driver<State> { state: State; signalStatus(key: string): void; }
    export declare class DeviceDriver<State = object> extends Driver<State> { send(data: string): void; }
    export declare class ServiceDriver extends Driver<object> { get(path: string): void; }`,
};

/** A workspace that lasts for one test. Paths that start with `../` land beside it. */
export function scratchWorkspace(files: Files) {
  const parent = mkdtempSync(join(tmpdir(), 'driverbench-'));
  const root = join(parent, 'site');
  const place = (path: string) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    return join(root, path);
  };
  const write = (more: Files) => {
    for (const [path, content] of Object.entries(more)) writeFileSync(place(path), content);
  };
  const link = (path: string, target: string) => symlinkSync(join(root, target), place(path), 'junction');

  mkdirSync(root);
  write(files);
  const compiler = inProcessCompiler({ root, declarations });
  onTestFinished(() => {
    compiler.close();
    rmSync(parent, { recursive: true });
  });

  /** The driver at `path`, which must compile. */
  const built = async (path = 'driver.ts') => {
    const { build } = await compiler.compile(path);
    if (!build.ok) throw new Error(build.error.message);
    return build.value;
  };
  /** Its default export, once the bundle has run. */
  const exported = async (path?: string) => {
    const module = { exports: { default: undefined as unknown } };
    new Function('module', (await built(path)).code)(module);
    return module.exports.default;
  };
  return { root, compiler, write, link, built, exported };
}
