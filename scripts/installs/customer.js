import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { npmCommand } from '../commands.js';

const ABSENT_TOOLS = ['pnpm', 'cc', 'c++', 'gcc', 'g++', 'clang', 'make'];

/** An empty folder on a machine that has Node, npm and git, and no compiler or pnpm. */
export class Customer {
  /** @param {string} folder */
  constructor(folder) {
    this.folder = join(folder, 'site');
    mkdirSync(this.folder, { recursive: true });
    this.env = bareEnvironment(join(folder, 'absent-tools'));
  }

  /** @param {string} spec */
  async install(spec) {
    const flags = ['--no-audit', '--no-fund', '--prefer-offline', '--prefix', this.folder];
    await this.run(npmCommand(['install', spec, ...flags]));
  }

  /**
   * Gives what it printed.
   * @param {string[]} command
   */
  async run([program = '', ...args]) {
    const { stdout } = await promisify(execFile)(program, args, { cwd: this.folder, env: this.env });
    return stdout;
  }

  /**
   * Starts a server, gives its sign-in URL to `use`, and ends it.
   * @param {string[]} command
   * @param {(url: URL) => Promise<void>} use
   */
  async serve([program = '', ...args], use) {
    const windows = process.platform === 'win32';
    const child = spawn(program, [...args, '--port', '0', '--no-open'], {
      cwd: this.folder,
      env: this.env,
      stdio: ['ignore', 'pipe', 'inherit'],
      detached: !windows,
    });
    const closed = once(child, 'close');
    try {
      await use(await signInUrlIn(child.stdout));
    } finally {
      // npx starts the product as a grandchild, so the whole family has to go.
      if (child.pid && child.exitCode === null) {
        if (windows) await this.run(['taskkill', '/t', '/f', '/pid', `${child.pid}`]);
        else process.kill(-child.pid);
      }
      await closed;
    }
  }
}

/** @param {import('node:stream').Readable} output */
async function signInUrlIn(output) {
  let printed = '';
  for await (const chunk of output.iterator({ destroyOnReturn: false })) {
    printed += chunk;
    const url = /http:\S+(?=\r?\n)/.exec(printed)?.[0];
    if (url) return new URL(url);
  }
  throw new Error(`The product ended with no sign-in URL.\n${printed}`);
}

/**
 * Without what `npm test` added, and with a command that fails in front of each absent tool.
 * @param {string} folder Where to put those.
 */
function bareEnvironment(folder) {
  mkdirSync(folder);
  for (const tool of ABSENT_TOOLS) {
    writeFileSync(join(folder, tool), `#!/bin/sh\necho "There is no ${tool}." >&2\nexit 127\n`, {
      mode: 0o755,
    });
    writeFileSync(join(folder, `${tool}.cmd`), '@exit /b 127\r\n');
  }
  const path = (process.env.PATH ?? '').split(delimiter).filter((each) => !each.includes('node_modules'));
  const added = /^(path|node_path|init_cwd|npm_(?!config_).*|npm_config_(local_prefix|user_agent))$/i;
  const kept = Object.entries(process.env).filter(([name]) => !added.test(name));
  return { ...Object.fromEntries(kept), PATH: [folder, ...path].join(delimiter) };
}
