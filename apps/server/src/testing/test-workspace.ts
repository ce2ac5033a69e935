import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CompilerOptions } from '@driverbench/compiler';
import { runInProcess } from '@driverbench/compiler/testing';
import type { Json } from '@driverbench/protocol';
import { pino } from 'pino';
import { onTestFinished } from 'vitest';
import { Vault } from '../access/secrets/vault.ts';
import { unwrap } from '../core/failure.ts';
import { Supervisor } from '../supervisor/supervisor.ts';
import { LiveWorkspace } from '../workspace/live-workspace.ts';
import { DIST } from './scratch-folder.ts';

/** A started workspace on the real runtime, with no web server. Its compiler runs in this process by default. */
export async function testWorkspace(root: string, compiler: Partial<CompilerOptions> = {}) {
  const built = (name: string) => readFileSync(join(DIST, name), 'utf8');
  const log = pino({ level: 'silent' });
  const runtime = new Supervisor({
    workerFile: join(DIST, 'runtime-worker.js'),
    kernel: built('kernel.js'),
    log,
  });
  const workspace = new LiveWorkspace({
    root,
    declarations: JSON.parse(built('declarations.json')),
    startRunner: runInProcess(),
    ...compiler,
    runtime,
    vault: new Vault(root, {}),
    log,
    onFiles: async () => {},
  });
  let closed: Promise<void> | undefined;
  const close = () => (closed ??= workspace.close());
  onTestFinished(close);
  await workspace.start();

  return {
    workspace,
    runtime,
    close,
    save: async (path: string, content: string | object) => {
      const text = typeof content === 'string' ? content : JSON.stringify(content);
      return (await workspace.save(path, Buffer.from(text), () => {})).result;
    },
    exec: async (id: string, method: string, ...args: Json[]) => unwrap(await runtime.exec(id, method, args)),
    /** Each as `FILE SEVERITY ORIGIN`, in order. */
    problems: () =>
      workspace.diagnostics.map((each) => `${each.file} ${each.severity} ${each.origin}`).sort(),
    logOf: async (id: string) =>
      unwrap(await runtime.follow(id)).events.flatMap((event) =>
        event.type === 'log' ? `${event.level}: ${event.message}` : [],
      ),
  };
}
