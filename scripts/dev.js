// `npm run dev`: Vite serves the page with hot reload, in front of a server that is rebuilt and restarted on a change.
// Arguments after `--` go to the server's command line, except that `--port` is the page's.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { sep } from 'node:path';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { inRepository } from './paths.js';
import { beforeBuilding, install } from './set-up.js';

const SERVER_SOURCES = ['apps/server', 'packages'].map((folder) => inRepository(folder));
const SERVER_ROUTES = '^/(api|auth|clients|control|socket\\.io)/';
/** Lets a burst of changes, such as a checkout, end before the build starts. */
const DEBOUNCE_MS = 100;

/** The built server, as a child process on a free port. It emits `listening`. */
class ServerProcess extends EventEmitter {
  /** Changed in place at each start, because the proxy keeps this object. */
  address = new URL('http://127.0.0.1');
  token = process.env.DRIVERBENCH_TOKEN ?? storedToken();
  /** Its Content-Security-Policy, once it has listened. */
  policy = '';
  isListening = false;
  /** @type {import('node:child_process').ChildProcess | undefined} */
  #child;

  /** @param {string[]} args */
  start(args) {
    const child = spawn(
      process.execPath,
      ['--enable-source-maps', inRepository('dist/cli.js'), ...args, '--port', '0', '--no-open'],
      { env: { ...process.env, DRIVERBENCH_TOKEN: this.token }, stdio: ['ignore', 'pipe', 'inherit'] },
    );
    this.#child = child;

    createInterface(child.stdout).on('line', async (line) => {
      const [, printed] = /^Sign in at (\S+)/.exec(line) ?? [];
      if (!printed) return console.log(line);
      const url = new URL(printed);
      const health = await fetch(new URL('/api/health', url)).catch(() => undefined);
      if (!health || child.killed) return;
      this.address.href = url.origin;
      this.token = url.searchParams.get('token') ?? this.token;
      this.policy = health.headers.get('Content-Security-Policy') ?? '';
      this.isListening = true;
      this.emit('listening');
    });
    child.on('close', (code) => {
      this.isListening = false;
      if (child.killed) return;
      // One that has never listened has refused its arguments, or printed its help.
      if (!this.policy) process.exit(code ?? 1);
      console.error('The server has ended. It starts again at the next change.');
    });
  }

  async stop() {
    this.isListening = false;
    if (this.#child?.kill()) await once(this.#child, 'close');
  }
}

/** The same from run to run, so that an open page stays signed in. */
function storedToken() {
  const file = inRepository('node_modules/.dev-token');
  if (!existsSync(file)) writeFileSync(file, randomBytes(24).toString('hex'), { mode: 0o600 });
  return readFileSync(file, 'utf8');
}

/**
 * Rebuilds and restarts the server when its source changes, one build at a time.
 * @param {ServerProcess} server
 * @param {string[]} args
 * @returns {import('vite').Plugin}
 */
function restartOnChange(server, args) {
  /** The parts that are out of date. */
  const stale = new Set([parts.sdk, parts.server]);
  let builds = Promise.resolve();
  /** @type {NodeJS.Timeout | undefined} */
  let debounce;

  async function rebuild() {
    if (stale.size === 0) return;
    await server.stop();
    beforeBuilding();
    // A Set's loop also visits the parts that a change adds during it.
    for (const part of stale) {
      stale.delete(part);
      try {
        await part();
      } catch (error) {
        stale.add(part);
        // esbuild has printed its own errors, with their lines.
        if (!Object.hasOwn(Object(error), 'errors')) console.error(error);
        return console.error('The build failed. The server starts again at the next change.');
      }
    }
    server.start(args);
  }

  function schedule() {
    clearTimeout(debounce);
    debounce = setTimeout(() => {
      builds = builds.then(rebuild);
    }, DEBOUNCE_MS);
  }

  return {
    name: 'restart-server-on-change',
    configureServer({ watcher, httpServer }) {
      httpServer?.once('listening', schedule);
      watcher.add(SERVER_SOURCES).on('all', (event, file) => {
        const isIn = (/** @type {string} */ folder) => file.startsWith(folder + sep);
        if (event.endsWith('Dir') || !SERVER_SOURCES.some(isIn) || /\.test\.\w+$/.test(file)) return;
        if (isIn(inRepository('packages/sdk'))) stale.add(parts.sdk);
        stale.add(parts.server);
        schedule();
      });
    },
  };
}

/**
 * Passes the server's routes on, and puts the page under the server's own Content-Security-Policy.
 * @param {ServerProcess} server
 * @returns {import('vite').Plugin}
 */
function proxyTo(server) {
  /**
   * While the server is down, a request fails as it would without a proxy, and Vite logs no error for each.
   * @param {import('node:http').IncomingMessage} request
   */
  function dropIfDown({ socket }) {
    if (server.isListening) return undefined;
    socket.destroy();
    return false;
  }

  return {
    name: 'proxy-to-server',
    // `Host` and `Origin` go through unchanged, so the server's checks apply as they do without a proxy.
    config: () => ({
      server: {
        proxy: { [SERVER_ROUTES]: { target: server.address, ws: true, bypass: dropIfDown } },
      },
    }),
    configureServer({ middlewares }) {
      middlewares.use(async (_, response, next) => {
        if (!server.policy) await once(server, 'listening');
        response.setHeader('Content-Security-Policy', server.policy);
        next();
      });
    },
  };
}

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(message);
  process.exit(1);
}

const args = process.argv.slice(2);
const { values: flags } = parseArgs({ args, strict: false, options: { port: { type: 'string' } } });
const port = String(flags.port ?? 4700);
if (!/^\d+$/.test(port) || Number(port) > 65535) fail('--port takes a number from 0 to 65535.');
for (const flag of ['host', 'tls-cert', 'public-url'])
  if (flag in flags)
    fail(`"npm run dev" serves plain HTTP to this machine only. For --${flag}, use "npm start".`);

install();
const { parts } = await import('./build/parts.js');
const { createServer } = await import('vite');

const server = new ServerProcess().setMaxListeners(0);
process.on('exit', () => server.stop());
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
  process.on(signal, () => server.stop().then(() => process.exit()));

const vite = await createServer({
  configFile: inRepository('vite.config.ts'),
  clearScreen: false,
  server: { port: Number(port) },
  plugins: [restartOnChange(server, args), proxyTo(server)],
});
await vite
  .listen()
  .catch((error) => fail(`${error.message}. Choose another with "npm run dev -- --port N".`));

await once(server, 'listening');
console.log(`Sign in at ${vite.resolvedUrls?.local[0]}?token=${encodeURIComponent(server.token)}`);
server.on('listening', () => console.log('Restarted the server.'));
