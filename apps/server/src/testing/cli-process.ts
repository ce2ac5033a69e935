import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { DIST } from './scratch-folder.ts';

const CLI = [process.execPath, join(DIST, 'cli.js')];

/** The built command line, in a process that ends with the test. */
export function run(cwd: string, ...args: string[]) {
  return launch(cwd, [...CLI, ...args]);
}

export function launch(cwd: string, [program = '', ...args]: string[]) {
  const child = spawn(program, args, { cwd });
  const printed = { stdout: '', stderr: '' };
  child.stdout.on('data', (data) => Object.assign(printed, { stdout: printed.stdout + data }));
  child.stderr.on('data', (data) => Object.assign(printed, { stderr: printed.stderr + data }));
  const ended = once(child, 'close').then(([code]) => ({ code, ...printed }));
  onTestFinished(async () => {
    child.kill();
    await ended;
  });
  const signInUrl = async () => {
    const pattern = /https?:\/\/127\.0\.0\.1:\d+\/\?token=\S+(?=\n)/;
    await expect.poll(() => printed.stdout).toMatch(pattern);
    return new URL(pattern.exec(printed.stdout)?.[0] ?? '');
  };
  return { child, printed, ended, signInUrl };
}
