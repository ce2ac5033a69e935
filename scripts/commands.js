import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inRepository } from './paths.js';

/** @typedef {{ env?: NodeJS.ProcessEnv, stdio?: import('node:child_process').StdioOptions }} Options */

/**
 * Runs a program in the checkout, and says whether it succeeded.
 * @param {string} program
 * @param {string[]} args
 * @param {Options} [options]
 */
export function succeeds(program, args, { env, stdio = 'inherit' } = {}) {
  return (
    spawnSync(program, args, { cwd: inRepository(), env: { ...process.env, ...env }, stdio }).status === 0
  );
}

/**
 * Runs a script with this Node, which needs no shell on any system, and ends this process if it fails.
 * @param {string[]} args
 * @param {Options} [options]
 */
export function node(args, options) {
  if (!succeeds(process.execPath, args, options)) process.exit(1);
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

export function isUnderPnpm() {
  return /pnpm(\.\w+)?$/.test(process.env.npm_execpath ?? '');
}

/**
 * The program and arguments that run npm with no shell.
 * @param {string[]} args
 */
export function npmCommand(args) {
  const runner = process.env.npm_execpath ?? '';
  if (/npm-cli\.js$/.test(runner)) return [process.execPath, runner, ...args];
  // On Windows `npm` is a batch file, which only a shell can start. Its script lies beside Node.
  const script = join(dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js');
  return process.platform === 'win32' ? [process.execPath, script, ...args] : ['npm', ...args];
}

/**
 * Runs the pnpm that package.json names. npm fetches it, so nobody has to install it.
 * @param {string[]} args
 * @param {Options} [options]
 */
export function pnpm(args, options) {
  const { packageManager } = JSON.parse(readFileSync(inRepository('package.json'), 'utf8'));
  const runner = process.env.npm_execpath ?? '';
  if (/pnpm\.c?js$/.test(runner)) return node([runner, ...args], options);

  const exec = ['exec', '--yes', '--loglevel=error', `--package=${packageManager}`, '--', 'pnpm', ...args];
  const [program = '', ...rest] = npmCommand(exec);
  // A script inherits the flags of the npm that runs it, such as `install --global` or `pack --dry-run`.
  const env = { npm_config_global: 'false', npm_config_dry_run: 'false' };
  if (!succeeds(program, rest, { ...options, env })) process.exit(1);
}
