import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { beforeEach, expect, onTestFinished } from 'vitest';
import type { ModulePlan } from '../../../runtime/src/core/plan.ts';
import { Rig } from '../../../runtime/src/testing/rig.ts';
import { compiled } from './library.ts';

/** Skips a file's tests without this program, whose Debian package has the same name. */
export function requireProgram(program: string) {
  beforeEach(({ skip }) => {
    if (existsSync(program)) return;
    const advice = `This test needs a real server: apt-get install ${basename(program)}`;
    if (process.env.DRIVERBENCH_REQUIRE_SERVERS === '1') throw new Error(advice);
    skip(advice);
  });
}

/** Runs a program until the test ends. `prepare` fills its empty home folder, and gives its arguments. */
export async function startDaemon(program: string, ready: RegExp, prepare: (home: string) => string[]) {
  const home = mkdtempSync(join(tmpdir(), 'driverbench-'));
  const daemon = spawn(program, prepare(home), { cwd: home, env: { HOME: home } });
  const closed = once(daemon, 'close');
  onTestFinished(async () => {
    daemon.kill();
    await closed;
    rmSync(home, { recursive: true });
  });
  let output = '';
  for (const stream of [daemon.stdout, daemon.stderr]) stream.on('data', (text) => (output += text));
  await expect.poll(() => output).toMatch(ready);
}

/** A module of a library driver, which talks to a port of this machine or to its simulator. */
export async function libraryModule(name: string, definition: Partial<ModulePlan>) {
  const rig = await Rig.start();
  const driver = `drivers/${name}.ts`;
  rig.plan.modules.push({ id: name, driver, host: '127.0.0.1', ...definition });
  for (const file of definition.simulate ? [driver, `drivers/${name}.sim.ts`] : [driver])
    rig.plan.drivers[file] = { revision: 1, build: await compiled(file) };
  expect((await rig.apply()).diagnostics).toEqual([]);
  return rig.module(name);
}

export async function simulatorPort(module: Awaited<ReturnType<typeof libraryModule>>) {
  await expect.poll(() => module.state()).toMatchObject({ connected: true });
  return Number(new URL((await module.detail()).link.address).port);
}
