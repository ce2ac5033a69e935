import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inRepository } from './paths.js';

/**
 * Runs a program in the checkout, and says whether it succeeded.
 * @param {string} program
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
export function succeeds(program, args, env) {
  const options = { cwd: inRepository(), env: { ...process.env, ...env } };
  return spawnSync(program, args, { ...options, stdio: 'inherit' }).status === 0;
}

/**
 * Runs a script with this Node, which needs no shell on any system, and ends this process if it fails.
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
export function node(args, env) {
  if (!succeeds(process.execPath, args, env)) process.exit(1);
}

/**
 * The script behind an installed package's command.
 * @param {string} name
 * @param {string} command
 */
export function binOf(name, command = name) {
  const folder = inRepository('node_modules', name);
  return join(folder, JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).bin[command]);
}

/**
 * Runs the pnpm that package.json names. npm fetches it, so nobody has to install it.
 * @param {string[]} args
 */
export function pnpm(args) {
  const { packageManager } = JSON.parse(readFileSync(inRepository('package.json'), 'utf8'));
  const runner = process.env.npm_execpath ?? '';
  if (/pnpm\.c?js$/.test(runner)) return node([runner, ...args]);

  // On Windows `npm` is a batch file, which only a shell can start. Its script lies beside Node.
  const windowsNpm = join(dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js');
  const npm = /npm-cli\.js$/.test(runner) ? runner : process.platform === 'win32' ? windowsNpm : undefined;
  const exec = ['exec', '--yes', '--loglevel=error', `--package=${packageManager}`, '--', 'pnpm', ...args];
  if (npm) node([npm, ...exec]);
  else if (!succeeds('npm', exec)) process.exit(1);
}
